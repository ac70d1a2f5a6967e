#:project ../src/ParetoMcmc.Engine

// A Laplace likelihood in plain doubles, with a Metropolis-Hastings proposal for one of its parameters.
using ParetoMcmc.Engine;

double[] readings = [9.1, 9.8, 10, 10.2, 10.3, 10.9, 14.5];

var model = new Model();
var centre = model.Scalar("centre");
var spread = model.Scalar("spread", Constraint.Positive);
model.LogPrior = p => -Math.Log(p[spread].Value);
model.LogLikelihood = p => readings.Sum(x => -Math.Abs(x - p[centre].Value) / p[spread].Value - Math.Log(2 * p[spread].Value));

var stretch = new Block((state, random) =>
{
    double logFactor = random.Normal(0, 0.5);
    state[spread] *= Math.Exp(logFactor);
    return logFactor; // log q(old | new) - log q(new | old)
}, spread);

Fit fit = Sampler.Run(model, new SamplerOptions { Blocks = [stretch], Draws = 10_000 });
Console.WriteLine(string.Join('\n', fit.Kernels));
Console.WriteLine(fit.Summarize());
