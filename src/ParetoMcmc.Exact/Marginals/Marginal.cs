using System.Diagnostics.CodeAnalysis;
using static System.FormattableString;

namespace ParetoMcmc.Exact;

/// <summary>
/// The exact posterior distribution of one parameter or quantity. Each statistic is computed when it is first asked for,
/// so an instance must not be shared between threads.
/// </summary>
public sealed class Marginal
{
    private readonly Piece[] pieces;
    private double? mean, standardDeviation, median;

    internal Marginal(params Piece[] pieces) => this.pieces = pieces;

    /// <summary>The mean, or positive infinity when it does not exist.</summary>
    public double Mean => mean ??=
        Gamma is var (shape, rate) ? shape / rate
        : TailIndex <= 1 ? double.PositiveInfinity
        : Median + Math.Exp(Mixture.LogPartialMoment(Median, 1, above: true)) - Math.Exp(Mixture.LogPartialMoment(Median, 1, above: false));

    /// <summary>The standard deviation, or positive infinity when it does not exist.</summary>
    public double StandardDeviation => standardDeviation ??=
        Gamma is var (shape, rate) ? Math.Sqrt(shape) / rate
        : TailIndex <= 2 ? double.PositiveInfinity
        : Math.Exp(LogMath.Add(Mixture.LogPartialMoment(Mean, 2, above: true), Mixture.LogPartialMoment(Mean, 2, above: false)) / 2);

    /// <summary>The median.</summary>
    public double Median => median ??= Quantile(0.5);

    /// <summary>The single values that have a positive probability, in increasing order.</summary>
    public IReadOnlyList<Atom> Atoms => Mixture.Atoms;

    /// <summary>Moments of this order and above are infinite.</summary>
    internal double TailIndex { get; init; } = double.PositiveInfinity;

    /// <summary>The upper tail falls like exp(-TailRate x).</summary>
    internal double TailRate { get; init; } = double.PositiveInfinity;

    /// <summary>The value that takes whatever probability the pieces leave.</summary>
    internal double? Remainder { get; init; }

    internal Atom[] KnownAtoms { get; init; } = [];

    /// <summary>Set when the distribution is a gamma, whose moments need no quadrature.</summary>
    internal (double Shape, double Rate)? Gamma { get; init; }

    private Mixture Mixture => field ??= new Mixture(pieces, KnownAtoms, Remainder);

    /// <summary>The probability of this value or less.</summary>
    public double Cdf(double value) => double.IsNaN(value) ? value : Mixture.Cdf(value);

    /// <summary>The density, apart from the <see cref="Atoms"/>. It is 0 at the ends of the range and beyond.</summary>
    public double Density(double value) => double.IsNaN(value) ? value : Mixture.Density(value);

    /// <summary>The value at which <see cref="Cdf"/> reaches a probability.</summary>
    public double Quantile(double probability) => probability is >= 0 and <= 1
        ? Mixture.Quantile(probability)
        : throw new ArgumentOutOfRangeException(nameof(probability), probability, "A probability lies between 0 and 1.");

    /// <summary>The interval that leaves equal probability on either side.</summary>
    public (double Lower, double Upper) EqualTailedInterval(double level = 0.95) =>
        (Quantile(Outside(level) / 2), Quantile(1 - (Outside(level) / 2)));

    /// <summary>The shortest interval that holds a probability.</summary>
    public (double Lower, double Upper) ShortestInterval(double level = 0.95) => ShortestSearch.Find(Mixture, Outside(level));

    /// <summary>The Bayes estimate under LINEX loss, -ln E[exp(-asymmetry x)] / asymmetry.</summary>
    /// <param name="asymmetry">The loss's constant. A positive one makes an overestimate the costlier error.</param>
    /// <param name="estimate">The estimate, or NaN when there is none.</param>
    /// <param name="reason">Why there is none; otherwise null.</param>
    /// <returns>Whether the estimate exists.</returns>
    public bool TryLinex(double asymmetry, out double estimate, [NotNullWhen(false)] out string? reason)
    {
        if (asymmetry == 0 || !double.IsFinite(asymmetry))
        {
            throw new ArgumentOutOfRangeException(nameof(asymmetry), asymmetry, "The LINEX constant must be finite and not 0.");
        }

        bool exists = -asymmetry < TailRate;
        estimate = exists ? Linex(asymmetry) : double.NaN;
        reason = exists ? null : Invariant($"the LINEX estimate does not exist, because E[exp({-asymmetry} x)] is infinite");
        return exists;
    }

    /// <summary>The mean of a function that may have a kink at one value. It is not finite where there is none.</summary>
    internal double Expectation(Func<double, double> function, double kink) => Mixture.Expectation(function, kink);

    internal static Marginal Certain(double value) => new() { Remainder = value };

    /// <summary>A lifetime whose log has a tail like a power's, so that it has no moments.</summary>
    internal static Marginal WithoutMoments(params Piece[] pieces) => new(pieces) { TailIndex = 0, TailRate = 0 };

    private static double Outside(double level) => level is > 0 and < 1
        ? 1 - level
        : throw new ArgumentOutOfRangeException(nameof(level), level, "An interval's probability lies strictly between 0 and 1.");

    private double Linex(double asymmetry) =>
        Gamma is var (shape, rate) ? shape * LogMath.Log1p(asymmetry / rate) / asymmetry

        // So slight an asymmetry would be lost in the quadrature's error, and two cumulants give it in full.
        : Math.Abs(asymmetry) * (Mean + StandardDeviation) < 1e-4 ? Mean - (asymmetry * StandardDeviation * StandardDeviation / 2)
        : Median - (Mixture.LogExponentialMoment(Median, asymmetry) / asymmetry);
}
