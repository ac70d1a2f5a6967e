using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The lifetime of a unit taken at random from a test with outliers. The extra value is the outliers' factor on the scale.
/// It is for plots and checks, and gives no gradients: a fit holds the number of outliers fixed, so its units are not independent.
/// </summary>
/// <param name="share">The share of units that are outliers.</param>
internal sealed class OutlierMixture(double share) : Family
{
    public override string Name => "outlier mixture";

    public override string SurvivalFormula => "(1 - share) (scale/x)^shape + share min(1, (outlier_factor * scale/x)^shape)";

    public override Real LogDensity(Time time, in FamilyValues values) =>
        Mixed(ParetoFamily.Instance.LogDensity(time, values), ParetoFamily.Instance.LogDensity(time, OfOutliers(values)));

    public override Real LogSurvival(Time time, in FamilyValues values) =>
        time.Value <= values.Scale.Value ? 0 : Mixed(ParetoFamily.Instance.LogSurvival(time, values), ParetoFamily.Instance.LogSurvival(time, OfOutliers(values)));

    /// <summary>Before the outliers' scale only ordinary units fail. After it the mixture is one Pareto tail.</summary>
    public override double InverseLogSurvival(double logSurvival, in FamilyValues values)
    {
        FamilyValues outliers = OfOutliers(values);
        double atTheirScale = LogSurvival(outliers.Scale.Value, values).Value;
        return logSurvival > atTheirScale
            ? ParetoFamily.Instance.InverseLogSurvival(Special.Log1p(Special.Expm1(logSurvival) / (1 - share)), values)
            : ParetoFamily.Instance.InverseLogSurvival(logSurvival - atTheirScale, outliers);
    }

    public override double MeanExcess(double from, in FamilyValues values) => throw new NotSupportedException("No plot or check needs the mean of the outlier mixture.");

    private static FamilyValues OfOutliers(in FamilyValues values) => new(values.Shape, values.Scale * values.Extra);

    private double Mixed(Real ordinary, Real outlier) => Special.LogSumExp(Special.Log1p(-share) + ordinary.Value, Math.Log(share) + outlier.Value);
}
