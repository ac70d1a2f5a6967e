#:project ../src/ParetoMcmc.Engine

// A Gaussian process on invented data: yearly claim counts, whose log rate drifts smoothly.
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

double[] year = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
int[] claims = [2, 3, 6, 9, 7, 4, 2, 1, 3, 5];

var model = new Model();
var size = model.Scalar("size", Constraint.Positive);
var length = model.Scalar("length", Constraint.Positive);
var z = model.Vector("z", year.Length);

// The density, the derived vector and the predictions share this one function.
RealVector LogRate(Point p) => Math.Log(4) + Cholesky(AddDiagonal(Covariance.Matern52(year, p[size], p[length]), 1e-9)) * p[z];

model.LogPrior = p => Normal.LogDensity(p[size], 0, 1) + Gamma.LogDensity(p[length], 10, 4) + Normal.LogDensity(p[z], 0, 1);
model.Observe(claims, p => PoissonLog.Of(LogRate(p)));
model.Derive("rate", p => Exp(LogRate(p)));
model.Predict("replicate", (p, random) => PoissonLog.Of(LogRate(p)).Draw(random));

Console.WriteLine(Sampler.Run(model).Summarize());
