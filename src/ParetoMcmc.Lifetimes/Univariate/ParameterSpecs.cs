using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The default priors, starting values and data bounds of a family's parameters. No default depends on the units.</summary>
internal sealed class ParameterSpecs(Family family, ModelledRows rows, SampleFacts facts, Problem problem)
{
    /// <summary>The default prior of the log of a shape, as the arguments of a normal.</summary>
    public const string LogShapePrior = "(0, 1.5)";

    /// <summary>The same for the log of the scale. The more units survive, the further it may lie from the recorded times.</summary>
    public string LogScalePrior =>
        Invariant($"({Math.Round(facts.LogMoments.Mean, 4) + 0.0}, {Math.Round(3 + Math.Log((double)facts.Units / Math.Max(1, facts.Failed)), 2)})");

    public double ShapeStart =>
        family.StartsAtScale ? ParetoShapeStart : family is BurrFamily ? 1 : family.Guess(facts.LogMoments.Mean, facts.LogMoments.Spread).Shape;

    public double ScaleStart =>
        family.StartsAtScale && facts.Failed > 0
            ? facts.SmallestUpper * Math.Exp(-1 / (ParetoShapeStart * facts.Units))
            : family.Guess(facts.LogMoments.Mean, facts.LogMoments.Spread).Scale;

    // The range of n Pareto values, on the log scale, is about log(n) / shape. This spares a huge sample its logs.
    private double ParetoShapeStart =>
        facts.LargestLower > facts.SmallestUpper
            ? -Math.Log(1 - (facts.Failed / (facts.Units + 1.0))) / ParetoLikelihood.LogRatio(facts.LargestLower, facts.SmallestUpper)
            : 1;

    /// <summary>The shape, or what stands in its place.</summary>
    public ParameterSpec Shape(FamilyParameter parameter, bool withPriors)
    {
        bool pooled = problem.Group is not null, structured = pooled || problem.ScaleCovariates.Count > 0;
        if (family is not GeneralizedParetoFamily)
        {
            return new(parameter.Name, family is ParetoFamily && !structured ? "jeffreys" : "lognormal" + LogShapePrior) { Start = ShapeStart };
        }

        // Below xi = -1 the density is unbounded at its upper end, and so the likelihood has no maximum.
        bool cut = !withPriors && !problem.Fixed.ContainsKey(parameter.Name);
        return new(parameter.Name, "normal(0, 1) on (-1, inf)") { Lower = cut ? -1 : parameter.Lower, Start = ShapeStart };
    }

    public ParameterSpec Scale()
    {
        var spec = new ParameterSpec("scale", () => family is ParetoFamily ? "jeffreys" : "lognormal" + LogScalePrior) { Start = ScaleStart };
        return family.StartsAtScale && facts.Failed > 0 ? spec with { DataUpper = facts.SmallestUpper, DataReason = rows.Describe(facts.SmallestUpperRow) }
            : family is GeneralizedParetoFamily && problem.Group is null && problem.Fixed.TryGetValue("xi", out double xi) && xi < 0
                ? spec with { DataLower = -xi * facts.LargestLower, DataReason = Invariant($"xi is {xi} and {rows.Describe(facts.LargestLowerRow)}") }
            : spec;
    }

    public ParameterSpec Extra(FamilyParameter parameter) =>
        family is UpperLimitParetoFamily
            ? new(parameter.Name, () => Invariant($"lognormal({Math.Round(Math.Log(Largest), 4) + 0.0}, 2)"))
            {
                DataLower = facts.LargestLower,
                DataReason = rows.Describe(facts.LargestLowerRow),
                Start = 1.5 * Largest,
            }
            : new(parameter.Name, "lognormal" + LogShapePrior) { Start = family.Guess(facts.LogMoments.Mean, facts.LogMoments.Spread).Shape };

    private double Largest => facts.Failed > 0 ? Math.Max(facts.LargestLower, facts.SmallestUpper) : facts.LargestLower;
}
