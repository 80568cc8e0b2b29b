"""Writes claims.csv, which is simulated, and prints the values that the samples and notebooks check. Needs SciPy."""
from pathlib import Path

import numpy as np
from scipy import integrate, optimize, stats

MU, SIGMA, COUNT = 9.5, 1.7, 2000
LIMITS = [100_000, 250_000, 500_000, 1_000_000]

random = np.random.RandomState(1)
size = np.ceil(random.lognormal(MU, SIGMA, COUNT))
limit = random.choice([100_000, 500_000, 1_000_000, 2_000_000], COUNT, p=[0.2, 0.2, 0.4, 0.2])
deductible = random.choice([0, 5_000], COUNT, p=[0.75, 0.25])
size, limit, deductible = (column[size > deductible] for column in (size, limit, deductible))
paid = np.minimum(size - deductible, limit)
rows = "".join(f"{p:.0f},{m},{d}\n" for p, m, d in zip(paid, limit, deductible))
Path(__file__).with_suffix(".csv").write_text("Simulated claims: not real data\n\nPaid,Policy Limit,Deductible\n" + rows)

seen, censored = paid + deductible, paid == limit


def lognormal(mu, sigma):
    return stats.lognorm(sigma, scale=np.exp(mu))


def log_likelihood(curve):
    return np.sum(np.where(censored, curve.logsf(seen), curve.logpdf(seen)) - curve.logsf(deductible))


def factors(curve):
    limited = np.array([integrate.quad(curve.sf, 0, top, limit=200)[0] for top in LIMITS])
    return (limited / limited[0]).round(6)


def product_limit_mean(top):
    sizes, counts = np.unique(seen[~censored & (seen < top)], return_counts=True)
    at_risk = np.array([np.sum((deductible < x) & (seen >= x)) for x in sizes])
    return np.diff([0, *sizes, top]) @ np.cumprod([1, *(1 - counts / at_risk)])


best = optimize.minimize(
    lambda p: -log_likelihood(lognormal(*p)), [9, 2], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-10})
print("claims", len(paid), "censored", censored.sum())
print("lognormal fit", best.x, "log-likelihood", -best.fun)
print("fitted factors", factors(lognormal(*best.x)), "true factors", factors(lognormal(MU, SIGMA)))
print("product-limit means", [product_limit_mean(top) for top in LIMITS])
