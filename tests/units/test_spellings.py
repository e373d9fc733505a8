"""Text as engineers type it. Each expected SI value is worked from the unit's definition."""

import math

import pytest

from pipeflow_nb.units import Q_, UnitError, as_quantity, ureg

# (powers of kg, m and s; the value in SI units; spellings separated by "|")
LENGTH, AREA, VOLUME, TIME, MASS = (0, 1, 0), (0, 2, 0), (0, 3, 0), (0, 0, 1), (1, 0, 0)
SPEED, FLOW, RATE, NUMBER, FORCE = (0, 1, -1), (0, 3, -1), (0, 0, -1), (0, 0, 0), (1, 1, -2)
PRESSURE, VISCOSITY, TORQUE, POWER = (1, -1, -2), (1, -1, -1), (1, 2, -2), (1, 2, -3)
TABLE = [
    (LENGTH, 2, "2 m|2m|2 M|2 metres|2 Meters|2 METRE|2 mtrs|2 m.|2. m|+2 m|2 [m]|2 (m)|2-m"),
    (LENGTH, 2, "200 cms|2000 MM|2000 mms|0.002 Km|2000 milli metres|2 m of oil|2 m head"),
    (
        LENGTH,
        2,
        "L = 2 m|≈ 2 m|2\u00a0m|2\u202fm|\ufeff 2\u200b\tm\n|２ ｍ|2e6 µm|2e6 μm|2e6 microns",
    ),
    (LENGTH, 1.5, "1,5 m|1,50 m|1·5 m|1 1/2 m|1-1/2 m|1½ m|3/2 m|(3/2) m|3*0.5 m|.15e1 m"),
    (LENGTH, 0.125, "0,125 m|0.125 m|⅛ m"),
    (LENGTH, 1500, "1 500 m|1\u2009500 m|1'500 m|1,500.0 m|1.500,0 m|1_500 m|1.5E+3 m|1500,000 m"),
    (LENGTH, 1500, "1.5 x 10^3 m|1.5×10³ m|1.5*10**3 m|1.5·10^3 m|1.5 X 10^(3) m|1.5x10^{3}m"),
    (LENGTH, 1.5e6, "1,500,000 m|1.500.000 m|15,00,000 m|1 500 000 m|1.5 million metres"),
    (LENGTH, 1.5e-3, "1.5×10⁻³ m|1.5 × 10−3 m|1.5 x 10 -3 m|1.5e−3 m|1,5e-3 m|0.001 5 m"),
    (LENGTH, 1.5e-3, r"$1.5 \times 10^{-3}\,\mathrm{m}$|1.5 × 10-³ m|1.5 × 10^–3 m|1.5 e-3 m"),
    (LENGTH, 1000, "10^3 m|10³ m|10**3 m|1 kilo-metre"),
    (LENGTH, -2, "-2 m|−2 m|–2 m|- 2 m|\uf02d2 m"),
    (LENGTH, 0.3048, "12 in|12 in.|12 inches|12\"|12″|1 ft|1 foot|1 FEET|1'"),
    (AREA, 2, "2 m2|2 m²|2 m^2|2 m**2|2 m 2|2 sq. m|2 sq m|2 sq.m.|2 sqm|2 square metres|2 ㎡"),
    (AREA, 2, "2 metres squared|20000 cm2|2e6 sq mm"),
    (VOLUME, 2, "2 m3|2 cu. m|2 cum|2 cubic meters|2 metres cubed|2000 litres of water|2e6 c.c."),
    (VOLUME, 0.002, "2 l|2 L|2 ℓ|2 ltrs|2 Liters|2000 ml|2000 mL|2000 cc|2 dm3"),
    (VOLUME, 0.003785412, "1 gal|1 US gallon|1 U.S. gallons"),
    (VOLUME, 0.00454609, "1 imp. gal|1 UK gallon|1 imperial gallon"),
    (TIME, 120, "120 s|120 S|120 secs|2 mins|2 Minutes|120000 ms|120000 msec"),
    (TIME, 7200, "2 h|2 hr|2 hrs|2 HOURS"),
    (MASS, 2, "2 kg|2 Kg|2 KG|2 kgs|2000 gms|2000 grammes|0.002 tonnes|0.002 t|0.002 metric tons"),
    (MASS, 14.5939, "1 slug|32.17405 lb|32.17405 lbm|32.17405 lbs"),
    (SPEED, 2, "2 m/s|2 m / s|2 m/sec|2 M/S|2 m s-1|2 ms-1|2 ms^-1|2 m s⁻¹|2 m.s-1|2 m·s−1|2 mps"),
    (SPEED, 2, "2 metres per second|2 m s -1|200 cms-1|200 cms/sec|7.2 kmph|7.2 kmh-1|4 m/2 s"),
    (SPEED, 2000, "2 m/ms"),
    ((0, 1, -2), 9.81, "9.81 m/s2|9.81 ms-2|9.81 m/s/s|9.81 metres per second squared"),
    (FLOW, 2, "2 m3/s|2 m³/s|2 m 3 /s|2 m3s-1|2 m3 s-1|2 m 3 s -1|2 cumecs|2 cu.m/sec|2 M3/S"),
    (FLOW, 0.002, "2 lps|2 LPS|2 l.p.s.|2 L/s|2 lit/sec|2 litres/s|120 lpm|7.2 m3/hr|2 Ls-1"),
    (FLOW, 0.01157407, "1 MLD|1 ML/d|1 million litres per day"),
    (FLOW, 6.30902e-5, "1 gpm|1 GPM|1 US gpm|1 gallons per minute|1 gal/min"),
    (FLOW, 0.02831685, "1 cfs|1 cusecs|1 ft3/s|1 cu ft/sec|1 cubic feet per second|60 cfm"),
    (FLOW, 0.04381264, "1 mgd|1 MGD|1 million gallons per day"),
    ((1, -3, 0), 900, "900 kg/m3|900 kgm-3|900 kg m⁻³|0.9 g/cc|0.9 gm/cm3|900 kg per cubic metre"),
    ((1, -3, 0), 16.01846, "1 lb/ft3|1 lbm/cu ft"),
    (FORCE, 2000, "2 kN|2 KN|2 kn|2 k N|2000 newtons|2000 n|2000 kgm/s2|2e8 dynes"),
    (FORCE, 9.80665, "1 kgf|1 kg-f|1 kg(f)|1 kilogram-force|1 kg wt"),
    (FORCE, 4.448222, "1 lbf|1 lb_f|1 pounds force|1 pound-force"),
    (PRESSURE, 2000, "2 kPa|2 kpa|2 KPA|2 K Pa|2 kN/m2|2 KN/M^2|2000 Nm-2|2000 N/m 2|2000 pascals"),
    (PRESSURE, 2000, "0.2 N/cm²|2000 N/sq.m|20 mbar|0.02 bars|2 kPa (gauge)|2 kPa(g)|2000 kg/ms2"),
    (PRESSURE, 2e6, "2 MPa|2 Mpa|2 N/mm2|2 mega pascals|2 MN/m2"),
    (PRESSURE, 98066.5, "1 kgf/cm2|1 kg/cm2|1 kg/sq.cm|10 m of water|10 mH2O|10 m H₂O|10 mWC"),
    (PRESSURE, 98066.5, "10 metres of water column|10 m head of water|10000 mm w.g.|1000 cmH20"),
    (PRESSURE, 133.3224, "1 mmHg|1 mm Hg|1 mm of mercury|0.1 cm of Hg|1 MMHG|1 torr"),
    (PRESSURE, 2989.067, "1 ft of water|1 ftH2O|12 inches of water|12 in. w.c."),
    (PRESSURE, 3386.389, "1 inHg|1 in. of mercury"),
    (PRESSURE, 6894.757, "1 psi|1 PSI|1 p.s.i.|1 lbf/in2|1 lb/in^2|1 pounds per square inch"),
    ((1, -2, -2), 9.80665, "1 m of water per km|1 mmH2O/m|9.80665 Pa/m|9.80665 N/m3"),
    (VISCOSITY, 2, "2 Pa s|2 Pa.s|2 Pa·s|2 Pa-s|2 Pas|2 PaS|2 pa*s|2 pascal-seconds|2 Pa sec"),
    (VISCOSITY, 2, "2 N.s/m2|2 N·s/m²|2 N-s/m^2|2 Ns/m^2|2 NS/M2|2 ns/m2|2 Nsm-2|2 N s m−2"),
    (VISCOSITY, 2, "2 kg/ms|2 kg/m s|2 kg/m.s|2 kg/m-s|2 kg/(m s)|2 kg/m/s|2 kg/m*s|2 kgm-1s-1"),
    (VISCOSITY, 2, "2 N/m2.s|2 newton seconds per square metre|2 kg per metre second|20 g/cms"),
    (VISCOSITY, 2, "20 poise|20 Poises|20 P|20 dyne-s/cm2|20 dyn·s/cm²|20 dPa s"),
    (VISCOSITY, 0.002, "2 cP|2 cp|2 CP|2 cps|2 centi-poise|2 mPas|2 mPa.s|2 mpa s|2 mpas"),
    (VISCOSITY, 47.88026, "1 lbf s/ft^2|1 lb-s/ft2|1 lb·sec/sq ft|1 slug/ft s|1 slugs/(ft·s)"),
    (VISCOSITY, 1.488164, "1 lb/ft s|1 lbm/ft-s"),
    ((0, 2, -1), 2e-4, "2 stokes|2 stoke|2 Stokes|2 St|2 st|200 cSt|200 cst|200 centistoke"),
    ((0, 2, -1), 2e-4, "2 cm2/s|200 mm²/s|200 cS|200 c.s.|2e-4 m2s-1"),
    (TORQUE, 2, "2 N m|2 Nm|2 NM|2 N-m|2 N.m|2 N⋅m|2 N×m|2 newton metres|2000 Nmm|0.002 kNm|2 J"),
    (TORQUE, 1.355818, "1 ft lbf|1 ft-lb|1 lb.ft|1 ftlbs|1 foot-pounds|12 in-lb"),
    (POWER, 2000, "2 kW|2 KW|2 kw|2000 watts|2000 Nm/s|0.002 MW|2 kJ/s"),
    (POWER, 745.6999, "1 hp|1 H.P.|1 horse power|550 ft-lb/s"),
    (POWER, 735.4988, "1 metric horsepower"),
    (RATE, math.tau, "60 rpm|60 RPM|60 r.p.m.|60 rev/min|1 rev/s|1 rps|60 revolutions per minute"),
    (RATE, 2, "2 rad/s|2 radians per second|2 rads-1|2 1/s|2/s|2 /s|2 s-1|2 per second"),
    (RATE, math.tau, "2*pi rad/s|2π rad/s|2*pi*60/60 rad/s"),
    (NUMBER, 0.05, "0.05|5%|5 %|5 percent|5 per cent|1/20|50 m/km|5e-2"),
    (NUMBER, math.pi / 6, "30°|30 deg|30 degrees|30º"),
    ((0, 0.5, -1), 50, "50 m^0.5/s|50 m^(1/2)/s|50 m^1/2/s|50 m1/2/s|50 m⁰⋅⁵/s|50 m**.5 s-1"),
]
CASES = [(text, powers, value) for powers, value, texts in TABLE for text in texts.split("|")]


@pytest.mark.parametrize(("text", "powers", "value"), CASES)
def test_reads(text, powers, value):
    quantity = as_quantity(text).to_base_units()
    assert tuple(quantity.dimensionality[d] for d in ("[mass]", "[length]", "[time]")) == powers
    assert quantity.magnitude == pytest.approx(value, rel=2e-6)


@pytest.mark.parametrize(
    "text",
    [
        "20 °C",
        "20°C",
        "20 ºC",
        "20 ° C",
        "20 ℃",
        "20 degC",
        "20 deg. C",
        "20 oC",
        "20 C",
        "20 degrees Celsius",
        "20 centigrade",
        "68 °F",
        "68 degF",
        "68 degrees fahrenheit",
        "293.15 K",
        "293.15 °K",
        "293.15 kelvins",
        "527.67 °R",
    ],
)
def test_reads_temperatures(text):
    assert Q_(text).m_as("K") == pytest.approx(293.15)


def test_a_degree_in_a_compound_unit_is_a_difference():
    assert Q_("9 °F/m").m_as("K/m") == pytest.approx(5)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,500 m", "1500 or 1.500"),
        ("12,345", "thousands or decimals"),
        ("1,2,3 m", "do not make one number"),
        ("1.2.3 m", "do not make one number"),
        ("2 mpa", "millipascal.*megapascal"),
        ("2 MPA", "millipascal.*megapascal"),
        ("2 mw", "milliwatt.*megawatt"),
        ("2 Mm", "millimetres or megametres"),
        ("2 tons", "short or a long ton"),
        ("2 mils", "thousandth of an inch"),
        ("2k", "kelvin or a thousand"),
        ("1.5 × 103 Pa", "lost its superscript"),
        ("2.10^3 Pa", "decimal point or a times sign"),
        ("10-3 m", "second value"),
        ("2 3 m", "second value"),
        ("2 m + 3 m", "sum"),
        ("2 m-3 m", "sum"),
        ("2 ± 0.1 m", "range"),
        ("2 m, 3 m", "second value"),
        ("1m50", "second value"),
        ("5 ft 3 in", "not in both"),
        ("5'3\"", "not in both"),
        ("2 m or 3 m", '"or" is not a unit'),
        ("2 pascel", "Did you mean pascal"),
        ("2 km of water", "column of water"),
        ("2 (m", "brackets"),
        ("2 m)", "brackets"),
        ("2 m/", "stops short"),
        ("m/s", "no number"),
        ("  ", "empty"),
        ("nan m", "not a finite number"),
        ("1/0 m", "divides by zero"),
        ("1e999 m", "too large"),
        ("1e-999 m", "too small"),
        ("(-1)^0.5 m", "no real value"),
        ("9**9**9**9 m", "cannot read"),
        ("9^999999999 m", "too large"),
        ("1 min^999999999", "power beyond"),
        ("__import__('os')", "cannot read"),
        pytest.param("(" * 100 + "1" + ")" * 100, "nested", id="deep"),
        pytest.param("1" * 5_000_000, "longer than", id="long"),
    ],
)
def test_refuses_with_the_cause(text, cause):
    with pytest.raises(UnitError, match=cause):
        as_quantity(text)


def test_every_way_of_naming_a_unit_knows_the_spellings():
    flow = Q_(120, "litres per min")
    assert flow.to("m3/s").magnitude == pytest.approx(0.002)
    assert flow.m_as("lps") == pytest.approx(2)
    assert Q_("2", "lps").m_as("cumecs") == pytest.approx(0.002)
    assert Q_("20 cm", "m").magnitude == pytest.approx(0.2)
    assert ureg("2 Nm") == 2 * ureg.Unit("N-m") == 2 * ureg.newton * ureg.metre
    assert "lps" in ureg and "cupful" not in ureg
    with pytest.raises(UnitError, match="unit alone"):
        Q_(1, "100 m")


def test_a_hertz_is_a_revolution_a_second():
    assert Q_("60 rpm").m_as("Hz") == pytest.approx(1)
    assert Q_("1 kHz").m_as("rpm") == pytest.approx(60000)
    assert Q_("1 Hz").m_as("rad/s") == pytest.approx(6.283185)
    assert Q_("1 Hz").m_as("1/s") == pytest.approx(1)
    assert (Q_("60 rpm") * Q_("1 m")).m_as("m/s") == pytest.approx(6.283185)
