"""More cases in the form of moments.py: parameters near the ends of their ranges, and the quantities that it leaves out.

Usage: extremes.py > extremes.jsonl
Beside "survival", "limited" and "layer", the quantities are "cdf", "density", "logSurvival" and "meanExcess" at "lower",
and "variance" and "skewness".
"""
import json
import math

from mpmath import diff, inf, log, mpf

import moments

MODELS = [
    {"family": "exponential", "mean": 0.003},
    {"family": "mixedExponential", "weights": [0.999999999, 1e-9], "means": [10, 1e9]},
    *({"family": "lognormal", "mu": mu, "sigma": sigma} for mu, sigma in ((10, 0.01), (-20, 10), (25, 1.5))),
    *({"family": "weibull", "shape": shape, "scale": 2e4} for shape in (0.03, 0.5, 1, 3.6, 300)),
    *({"family": "gamma", "shape": shape, "scale": scale} for shape, scale in ((1e-5, 1e6), (0.01, 1e5), (0.49, 1e4), (1, 50), (5000, 5))),
    {"family": "pareto", "shape": 0.01, "threshold": 700},
    {"family": "pareto", "shape": 3.5, "threshold": 2.6e5},
    *({"family": "shiftedPareto", "shape": shape, "scale": scale} for shape, scale in ((0.001, 5), (3.3, 9e3), (1e9, 3e13))),
    *({"family": "transformedPareto", "shape": shape, "power": power, "scale": scale} for shape, power, scale in (
        (0.02, 40, 2.4e4), (3, 0.1, 100), (12, 0.1, 1e9), (35, 0.1, 1e15), (10, 0.3, 1e5), (1 / 3, 3, 1e4), (1, 25, 2.6e4),
        (2e3, 0.8, 1e10), (1.0499, 1, 1e4), (1.0501, 1, 1e4),
        (20.0501, 0.05, 1e-20), (10.04, 0.1, 1e-5), (2.0501, 1, 1e4), (0.1, 0.7, 1), (3.01, 1, 0.001))),
    {"family": "truncatedPareto", "truncationPoint": 1e4, "smallLossProbability": 0.999999, "smallLossMean": 9e3, "shape": 3.2, "scale": -9e3},
    {"family": "truncatedPareto", "truncationPoint": 3e4, "smallLossProbability": 0.1, "smallLossMean": 200, "shape": 4, "scale": 0},
]
SIZES = [1e-9, 0.01, 500, 19990, 24800, 25100, 1e5, 1e6, 1e8, 1e14]


def cases(model):
    def row(quantity, value, lower=0, width=0, order=0):
        return {"model": model, "quantity": quantity, "lower": lower, "width": width, "order": order,
                "value": None if value == inf else float(value)}

    yield from moments.cases(model)
    for x in SIZES:
        tail = moments.survival(model, x)
        yield row("limited", moments.limited_moment(model, x, 1), width=x, order=1)
        if 1 - tail > 1e-100 and -log(tail) < 1e300:
            yield row("logSurvival", log(tail), x)
            yield row("cdf", 1 - tail, x)
        if min(tail, 1 - tail) > 1e-100:
            yield row("density", -diff(lambda t: moments.survival(model, t), mpf(x)), x)
            yield row("meanExcess", moments.layer_moment(model, x, inf, 1) / tail, x)
    first, second, third = (moments.limited_moment(model, inf, n) for n in (1, 2, 3))
    if second < inf:
        yield row("variance", second - first**2)
        yield row("skewness", (third - 3 * first * second + 2 * first**3) / (second - first**2) ** 1.5)


if __name__ == "__main__":
    for model in MODELS:
        for case in cases(model):
            print(json.dumps(case, separators=(",", ":")))
