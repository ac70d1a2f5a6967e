"""Writes functions.json: each function's value and its derivative by every argument, from mpmath. Usage: python3 make-functions.py."""
import json
import pathlib

import mpmath as mp

mp.mp.dps = 100


def gamma(a, low, high, regularized=True):
    return mp.gammainc(a, low, high, regularized=regularized)


def quantile(log_p):
    return mp.findroot(lambda z: mp.log(mp.ncdf(z)) - log_p, -mp.sqrt(-2 * log_p))


SHAPES = [(0.01, 1e-5), (0.01, 3), (2, 2.9), (2, 3.1), (7.3, 0.01), (7.3, 900), (400.5, 380), (400.5, 430), (2.5, 1e9)]
BETAS = [(0.1, 0.2, 1e-9), (2, 3, 0.4), (2, 3, 0.45), (30.5, 0.7, 0.01), (0.7, 30.5, 0.99), (200, 150.5, 0.57)]
CASES = {
    "expm1(a)": (mp.expm1, [-800, -30, -0.3, -1e-5, 1e-20, 0.24, 0.35, 50, 709.7]),
    "exp(a)": (mp.exp, [-700, -1, 1e-9, 0.3466, 709.7]),
    "log(a)": (mp.log, [1e-305, 0.7, 0.9999999, 1.41, 1.42, 1e300]),
    "log1p(a)": (mp.log1p, [-0.999, -0.3, -0.28, 1e-20, 0.28, 0.3, 0.42, 1e200]),
    "lgamma(a)": (mp.loggamma, [1e-200, 0.1, 1.5, 3, 7.9, 8.1, 1e4, 1e200]),
    "gamma(a)": (mp.gamma, [-2.5, -0.3, 0.5, 6, 30.2]),
    "digamma(a)": (mp.digamma, [1e-9, 0.5, 7.9, 40, 1e9]),
    "trigamma(a)": (lambda a: mp.psi(1, a), [1e-3, 0.5, 12.9, 400]),
    "beta(a, b)": (mp.beta, [(0.5, 3), (20, 0.01)]),
    "choose(a, b)": (mp.binomial, [(10, 3), (7.5, 2.2)]),
    "log(Phi(a))": (lambda a: mp.log(mp.ncdf(a)) if a < 0 else mp.log1p(-mp.ncdf(-a)), [-1e6, -101, -99, -38, -5, -1e-9, 0.5, 5, 30]),
    "dnorm(a, b, c)": (mp.npdf, [(1, 2, 3)]),
    "pnorm(a, b, c)": (mp.ncdf, [(1, 2, 3)]),
    "qnorm(a)": (lambda a: mp.sqrt(2) * mp.erfinv(2 * a - 1), [1e-12, 0.3, 0.51, 0.999]),
    "qnorm(exp(a))": (quantile, [-1e5, -800]),
    "erf(a)": (mp.erf, [-3, 1e-20, 0.5]),
    "log(erfc(a))": (lambda a: mp.log(mp.erfc(a)), [-1, 0.5, 40]),
    "log(gamma_p(a, b))": (lambda a, b: mp.log(gamma(a, 0, b)) if b < a else mp.log1p(-gamma(a, b, mp.inf)), SHAPES),
    "log(gamma_q(a, b))": (lambda a, b: mp.log(gamma(a, b, mp.inf)) if b > a else mp.log1p(-gamma(a, 0, b)), SHAPES),
    "gamma_lower(a, b)": (lambda a, b: gamma(a, 0, b, False), [(2.5, 1.5)]),
    "pgamma(a, b, c)": (lambda a, b, c: gamma(b, 0, a * c), [(2.5, 1.5, 0.3)]),
    "log(beta_p(a, b, c))": (lambda a, b, c: mp.log(mp.betainc(a, b, 0, c, regularized=True)), BETAS),
    "log(beta_q(a, b, c))": (lambda a, b, c: mp.log(mp.betainc(b, a, 0, 1 - c, regularized=True)), BETAS),
    "beta_lower(a, b, c) - 2 * beta_upper(a, b, c)": (lambda a, b, c: mp.betainc(a, b, 0, c) - 2 * mp.betainc(a, b, c, 1), [(2.5, 1.5, 0.3)]),
    "pbeta(a, b, c)": (lambda a, b, c: mp.betainc(b, c, 0, a, regularized=True), [(0.3, 2.5, 1.5)]),
    "logistic(a)": (lambda a: 1 / (1 + mp.exp(-a)), [-30, 0.5, 30]),
    "logit(a)": (lambda a: mp.log(a / (1 - a)), [1e-9, 0.7]),
    "log2(a) + log10(a)": (lambda a: mp.log(a, 2) + mp.log10(a), [7]),
}
CASES |= {f"{name}(a)": (getattr(mp, name), [-0.9, 1e-9, 0.6]) for name in "sin cos tan asin acos atan sinh cosh tanh asinh".split()}

lines = []
for text, (function, points) in CASES.items():
    for point in points:
        at = [mp.mpf(value) for value in (point if isinstance(point, tuple) else [point])]
        slopes = [mp.diff(lambda t: function(*at[:i], at[i] * (1 + t), *at[i + 1:]), 0, h=mp.mpf(10) ** -20) / at[i] for i in range(len(at))]
        lines.append(json.dumps({"formula": text, "at": [float(value) for value in at], "expected": [float(v) for v in [function(*at), *slopes]]}))
pathlib.Path(__file__).with_name("functions.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")
