using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The Pareto distribution of the first kind, which starts at its scale.</summary>
internal sealed class ParetoFamily : Family
{
    public static ParetoFamily Instance { get; } = new();

    public override string Name => "pareto";

    public override string SurvivalFormula => "(scale/x)^shape";

    public override bool StartsAtScale => true;

    public override Real LogDensity(Time time, in FamilyValues values) =>
        time.Value < values.Scale.Value
            ? double.NegativeInfinity
            : values.LogShape - time.Log + (values.Shape * (values.LogScale - time.Log));

    public override Real LogSurvival(Time time, in FamilyValues values) =>
        time.Value <= values.Scale.Value || time.Log <= values.LogScale.Value ? 0 : values.Shape * (values.LogScale - time.Log);

    public override double InverseLogSurvival(double logSurvival, in FamilyValues values) =>
        values.Scale.Value * Math.Exp(-logSurvival / values.Shape.Value);

    public override double TailIndex(in FamilyValues values) => values.Shape.Value;

    public override double MeanExcess(double from, in FamilyValues values) =>
        values.Shape > 1 ? from / (values.Shape.Value - 1) : double.PositiveInfinity;

    public override double LimitedMeanExcess(double from, double to, FamilyValues values)
    {
        // A small shape puts the scale hundreds of decades down, so integrate from the end at which nothing overflows.
        double rate = 1 - values.Shape.Value, range = ParetoLikelihood.LogRatio(to, from);
        return rate <= 0 ? from * IntegralOfExp(rate, range) : to * Math.Exp(-values.Shape.Value * range) * IntegralOfExp(-rate, range);
    }
}
