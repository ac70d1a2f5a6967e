#:project ../src/ParetoMcmc.Engine

// A discrete latent with its own Gibbs step: after how many months did the rate of failures change?
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

double[] failures = [4, 6, 3, 5, 7, 4, 3, 1, 2, 0, 3, 1];

var model = new Model();
var change = model.Scalar("change", Constraint.Integer(1, failures.Length - 1));
var rates = model.Vector("rates", 2, Constraint.Positive);
model.LogPrior = p => LogNormal.LogDensity(p[rates], 1, 1);
model.LogLikelihood = p => LogLikelihood((int)p[change].Value, p[rates][0], p[rates][1]);
model.Conditional((state, random) =>
{
    Span<double> weights = stackalloc double[failures.Length - 1];
    for (int months = 1; months < failures.Length; months++)
    {
        weights[months - 1] = Math.Exp(LogLikelihood(months, state[rates][0], state[rates][1]).Value);
    }

    state[change] = 1 + random.Categorical(weights);
}, change);

Fit fit = Sampler.Run(model);
Console.WriteLine(string.Join('\n', fit.Kernels));
Console.WriteLine(fit.Summarize());

Real LogLikelihood(int months, Real before, Real after)
{
    Real sum = 0;
    for (int month = 0; month < failures.Length; month++)
    {
        sum += Poisson.LogDensity(failures[month], month < months ? before : after);
    }

    return sum;
}
