"""Writes edges.json: hard cases worked with mpmath, by the papers' term-by-term sums at a precision that survives their cancellation.

Run it from this folder: python3 make-edges.py
"""
import csv
import itertools
import json

from mpmath import (beta, betainc, binomial, exp, expint, fsum, gamma, gammainc, hyp1f1, inf, log, loggamma, mp, mpf, quad, sqrt)

mp.dps = 40
cases = []


def add(name, data, options, quantities, **more):
    values = {quantity: {key: float(value) for key, value in stats.items()} for quantity, stats in quantities.items()}
    asked = [word for quantity in quantities if "(" in quantity or quantity.startswith(("new_", "survivor", "prob_")) for word in ("--quantity", quantity)]
    cases.append({"name": name, "data": data, "options": options + asked, "quantities": values, **{key: float(value) for key, value in more.items()}})


def moments(raw):
    return {"mean": raw(1), "sd": sqrt(raw(2) - raw(1) ** 2)}


def cdf(function, *points):
    return {f"cdf {point}": function(mpf(point)) for point in points}


def below(shape, x):
    return gammainc(shape, 0, x, regularized=True)


def text(rows):
    return ";".join(",".join(map(str, row)) for row in rows)


class Amin:
    """A signed mixture, in each term of which shape ~ gamma(c, a) and shape ln(w / scale) ~ exponential(n) are independent."""

    def __init__(self, rows, nu=-1, lam=0, mu=1, cap=inf):
        self.w = min([mpf(t) for t, status, _ in rows if status != 0] + [mpf(cap)])
        early, lead = next(((count, log(mpf(t) / self.w)) for t, status, count in rows if status == "left"), (0, 0))
        self.c = nu + sum(count for _, status, count in rows if status == 1)
        n = mpf(lam) + sum(count for _, status, count in rows if status != "left")
        a = log(mu) - lam * log(self.w) + fsum(count * log(mpf(t) / self.w) for t, status, count in rows if status != "left")
        self.terms = [((-1) ** i * binomial(early, i) * (a + i * lead) ** -self.c / (n + i), a + i * lead, n + i) for i in range(early + 1)]
        self.total = fsum(weight for weight, _, _ in self.terms)

    def mix(self, term):
        return fsum(weight * term(a, n) for weight, a, n in self.terms) / self.total

    def shape_moment(self, k):
        return self.mix(lambda a, n: exp(loggamma(self.c + k) - loggamma(self.c)) / a ** k)

    def scale_cdf(self, x):
        return self.mix(lambda a, n: (1 + n * log(self.w / x) / a) ** -self.c)

    def scale_moment(self, k):
        return self.w ** k * self.mix(lambda a, n: self.c * exp(k * a / n) * expint(self.c + 1, k * a / n))

    def scale_expectation(self, function, edges):
        return self.mix(lambda a, n: quad(lambda d: function(self.w * exp(-d)) * self.c * n / a * (1 + n * d / a) ** (-self.c - 1), edges))

    def survival_moment(self, t, k):
        e = log(mpf(t) / self.w)
        return self.mix(lambda a, n: n / (n + k) * (1 + k * e / a) ** -self.c if e > 0 else 1 - k / (n + k) * (1 - n * e / a) ** -self.c)

    def survival_cdf(self, t, s):
        e, h, c = log(mpf(t) / self.w), -log(s), self.c
        if e <= 0:
            return self.mix(lambda a, n: s ** n * (1 - n * e / a) ** -c)
        return self.mix(lambda a, n: 1 - below(c, a * h / e) + s ** n * (a * h / e) ** c / gamma(c + 1) * hyp1f1(c, c + 1, (n * e - a) * h / e))

    def hazard_cdf(self, t, x):
        e = log(self.w / mpf(t))
        return 1 - self.mix(lambda a, n: (1 + n * e / a) ** -self.c * (1 - below(self.c, (a + n * e) * x * mpf(t))))

    def summary(self, shape, scale, late, early, share, life):
        return {
            "shape": moments(self.shape_moment) | cdf(lambda x: self.mix(lambda a, n: below(self.c, a * x)), shape)
            | {"linex -0.1": 10 * log(self.mix(lambda a, n: (1 - mpf("0.1") / a) ** -self.c))},
            "scale": moments(self.scale_moment) | cdf(self.scale_cdf, scale, early),
            f"survival({late})": moments(lambda k: self.survival_moment(late, k)) | cdf(lambda s: self.survival_cdf(late, s), share),
            f"survival({early})": moments(lambda k: self.survival_moment(early, k)) | cdf(lambda s: self.survival_cdf(early, s), "0.999")
            | {"atom": 1 - self.scale_cdf(mpf(early))},
            f"hazard({early})": cdf(lambda x: self.hazard_cdf(early, x), repr(float(shape) / float(early))) | {"atom": 1 - self.scale_cdf(mpf(early))},
            "quantile(0.1)": cdf(lambda x: self.survival_cdf(x, mpf("0.9")), early, life),
            "new_unit": cdf(lambda x: 1 - self.survival_moment(x, 1), early, late, "1e30"),
        }


HEADER = [("time", "status", "count")]
POWER_GAMMA = ["--prior", "shape, scale ~ power_gamma(3, 0.5, 20, 10)"]


def amin_cases():
    with mp.workdps(320):
        times = [row[0] for row in csv.reader(open("../../../data/deep-left-censoring.csv"))][1:]
        rows = [(t, 1, 1) for t in times] + [(times[0], "left", 99), (times[-1], 0, 1000 - 99 - len(times))]
        design = ["--units", "1000", "--first-rank", "100"]
        add("n = 1000, k = 100", "deep-left-censoring.csv", design, Amin(rows).summary("1.5", "10.1", "12", "10.2", "0.77", "10.9"))
        add("n = 1000, k = 100, capped", "deep-left-censoring.csv", design + POWER_GAMMA,
            Amin(rows, 3, 0.5, 20, 10).summary("1.5", "9.9", "12", "9.98", "0.76", "10.7"))
    for name, rows, options, prior in [
        ("two failures", [(10, 1, 1), (15, 1, 1)], [], ()),
        ("nearly all left-censored", [(10, "left", 12), (10, 1, 1), (11, 1, 1), (15, 1, 1)], [], ()),
        ("no failure under a cap", [(30, 0, 4)], POWER_GAMMA, (3, 0.5, 20, 10)),
    ]:
        add(name, text(HEADER + rows), options, Amin(rows, *prior).summary("1.5", "0.01", "12", "8", "0.3", "10.5"))

    rows = [(10, "left", 3), (10, 1, 1), (15, 1, 3000000), (40, 0, 2000000)]
    with mp.workdps(70):
        model, edges = Amin(rows), [0] + [mpf(10) ** k for k in range(-7, -3)]
        add("five million units", text(HEADER + rows), [], {
            "shape": moments(model.shape_moment),
            "scale": moments(lambda k: model.scale_expectation(lambda x: x ** k, edges)) | cdf(model.scale_cdf, "9.99999"),
            "survival(12)": moments(lambda k: model.survival_moment(12, k)),
            "survival(9.99999)": moments(lambda k: model.survival_moment("9.99999", k)),
            "new_unit": cdf(lambda x: 1 - model.survival_moment(x, 1), "20"),
        })

    # Here LINEX is set by scales near 0, beyond a valley over a hundred log units deep.
    rows = [(1000, 1, 1), (1500, 1, 120)]
    model = Amin(rows)
    add("far tails", text(HEADER + rows), [], {
        "scale": {"linex 1": -log(model.scale_expectation(lambda x: exp(-x), [k / mpf(4) for k in range(60)] + [inf]))},
        "survival(1e40)": moments(lambda k: model.survival_moment("1e40", k)),
    })


def one_parameter_cases():
    rows = [(3, "left", 4), (5, 0, 6), (0.5, 0, 2)]
    kernel = lambda x: x * exp(-x * (1 + 6 * log(mpf(5) / 2))) * (1 - (mpf(2) / 3) ** x) ** 4
    mean = lambda f, end=inf: quad(lambda x: f(x) * kernel(x), [0, end]) / quad(kernel, [0, inf])
    add("known scale, no exact failure", text(HEADER + rows), ["--fix", "scale=2", "--prior", "shape ~ gamma(2, 1)"], {
        "shape": moments(lambda k: mean(lambda x: x ** k)),
        "survival(4)": moments(lambda k: mean(lambda x: 2 ** (-k * x))),
        "quantile(0.5)": cdf(lambda t: 1 - mean(lambda x: 1, log(2) / log(t / 2)), "5"),
        "survivor": cdf(lambda t: mean(lambda x: 1 - (5 / t) ** x), "12"),
    }, log_evidence=log(quad(kernel, [0, inf])))
    add("known scale, nothing withdrawn", text(HEADER + rows[:2]), ["--fix", "scale=2", "--prior", "shape ~ gamma(2, 1)"], {
        "failure(7)": cdf(lambda t: mean(lambda x: betainc(3, 4, 0, 1 - (5 / t) ** x, regularized=True)), "12"),
    })

    rows = [(12, "left", 2), (12, 1, 1), (15, 1, 1), (15, 0, 3)]
    kernel = lambda s: (1 - (s / 12) ** 3) ** 2 * 9 * s ** 15 / 12 ** 4 / 15 ** 4 / 15 ** 9 * 1.5 * sqrt(s) / 10 ** mpf(1.5)
    total = quad(kernel, [0, 10])
    mean = lambda f: quad(lambda s: f(s) * kernel(s) / total, [0, 9, 10])
    add("known shape", text(HEADER + rows), ["--fix", "shape=3"] + POWER_GAMMA, {
        "scale": moments(lambda k: mean(lambda s: s ** k)) | {"linex -2": log(mean(lambda s: exp(2 * s))) / 2},
        "survival(9)": moments(lambda k: mean(lambda s: min(1, s / 9) ** (3 * k))),
        "survival(20)": moments(lambda k: mean(lambda s: (s / 20) ** (3 * k))),
        "hazard(9)": moments(lambda k: mean(lambda s: (s < 9) / mpf(3) ** k)),
        "quantile(0.5)": moments(lambda k: mean(lambda s: (s * 2 ** (mpf(1) / 3)) ** k)),
        "new_unit": moments(lambda k: mean(lambda s: s ** k) * 3 / (3 - k)),
        "failure(6)": moments(lambda k: 15 ** k * beta(2 - mpf(k) / 3, 2) / beta(2, 2)),
    }, log_evidence=log(total))


def outlier_case(name, rows, outliers, top):
    """Every subset on its own, in the symbols of (3.5) to (4.21), under 1 / (shape scale)."""
    c, w = len(rows) - 1, mpf(rows[0][0])
    terms = []
    for subset in itertools.combinations(rows, outliers - sum(u for _, _, u in rows)):
        counts = [(t, 1 + (u if (t, k, u) in subset else k - u)) for t, k, u in rows]
        terms.append((sum(n for _, n in counts), fsum(n * log(mpf(t) / w) for t, n in counts), sum(1 + u for _, _, u in subset)))
    part = lambda upto, shift=0, depth=0: fsum(
        ((b4 + shift + b3 * depth - b6 * log(upto)) ** (1 - c) - (b4 + shift + b3 * depth) ** (1 - c)) / (b3 * b6) for b3, b4, b6 in terms)
    top = mpf(top)
    spare, withdrawn, kept = sum(k for _, k, _ in rows), 0, 0
    for _, k, _ in rows[:-1]:
        kept, withdrawn = kept + spare - withdrawn - k, withdrawn + k
    add(name, text([("time", "removed", "removed_outliers")] + rows),
        ["--model", "pareto-outliers-published", "--outliers", str(outliers), "--prior", f"outlier_factor ~ log_uniform(1, {top})"], {
            "shape": moments(lambda k: (-1) ** k * mp.diff(lambda s: part(top, s), 0, k) / part(top)) | {"linex 4": -log(part(top, 4) / part(top)) / 4},
            "scale": cdf(lambda x: part(top, 0, log(w / x)) / part(top), "0.9", "0.9999"),
            "outlier_factor": cdf(lambda x: part(x) / part(top), "1.5", str(top - mpf("0.001"))),
            "removal_probability": moments(lambda k: beta(1 + withdrawn + k, 1 + kept) / beta(1 + withdrawn, 1 + kept)),
        })


def pair_case(name, rows, prior):
    """The gamma mixture, with the moments of ratios from 1 / x = the integral of exp(-u x)."""
    count = lambda test: sum(row[4] for row in rows if test(*row[:4]))
    tie = lambda x, fx, y, fy: fx and fy and x == y
    own = [count(lambda x, fx, y, fy: fx and x <= y and not tie(x, fx, y, fy)), count(lambda x, fx, y, fy: fy and y <= x and not tie(x, fx, y, fy)), count(tie)]
    open1, open2 = count(lambda x, fx, y, fy: fx and x > y), count(lambda x, fx, y, fy: fy and y > x)
    rates = [1 + fsum(row[4] * log(pick(row)) for row in rows) for pick in (lambda r: r[0], lambda r: r[2], lambda r: max(r[0], r[2]))]
    terms = [(binomial(open1, i) * binomial(open2, j), [mpf(prior) + own[0] + i, mpf(prior) + own[1] + j, mpf(prior) + own[2] + open1 + open2 - i - j])
             for i in range(open1 + 1) for j in range(open2 + 1)]

    def integral(shifts, powers=(0, 0, 0)):
        return fsum(weight * mp.fprod(gamma(a + p) / (b + s) ** (a + p) for a, b, s, p in zip(shapes, rates, shifts, powers)) for weight, shapes in terms)

    total = integral((0, 0, 0))
    share = lambda shock: moments(lambda k: quad(lambda u: u ** (k - 1) * integral((u, u, u), [k * (i == shock) for i in range(3)]) / total, [0, 1, 10, inf]))
    joint = lambda x, y: moments(lambda k: integral((k * log(x), k * log(y), k * log(max(x, y)))) / total)
    priors = [word for shape in ("shape1", "shape2", "shape_common") for word in ("--prior", f"{shape} ~ gamma({prior}, 1)")]
    failures = fsum(n * (fx * log(x) + fy * log(y) - tie(x, fx, y, fy) * log(x)) for x, fx, y, fy, n in rows)
    add(name, text([("time1", "status1", "time2", "status2", "count")] + rows), ["--model", "bivariate-pareto-any-censoring", "--fix", "scale=1"] + priors, {
        "shape_common": moments(lambda k: integral((0, 0, 0), (0, 0, k)) / total) | {"linex -1": log(integral((0, 0, -1)) / total)},
        "prob_first_fails_first": share(0), "prob_tie": share(2),
        "joint_survival(2, 1.5)": joint(2, 1.5), "joint_survival(1, 3)": joint(1, 3), "joint_survival(2, 2)": joint(2, 2),
    }, log_evidence=log(total) - 3 * loggamma(mpf(prior)) - failures)


def random_censoring_case():
    exposure = 3 * log(2) + 2 * log(5)
    first, second = lambda k: (1 + k * log(3) / (exposure + 1)) ** -5, lambda k: (1 + k * log(3) / (exposure + 9)) ** -mpf(2.5)
    add("random censoring with unequal rates", text(HEADER + [(2, 1, 3), (5, 0, 2)]),
        ["--model", "pareto-random-censoring", "--fix", "scale=1", "--prior", "shape ~ gamma(2, 1)", "--prior", "censoring_shape ~ gamma(0.5, 9)"],
        {"survival(3)": moments(first), "censoring_survival(3)": moments(second), "observed_survival(3)": moments(lambda k: first(k) * second(k))})


amin_cases()
one_parameter_cases()
OUTLIERS = [(1, 0, 0), (1.2, 2, 1), (1.5, 0, 0), (2, 1, 0), (2.5, 0, 0), (3, 0, 0), (4, 2, 1), (6, 3, 0)]
outlier_case("outliers in groups", OUTLIERS, 5, 2)
outlier_case("mostly outliers, nearly improper", OUTLIERS, 8, "2.7325")
pair_case("pairs without a tie", [(1.5, 1, 2, 1, 3), (4, 1, 2, 1, 2), (2, 1, 3, 0, 1), (2.5, 1, 2, 0, 1), (3, 0, 5, 0, 1)], "0.3")
pair_case("pairs of all kinds", [(1.5, 1, 2, 1, 4), (4, 1, 2, 1, 3), (2, 1, 2, 1, 40), (2, 1, 3, 0, 90), (3, 0, 1.1, 1, 5), (3, 0, 3, 0, 7)], "2")
random_censoring_case()
with open("edges.json", "w") as out:
    out.write("[\n" + ",\n".join(json.dumps(case) for case in cases) + "\n]\n")
