using System.Runtime.CompilerServices;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>
/// The edges that the densities share. A parameter outside its domain gives NaN, which the sampler reports as a
/// missing constraint. One that has only underflowed to 0 or overflowed gives -infinity.
/// </summary>
internal static class Domain
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool NotPositive(out Real refusal, Real parameter)
    {
        refusal = parameter.Plain >= 0 ? double.NegativeInfinity : double.NaN;
        return parameter.IsTraced ? IsTracedOutside(parameter, 1e-308) : parameter.Plain is not (> 1e-308 and < double.PositiveInfinity);
    }

    public static bool NotPositive(out Real refusal, Real first, Real second) => NotPositive(out refusal, first) || NotPositive(out refusal, second);

    public static bool Negative(out Real refusal, Real parameter) => NotPositive(out refusal, parameter) && !(parameter.Value is >= 0 and < 1);

    public static bool NotBinomial(out Real refusal, Real trials, Real probability)
    {
        refusal = double.NaN;
        return !(IsCount(trials) && probability >= 0 && probability <= 1);
    }

    public static bool IsCount(Real x) => x.Value is >= 0 and < 9e18 && double.IsInteger(x.Value);

    public static bool Positive(RealVector values) => AtLeast(values, double.Epsilon);

    public static bool NotNegative(RealVector values) => AtLeast(values, 0);

    /// <summary>count * log, with 0 times -infinity taken as 0.</summary>
    public static Real Times(Real count, Real log) => double.IsNegativeInfinity(log.Plain) && count.Value == 0 && !log.IsTraced ? 0 : count * log;

    /// <summary>factor * log(x), with 0 log 0 taken as 0.</summary>
    public static Real TimesLog(Real factor, Real x) =>
        !factor.IsTraced && factor.Plain == 0 && (factor.Tag == 0 ? x >= 0 : x.Value == 0) ? 0 : factor * Log(x);

    /// <summary>factor * log(1 - x), with 0 log 0 taken as 0.</summary>
    public static Real TimesLogComplement(Real factor, Real x) =>
        !factor.IsTraced && factor.Plain == 0 && (factor.Tag == 0 ? x <= 1 : x.Value == 1) ? 0 : factor * Log1m(x);

    /// <summary>log(1 - p) from log p.</summary>
    public static Real Complement(Real logProbability) => logProbability.Value switch
    {
        0 => double.NegativeInfinity,
        double.NegativeInfinity => 0,
        _ => Log1mExp(logProbability),
    };

    /// <summary>The log factorial of each element; NaN for one that is not a count.</summary>
    public static RealVector LogFactorials(RealVector counts)
    {
        RealVector result = Tape.Allocate(counts.Length);
        ReadOnlySpan<double> values = counts.Values;
        Span<double> logs = result.Buffer;
        for (int i = 0; i < values.Length; i++)
        {
            logs[i] = IsCount(values[i]) ? Special.LogFactorial((long)values[i]) : double.NaN;
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool IsTracedOutside(Real parameter, double lower) => !(parameter > lower && parameter < double.PositiveInfinity);

    private static bool AtLeast(RealVector values, double least)
    {
        if (!values.IsTraced)
        {
            return !Spans.AnyOutside(values.Values, least, double.PositiveInfinity);
        }

        int count = 0;
        while (count < values.Length && values[count] >= least)
        {
            count++;
        }

        return count == values.Length;
    }
}
