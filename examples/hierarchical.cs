#:project ../src/ParetoMcmc.Engine

// A hierarchical model: the effect of coaching in eight schools (Rubin, 1981).
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

double[] effect = [28, 8, -3, 7, -1, 1, 18, 12];
double[] error = [15, 10, 16, 11, 9, 11, 10, 18];

var model = new Model();
var mu = model.Scalar("mu");
var tau = model.Scalar("tau", Constraint.Positive);
var z = model.Vector("z", effect.Length);
model.LogPrior = p => Normal.LogDensity(p[mu], 0, 5) + Cauchy.LogDensity(p[tau], 0, 5) + Normal.LogDensity(p[z], 0, 1);
model.LogLikelihood = p => Normal.LogDensity(effect, p[mu] + p[tau] * p[z], error);
model.Derive("first school", (state, _) => state[mu] + state[tau] * state[z][0]);

Fit fit = Sampler.Run(model);
Console.WriteLine(string.Join('\n', fit.Kernels));
Console.WriteLine(fit.Summarize());
