using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>Forms that several families need, which keep their digits at the extremes.</summary>
internal static class FamilyMath
{
    /// <summary>(exp(rate * length) - 1) / rate, and its limit at a rate of 0.</summary>
    public static double IntegralOfExp(double rate, double length) => rate == 0 ? length : Special.Expm1(rate * length) / rate;

    /// <summary>log(1 - exp(-exp(x))): the log CDF from the log of the cumulative hazard.</summary>
    public static Real LogCdfOfLogHazard(Real logCumulativeHazard) => logCumulativeHazard.Value switch
    {
        < -40 => logCumulativeHazard,
        > 6.5 => 0,
        _ => Log1mExp(-Exp(logCumulativeHazard)),
    };

    /// <summary>The limit at 0 of the log of a density that starts as x^(power - 1), given its value for a power of 1.</summary>
    public static double LimitAtZero(Real power, Real atPowerOne) => power.Value switch
    {
        < 1 => double.PositiveInfinity,
        > 1 => double.NegativeInfinity,
        _ => atPowerOne.Value,
    };

    /// <summary>The scale times a factor that is given by its log, also where either alone is beyond the range of a double.</summary>
    public static double Scaled(FamilyValues values, int scale, double logFactor) =>
        Math.Abs(logFactor) < 300 && double.IsNormal(values[scale].Value)
            ? values[scale].Value * Math.Exp(logFactor)
            : Math.Exp(values.Log(scale).Value + logFactor);

    /// <summary>log(exp(x) - 1), for x at least 0.</summary>
    public static double LogExpm1(double x) => x + Special.Log1mExp(-x);
}
