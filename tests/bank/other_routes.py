"""For each whole derivation: a route that is not the model's, and a working with one slip.

The slip is on the line marked ``# slip``, and everything after it follows from it.
"""

ROUTES = {
    ("derive-hagen-poiseuille", "h_f"): (
        """
        # Navier-Stokes, and no shear stress or discharge at all
        mu/r*d/dr(r*du/dr) = -G
        r*du/dr = -G*r^2/(2*mu) + A
        A = 0
        u = -G*r^2/(4*mu) + B
        B = G*R^2/(4*mu)
        V = 2/R^2*integrate(G*(R^2 - r^2)/(4*mu)*r, (r, 0, R))
          = G*R^2/(8*mu)
        dp = 32*mu*V*L/D^2
        h_f = dp/(rho*g) = 32*mu*V*L/(rho*g*D^2)
        """,
        """
        tau = G*r/2
        tau = -mu*du/dr
        du/dr = -G*r/(2*mu)
        u = G*(R^2 - r^2)/(2*mu)  # slip
        Q = integrate(2*pi*r*u, (r, 0, R)) = pi*G*R^4/(4*mu)
        V = Q/(pi*R^2) = G*R^2/(4*mu)
        h_f = G*L/(rho*g) = 16*mu*V*L/(rho*g*D^2)
        """,
    ),
    ("derive-pipe-profiles", "u"): (
        """
        d(r*tau)/dr = dp*r/L
        r*tau = dp*r^2/(2*L)
        tau = dp*r/(2*L)
        du = -dp/(2*mu*L)*r*dr
        u = integrate(dp*s/(2*mu*L), (s, r, R))
          = dp*(R^2 - r^2)/(4*mu*L)
        """,
        """
        tau = dp*r/L  # slip
        -mu*du/dr = dp*r/L
        u = -dp*r^2/(2*mu*L) + C
        C = dp*R^2/(2*mu*L)
        u = dp*(R^2 - r^2)/(2*mu*L)
        """,
    ),
    ("derive-profile-from-head-loss", "u"): (
        """
        dp = rho*g*h_f
        dp*pi*r^2 = -mu*du/dr*2*pi*r*L
        u = u_max - dp*r^2/(4*mu*L)
        u_max = dp*R^2/(4*mu*L)
        u = rho*g*h_f/(4*mu*L)*(D^2/4 - r^2)
        """,
        """
        tau = rho*g*h_f*r/(2*L)
        du/dr = rho*g*h_f*r/(2*mu*L)  # slip
        u = rho*g*h_f*r^2/(4*mu*L) + C
        u = rho*g*h_f*(r^2 - R^2)/(4*mu*L)
        """,
    ),
    ("derive-pipe-peak-and-mean", "u_max"): (
        """
        u = u_max*(1 - r^2/R^2)
        V = integrate(u_max*(1 - r^2/R^2)*2*r/R^2, (r, 0, R))
          = u_max*(1 - 1/2)
        u_max/V = 2
        """,
        """
        Q = integrate(2*pi*r*u, (r, 0, R))
        Q = pi*G*R^4/(6*mu)  # slip
        V = Q/(pi*R^2) = G*R^2/(6*mu)
        u_max = G*R^2/(4*mu)
        u_max = 3*V/2
        """,
    ),
    ("derive-laminar-friction-factor", "f"): (
        """
        V = integrate(u*2*r, (r, 0, R))/R^2 = G*D^2/(32*mu)
        h_f = 32*mu*V*L/(rho*g*D^2)
        4*f*L*V^2/(2*g*D) = 32*mu*V*L/(rho*g*D^2)
        f = 16*mu/(rho*V*D) = 16/Re
        """,
        """
        Q = integrate(2*pi*r*u, (r, 0, R)) = pi*G*R^4/(8*mu)
        V = Q/(pi*D^2)  # slip
        V = G*R^2/(32*mu)
        tau_0 = 32*mu*V/D
        f = tau_0/(rho*V^2/2) = 64/Re
        """,
    ),
    ("derive-correction-factors", "beta"): (
        """
        u = u_max*(1 - r^2/R^2)
        V = u_max/2
        beta = integrate((u/V)^2*2*pi*r, (r, 0, R))/(pi*R^2)
        = 4*integrate((1 - s)^2, (s, 0, 1))
        = 4/3
        """,
        """
        M = integrate(rho*u^2*2*pi*r, (r, 0, R))
        M = 8*pi*rho*V^2*R^2/3  # slip
        beta = M/(rho*pi*R^2*V^2) = 8/3
        """,
    ),
    ("derive-correction-factors", "alpha"): (
        """
        A = pi*R^2
        alpha = integrate(u^3*2*pi*r, (r, 0, R))/(A*V^3)
        alpha = 16/R^8*integrate((R^2 - r^2)^3*r, (r, 0, R)) = 16/8 = 2
        """,
        """
        K = integrate(rho*u^3*2*pi*r, (r, 0, R))  # slip
        K = 2*pi*rho*V^3*R^2
        alpha = K/(rho*pi*R^2*V^3/2) = 4
        """,
    ),
    ("derive-plates-profile", "u"): (
        """
        # a slab about the mid-plane
        2*tau*L = dp*(t - 2*y)
        mu*du/dy = G*(t/2 - y)
        u = G/mu*(t*y/2 - y^2/2) + C
        C = 0
        u = G*y*(t - y)/(2*mu)
        """,
        """
        dtau/dy = -G
        tau = mu*du/dy
        mu*u'' = -G
        u = -G*y^2/mu + A*y + B  # slip
        B = 0
        A = G*t/mu
        u = G*(t*y - y^2)/mu
        """,
    ),
    ("derive-plates-peak-and-mean", "u_max"): (
        """
        u = 4*u_max*y*(t - y)/t^2
        V = integrate(u, (y, 0, t))/t
        V = 4*u_max*(1/2 - 1/3) = 2*u_max/3
        """,
        """
        q = integrate(u, (y, 0, t)) = G*t^3/(12*mu)
        V = q/t = G*t^2/(12*mu)
        u_max = G*t^2/(4*mu)  # slip
        u_max = 3*V
        """,
    ),
    ("derive-plates-head-loss", "h_f"): (
        """
        # the pressure's work is all dissipated, so the profile is not needed
        tau = G*(t/2 - y)
        mu*du/dy = G*(t/2 - y)
        G*q = integrate(mu*(du/dy)^2, (y, 0, t)) = G^2*t^3/(12*mu)
        dp = 12*mu*V*L/t^2
        h_f = 12*mu*V*L/(rho*g*t^2)
        """,
        """
        mu*d^2u/dy^2 = -G
        u = G*(t*y - y^2)/(2*mu)
        q = integrate(u, (y, 0, t))
        q = G*t^3/(6*mu)  # slip
        V = G*t^2/(6*mu)
        h_f = G*L/(rho*g) = 6*mu*V*L/(rho*g*t^2)
        """,
    ),
    ("derive-journal-power", "P"): (
        """
        # dissipation in each unit of volume, and no torque
        rate = omega*R/t
        stress = mu*rate
        P = stress*rate*2*pi*R*L*t
        P = pi*mu*omega^2*D^3*L/(4*t)
        """,
        """
        tau = mu*omega*D/t  # slip
        T = tau*pi*D*L*D/2 = pi*mu*omega*D^3*L/(2*t)
        P = T*omega = pi*mu*omega^2*D^3*L/(2*t)
        """,
    ),
    ("derive-footstep-power", "P"): (
        """
        dP = mu*(omega*r/t)^2*t*2*pi*r*dr
        P = integrate(2*pi*mu*omega^2*r^3/t, (r, 0, R))
        P = pi*mu*omega^2*R^4/(2*t)
        """,
        """
        tau = mu*omega*R/t  # slip
        T = integrate(tau*2*pi*r^2, (r, 0, R)) = 2*pi*mu*omega*R^4/(3*t)
        P = T*omega = 2*pi*mu*omega^2*R^4/(3*t)
        """,
    ),
    ("derive-dashpot-viscosity", "mu"): (
        """
        Q = pi*D*dp*t^3/(12*mu*L)
        W*V = dp*Q
        Q = pi*D^2*V/4
        W = 3*pi*mu*V*D^3*L/(4*t^3)
        mu = 4*W*t^3/(3*pi*D^3*L*V)
        """,
        """
        dp = 4*W/(pi*D^2)
        U = V*D/(2*t)  # slip
        dp = 12*mu*U*L/t^2
        mu = 2*W*t^3/(3*pi*L*D^3*V)
        """,
    ),
    ("derive-two-layer-drag", "F"): (
        """
        # the speeds across the two layers add
        U = tau*t_1/mu_1 + tau*t_2/mu_2
        F = A*U*mu_1*mu_2/(mu_2*t_1 + mu_1*t_2)
        """,
        """
        mu_1*u_i/t_1 = mu_2*(U - u_i)/t_2
        u_i = U*mu_1*t_2/(mu_1*t_2 + mu_2*t_1)  # slip
        tau = mu_2*(U - u_i)/t_2 = U*mu_2^2*t_1/(t_2*(mu_1*t_2 + mu_2*t_1))
        F = A*U*mu_2^2*t_1/(t_2*(mu_1*t_2 + mu_2*t_1))
        """,
    ),
    ("derive-cup-viscometer", "mu"): (
        """
        # by power
        side = mu*(omega*R/t)^2*2*pi*R*H*t
        T*omega = side + integrate(mu*(omega*r/h)^2*2*pi*r*h, (r, 0, R))
        T = 2*pi*mu*omega*R^3*H/t + pi*mu*omega*R^4/(2*h)
        mu = T/(pi*omega*R^3*(2*H/t + R/(2*h)))
        """,
        """
        T_s = 2*pi*mu*omega*R^3*H/t
        T_e = integrate(mu*omega*r/h*2*pi*r^2, (r, 0, R))
        T_e = 2*pi*mu*omega*R^4/(3*h)  # slip
        mu = T/(2*pi*omega*R^3*(H/t + R/(3*h)))
        """,
    ),
    ("derive-mean-velocity-defect", "V"): (
        """
        u_max - V = -2*u_star/kappa*integrate((1 - s)*ln(s), (s, 0, 1))
        = -2*u_star/kappa*(-1 + 1/4)
        (u_max - V)/u_star = 1.5/kappa
        """,
        """
        Q = integrate(u*2*pi*y, (y, 0, R))  # slip
        Q = pi*R^2*(u_max - u_star/(2*kappa))
        V = u_max - u_star/(2*kappa)
        """,
    ),
    ("derive-enlargement-loss", "h_L"): (
        """
        p_1/(rho*g) + V_1^2/(2*g) = p_2/(rho*g) + V_2^2/(2*g) + h_L
        p_1*A_2 + rho*A_1*V_1^2 = p_2*A_2 + rho*A_2*V_2^2
        2*g*h_L = 2*V_2^2 - 2*V_1*V_2 + V_1^2 - V_2^2
        h_L = V_1^2/(2*g)*(1 - V_2/V_1)^2
        """,
        """
        h_L = (p_1 - p_2)/(rho*g) + (V_1^2 - V_2^2)/(2*g)
        (p_1 - p_2)*A_1 = rho*Q*(V_2 - V_1)  # slip
        p_1 - p_2 = rho*V_1*(V_2 - V_1)
        h_L = V_1*(V_2 - V_1)/g + (V_1^2 - V_2^2)/(2*g)
        """,
    ),
    ("derive-parallel-resistance", "r_e"): (
        """
        Q_2 = Q_1*sqrt(r_1/r_2)
        Q = Q_1*(1 + sqrt(r_1/r_2))
        r_e*Q^2 = r_1*Q_1^2
        1/sqrt(r_e) = 1/sqrt(r_1) + 1/sqrt(r_2)
        """,
        """
        Q_1 = sqrt(h_f/r_1)
        Q_2 = sqrt(h_f/r_2)
        Q = sqrt(h_f/r_1 + h_f/r_2)  # slip
        r_e = h_f/Q^2 = r_1*r_2/(r_1 + r_2)
        """,
    ),
}
