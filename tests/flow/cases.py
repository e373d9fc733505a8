"""A case for every formula: its arguments, and a result that owes nothing to the package.

A named case is a source problem, recomputed with g = 9.81 m/s^2. The rest show their arithmetic.
"""

from math import log10, pi, sqrt

from pipeflow_nb import flow

CASES = []


def case(origin, function, expected, unit, **arguments):
    CASES.append((f"{function.__name__}-{origin}", function, arguments, expected, unit))


# fmt: off
case("crude-oil", flow.reynolds_number, 437.539, "", velocity="0.47157 m/s", diameter="100 mm",
     viscosity="0.97 poise", density="900 kg/m**3")
case("glycerine", flow.reynolds_number, 212.207, "", velocity="1.27324 m/s", diameter="100 mm",
     kinematic_viscosity="6 stokes")
case("speed-limit", flow.critical_velocity, 0.333333, "m/s", diameter="6 mm",
     kinematic_viscosity="0.01 stokes")
case("laminar", flow.entrance_length, 0.05 * 1200 * 0.03, "m", Re=1200, diameter="30 mm")
case("steam-tables", flow.vapour_pressure, 3536.589, "Pa", temperature="300 K")
case("turbulent", flow.entrance_length, 40 * 0.03, "m", Re=1e5, diameter="30 mm")
case("full-survey", flow.viscous_stress, 147.18, "Pa", viscosity="2.453 Pa*s",
     velocity_gradient="60 1/s")
case("by-hand", flow.kinematic_viscosity, 0.8 / 1250, "m**2/s", viscosity="8 poise",
     density="1250 kg/m**3")
case("sloping-main", flow.mean_velocity, 1.2308, "m/s", discharge="48.9375 L/s", diameter="225 mm")
case("by-hand", flow.velocity_head, 16 / 19.62, "m", velocity="4 m/s")
case("by-hand", flow.piezometric_head, 196200 / (900 * 9.81) + 20, "m", pressure="19.62 N/cm**2",
     elevation="20 m", density="900 kg/m**3")
case("wall-shear", flow.pipe_shear, 196.2, "Pa", radius="50 mm", diameter="100 mm",
     driving_gradient="7848 Pa/m")
case("uphill", flow.pumping_power, 24107.9, "W", discharge="20 L/s", head_loss="86.5266 m",
     density="900 kg/m**3", lift="50 m")
case("crude-oil", flow.pressure_drop, 0.146375, "N/cm**2", velocity="0.47157 m/s",
     diameter="100 mm", length="10 m", viscosity="0.97 poise", density="900 kg/m**3")
case("oil", flow.laminar_head_loss, 0.611105, "m", velocity="1 m/s", diameter="150 mm",
     length="45 m", viscosity="0.0814 Pa*s", density="869 kg/m**3")
case("capillary", flow.laminar_discharge, 16.4368, "cm**3/s", pressure_drop="0.7848 N/cm**2",
     diameter="4 mm", length="150 mm", viscosity="0.2 poise")
case("parabolic", flow.laminar_velocity, 0.96, "m/s", radius="60 mm", diameter="200 mm",
     mean_velocity="0.75 m/s")
case("oil-line", flow.laminar_wall_shear, 28.5206, "Pa", velocity="1.78254 m/s", diameter="50 mm",
     viscosity="0.1 Pa*s")
case("laminar", flow.darcy_factor, 0.0426667, "", Re=1500)
case("shear-from-axis", flow.fanning_factor, 0.04, "", Re=400)
case("by-hand", flow.darcy_from_fanning, 0.0208, "", f_fanning=0.0052)
case("by-hand", flow.fanning_from_darcy, 0.008, "", f_darcy=0.032)
case("smooth-survey", flow.blasius_darcy_factor, 4 * 0.00463417, "", Re=84882.6)
case("by-hand", flow.rough_darcy_factor, (2 * log10(3.7 * 250)) ** -2, "", relative_roughness=0.004,
     Re=2e6)
case("smooth-survey", flow.darcy_head_loss, 23.9317, "m", f_darcy=4 * 0.00463417,
     velocity="1.59155 m/s", diameter="80 mm", length="800 m")
case("light-oil", flow.wall_shear, 0.0190137, "Pa", f_darcy=0.271434, velocity="28.2942 mm/s",
     density="700 kg/m**3")
case("full-survey", flow.plates_velocity, 0.96, "m/s", y="20 mm", gap="0.1 m",
     viscosity="2.453 Pa*s", driving_gradient="2943.6 Pa/m")
case("couette", flow.plates_velocity, 0.5 - 0.09375, "m/s", y="2.5 mm", gap="10 mm",
     viscosity="1 poise", driving_gradient="-1 kPa/m", plate_speed="2 m/s")
case("wall-shear", flow.plates_shear, -147.15, "Pa", y="80 mm", gap="80 mm", viscosity="1.962 Pa*s",
     driving_gradient="3678.75 Pa/m")
case("wall-shear", flow.plates_discharge, 0.08, "m**2/s", gap="80 mm", viscosity="1.962 Pa*s",
     driving_gradient="3678.75 Pa/m")
case("full-survey", flow.plates_pressure_drop, 58.872, "kPa", velocity="1 m/s", gap="0.1 m",
     length="20 m", viscosity="2.453 Pa*s")
case("full-survey", flow.plates_head_loss, 58872 / (900 * 9.81), "m", velocity="1 m/s", gap="0.1 m",
     length="20 m", viscosity="2.453 Pa*s", density="900 kg/m**3")
case("by-hand", flow.backflow_gradient, -2 * 0.3 * 1.5 / 0.005**2, "Pa/m", gap="5 mm",
     viscosity="3 poise", plate_speed="1.5 m/s")
case("from-drop", flow.crack_leak, 4.21875, "L/s", pressure_drop="3 kPa", gap="30 mm",
     width="500 mm", length="1 m", viscosity="8 poise")
case("plunger", flow.plunger_leak, 0.00606674, "L/s", pressure_drop="88.29 kPa", diameter="100 mm",
     radial_clearance="0.1 mm", length="300 mm", viscosity="0.0127 poise")
case("bore", flow.journal_torque, 0.74022, "N*m", diameter="50 mm", length="100 mm",
     radial_clearance="0.075 mm", speed="600 rpm", viscosity="0.9 poise")
case("footstep", flow.footstep_torque, 0.0539012, "N*m", diameter="8 cm", gap="0.075 cm",
     speed="800 rpm", viscosity="1.2 poise")
case("collar", flow.collar_torque, 1.01202, "N*m", outer_diameter="200 mm", inner_diameter="150 mm",
     gap="0.25 mm", speed="250 rpm", viscosity="0.9 poise")
case("collar", flow.shaft_power, 26.4946, "W", torque="1.01202 N*m", speed="250 rpm")
case("dashpot", flow.dashpot_force, 10.5, "N", velocity="0.5625 mm/s", diameter="10 cm",
     length="15 cm", radial_clearance="0.15 cm", viscosity="1.78254 poise")
case("dashpot", flow.dashpot_viscosity, 2.90461, "poise", weight="8.35429 N", velocity="0.5 mm/s",
     diameter="7.5 cm", length="10 cm", radial_clearance="0.12 cm")
case("dashpot", flow.dashpot_weight, 8.35429, "N", extra_weight="1.36 N", time_alone="100 s",
     time_loaded="86 s")
case("capillary", flow.capillary_viscosity, 5.64313, "poise", pressure_drop="4905 Pa",
     discharge="0.666667 L/s", diameter="50 mm", length="2 m", density="900 kg/m**3")
case("by-hand", flow.stokes_drag, 3 * pi * 2 * 0.005 * 0.003, "N", velocity="5 mm/s",
     diameter="3 mm", viscosity="20 poise", density="900 kg/m**3")
case("sand", flow.settling_velocity, 3.2373, "mm/s", diameter="0.06 mm",
     sphere_density="2650 kg/m**3", fluid_density="1000 kg/m**3", viscosity="1 cP")
case("sphere", flow.falling_sphere_viscosity, 9.82627, "poise", diameter="1 mm",
     velocity="3.35 mm/s", sphere_density="7000 kg/m**3", fluid_density="960 kg/m**3")
case("bubble", flow.falling_sphere_viscosity, 36.3333, "poise", diameter="10 mm",
     velocity="1.2 cm/s", sphere_density="0 kg/m**3", fluid_density="800 kg/m**3")
case("cylinder", flow.rotating_cylinder_viscosity, 0.766611, "poise", torque="4.905 N*m",
     speed="300 rpm", inner_diameter="25 cm", outer_diameter="25.5 cm", wetted_height="39.4 cm",
     bottom_gap="0.6 cm")
case("boundary", flow.shear_velocity, 0.07, "m/s", wall_shear="4.9 Pa", density="1000 kg/m**3")
case("boundary", flow.roughness_reynolds, 10.5, "", roughness="0.15 mm", shear_velocity="0.07 m/s",
     kinematic_viscosity="0.01 stokes")
case("smooth-survey", flow.smooth_wall_velocity, 1.82837, "m/s", y="30 mm",
     shear_velocity="76.611 mm/s", kinematic_viscosity="0.015 stokes")
case("smooth-survey", flow.sublayer_thickness, 0.0227121, "cm", shear_velocity="76.611 mm/s",
     kinematic_viscosity="0.015 stokes")
case("by-hand", flow.rough_wall_velocity, 0.2 * (5.75 * log10(25) + 8.5), "m/s", y="50 mm",
     shear_velocity="0.2 m/s", roughness="2 mm", kinematic_viscosity="1 cSt")
case("defect", flow.velocity_defect, 0.5, "m/s", y="20 mm", diameter="100 mm",
     shear_velocity="0.218517 m/s")
case("by-hand", flow.power_law_velocity, 1.5, "m/s", y="1 mm", diameter="256 mm",
     max_velocity="3 m/s", n=7)
case("by-hand", flow.hydraulic_mean_depth, 0.75, "m", area="4.5 m**2", wetted_perimeter="6 m")
case("by-hand", flow.chezy_coefficient, sqrt(8 * 9.81 / 0.03), "m**0.5/s", f_darcy=0.03)
case("by-hand", flow.darcy_from_chezy, 8 * 9.81 / 2500, "", chezy="50 m**0.5/s")
case("by-hand", flow.chezy_velocity, 1, "m/s", chezy="50 m**0.5/s", mean_depth="0.4 m", slope=0.001)
case("chezy", flow.chezy_head_loss, 1.66667, "m", chezy="60 m**0.5/s", velocity="3 m/s",
     mean_depth="75 mm", length="50 m")
case("by-hand", flow.minor_loss, 3 * 4 / 19.62, "m", k=3, velocity="2 m/s")
case("by-hand", flow.enlargement_k, (8 / 9) ** 2, "", upstream_diameter="0.1 m",
     downstream_diameter="300 mm")
case("by-hand", flow.contraction_k, 0.36, "", contraction_coefficient=0.625)
case("by-hand", flow.obstruction_k, 16 / 9, "", blocked_fraction=2 / 7, contraction_coefficient=0.6)
case("by-hand", flow.equivalent_length, 40, "m", k=10, diameter="100 mm", f_darcy=0.025)
case("sloping-main", flow.pipe_head_loss, 17.35, "m", discharge="48.9375 L/s", diameter="225 mm",
     length="1580 m", f_darcy=0.032)
case("vertical", flow.pipe_head_loss, 24.4444, "m", discharge="0.282508 L/s", diameter="20 mm",
     length="20 m", roughness="0.1 mm", kinematic_viscosity="1.66667 stokes")
case("twinned-main", flow.pipe_discharge, 211.694, "L/s", head_loss="72 m", diameter="0.3 m",
     length="2340 m", f_darcy=0.02, minor_k=1.5)
case("uphill", flow.pipe_discharge, 20, "L/s", head_loss="86.5266 m", diameter="20 cm",
     length="10 km", kinematic_viscosity="1.66667 stokes")
case("twinned-main", flow.pipe_diameter, 0.3, "m", discharge="211.694 L/s", head_loss="72 m",
     length="2340 m", f_darcy=0.02, minor_k=1.5)
# fmt: on
