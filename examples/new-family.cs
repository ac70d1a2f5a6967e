#:project ../src/ParetoMcmc.Engine

// A new lifetime family: Gompertz, whose hazard is rate * exp(growth * t), with some units still running.
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

double[] times = [3.1, 5.8, 7.2, 8.4, 9.0, 9.9, 10.6, 11.3, 12, 12, 12, 12];
double[] failed = [1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0];

var model = new Model();
var rate = model.Scalar("rate", Constraint.Positive);
var growth = model.Scalar("growth", Constraint.Positive);
model.LogPrior = p => LogNormal.LogDensity(p[rate], -4, 2) + Exponential.LogDensity(p[growth], 2);
model.LogLikelihood = p =>
{
    RealVector logHazard = p.Log(rate) + p[growth] * times;
    RealVector cumulativeHazard = (Exp(logHazard) - p[rate]) / p[growth];
    return Dot(failed, logHazard) - Sum(cumulativeHazard);
};
model.Derive("median life", (state, _) => Math.Log(1 + Math.Log(2) * state[growth] / state[rate]) / state[growth]);

Console.WriteLine(Sampler.Run(model).Summarize());
