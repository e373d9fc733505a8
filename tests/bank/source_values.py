"""The source texts' problems: topic, givens, and each part's (answer, unit, printed answer).

The answers were recomputed apart from this project, with g = 9.81 m/s^2 and water at 1000 kg/m^3.
"""

# fmt: off
SOURCE = {
    "crude-oil-collected": (
        "pipe-laminar",
        {"mu": "0.97 poise", "S": "0.9", "D": "100 mm", "L": "10 m", "M": "100 kg",
         "time": "30 s"},
        {"V": (0.47157, "m/s", 0.471), "Re": (437.539, "", 436.91),
         "dp": (0.146375, "N/cm**2", 0.1462)},
    ),
    "crude-oil-collected-2": (
        "pipe-laminar",
        {"mu": "0.9 poise", "S": "0.8", "D": "80 mm", "L": "15 m", "M": "50 kg", "time": "15 s"},
        {"dp": (0.559529, "N/cm**2", 0.559)},
    ),
    "oil-line-wall-shear": (
        "pipe-laminar",
        {"mu": "0.1 Pa*s", "S": "0.9", "D": "50 mm", "L": "300 m", "Q": "3.5 L/s"},
        {"Re": (802.141, "", 801.9), "dp": (68.4494, "N/cm**2", 68.43),
         "tau_0": (28.5206, "Pa", 28.512)},
    ),
    "parabolic-profile": (
        "pipe-laminar",
        {"D": "200 mm", "u_max": "1.5 m/s", "y": "4 cm"},
        {"V": (0.75, "m/s", 0.75), "r_mean": (70.7107, "mm", 70.7), "u": (0.96, "m/s", 0.96)},
    ),
    "parabolic-profile-2": (
        "pipe-laminar",
        {"D": "100 mm", "u_max": "2 m/s", "y": "30 mm"},
        {"V": (1, "m/s", 1), "r_mean": (35.3553, "mm", 35.35), "u": (1.68, "m/s", 1.68)},
    ),
    "vertical-pipe": (
        "pipe-laminar",
        {"mu": "1.5 poise", "S": "0.9", "D": "20 mm", "L": "20 m", "p_A": "58.86 N/cm**2",
         "p_B": "19.62 N/cm**2"},
        {"h_f": (24.4444, "m", 24.45), "Re": (107.91, "", 108), "Q": (0.282508, "L/s", 0.2827)},
    ),
    "wall-shear-given": (
        "pipe-laminar",
        {"mu": "0.7 Pa*s", "S": "1.3", "D": "100 mm", "tau_0": "196.2 Pa"},
        {"dpdx": (-7848, "Pa/m", -7848), "V": (3.50357, "m/s", 3.5), "Re": (650.663, "", 650)},
    ),
    "wall-shear-given-2": (
        "pipe-laminar",
        {"mu": "0.5 Pa*s", "S": "1.2", "D": "100 mm", "tau_0": "147.15 Pa"},
        {"dpdx": (-5886, "Pa/m", -64746), "V": (3.67875, "m/s", 3.678),
         "Re": (882.9, "", 882.72)},
    ),
    "glycerine-power": (
        "pipe-laminar",
        {"mu": "8 poise", "nu": "6 stokes", "D": "100 mm", "L": "1 km", "Q": "10 L/s"},
        {"Re": (212.207, "", None), "P": (32594.9, "W", 32588)},
    ),
    "shear-from-axis": (
        "pipe-laminar",
        {"D": "200 mm", "f_fanning": "0.04", "r": "40 mm", "tau": "0.00981 N/cm**2"},
        {"Re": (400, "", 400), "tau_0": (245.25, "Pa", 245)},
    ),
    "shear-from-wall": (
        "pipe-laminar",
        {"D": "150 mm", "f_fanning": "0.05", "y": "40 mm", "tau": "0.01962 N/cm**2"},
        {"Re": (320, "", None), "tau_0": (420.429, "Pa", 419.8)},
    ),
    "uphill-oil-line": (
        "pipe-laminar",
        {"D": "20 cm", "L": "10 km", "slope": "0.005", "S": "0.9", "mu": "1.5 poise",
         "Q": "20 L/s"},
        {"Re": (763.944, "", 763.89), "h_f": (86.5266, "m", 86.5), "P": (24107.9, "W", 24100)},
    ),
    "heavy-liquid-power": (
        "pipe-laminar",
        {"D": "15 cm", "L": "300 m", "m_dot": "20 tonne/hour", "rho": "910 kg/m**3",
         "nu": "0.002 m**2/s"},
        {"Re": (25.9105, "", 25.87), "h_f": (30.0513, "m", 30), "P": (1637.8, "W", 1633)},
    ),
    "centreline-given": (
        "pipe-laminar",
        {"S": "0.9", "mu": "10 poise", "D": "110 mm", "u_max": "2 m/s", "y": "30 mm"},
        {"dpdx": (-2644.63, "Pa/m", -2644.6), "tau_0": (72.7273, "Pa", 72.72),
         "Re": (99, "", 99), "u": (1.58678, "m/s", 1.586)},
    ),
    "light-oil-slow": (
        "pipe-laminar",
        {"S": "0.7", "nu": "1.8e-5 m**2/s", "D": "150 mm", "Q": "0.5 L/s", "y": "10 mm"},
        {"Re": (235.785, "", 233.37), "u_max": (0.0565884, "m/s", 0.056),
         "u": (0.0140842, "m/s", 0.014), "f_darcy": (0.271434, "", 0.27),
         "tau_0": (0.0190137, "Pa", 0.074)},
    ),
    "shear-halfway": (
        "pipe-laminar",
        {"D": "4 cm", "mu": "1.6 cP", "u_max": "2 m/s"},
        {"tau_0": (0.32, "Pa", 0.32), "tau_mid": (0.16, "Pa", 0.16)},
    ),
    "wall-shear-from-drop": (
        "pipe-laminar",
        {"D": "30 cm", "dp": "60 kPa", "L": "15 m"},
        {"tau_0": (300, "Pa", 300)},
    ),
    "velocity-at-radius": (
        "pipe-laminar",
        {"V": "5 m/s", "R": "10 cm", "r": "5 cm"},
        {"u": (7.5, "m/s", 7.5)},
    ),
    "tanker-line-power": (
        "pipe-laminar",
        {"D": "20 cm", "L": "30 km", "V": "0.318 m/s", "mu": "0.1 Pa*s"},
        {"P": (7624.57, "W", 7630)},
    ),
    "oil-head-loss": (
        "pipe-laminar",
        {"V": "1 m/s", "L": "45 m", "D": "150 mm", "rho": "869 kg/m**3", "mu": "0.0814 Pa*s"},
        {"Re": (1601.35, "", 1601.35), "h_f": (0.611105, "m", 0.61)},
    ),
    "laminar-speed-limit": (
        "regimes",
        {"mu": "0.01 poise", "D": "6 mm"},
        {"V": (0.333333, "m/s", 0.3333)},
    ),
    "laminar-friction-factor": (
        "regimes",
        {"Re": "1500"},
        {"f_darcy": (0.0426667, "", 0.043)},
    ),
    "plates-midway": (
        "plates",
        {"mu": "0.02 Pa*s", "b": "1 m", "t": "10 mm", "u_max": "2 m/s"},
        {"dpdx": (-3200, "Pa/m", -3200), "V": (1.33333, "m/s", 1.33),
         "Q": (0.0133333, "m**3/s", 0.0133)},
    ),
    "plates-midway-2": (
        "plates",
        {"mu": "0.02 Pa*s", "b": "1 m", "t": "10 mm", "u_max": "2.5 m/s"},
        {"dpdx": (-4000, "Pa/m", -4000), "V": (1.66667, "m/s", 1.667),
         "Q": (0.0166667, "m**3/s", 0.01667)},
    ),
    "plates-midway-3": (
        "plates",
        {"mu": "0.03 Pa*s", "b": "2 m", "t": "10 mm", "u_max": "2 m/s"},
        {"dpdx": (-4800, "Pa/m", None), "V": (1.33333, "m/s", None),
         "Q": (0.0266667, "m**3/s", None)},
    ),
    "plates-wall-shear": (
        "plates",
        {"mu": "2.4525 Pa*s", "t": "100 mm", "u_max": "2 m/s"},
        {"dpdx": (-3924, "Pa/m", -3924), "tau_0": (196.2, "Pa", 196.2),
         "q": (0.133333, "m**2/s", 0.133)},
    ),
    "plates-wall-shear-2": (
        "plates",
        {"mu": "1.962 Pa*s", "t": "80 mm", "u_max": "1.5 m/s"},
        {"dpdx": (-3678.75, "Pa/m", -3678.7), "tau_0": (147.15, "Pa", 147.15),
         "q": (0.08, "m**2/s", 0.08)},
    ),
    "plates-wall-shear-3": (
        "plates",
        {"mu": "2.5 Pa*s", "t": "150 mm", "u_max": "2 m/s"},
        {"dpdx": (-1777.78, "Pa/m", -1777.77), "tau_0": (133.333, "Pa", 133.33),
         "q": (0.2, "m**2/s", 0.2)},
    ),
    "plates-full-survey": (
        "plates",
        {"mu": "2.453 Pa*s", "t": "0.1 m", "u_max": "1.5 m/s", "L": "20 m", "y": "0.02 m"},
        {"q": (0.1, "m**2/s", 0.3), "tau_0": (147.18, "Pa", 147.18),
         "dp": (58.872, "kPa", 58.872), "dudy": (60, "1/s", 60), "u": (0.96, "m/s", 0.96)},
    ),
    "plates-unit-discharge": (
        "plates",
        {"t": "10 cm", "u_max": "2 m/s"},
        {"q": (0.133333, "m**2/s", 0.13)},
    ),
    "plates-from-drop": (
        "plates",
        {"mu": "10 poise", "t": "50 mm", "dp": "0.3 N/cm**2", "L": "1.2 m", "b": "200 mm"},
        {"V": (0.520833, "m/s", 0.52), "Q": (5.20833, "L/s", 5.2)},
    ),
    "plates-from-drop-2": (
        "plates",
        {"mu": "8 poise", "t": "30 mm", "dp": "3000 Pa", "L": "1 m", "b": "500 mm"},
        {"V": (0.28125, "m/s", 0.281), "Q": (4.21875, "L/s", 4.2)},
    ),
    "narrow-gap-water": (
        "plates",
        {"t": "1.6 mm", "V": "0.2 m/s", "mu": "0.01 poise"},
        {"u_max": (0.3, "m/s", 0.3), "dpdx": (-937.5, "Pa/m", -937.44),
         "tau_0": (0.75, "Pa", 0.749)},
    ),
    "narrow-gap-water-2": (
        "plates",
        {"t": "2 mm", "V": "0.4 m/s", "mu": "0.01 poise"},
        {"u_max": (0.6, "m/s", 0.6), "dpdx": (-1200, "Pa/m", -1199.7),
         "tau_0": (1.2, "Pa", 1.199)},
    ),
    "wall-crack": (
        "plates",
        {"b": "40 mm", "t": "2.5 mm", "L": "100 mm", "dp": "0.02943 N/cm**2", "mu": "0.01 poise"},
        {"V": (1.53281, "m/s", 1.5328), "Q": (0.153281, "L/s", 0.1538)},
    ),
    "wall-crack-2": (
        "plates",
        {"b": "50 mm", "t": "3 mm", "L": "150 mm", "dp": "245.25 Pa", "mu": "0.01 poise"},
        {"Q": (183.938, "cm**3/s", 183.9)},
    ),
    "plunger-leak": (
        "plates",
        {"t": "0.1 mm", "L": "300 mm", "D": "100 mm", "h": "9 m", "mu": "0.0127 poise"},
        {"V": (0.19311, "m/s", 0.193), "Q": (0.00606674, "L/s", 0.00606)},
    ),
    "journal-bore": (
        "bearings",
        {"D": "50 mm", "D_b": "50.15 mm", "L": "100 mm", "mu": "0.9 poise", "N": "600 rpm"},
        {"T": (0.74022, "N*m", 0.7387), "P": (46.5094, "W", 46.41)},
    ),
    "journal-bore-2": (
        "bearings",
        {"D": "10 cm", "D_b": "10.02 cm", "L": "20 cm", "mu": "0.8 poise", "N": "500 rpm"},
        {"P": (344.514, "W", 343.6)},
    ),
    "journal-light-oil": (
        "bearings",
        {"D": "100 mm", "N": "60 rpm", "L": "200 mm", "t": "0.5 mm", "mu": "4 cP"},
        {"P": (0.04961, "W", 0.04961)},
    ),
    "journal-sleeve": (
        "bearings",
        {"D": "0.35 m", "N": "200 rpm", "L": "100 mm", "t": "2 mm", "mu": "8 poise"},
        {"P": (590.842, "W", 590.8)},
    ),
    "journal-torque": (
        "bearings",
        {"D": "75 mm", "N": "1200 rpm", "L": "100 mm", "t": "0.1 mm", "mu": "0.96 poise"},
        {"T": (3.99719, "N*m", 3.996)},
    ),
    "journal-viscosity": (
        "bearings",
        {"D": "100 mm", "L": "200 mm", "t": "0.025 mm", "N": "30 rpm", "P": "183.94 W"},
        {"mu": (29.6617, "poise", 29.6)},
    ),
    "journal-viscosity-2": (
        "bearings",
        {"D": "150 mm", "L": "300 mm", "t": "0.04 mm", "N": "40 rpm", "P": "220.725 W"},
        {"mu": (6.32775, "poise", 6.32)},
    ),
    "footstep-torque": (
        "bearings",
        {"D": "100 mm", "N": "750 rpm", "t": "0.5 mm", "mu": "1.5 poise"},
        {"T": (0.231319, "N*m", 0.2305)},
    ),
    "footstep-torque-2": (
        "bearings",
        {"D": "8 cm", "N": "800 rpm", "t": "0.075 cm", "mu": "1.2 poise"},
        {"T": (0.0539012, "N*m", 0.0538)},
    ),
    "disc-power": (
        "bearings",
        {"D": "200 mm", "N": "1000 rpm", "t": "0.4 mm", "mu": "1.05 poise"},
        {"P": (452.175, "W", 452.1)},
    ),
    "collar-power": (
        "bearings",
        {"D_2": "150 mm", "D_1": "100 mm", "t": "0.25 mm", "N": "300 rpm", "mu": "0.91 poise"},
        {"P": (14.3283, "W", 14.327)},
    ),
    "collar-torque": (
        "bearings",
        {"D_2": "200 mm", "D_1": "150 mm", "t": "0.25 mm", "N": "250 rpm", "mu": "0.9 poise"},
        {"T": (1.01202, "N*m", 1.0114), "P": (26.4946, "W", 26.48)},
    ),
    "collar-power-2": (
        "bearings",
        {"D_2": "20 cm", "D_1": "10 cm", "t": "0.03 cm", "N": "250 rpm", "mu": "0.9 poise"},
        {"P": (30.2796, "W", 30.165)},
    ),
    "dashpot": (
        "viscometry",
        {"s": "5 cm", "time_1": "100 s", "time_2": "86 s", "W_extra": "1.36 N", "D": "7.5 cm",
         "L": "10 cm", "t": "0.12 cm"},
        {"W": (8.35429, "N", 8.354), "mu": (2.90461, "poise", 2.9)},
    ),
    "dashpot-2": (
        "viscometry",
        {"s": "4.5 cm", "time_1": "80 s", "time_2": "70 s", "W_extra": "1.5 N", "D": "10 cm",
         "L": "15 cm", "t": "0.15 cm"},
        {"W": (10.5, "N", None), "mu": (1.78254, "poise", 0.177)},
    ),
    "sliding-cylinder": (
        "viscometry",
        {"D": "100 mm", "L": "0.15 m", "W": "10 N", "D_b": "104 mm", "V": "0.45 m/s"},
        {"mu": (9.4314, "poise", 0.00503)},
    ),
    "capillary-viscosity": (
        "viscometry",
        {"S": "0.9", "D": "50 mm", "L": "2 m", "h": "0.5 m", "M": "60 kg", "time": "100 s"},
        {"mu": (5.64313, "poise", 5.075)},
    ),
    "capillary-viscosity-2": (
        "viscometry",
        {"S": "0.8", "D": "40 mm", "L": "1.5 m", "h": "0.3 m", "M": "40 kg", "time": "120 s"},
        {"mu": (2.95863, "poise", 2.36)},
    ),
    "capillary-flow": (
        "viscometry",
        {"D": "2 mm", "L": "100 mm", "dp": "0.6867 N/cm**2", "mu": "0.25 poise"},
        {"Q": (1.07867, "cm**3/s", 1.078)},
    ),
    "capillary-flow-2": (
        "viscometry",
        {"D": "4 mm", "L": "150 mm", "dp": "0.7848 N/cm**2", "mu": "0.2 poise"},
        {"Q": (16.4368, "cm**3/s", 16.43)},
    ),
    "falling-sphere": (
        "viscometry",
        {"d": "2 mm", "s": "150 mm", "time": "20 s", "rho_s": "7500 kg/m**3",
         "rho_f": "900 kg/m**3"},
        {"mu": (19.184, "poise", 19.17)},
    ),
    "falling-sphere-2": (
        "viscometry",
        {"d": "3 mm", "s": "100 mm", "time": "1.5 s", "rho_s": "7000 kg/m**3",
         "rho_f": "800 kg/m**3"},
        {"mu": (4.56165, "poise", 45.61)},
    ),
    "falling-sphere-3": (
        "viscometry",
        {"d": "1 mm", "s": "335 mm", "time": "100 s", "S_s": "7.0", "S_f": "0.96"},
        {"mu": (9.82627, "poise", 9.81)},
    ),
    "rising-bubble": (
        "viscometry",
        {"S": "0.8", "d": "10 mm", "U": "1.2 cm/s"},
        {"mu": (36.3333, "poise", 36.3)},
    ),
    "sand-grain": (
        "viscometry",
        {"d": "0.06 mm", "S": "2.65", "mu": "0.001 Pa*s"},
        {"U": (0.0032373, "m/s", 0.00323)},
    ),
    "rotating-cylinder": (
        "viscometry",
        {"D_1": "20 cm", "D_2": "20.5 cm", "depth": "30 cm", "h": "0.5 cm", "N": "400 rpm",
         "T": "5.886 N*m"},
        {"mu": (1.77563, "poise", 1.9286)},
    ),
    "rotating-cylinder-2": (
        "viscometry",
        {"D_1": "25 cm", "D_2": "25.5 cm", "depth": "40 cm", "h": "0.6 cm", "N": "300 rpm",
         "T": "4.905 N*m"},
        {"mu": (0.766611, "poise", 0.77)},
    ),
    "boundary-type": (
        "turbulent",
        {"k": "0.15 mm", "tau_0": "4.9 Pa", "nu": "0.01 stokes"},
        {"u_star": (0.07, "m/s", 0.07), "k_plus": (10.5, "", 10.5)},
    ),
    "smooth-pipe-survey": (
        "turbulent",
        {"D": "80 mm", "L": "800 m", "Q": "0.48 m**3/min", "nu": "0.015 stokes", "y": "30 mm"},
        {"Re": (84882.6, "", 84850), "f_fanning": (0.00463417, "", 0.004636),
         "h_f": (23.9317, "m", 23.42), "tau_0": (5.86924, "Pa", 5.866),
         "u_max": (1.8834, "m/s", 1.88), "u": (1.82837, "m/s", 1.825),
         "tau": (1.46731, "Pa", 1.4665), "delta": (0.0227121, "cm", 0.02274)},
    ),
    "velocity-defect": (
        "turbulent",
        {"D": "100 mm", "u_max": "2 m/s", "u": "1.5 m/s", "y": "20 mm"},
        {"u_star": (0.218517, "m/s", 0.2185), "tau_0": (47.7495, "Pa", 47.676)},
    ),
    "darcy-and-chezy": (
        "pipelines",
        {"D": "300 mm", "L": "50 m", "V": "3 m/s", "nu": "0.01 stokes", "C": "60 m**0.5/s"},
        {"Re": (900000, "", 900000), "h_darcy": (0.784366, "m", 0.7828),
         "h_chezy": (1.66667, "m", 1.665)},
    ),
    "three-pipes-in-series": (
        "pipelines",
        {"H": "12 m", "L_1": "300 m", "L_2": "170 m", "L_3": "210 m", "D_1": "300 mm",
         "D_2": "200 mm", "D_3": "400 mm", "f_1": "0.005", "f_2": "0.0052", "f_3": "0.0048"},
        {"Q": (99.4719, "L/s", 99.45), "Q_friction_only": (102.17, "L/s", 102.1)},
    ),
    "sloping-main": (
        "pipelines",
        {"D": "0.225 m", "L": "1580 m", "slope_1": "0.005", "slope_2": "0.01",
         "p_1": "107.91 kPa", "p_2": "53.955 kPa", "f_darcy": "0.032"},
        {"V": (1.2308, "m/s", 1.23), "Q": (0.0489375, "m**3/s", 0.0489)},
    ),
    "twinned-main": (
        "pipelines",
        {"D": "0.3 m", "L": "2340 m", "H": "72 m", "f_darcy": "0.02"},
        {"Q_1": (0.211694, "m**3/s", 0.212), "Q_2": (0.268029, "m**3/s", 0.268),
         "gain": (0.0563354, "m**3/s", 0.056)},
    ),
}
# fmt: on

MISPRINTS = [
    ("wall-shear-given-2", "dpdx"),
    ("light-oil-slow", "tau_0"),
    ("plates-full-survey", "q"),
    ("dashpot-2", "mu"),
    ("sliding-cylinder", "mu"),
    ("capillary-viscosity", "mu"),
    ("capillary-viscosity-2", "mu"),
    ("falling-sphere-2", "mu"),
    ("rotating-cylinder", "mu"),
    ("smooth-pipe-survey", "h_f"),
]
