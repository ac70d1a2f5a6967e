using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>Weibull lifetimes with shape 3 and scale 1, as each kind of study would record them.</summary>
internal static class Watched
{
    public static Distribution Truth { get; } = Distribution.Of(WeibullFamily.Instance, 3, 1);

    public static string[] Names =>
        ["complete", "type I", "double type II", "random", "deductibles and limits",
            "shared inspections", "own inspections", "current status", "warranty"];

    public static Sample By(string scheme, int units, RandomStream random)
    {
        double Life(double entry = 0) => Math.Cbrt((entry * entry * entry) + random.Exponential());
        Sample Each(Func<Observation> unit) => new(Enumerable.Range(0, units).Select(_ => unit()));
        Observation Until(double end, double entry = 0) =>
            Life(entry) is var life && life <= end ? new(life, life, 1, entry) : new(end, double.PositiveInfinity, 1, entry);
        Observation Insured(double deductible) => Until(deductible + 0.7, deductible);
        Observation Inspected(double gap) =>
            Math.Ceiling(Life() / gap) is var visit && visit > 5 ? Observation.Outlived(5 * gap) : new((visit - 1) * gap, visit * gap);
        return scheme switch
        {
            "complete" => Each(() => Observation.Failed(Life())),
            "type I" => Each(() => Until(0.9)),
            "double type II" => Sample.LifeTest(
                [.. Enumerable.Range(0, units).Select(_ => Life()).Order().Take((units / 10)..(units * 2 / 3))], units, (units / 10) + 1),
            "random" => Each(() => Until(random.Uniform(0, 2))),
            "deductibles and limits" => Each(() => Insured(0.4 * random.Index(3))),
            "shared inspections" => Each(() => Inspected(0.25)),
            "own inspections" => Each(() => Inspected(random.Uniform(0.15, 0.35))),
            "current status" =>
                Each(() => random.Uniform(0.2, 1.6) is var visit && Life() <= visit ? Observation.FailedBefore(visit) : Observation.Outlived(visit)),
            _ => FirstOfAMillion(units / 2, random),
        };
    }

    /// <summary>From the spacings of exponential order statistics.</summary>
    private static Sample FirstOfAMillion(int failures, RandomStream random)
    {
        double hazard = 0;
        return Sample.LifeTest(
            [.. Enumerable.Range(0, failures).Select(rank => Math.Cbrt(hazard += random.Exponential() / (1_000_000 - rank)))], 1_000_000);
    }
}
