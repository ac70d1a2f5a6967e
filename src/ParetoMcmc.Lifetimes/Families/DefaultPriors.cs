using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The built-in default priors, none of which depends on the units. "Default priors" in docs/models.md derives them.</summary>
internal static class DefaultPriors
{
    public const string OfLogShape = "normal(0, 1.5)";

    private const double LogShapeSd = 1.5;

    /// <summary>A lognormal(0, 1.5) density, times the parameter to a power.</summary>
    public static string OfShape(double tilt) => Invariant($"lognormal({tilt * LogShapeSd * LogShapeSd}, {LogShapeSd})");

    /// <summary>
    /// The wider a distribution, the more scales fit the data, so a prior that is level in the log scale favours wide ones in proportion.
    /// That matters where truncation leaves the width poorly known, and this power of the parameter cancels it. A lognormal's scales
    /// spread faster than its sigma when only a far tail is seen.
    /// </summary>
    public static double Tilt(ParameterRole role, SampleOutline data) => (data.HidesScale, role) switch
    {
        (true, ParameterRole.Power) => 1,
        (true, ParameterRole.Spread) => -1.25,
        _ => 0,
    };

    public static string OfScale(SampleOutline data) => LowerRate(data) is { } rate
        ? Invariant($"gamma({rate}, {Math.Exp(-Ceiling(data)):G4})")
        : "log" + Normal(data);

    /// <summary>The same prior, as one of the log of the scale.</summary>
    public static string OfLogScale(SampleOutline data) => LowerRate(data) is { } rate
        ? Invariant($"log_density({rate} * x - exp(x - {Math.Round(Ceiling(data), 4)}))").Replace("- -", "+ ", StringComparison.Ordinal)
        : Normal(data);

    /// <summary>The more units survive, the further the scale may lie from the recorded times.</summary>
    private static double Width(SampleOutline data) => 3 + Math.Log((double)data.Units / Math.Max(1, data.Failed));

    private static double Ceiling(SampleOutline data) => data.LogMean + (2 * Width(data));

    private static string Normal(SampleOutline data) => Invariant($"normal({Math.Round(data.LogMean, 4) + 0.0}, {Math.Round(Width(data), 2)})");

    /// <summary>
    /// How fast the prior falls for each unit by which the log scale lies below the data. A truncated light tail looks like a Pareto's only
    /// when its scale is tens or hundreds of such units down. Null where the usual prior serves.
    /// </summary>
    private static double? LowerRate(SampleOutline data) => data.Form switch
    {
        _ when !data.HidesScale => null,
        { HasLightTail: true, Power: not null } => 0.01,
        { HasLightTail: true, Spread: not null } => 0.1,
        _ => null,
    };
}
