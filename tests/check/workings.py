"""Right workings from the syllabus. After | comes a spoiled form of the line."""
# ruff: noqa: E501

PIPE = ["-mu*du/dr = G*r/2", "u(R) = 0", "Q = integrate(2*pi*r*u, (r, 0, R))"]
U_OF_R, U_OF_Y = {"u": "r"}, {"u": "y"}

WORKINGS = {
    "pipe": (PIPE, U_OF_R, """
        du = -G*r/(2*mu)*dr | du = -G*r/mu*dr
        u = integrate(-G*r/(2*mu), r) + C | u = integrate(G*r/(2*mu), r) + C
        u = C - G*r^2/(4*mu) | u = -G*r^2/(4*mu)
        at r = R: 0 = C - G*r^2/(4*mu)
        C = G*R^2/(4*mu) | C = G*R^2/(2*mu)
        u = G(R² − r²)/(4μ) | u = G(R² + r²)/(4μ)
        u_max = u(0) = G*R^2/(4*mu) | u_max = u(0) = G*R/(4*mu)
        Q = 2*pi*G/(4*mu)*(R^4/2 - R^4/4) | Q = 2*pi*G/(4*mu)*(R^4/2 - R^4/3)
        = pi*G*R^4/(8*mu) | = pi*G*R^4/(4*mu)
        tau = -mu*du/dr
        tau(R) = -mu*u'(R) = G*R/2 | tau(R) = G*R
        d/dr(r*du/dr) = -G*r/mu | d2u/dr2 = -G/mu"""),
    "navier-stokes": (["mu/r*diff(r*du/dr, r) = -G", "u'(0) = 0", "u(R) = 0"], U_OF_R, """
        r*du/dr = -G*r^2/(2*mu) + C1 | r*du/dr = -G*r^2/mu + C1
        u = -G*r^2/(4*mu) + C1*ln(r) + C2 | u = -G*r^2/(4*mu) + C1*ln(r)
        C1 = 0, C2 = G*R^2/(4*mu) | C1 = 0, C2 = 0"""),
    "finite-on-axis": (["d(r*du/dr)/dr = -G*r/mu", "u(R) = 0"], U_OF_R, """
        r*du/dr = -G*r^2/(2*mu) + A
        A = 0
        u = G*(R^2 - r^2)/(4*mu) | u = G*(R^2 - r^2)/(2*mu)"""),
    "annulus": (["diff(r*du/dr, r) = -G*r/mu", "u(a) = 0", "u(b) = 0"], U_OF_R, """
        u = -G*r^2/(4*mu) + A ln(r) + B | u = -G*r^2/(4*mu) + A/r + B
        A = G*(b^2 - a^2)/(4*mu*ln(b/a)) | A = G*(b^2 - a^2)/(4*mu*ln(a/b))
        u = G/(4*mu)*(a^2 - r^2) + A*ln(r/a) | u = G/(4*mu)*(b^2 - r^2) + A*ln(r/a)"""),
    "couette": (["mu*d^2u/dy^2 = dp/dx", "G = -dp/dx", "u(0) = 0", "u(t) = U"], {"u": "y", "p": "x"}, """
        mu*du/dy = -G*y + C1 | mu*du/dy = G*y + C1
        mu*u = -G*y^2/2 + C1*y + C2 | mu*u = -G*y^2 + C1*y + C2
        C2 = 0
        u = U*y/t - dp/dx*(t*y - y^2)/(2*mu) | u = U*y/t + dp/dx*(t*y - y^2)/(2*mu)
        q = integrate(u, (y, 0, t)) = U*t/2 + G*t^3/(12*mu) | q = integrate(u, (y, 0, t)) = U*t/2"""),
    "power-law": (["tau = K*(-du/dr)^n", "tau = G*r/2", *PIPE[1:]], {"u": "r", "tau": "r"}, """
        du/dr = -(G*r/(2*K))^(1/n) | du/dr = -(G*r/(2*K))^n
        u = C - n/(n + 1)*(G/(2*K))^(1/n)*r^(1 + 1/n) | u = C - (G/(2*K))^(1/n)*r^(1 + 1/n)
        Q = pi*n/(3*n + 1)*(G/(2*K))^(1/n)*R^(3 + 1/n) | Q = pi/4*(G/(2*K))^(1/n)*R^(3 + 1/n)"""),
    "mixing-length": (["tau_0 = rho*l^2*(du/dy)^2", "l = kappa*y", "u_s = sqrt(tau_0/rho)", "u(y_0) = 0"], U_OF_Y, """
        du/dy = u_s/(kappa*y) | du/dy = u_s*kappa/y
        u = u_s/kappa*ln(y) + C | u = u_s/kappa*ln(y)
        u/u_s = 2.303/kappa*log10(y/y_0) | u/u_s = 1/kappa*log10(y/y_0)"""),
    "defect-law": (["du/dy = 2.5*u_s/y", "u(R) = U", "V*pi*R^2 = integrate(2*pi*(R - y)*u, (y, 0, R))"], U_OF_Y, """
        (U - u)/u_s = 5.75*log10(R/y) | (U - u)/u_s = 5.75*log10(y/R)
        V = U - 3.75*u_s | V = U - 2.5*u_s"""),
    "seventh-power": (["u = U*(1 - r/R)^(1/7)", "V = 2/R^2*integrate(u*r, (r, 0, R))"], U_OF_R, """
        V = 49*U/60 = 0.817*U | V = 7*U/8
        alpha = 2/R^2*integrate((u/V)^3*r, (r, 0, R))
        alpha = 1.058 | alpha = 4/3"""),
    "tank": (["A*dh/dt = -a*sqrt(2*g*h)", "h(0) = H", "h(T) = 0"], {"h": "t"}, """
        dh/sqrt(h) = -a/A*sqrt(2*g)*dt | dh/sqrt(h) = a/A*sqrt(2*g)*dt
        2*sqrt(h) = C - a/A*sqrt(2*g)*t | sqrt(h) = C - a/A*sqrt(2*g)*t
        integrate(1/sqrt(h), (h, 0, H)) = a/A*sqrt(2*g)*T
        T = A/a*sqrt(2*H/g) | T = A/a*sqrt(H/g)"""),
    "start-up": (["L/g*dV/dt = H*(1 - V^2/W^2)", "V(0) = 0"], {"V": "t"}, """
        ln((W + V)/(W - V)) = 2*g*H*t/(L*W) + C | ln((W + V)/(W - V)) = g*H*t/(L*W) + C
        V = W*tanh(g*H*t/(L*W)) | V = W*(1 - exp(-g*H*t/(L*W)))"""),
    "decay": (["dh/dt = -k*h"], {"h": "t"}, """
        ln(h) = -k*t + ln(B) | ln(h) = -k*t
        h = B*e^(-k*t) | h = B*e^(k*t)"""),
    "enlargement": (["(p1 - p2)*A2 = rho*Q*(V2 - V1)", "Q = A1*V1 = A2*V2", "h = (p1 - p2)/(rho*g) + (V1^2 - V2^2)/(2*g)"], {}, """
        (p1 - p2)/rho = V2*(V2 - V1) | (p1 - p2)/rho = V1*(V2 - V1)
        h = (V1 - V2)^2/(2*g) | h = (V1^2 - V2^2)/(2*g)
        = V1^2/(2 g)*(1 - A1/A2)^2 | = V1^2/(2 g)*(1 - A2/A1)^2"""),
    "pump": (["H = H0 - a*Q^2", "H = Hs + b*Q"], {}, """
        a*Q^2 + b*Q + Hs - H0 = 0 | a*Q^2 - b*Q + Hs - H0 = 0
        Q = (-b ± sqrt(b^2 + 4*a*(H0 - Hs)))/(2*a)
        Q = (-b + sqrt(b^2 + 4*a*(H0 - Hs)))/(2*a) | Q = (-b - sqrt(b^2 + 4*a*(H0 - Hs)))/(2*a)"""),
    "colebrook": (["1/sqrt(f) = -2*log10(k/(3.7*D) + 2.51/(Re*sqrt(f)))"], {}, """
        k/(3.7*D) + 2.51/(Re*sqrt(f)) = 10^(-1/(2*sqrt(f))) | k/(3.7*D) + 2.51/(Re*sqrt(f)) = exp(-1/(2*sqrt(f)))"""),
    "numbers": (["D = 80 mm", "Q = 3 L/s", "L = 50 m", "mu = 0.97 poise", "Q = V*pi*D^2/4", "dp = 32*mu*V*L/D^2"], {}, """
        A = pi*D^2/4 = 5.03e-3 m^2 | A = pi*D^2/4 = 5.03e-3 m
        V = (3 L/s)/(5.03e-3 m^2) = 0.596 m/s | V = 0.62 m/s
        dp = 32*0.097*0.596*50/0.08^2 | dp = 32*0.97*0.596*50/0.08^2
        = 14.5 kPa | = 14.5 Pa"""),
    "negative-gradient": (["dp/dx = -rho*g*h/L", "tau = -dp/dx*R/2"], {}, """
        tau = rho*g*h*R/(2*L) | tau = -rho*g*h*R/(2*L)"""),
    "no-givens": ([], {}, """
        h = 32*mu*V*L/(rho*g*D^2)
        Re = rho*V*D/mu
        h = 64/Re*L/D*V^2/(2*g) | h = 16/Re*L/D*V^2/(2*g)"""),
    "footstep": (["dT/dr = 2*pi*mu*omega*r^3/t", "T(0) = 0", "r < R"], {"T": "r"}, r"""
        T(R) = \frac{\pi \mu \omega R^4}{2 t} | T(R) = \frac{\pi \mu \omega R^4}{4 t}"""),
}  # fmt: skip


def right_lines(name):
    return [line.split(" | ")[0].strip() for line in WORKINGS[name][2].strip().splitlines()]


def spoiled(name):
    """Each spoiled line's number, and the working with that line in it."""
    lines = right_lines(name)
    for k, line in enumerate(WORKINGS[name][2].strip().splitlines()):
        if " | " in line:
            yield k + 1, [*lines[:k], line.split(" | ")[1], *lines[k + 1 :]]
