"""Writes multivariate.csv: log densities from SciPy, at the arguments that MultivariateTests repeats."""
import sys
import numpy as np
from scipy import stats

scale = np.array([[2, 0.6, -0.4], [0.6, 1.5, 0.3], [-0.4, 0.3, 0.9]])
other = np.array([[1.2, -0.2, 0.5], [-0.2, 3, 1], [0.5, 1, 2.5]])
rows, centre, shares = np.array([[0.3, -1, 2], [40, 0.5, -0.7]]), [0.1, 0.2, -0.3], [0.2, 0.5, 0.3]

cases = {
    "normal": stats.multivariate_normal(centre, scale).logpdf(rows[0]),
    "normal rows": stats.multivariate_normal(centre, scale).logpdf(rows).sum(),
    "t": stats.multivariate_t(centre, scale, 4.5).logpdf(rows[0]),
    "t rows": stats.multivariate_t(centre, scale, 4.5).logpdf(rows).sum(),
    "wishart": stats.wishart(4.5, scale).logpdf(other),
    "inverse wishart": stats.invwishart(4.5, scale).logpdf(other),
    "dirichlet": stats.dirichlet([4.5, 0.3, 2]).logpdf(shares),
    "multinomial": stats.multinomial(9, shares).logpmf([2, 0, 7]),
    "categorical": sum(stats.multinomial(1, shares).logpmf(np.eye(3)[k]) for k in (2, 0)),
}
with open(sys.path[0] + "/multivariate.csv", "w") as out:
    for name, value in cases.items():
        print(name, repr(float(value)), sep=",", file=out)
