"""The symbols that the chapters share. Each is positive unless it is declared ``real``."""

from pipeflow_nb.symbolic.dimensions import function, symbol

# Position and size
x = symbol("x", "m", real=True)  # along the flow
z = symbol("z", "m", real=True)  # height above a datum
y = symbol("y", "m")  # from a wall
r = symbol("r", "m")  # from the axis
dx = symbol(r"\delta x", "m")
R = symbol("R", "m")
D = symbol("D", "m")
L = symbol("L", "m")
t = symbol("t", "m")  # a gap
k = symbol("k", "m")  # roughness
A = symbol("A", "m^2")
theta = symbol("theta", "", real=True)

# The fluid
mu = symbol("mu", "Pa*s")
nu = symbol("nu", "m^2/s")
rho = symbol("rho", "kg/m^3")
g = symbol("g", "m/s^2")

# Motion
u = function("u", "m/s")
V = symbol("V", "m/s")  # mean velocity
U = symbol("U", "m/s")  # velocity of a wall
u_max = symbol("u_max", "m/s")
u_star = symbol("u_*", "m/s")
omega = symbol("omega", "rad/s")
Q = symbol("Q", "m^3/s")
q = symbol("q", "m^2/s")  # discharge for each unit of width

# Force and energy
p = symbol("p", "Pa", real=True)
dp = symbol(r"\Delta p", "Pa")  # a drop in pressure
G = symbol("G", "Pa/m")  # -dp/dx
tau = symbol("tau", "Pa", real=True)
tau_0 = symbol("tau_0", "Pa")
h_f = symbol("h_f", "m")
H = symbol("H", "m")
F = symbol("F", "N")
W = symbol("W", "N")
T = symbol("T", "N*m")
P = symbol("P", "W")

# Pure numbers
Re = symbol("Re")
f_darcy = symbol("f_darcy")
f_fanning = symbol("f_fanning")
alpha = symbol("alpha")  # kinetic energy factor
beta = symbol("beta")  # momentum factor
kappa = symbol("kappa")
n = symbol("n")
