#:project ../src/ParetoMcmc.Engine

// A logistic regression on invented data: whether a seal leaked, by its age and its working temperature.
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

double[] age = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 8];
double[] heat = [-1, 1, -0.5, 1.5, 0, -1.5, 1, -1, 0.5, -0.5, -1.5, 1, 0, -1, 0.5, -0.5];
int[] leaked = [0, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 1, 1, 1, 1];
var covariates = DataMatrix.FromColumns(age, heat);

var model = new Model();
var intercept = model.Scalar("intercept");
var slopes = model.Vector("slopes", covariates.Columns);
model.LogPrior = p => Normal.LogDensity(p[intercept], 0, 5) + Normal.LogDensity(p[slopes], 0, 1);
model.Observe(leaked, p => BernoulliLogit.Of(p[intercept] + covariates * p[slopes]));
model.Derive("risk at five years", p => Logistic(p[intercept] + 5 * p[slopes][0]));

Fit fit = Sampler.Run(model);
Console.WriteLine(fit.Summarize());
Console.WriteLine($"P(heat raises the risk) = {fit.Draws[slopes, 1].ToArray().Average(slope => slope > 0 ? 1 : 0):F3}");

// Observe has also given the model its likelihood row by row.
Console.WriteLine($"leave-one-out log score {fit.LeaveOneOut().Elpd:F1}");
