#:project ../src/ParetoMcmc.Lifetimes

// A built-in model from the library: a Weibull fit to field returns, with its B10 life.
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

double[] failures = [410, 760, 980, 1320, 1550, 1890];

var built = LifetimeModel.Build(new Problem
{
    Model = "weibull",
    Sample = new Sample([.. failures.Select(time => Observation.Failed(time)), Observation.Outlived(2000, count: 14)]),
    Priors = [Prior.Parse("shape ~ gamma(4, 2)"), Prior.Parse("scale ~ lognormal(8, 1)")],
    Quantities = [Quantity.Parse("b_life(10)")],
});
Summary summary = Sampler.Run(built.Model).Summarize();
Console.WriteLine(string.Join('\n', [.. built.Notes, .. built.Warnings]));
Console.WriteLine(summary);
Console.WriteLine(FormattableString.Invariant($"Median B10 life: {summary["b_life(10)"].Median:F0}"));
