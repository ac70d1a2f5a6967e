#:project ../src/ParetoMcmc.Engine

// A new prior: two experts who disagree about a Pareto shape, as a mixture of their gamma densities.
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

double[] losses = [1.2, 1.5, 2, 3, 9];

var model = new Model();
var shape = model.Scalar("shape", Constraint.Positive);
model.LogPrior = p => LogSumExp(
    Math.Log(0.7) + Gamma.LogDensity(p[shape], 10, 10),
    Math.Log(0.3) + Gamma.LogDensity(p[shape], 12, 4));
model.LogLikelihood = p => Pareto.LogDensity(losses, p[shape], 1);
model.Derive("survival(10)", (state, _) => Math.Pow(10, -state[shape]));

Console.WriteLine(Sampler.Run(model).Summarize());
