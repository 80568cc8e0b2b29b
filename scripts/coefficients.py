"""Fits the polynomials in src/IncreasedLimits.Core/Numerics and prints them, highest power first. Needs mpmath."""
from mpmath import atanh, chebyfit, cos, erfc, exp, expm1, log, matrix, mp, mpf, pi, polyval, qr_solve, rgamma, sqrt

mp.dps = 60


def show(name, coefficients, error):
    print(f"{name}: error {float(error):.1e}\n  " + ", ".join(repr(float(c)) for c in coefficients))


def mills(t):
    return sqrt(pi / 2) * exp(t * t / 2) * erfc(t / sqrt(2))


def mills_rational(degree):
    """Relative error on [0, infinity), by reweighted linear least squares."""
    points = [4 * (1 - c) / (1 + c) for c in (cos(pi * (i + mpf(1) / 2) / 120) for i in range(120))]
    values = [mills(t) for t in points]
    below, emphasis = [(t + 2) ** (degree + 1) for t in points], [mpf(1)] * len(points)
    for step in range(16):
        rows, right = [], []
        for t, f, q, e in zip(points, values, below, emphasis):
            w = sqrt(e) / (f * q)
            rows.append([w * t**k for k in range(degree, -1, -1)] + [-w * f * t**k for k in range(degree, -1, -1)])
            right.append(w * f * t ** (degree + 1))
        solution = list(qr_solve(matrix(rows), matrix(right))[0])
        top, bottom = solution[: degree + 1], [mpf(1)] + solution[degree + 1 :]
        below = [polyval(bottom, t) for t in points]
        errors = [abs(polyval(top, t) / q / f - 1) for t, q, f in zip(points, below, values)]
        if step > 3:
            emphasis = [e * error / max(errors) for e, error in zip(emphasis, errors)]
    show("Mills ratio, numerator", top, max(errors))
    show("Mills ratio, denominator", bottom, max(errors))


half = log(2) / 2
show("(e^r - 1 - r) / r^2", *chebyfit(lambda r: (expm1(r) - r) / r**2 if abs(r) > 1e-20 else 0.5, [-half, half], 10, error=True))
edge = ((sqrt(2) - 1) / (sqrt(2) + 1)) ** 2
show("(2 atanh s - 2 s) / s^3 in s^2", *chebyfit(lambda z: 2 * (atanh(sqrt(z)) / sqrt(z) - 1) / z, [1e-30, edge], 7, error=True))
show("(1 / Gamma(1 + x) - 1) / x", *chebyfit(lambda x: (rgamma(1 + x) - 1) / x, [1e-30, 1], 15, error=True))
mills_rational(9)
