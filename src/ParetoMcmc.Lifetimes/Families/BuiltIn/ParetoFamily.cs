using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.FamilyMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>The Pareto distribution of the first kind, which starts at its scale.</summary>
internal sealed class ParetoFamily : Family
{
    private const int Shape = 0, Scale = 1;

    private ParetoFamily()
        : base(
            "pareto",
            "(scale/x)^shape",
            ShapeParameter with { DefaultPrior = data => data.HasStructure ? ShapeParameter.DefaultPrior!(data) : "jeffreys" },
            ScaleParameter with { DefaultPrior = _ => "jeffreys" })
    {
        LowerTail = LowerTail.StartsAtScale;
        UpperTail = UpperTail.Power;
    }

    public static ParetoFamily Instance { get; } = new();

    public static FamilyParameter ShapeParameter => FamilyParameter.HazardMultiple("shape") with { Guess = GuessShape };

    public static FamilyParameter ScaleParameter => FamilyParameter.Scale() with
    {
        Guess = data => data.Failed > 0 ? data.FirstFailure * Math.Exp(-1 / (GuessShape(data) * data.Units)) : Math.Exp(data.LogMean),
    };

    public override Real LogDensity(Time time, FamilyValues values) => time.Value < values[Scale].Value
        ? double.NegativeInfinity
        : values.Log(Shape) - time.Log + (values[Shape] * (values.Log(Scale) - time.Log));

    public override Real LogSurvival(Time time, FamilyValues values) =>
        time.Value <= values[Scale].Value || time.Log <= values.Log(Scale).Value ? 0 : values[Shape] * (values.Log(Scale) - time.Log);

    public override double InverseLogSurvival(double logSurvival, FamilyValues values) =>
        Scaled(values, Scale, -logSurvival / values[Shape].Value);

    public override double MeanExcess(double from, FamilyValues values) =>
        values[Shape] > 1 ? from / (values[Shape].Value - 1) : double.PositiveInfinity;

    public override double LimitedMeanExcess(double from, double to, FamilyValues values)
    {
        // A small shape puts the scale hundreds of decades down, so integrate from the end at which nothing overflows.
        double rate = 1 - values[Shape].Value, range = ParetoLikelihood.LogRatio(to, from);
        return rate <= 0 ? from * IntegralOfExp(rate, range) : to * Math.Exp(-values[Shape].Value * range) * IntegralOfExp(-rate, range);
    }

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.Pareto(rows);

    // The range of n Pareto values, on the log scale, is about log(n) / shape. This spares a huge sample its logs.
    private static double GuessShape(SampleOutline data) => data.GreatestAge > data.FirstFailure
        ? -Math.Log(1 - (data.Failed / (data.Units + 1.0))) / ParetoLikelihood.LogRatio(data.GreatestAge, data.FirstFailure)
        : 1;
}
