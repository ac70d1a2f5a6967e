#:project ../src/ParetoMcmc.Engine

// Correlated random effects on invented data: each of eight tools wears along a line with its own level and slope.
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

double[] wear =
[
    3.1, 4.9, 5.2, 6.8, 4.4, 5.1, 7.9, 8.6, 3.4, 2.9, 4.6, 4.1, 3.9, 4.2, 6.3, 6.4,
    4.1, 6.9, 7.4, 9.9, 2.2, 3.9, 3.4, 5.3, 4.3, 4.4, 5.0, 7.1, 3.0, 5.6, 5.9, 7.7,
];
int[] tool = [.. wear.Select((_, row) => row / 4)];
double[] time = [.. wear.Select((_, row) => row % 4 - 1.5)];

var model = new Model();
var mean = model.Vector("mean", 2);
var spread = model.Vector("spread", 2, Constraint.Positive);
var factor = model.Matrix("factor", 2, 2, Constraint.CholeskyCorrelation);
var z = model.Matrix("z", 8, 2);
var noise = model.Scalar("noise", Constraint.Positive);

// A row for each tool, about the mean and with the covariance diag(spread) L Lᵀ diag(spread).
RealMatrix Effects(Point p) => RealMatrix.RepeatRow(p[mean], z.Rows) + p[z] * ScaleRows(p[spread], p[factor]).Transpose();

model.LogPrior = p => Normal.LogDensity(p[mean], 0, 10) + Normal.LogDensity(p[spread], 0, 1) + LkjCholesky.LogDensity(p[factor], 2)
    + Normal.LogDensity(p[z], 0, 1) + Normal.LogDensity(p[noise], 0, 1);
model.Observe(wear, p =>
{
    RealMatrix effects = Effects(p);
    return Normal.Of(effects[tool, 0] + effects[tool, 1] * time, p[noise]);
});
model.Derive("effects", Effects);
model.Derive("correlation", p => (p[factor] * p[factor].Transpose())[0, 1]);

Console.WriteLine(Sampler.Run(model).Summarize());
