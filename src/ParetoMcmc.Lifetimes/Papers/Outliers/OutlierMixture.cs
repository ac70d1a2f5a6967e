using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The lifetime of a unit taken at random from a test in which a share of the units are outliers. It is for plots and checks,
/// and gives no gradients: a fit holds the number of outliers fixed, so its units are not independent.
/// </summary>
internal sealed class OutlierMixture() : Family(
    "outlier mixture",
    "(1 - share) (scale/x)^shape + share min(1, (outlier_factor * scale/x)^shape)",
    new("shape"),
    new("scale") { Role = ParameterRole.Start },
    new(OutlierParameters.FactorName),
    new("share"))
{
    private const int Shape = 0, Scale = 1, Factor = 2, Share = 3;

    public static OutlierMixture Instance { get; } = new();

    private static ParetoFamily Pareto => ParetoFamily.Instance;

    public override Real LogDensity(Time time, FamilyValues values) =>
        Mixed(values, Pareto.LogDensity(time, values), Pareto.LogDensity(time, OfOutliers(values)));

    public override Real LogSurvival(Time time, FamilyValues values) =>
        time.Value <= values[Scale].Value ? 0 : Mixed(values, Pareto.LogSurvival(time, values), Pareto.LogSurvival(time, OfOutliers(values)));

    /// <summary>Before the outliers' scale only ordinary units fail. After it the mixture is one Pareto tail.</summary>
    public override double InverseLogSurvival(double logSurvival, FamilyValues values)
    {
        FamilyValues outliers = OfOutliers(values);
        double atTheirScale = LogSurvival(outliers[Scale].Value, values).Value;
        return logSurvival > atTheirScale
            ? Pareto.InverseLogSurvival(Special.Log1p(Special.Expm1(logSurvival) / (1 - values[Share].Value)), values)
            : Pareto.InverseLogSurvival(logSurvival - atTheirScale, outliers);
    }

    private static FamilyValues OfOutliers(FamilyValues values) =>
        new(FamilyValues.CellsOf([values[Shape].Value, values[Scale].Value * values[Factor].Value]));

    private static double Mixed(FamilyValues values, Real ordinary, Real outlier) =>
        Special.LogSumExp(Special.Log1p(-values[Share].Value) + ordinary.Value, values.Log(Share).Value + outlier.Value);
}
