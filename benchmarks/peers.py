"""The same works in NumPy, SciPy and pandas, written as a careful user would. Each returns an array or a number."""
import numpy as np
import pandas
from scipy import fft, special

WEIGHTS = [0.5, 0.25, 0.12, 0.07, 0.03, 0.02, 0.008, 0.002]
MEANS = [1e3, 5e3, 2e4, 1e5, 4e5, 2e6, 1e7, 1e8]


def lognormal(x, mu=9, sigma=1.8):
    z = (np.log(x) - mu) / sigma
    return np.exp(mu + sigma**2 / 2) * special.ndtr(z - sigma) + x * special.ndtr(-z)


def gamma(x, shape=0.5, scale=86000):
    return shape * scale * special.gammainc(shape + 1, x / scale) + x * special.gammaincc(shape, x / scale)


def burr(x, shape=1.5, power=1.2, scale=2e4):
    y, a = (x / scale) ** power, 1 / power
    return scale * a * special.beta(a, shape - a) * special.betainc(a, shape - a, y / (1 + y))


def aggregate(nodes=65536):
    """One real FFT each way. The window is the least power of two that leaves out less than 1e-12, as ours does."""
    survival = np.diff(np.r_[0, lognormal(np.arange(1, 4001) * 250.0)]) / 250
    masses = -np.diff(np.r_[1, survival, 0])
    return np.cumsum(fft.irfft(np.exp(50 * (fft.rfft(masses, nodes) - 1)), nodes))[12000]


def works(folder):
    x = np.fromfile(folder / "limits.bin")
    return {
        "Million exponential": lambda: -4e4 * np.expm1(x / -4e4),
        "Million mixedExponential": lambda: sum(-w * m * np.expm1(x / -m) for w, m in zip(WEIGHTS, MEANS)),
        "Million lognormal": lambda: lognormal(x),
        "Million weibull": lambda: 27000 * special.gamma(1 + 1 / 0.6) * special.gammainc(1 / 0.6, (x / 27000) ** 0.6),
        "Million gamma": lambda: gamma(x),
        "Million pareto": lambda: 3000 - 2000 * (x / 1000) ** (1 - 1.5),
        "Million shiftedPareto": lambda: -2e4 * np.expm1(-0.5 * np.log1p(x / 1e4)),
        "Million transformedPareto": lambda: burr(x),
        "Aggregate": aggregate,
        "ReadPlain": lambda: pandas.read_csv(folder / "plain.csv")["loss"].to_numpy(),
        "ReadDated": lambda: pandas.read_csv(folder / "dated.csv", parse_dates=["accident_date", "payment_date"])["loss"].to_numpy(),
    }
