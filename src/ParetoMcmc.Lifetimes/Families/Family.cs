using MathNet.Numerics.Integration;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// A family of lifetime distributions with a scale parameter. Censoring, truncation, covariates and priors
/// are added elsewhere, so a family is just these functions. Times are finite and at least 0.
/// </summary>
internal abstract class Family
{
    // Panels of a numerical integral end where the log survival has fallen by these amounts.
    private static readonly double[] PanelEnds = [1e-14, 1e-7, 1e-3, 0.1, 1, 4, 16, 64, 256, 1500];

    /// <summary>The name of its model.</summary>
    public abstract string Name { get; }

    /// <summary>The survival function at x, as text.</summary>
    public abstract string SurvivalFormula { get; }

    public virtual IReadOnlyList<FamilyParameter> Parameters { get; } = [FamilyParameter.Shape, FamilyParameter.Scale];

    /// <summary>Whether the scale is the lowest possible value.</summary>
    public virtual bool StartsAtScale => false;

    /// <summary>Whether it describes the excess over a threshold. Other families are truncated there.</summary>
    public virtual bool ModelsExcess => false;

    /// <summary>Whether the density is positive and finite at 0, so that a failure may be seen there.</summary>
    public virtual bool AllowsZero => false;

    public abstract Real LogDensity(Time time, in FamilyValues values);

    /// <summary>The limit of the log density at 0, which may be infinite either way.</summary>
    public virtual double LogDensityAtZero(in FamilyValues values) => AllowsZero ? LogDensity(0, values).Value : double.NegativeInfinity;

    public abstract Real LogSurvival(Time time, in FamilyValues values);

    /// <summary>A family overrides this if its log survival can underflow to 0 inside the support.</summary>
    public virtual Real LogCdf(Time time, in FamilyValues values) => Log1mExp(LogSurvival(time, values));

    /// <summary>The time at which the log survival takes a value: the quantile function, in a form that reaches the far tail.</summary>
    public abstract double InverseLogSurvival(double logSurvival, in FamilyValues values);

    /// <summary>Moments are finite below this order and infinite from it on.</summary>
    public virtual double TailIndex(in FamilyValues values) => double.PositiveInfinity;

    /// <summary>E[X - from | X > from], for a time in the support that can be outlived. It may be infinite.</summary>
    public abstract double MeanExcess(double from, in FamilyValues values);

    /// <summary>E[min(X, to) - from | X > from], for a finite <paramref name="to"/>. By quadrature unless a family has a formula.</summary>
    public virtual double LimitedMeanExcess(double from, double to, FamilyValues values)
    {
        double given = LogSurvival(from, values).Value;
        double start = Math.Clamp(InverseLogSurvival(given - PanelEnds[0], values), Math.Max(from, double.Epsilon), Math.Max(to, double.Epsilon));
        double total = start - from;
        for (int i = 1; i < PanelEnds.Length && start < to; i++)
        {
            double end = Math.Clamp(InverseLogSurvival(given - PanelEnds[i], values), start, to);
            total += end > start ? GaussKronrodRule.Integrate(Integrand, Math.Log(start), Math.Log(end), out _, out _, 1e-9, 8) : 0;
            start = end;
        }

        return total;

        double Integrand(double log) => Math.Exp(log + LogSurvival(new Time(Math.Exp(log), log), values).Value - given);
    }

    /// <summary>A rough shape and scale from the mean and standard deviation of the data's logs.</summary>
    public virtual (double Shape, double Scale) Guess(double logMean, double logSpread) => (1.5 / logSpread, Math.Exp(logMean));

    /// <summary>The log-likelihood of one unit of a row, given that it outlived its entry.</summary>
    public Real LogLikelihood(in TimedRow row, in FamilyValues values)
    {
        Real seen = row.Kind switch
        {
            Censoring.Exact => row.Lower.Value > 0 || AllowsZero ? LogDensity(row.Lower, values) : double.NegativeInfinity,
            Censoring.Right => LogSurvival(row.Lower, values),
            _ => LogProbability(row.Lower, row.Upper, values),
        };
        return row.Entry.Value == 0 || double.IsNegativeInfinity(seen.Value) ? seen : seen - LogSurvival(row.Entry, values);
    }

    /// <summary>The log of the probability of (lower, upper], accurate far into either tail.</summary>
    public Real LogProbability(Time lower, Time upper, in FamilyValues values)
    {
        if (lower.Value == 0)
        {
            return LogCdf(upper, values);
        }

        Real smaller = LogSurvival(upper, values), larger;
        (larger, smaller) = smaller.Value > -1e-6 ? (LogCdf(upper, values), LogCdf(lower, values)) : (LogSurvival(lower, values), smaller);
        return !(smaller < larger) ? double.NegativeInfinity
            : double.IsNegativeInfinity(smaller.Value) ? larger
            : larger + Log1mExp(smaller - larger);
    }

    /// <summary>The member of the family with the given value for each parameter's name.</summary>
    public Distribution With(Func<string, double> valueOf)
    {
        double Of(ParameterRole role) => Parameters.FirstOrDefault(parameter => parameter.Role == role) is { } found ? valueOf(found.Name) : 1;
        return new(this, new(Of(ParameterRole.Shape), Of(ParameterRole.Scale), Of(ParameterRole.Extra)));
    }

    /// <summary>(exp(rate * length) - 1) / rate, and its limit at a rate of 0.</summary>
    protected static double IntegralOfExp(double rate, double length) => rate == 0 ? length : Special.Expm1(rate * length) / rate;

    /// <summary>log(1 + time / scale), also where the ratio overflows.</summary>
    protected static Real Log1pRatio(Time time, in FamilyValues values)
    {
        double ratio = time.Value / values.Scale.Value;
        return ratio < 1e300
            ? Real.WithDerivative(Special.Log1p(ratio), values.LogScale, -ratio / (1 + ratio))
            : Log1pExp(time.Log - values.LogScale);
    }

    /// <summary>log(1 - exp(-exp(x))): the log CDF from the log of the cumulative hazard.</summary>
    protected static Real LogCdfOfLogHazard(Real logCumulativeHazard) =>
        logCumulativeHazard < -40 ? logCumulativeHazard : logCumulativeHazard > 6.5 ? 0 : Log1mExp(-Exp(logCumulativeHazard));

    /// <summary>The limit at 0 of the log of a density that starts as x^(power - 1), given its value for a power of 1.</summary>
    protected static double LimitAtZero(Real power, Real atPowerOne) =>
        power < 1 ? double.PositiveInfinity : power > 1 ? double.NegativeInfinity : atPowerOne.Value;

    /// <summary>log(exp(x) - 1), for x at least 0.</summary>
    protected static double LogExpm1(double x) => x + Special.Log1mExp(-x);
}
