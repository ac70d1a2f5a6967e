"""Writes densities.csv: log density, log CDF and log survival at 400 digits. Needs mpmath."""
import sys
from mpmath import mp, mpf, log, exp, pi, inf, sqrt, atan, ncdf, npdf, gamma, beta, gammainc, betainc, binomial, factorial, floor, nstr

mp.dps = 400


def tails(density, cdf, survival):
    return [log(v) if v > 0 else -inf for v in (density, cdf, survival)]


def from_survival(density, survival):
    return tails(density, 1 - survival, survival)


def student(x, v, m, s):
    z = (x - m) / s
    tail = betainc(v / 2, 0.5, 0, v / (v + z * z), regularized=True) / 2
    density = (1 + z * z / v) ** (-(v + 1) / 2) / sqrt(v) / beta(v / 2, 0.5) / s
    return tails(density, *((tail, 1 - tail) if z < 0 else (1 - tail, tail)))


def gamma_tails(a, x):
    return gammainc(a, 0, x, regularized=True), gammainc(a, x, inf, regularized=True)


def gpd(x, xi, s):
    if xi == 0:
        return from_survival(exp(-x / s) / s, exp(-x / s))
    base = 1 + xi * x / s
    return from_survival(0, 0) if base <= 0 else from_survival(base ** (-1 / xi - 1) / s, base ** (-1 / xi))


def binom(x, n, p):
    mass = [binomial(n, k) * p**k * (1 - p) ** (n - k) for k in range(int(n) + 1)]
    k = int(floor(x))
    return tails(mass[k] if k == x else 0, sum(mass[: k + 1]), sum(mass[k + 1 :]))


def logistic(x):
    return 1 / (1 + exp(-x))


def binom_logit(x, n, eta):
    mass = [binomial(n, k) * logistic(eta) ** k * logistic(-eta) ** (n - k) for k in range(int(n) + 1)]
    return tails(mass[int(x)], sum(mass[: int(x) + 1]), sum(mass[int(x) + 1 :]))


def poisson(x, m):
    return tails(m**x * exp(-m) / factorial(x), *gamma_tails(x + 1, m)[::-1])


def negative_binomial(x, m, k):
    mass = [binomial(j + k - 1, j) * (m / (m + k)) ** j * (k / (m + k)) ** k for j in range(int(x) + 1)]
    return tails(mass[-1], sum(mass), 1 - sum(mass))


def laplace(x, m, s):
    tail = exp(-abs(x - m) / s) / 2
    return tails(tail / s, *((tail, 1 - tail) if x < m else (1 - tail, tail)))


LAWS = {
    "Normal": (lambda x, m, s: tails(npdf(x, m, s), ncdf(x, m, s), ncdf(-x, -m, s)),
               [(0, 0, 1), (1.3, 2, 0.5), (-19, 0, 1), (-21, 0, 1), (-300, 1, 2), (9, 0, 1), (3e-9, 1e-9, 1e-9)]),
    "LogNormal": (lambda x, m, s: tails(npdf(log(x), m, s) / x, ncdf(log(x), m, s), ncdf(-log(x), -m, s)),
                  [(1, 0, 1), (2.5, 0.3, 0.7), (1e30, 1, 1), (1e-20, 0, 1)]),
    "StudentT": (student, [(0, 3, 0, 1), (1.5, 4, 0.5, 2), (-1e6, 2.5, 0, 1), (40, 100, 0, 1), (0.2, 1, 0, 1), (-1e-3, 2, 0, 1)]),
    "Cauchy": (lambda x, m, s: from_survival(1 / (pi * s * (1 + ((x - m) / s) ** 2)), 0.5 - atan((x - m) / s) / pi),
               [(0, 0, 1), (3, 1, 0.5), (-1e20, 0, 5), (1e20, 0, 5), (-0.7, 0.1, 2)]),
    "Gamma": (lambda x, a, b: tails(b**a * x ** (a - 1) * exp(-b * x) / gamma(a), *gamma_tails(a, b * x)),
              [(1, 1, 1), (0.7, 2.5, 1.5), (9, 3, 1), (5, 1, 1), (2000, 3.5, 1), (1e-30, 20, 1), (1010, 1000, 1), (990, 1000, 1), (1e-5, 0.01, 2)]),
    "InverseGamma": (lambda x, a, b: tails(b**a * x ** (-a - 1) * exp(-b / x) / gamma(a), *gamma_tails(a, b / x)[::-1]),
                     [(1, 2, 3), (0.2, 2, 3), (1e-3, 1.5, 2), (1e9, 4, 1)]),
    "Beta": (lambda x, a, b: tails(x ** (a - 1) * (1 - x) ** (b - 1) / beta(a, b), betainc(a, b, 0, x, regularized=True), betainc(b, a, 0, 1 - x, regularized=True)),
             [(0.5, 1, 1), (0.3, 2, 5), (0.9, 2, 5), (1e-9, 50, 3), (0.52, 500, 480), (0.2, 0.1, 0.3)]),
    "Exponential": (lambda x, r: from_survival(r * exp(-r * x), exp(-r * x)), [(1, 1), (0.4, 3), (1e-20, 1), (900, 1)]),
    "Weibull": (lambda x, k, s: from_survival(k / s * (x / s) ** (k - 1) * exp(-((x / s) ** k)), exp(-((x / s) ** k))),
                [(1, 1, 1), (2, 1.5, 3), (1e-70, 5, 1), (40, 2, 1)]),
    "Pareto": (lambda x, a, s: from_survival(0, 1) if x < s else from_survival(a * s**a / x ** (a + 1), (s / x) ** a),
               [(4, 2, 5), (6, 2, 5), (1e100, 5, 1), (1.001, 0.5, 1)]),
    "Lomax": (lambda x, a, s: from_survival(a / s * (1 + x / s) ** (-a - 1), (1 + x / s) ** -a), [(6, 2, 6), (1e8, 50, 1), (1e-18, 2, 1)]),
    "GeneralizedPareto": (gpd, [(6, 0.5, 3), (1, 1e-12, 1), (1, 0, 1), (1, -0.3, 2), (7, -0.3, 2), (2, 4e-5, 1)]),
    "Uniform": (lambda x, a, b: from_survival(1 / (b - a) if a <= x <= b else 0, min(1, max(0, (b - x) / (b - a)))), [(0, -1, 3), (5, -1, 3), (-2, -1, 3)]),
    "Bernoulli": (lambda x, p: binom(x, 1, p), [(0, 0.3), (1, 0.3)]),
    "Binomial": (binom, [(0, 10, 0.3), (4, 10, 0.3), (10, 10, 0.3), (2.5, 10, 0.3), (900, 1000, 0.1), (1000, 2000, 0.5)]),
    "Poisson": (poisson, [(0, 2), (3, 2), (400, 2), (2, 900), (1500, 1480)]),
    "PoissonLog": (lambda x, eta: poisson(x, exp(eta)), [(0, 0.7), (3, -1), (2, -800), (1500, 7.3)]),
    "BernoulliLogit": (lambda x, eta: binom_logit(x, 1, eta), [(0, 0.3), (1, -2), (0, 50), (1, -800), (0, 800), (0, -50)]),
    "BinomialLogit": (binom_logit, [(4, 10, 0.3), (0, 10, -3), (9, 10, 50), (1, 10, -800), (10, 10, 40), (120, 200, 0.2)]),
    "NegativeBinomial": (negative_binomial, [(0, 2, 3), (7, 2.5, 0.4), (300, 4, 10), (3, 900, 20), (140, 150, 250), (5, 4, 99.9)]),
    "NegativeBinomialLog": (lambda x, eta, k: negative_binomial(x, exp(eta), k), [(2, 0.5, 3), (1, -300, 2), (4, 800, 0.5)]),
    "Laplace": (laplace, [(1, 0.2, 2), (-3, 1, 0.5), (-2000, 0.1, 1), (700, 0.1, 1)]),
    "LogisticDistribution": (lambda x, m, s: tails(logistic((x - m) / s) * logistic((m - x) / s) / s, logistic((x - m) / s), logistic((m - x) / s)),
                             [(0, 0, 1), (1.5, 0.3, 2), (-900, 1, 1), (600, 1, 1)]),
}

with open(sys.path[0] + "/densities.csv", "w") as out:
    for name, (law, cases) in LAWS.items():
        for case in cases:
            values = [nstr(v, 17).replace("inf", "Infinity") for v in law(*map(mpf, case))]
            print(name, " ".join(map(repr, case)), *values, sep=",", file=out)
