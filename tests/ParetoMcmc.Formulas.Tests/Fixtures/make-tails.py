"""Writes tails.json: log F, log(1 - F) and log |dF/dx| of formulas as papers print them, with gradients, from mpmath.

Usage: python3 make-tails.py. Each formula is evaluated as typed, with enough digits to make its cancellations harmless.
"""
import json
import pathlib

import mpmath as mp

P, R, U = "positive", "real", "unit"
WIDE = [1e-30, 1e-6, 0.7, 9, 1e6, 1e30]

# The formula for F, its parameters with their ranges and values, and the values of x.
CASES = [
    ("1 - exp(-(x/s)^k)", dict(s=(P, 2), k=(P, 15)), [1e-30, 1e-3, 1.9, 2.4, 3.2]),
    ("(1 - exp(-(x/s)^k))^p", dict(s=(P, 2), k=(P, 14), p=(P, 0.6)), [1e-30, 1e-3, 1.9, 2.4, 3.3]),
    ("1 - (1 - (1 - (1 + x/s)^-a)^p)^q", dict(s=(P, 2), a=(P, 12), p=(P, 11.5), q=(P, 0.4)), WIDE),
    ("1 - (1 - (1 + x/s)^-a)^p", dict(s=(P, 2), a=(P, 12), p=(P, 11.5)), WIDE),
    ("1 - (s/(s + x))^a", dict(s=(P, 2), a=(P, 3)), WIDE),
    ("1 - exp(r*(1 - exp(x^p)))", dict(r=(P, 0.3), p=(P, 0.9)), [1e-30, 1e-6, 0.7, 9.5]),
    ("1 - exp(-a/b*(exp(b*x) - 1))", dict(a=(P, 0.3), b=(R, 1e-11)), [1e-30, 0.7, 2800]),
    ("1 - exp(-a/b*(exp(b*x) - 1))", dict(a=(P, 0.3), b=(R, 0.5)), [1e-30, 0.019, 0.021, 14]),
    ("exp(-(1 + xi*(x - m)/s)^(-1/xi))", dict(xi=(R, 1e-12), m=(R, 10), s=(P, 2)), [1e-3, 9, 50, 1700]),
    ("exp(-(1 + xi*(x - m)/s)^(-1/xi))", dict(xi=(R, -0.3), m=(R, 10), s=(P, 2)), [1e-3, 10.06, 10.07, 16.6]),
    ("1 - max(1 + xi*x/s, 0)^(-1/xi)", dict(xi=(R, -1e-9), s=(P, 2)), [1e-30, 0.7, 1700]),
    ("Phi((log(x) - m)/s)", dict(m=(R, 1), s=(P, 1.5)), WIDE),
    ("1 - Phi(-(log(x) - m)/s)^p", dict(m=(R, 1), s=(P, 1.5), p=(P, 2.5)), [1e-30, 0.7, 9, 1e20]),
    ("0.5*(1 + erf((log(x) - m)/(s*sqrt(2))))", dict(m=(R, 1), s=(P, 1.5)), WIDE),
    ("(x/s)^k/(1 + (x/s)^k)", dict(s=(P, 2), k=(P, 12)), WIDE),
    ("(1 - 1/(1 + (x/s)^k))^p", dict(s=(P, 2), k=(P, 12), p=(P, 0.7)), WIDE),
    ("1 - a*exp(-r*x)/(1 - (1 - a)*exp(-r*x))", dict(a=(P, 2.5), r=(P, 1.5)), [1e-30, 1e-6, 0.7, 600]),
    ("(1 + l)*(1 - exp(-r*x)) - l*(1 - exp(-r*x))^2", dict(l=(R, -0.4), r=(P, 1.5)), [1e-30, 1e-6, 0.7, 600]),
    ("1 - w*exp(-a*x) - (1 - w)*exp(-b*x)", dict(w=(U, 0.3), a=(P, 1.5), b=(P, 4)), [1e-30, 1e-6, 0.7, 600]),
    ("w*Phi(log(x)/s) + (1 - w)*(1 - (1 + x)^-a)", dict(w=(U, 0.3), s=(P, 1.5), a=(P, 12)), WIDE),
    ("(1 - exp(-a*x))*(1 - exp(-b*x))", dict(a=(P, 1.5), b=(P, 4)), [1e-190, 1e-6, 0.7, 600]),
    ("1 - (1 + t + t*x)/(1 + t)*exp(-t*x)", dict(t=(P, 1.5)), [1e-30, 1e-6, 0.7, 600]),
    ("if(x < t, 1 - exp(-a*x), 1 - exp(-a*t)*(t/x)^b)", dict(t=(P, 2), a=(P, 1.5), b=(P, 12)), WIDE),
    ("gamma_p(a, (x/s)^k)", dict(a=(P, 3), s=(P, 2), k=(P, 12)), [1e-30, 0.7, 2.2, 2.4, 3.5]),
    ("1 - gamma_upper(a, x)/gamma(a)", dict(a=(P, 0.4)), [1e-30, 0.7, 9, 900]),
    ("beta_p(a, b, 1 - exp(-r*x))", dict(a=(P, 12.5), b=(P, 2), r=(P, 1.5)), [1e-30, 0.7, 2, 400]),
]

FUNCTIONS = dict(
    exp=mp.exp, log=mp.log, sqrt=mp.sqrt, erf=mp.erf, gamma=mp.gamma, max=max, Phi=mp.ncdf,
    choose_if=lambda condition, then, otherwise: then if condition else otherwise,
    gamma_p=lambda a, x: mp.gammainc(a, 0, x, regularized=True) if x < 50 else 1 - upper(a, x) / mp.gamma(a),
    gamma_upper=lambda a, x: upper(a, x),
    beta_p=lambda a, b, x: lower_beta(a, b, x) if x < 0.5 else 1 - lower_beta(b, a, 1 - x),
)


def upper(a, x):
    return mp.gamma(a) - x**a / a * mp.exp(-x) * mp.hyp1f1(1, a + 1, x)


def lower_beta(a, b, x):
    return x**a / a * mp.hyp2f1(a, 1 - b, a + 1, x) / mp.beta(a, b)


def slope(function, point, name):
    step = point[name] * mp.mpf(10) ** -30
    return (function({**point, name: point[name] + step}) - function({**point, name: point[name] - step})) / (2 * step)


def main():
    mp.mp.dps = 700
    lines = []
    for text, parameters, xs in CASES:
        code = compile(text.replace("^", "**").replace("if(", "choose_if("), text, "eval")

        def cdf(point):
            return eval(code, FUNCTIONS, point)

        forms = [lambda p: mp.log(cdf(p)), lambda p: mp.log(1 - cdf(p)), lambda p: mp.log(abs(slope(cdf, p, "x")))]
        for x in xs:
            point = {name: mp.mpf(value) for name, (_, value) in parameters.items()} | {"x": mp.mpf(x)}
            logs = [[float(form(point))] + [float(slope(form, point, name)) for name in parameters] for form in forms]
            sign = int(mp.sign(slope(cdf, point, "x")))
            lines.append(json.dumps({"cdf": text, "parameters": parameters, "x": x, "sign": sign, "logs": logs}, allow_nan=False))
    pathlib.Path(__file__).with_name("tails.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")


main()
