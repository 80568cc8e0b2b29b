"""Writes trend.csv: layer moments of severities under a trend that varies by size. Needs mpmath.

    python3 trend.py [SEED] > trend.csv

With g(x) = x f(max(x, floor))^years, a layer's moment is the integral of n (g(x) - attachment)^(n-1) g'(x) S(x) over the sizes
before trend. The library integrates over the sizes after trend, so the two share no step.
"""
import random
import sys

from mpmath import erfc, exp, inf, log, mp, mpf, quad, sqrt

mp.dps = 32

# name: (survival, kinks, the sizes at which the survival is about 1e-2 and 1e-40)
SEVERITIES = {
    "lognormal": (lambda x: erfc((log(x) - 8) / 2 / sqrt(2)) / 2, [], 3e5, 1e15),
    "gamma": (lambda x: erfc(sqrt(x / 20000)), [], 7e4, 2e6),
    "weibull": (lambda x: exp(-(x / 5000) ** mpf(2.5)), [], 9e3, 3e4),
    "shiftedPareto": (lambda x: (1 + x / 20000) ** mpf(-4.5), [], 4e4, 1e13),
    "pareto": (lambda x: min(1, (5000 / x) ** mpf(1.25)), [5000], 2e5, 1e20),
    "mixedExponential": (lambda x: 0.75 * exp(-x / 2000) + 0.25 * exp(-x / 300000), [], 1e6, 3e7),
}

# (form, level, slope, shift, floor, years)
TRENDS = [
    ("power", 0.904, 0.02, 0, 10000, 3),
    ("power", 1.3, -0.03, 0, 500, 7.5),
    ("shiftedPower", 0.81, 0.041, 2500, 0, 4),
    ("logarithmic", 0.5, 0.38, 0, 100, 2.5),
    ("reciprocal", 1.35, 1800, 0, 8000, 5),
    ("reciprocal", 1.1, 300, 0, 2000, -2),
]


def transform(form, a, b, c, floor, years):
    """g and its derivative."""
    a, b, years = mpf(a), mpf(b), mpf(years)

    def factor(x):
        x = max(x, mpf(floor))
        return a - b / x if form == "reciprocal" else a * (log(x) if form == "logarithmic" else x + c) ** b

    def elasticity(x):
        if x < floor:
            return 0
        return b / (a * x - b) if form == "reciprocal" else b / log(x) if form == "logarithmic" else b * x / (x + c)

    return lambda x: x * factor(x) ** years, lambda x: factor(x) ** years * (1 + years * elasticity(x))


def moments(survival, kinks, g, slope, attachment, width, orders):
    def log_inverse(y):
        low, high = log(y) - 60, log(y) + 60
        for _ in range(115):
            middle = (low + high) / 2
            low, high = (middle, high) if g(exp(middle)) < y else (low, middle)
        return low

    top = log_inverse(mpf(attachment) + width) if width < inf else mpf(200)
    bottom = log_inverse(mpf(attachment)) if attachment else min(top, 0) - 60
    steps = [bottom + mpf(2) ** k for k in range(-8, 9)] + list(range(0, 20)) + list(range(24, 200, 8)) + [log(k) for k in kinks]
    points = [bottom] + sorted(u for u in steps if bottom < u < top) + [top]
    unit = survival(exp(bottom))
    points = points[:1 + max(1, sum(survival(exp(u)) * exp(4 * max(u - max(bottom, 0), 0)) > unit * 1e-40 for u in points))]
    known = {}

    def parts(u):
        if u not in known:
            x = exp(u)
            known[u] = g(x) - attachment, slope(x) * x * survival(x) / unit
        return known[u]

    for n in orders:
        scale = mpf(min(width, attachment or 1e4)) ** n
        value, error = quad(
            lambda u: n * parts(u)[0] ** (n - 1) * parts(u)[1] / scale, points, method="gauss-legendre", error=True)
        assert error < 1e-17 * value, (attachment, width, n, value, error)
        yield n, value * scale * unit


def main():
    draw = random.Random(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
    print("severity,form,level,slope,shift,floor,years,attachment,width,order,value")
    for name, (survival, kinks, high, far) in SEVERITIES.items():
        for trend in TRENDS:
            g, slope = transform(*trend)

            def near(size):
                return float(f"{float(g(mpf(size * draw.uniform(0.3, 1)))):.4g}")

            narrow, remote = near(high), near(far)
            limit = near(high * 10 ** draw.uniform(-3, 2))
            layers = [(0, limit), (near(high), near(high)), (narrow, narrow * 1e-9), (remote, remote)]
            unlimited = [] if name == "pareto" else [(0, inf), (near(high), inf)]
            for attachment, width in layers + unlimited:
                orders = (1, 2, 3) if width < inf else (1, 2)
                for order, value in moments(survival, kinks + [trend[4] or 1], g, slope, attachment, width, orders):
                    print(name, *trend, attachment, width if width < inf else "Infinity", order, mp.nstr(value, 17), sep=",")


main()
