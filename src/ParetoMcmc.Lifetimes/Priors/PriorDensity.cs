using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The prior of one parameter, cut to the parameter's natural range and normalised there if it is proper.</summary>
internal sealed class PriorDensity
{
    // A study builds a model for each replicate from the same priors, and must not integrate them each time.
    private static readonly ConditionalWeakTable<Prior, PriorDensity> Known = [];

    private readonly DensityFactor[] factors;
    private readonly double power;
    private readonly double rate;
    private readonly Func<Real, Real>? ofValue;
    private readonly Func<Real, Real>? ofLog;
    private readonly (double Lower, double Upper) range;
    private PriorTable? table;

    private PriorDensity(Prior source, DensityFactor[] factors, double lower, double upper)
    {
        (Source, this.factors, range) = (source, factors, (lower, upper));
        (Lower, Upper) = (Math.Max(lower, source.Lower), Math.Min(upper, source.Upper));
        foreach (DensityFactor factor in factors)
        {
            (Lower, Upper) = (Math.Max(Lower, factor.Lower), Math.Min(Upper, factor.Upper));
            (power, rate) = (power + factor.Power, rate + factor.Rate);
            (ofValue, ofLog) = (Sum(ofValue, factor.OfValue), Sum(ofLog, factor.OfLog));
        }
    }

    /// <summary>The statement that this came from.</summary>
    public Prior Source { get; }

    public double Lower { get; }

    public double Upper { get; }

    public bool IsProper { get; private set; }

    /// <summary>What normalises the density; 0 if nothing can.</summary>
    public double LogConstant { get; private set; }

    /// <summary>The gamma form on (Lower, Upper), where the density has one.</summary>
    public GammaKernel? Kernel => ofValue is null && ofLog is null ? new(power + 1, rate) : null;

    public PriorEnd AtLower => At(Lower, 1);

    public PriorEnd AtUpper => At(Upper, -1);

    private PriorTable Table => table ??= new(x => Unnormalised(x).Value, AtLower, AtUpper);

    /// <summary>The density that a one-parameter statement gives a parameter with a natural range.</summary>
    public static PriorDensity Of(Prior prior, double lower, double upper)
    {
        if (Known.TryGetValue(prior, out PriorDensity? known) && known.range == (lower, upper))
        {
            return known;
        }

        var factors = new DensityFactor[prior.Factors.Count];
        for (int i = 0; i < factors.Length; i++)
        {
            factors[i] = prior.Factors[i] is ExpressionFactor expression ? ExpressionDensity.Of(expression, prior) : DensityFactor.Of(prior.Factors[i]);
        }

        var density = new PriorDensity(prior, factors, lower, upper);
        density.Normalise();
        if (!prior.IsDefault || density.table is not null)
        {
            Known.AddOrUpdate(prior, density);
        }

        return density;
    }

    /// <summary>A factor of a joint prior, which has no normalisation or quantiles of its own.</summary>
    public static PriorDensity PartOfJoint(Prior prior, GammaKernel kernel, double upper, bool isProper) =>
        new(prior, [DensityFactor.Kernel(kernel.Shape, kernel.Rate)], 0, upper) { IsProper = isProper };

    /// <summary>The behaviour at a point of the closed range, approached from above (+1) or below (-1).</summary>
    public PriorEnd At(double at, int side)
    {
        var total = new PriorEnd(at);
        foreach (DensityFactor factor in factors)
        {
            PriorEnd end = factor.At(at, side);
            total = total.Times(end.Power, end.Rate);
        }

        return total;
    }

    public Real LogDensity(Real x) => x < Lower || x > Upper ? double.NegativeInfinity : LogConstant + Unnormalised(x);

    /// <summary>The log density without its constant, for a sampled parameter, which the engine keeps within the support.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Real Unnormalised(Point point, Parameter parameter) => Unnormalised(point[parameter], power != 0 || ofLog is not null ? point.Log(parameter) : default);

    /// <summary>The inverse of the distribution function of a proper prior on one parameter.</summary>
    public double Quantile(double probability) =>
        IsProper && Source.Parameters.Count == 1 ? Table.Quantile(probability) : throw new InvalidOperationException($"'{Source}' has no quantiles of its own.");

    private static Func<Real, Real>? Sum(Func<Real, Real>? first, Func<Real, Real>? second) =>
        first is null ? second : second is null ? first : Add(first, second);

    private static Func<Real, Real> Add(Func<Real, Real> first, Func<Real, Real> second) => x => first(x) + second(x);

    private Real Unnormalised(Real x) => Unnormalised(x, power != 0 || ofLog is not null ? RealMath.Log(x) : default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Real Unnormalised(Real x, Real log)
    {
        Real sum = Real.WithDerivatives((power * log.Value) - (rate * x.Value), log, power, x, -rate);
        if (ofLog is not null)
        {
            sum += ofLog(log);
        }

        return ofValue is null ? sum : sum + ofValue(x);
    }

    private void Normalise()
    {
        if (!(Lower < Upper))
        {
            throw new InputException(Invariant(
                $"The prior '{Source}' allows no value: its factors, its truncation and the range of {Source.Parameters[0]}, ({range.Lower}, {range.Upper}), have none in common."));
        }

        IsProper = AtLower.Integrable() && AtUpper.Integrable();

        // The table is built for an improper formula too: that finds any place where it is undefined.
        bool typed = Source.Factors.Any(factor => factor is ExpressionFactor);
        double constant = typed ? -Table.LogMass : !IsProper ? 0 : ClosedConstant() ?? -Table.LogMass;
        if (double.IsPositiveInfinity(constant) || (IsProper && !double.IsFinite(constant)))
        {
            throw new InputException(Invariant($"The prior '{Source}' has no mass that can be found between {Lower} and {Upper}. Check its numbers, or give a narrower range with 'on'."));
        }

        LogConstant = IsProper ? constant : 0;
    }

    private double? ClosedConstant() => Kernel switch
    {
        (1, 0) => -Math.Log(Upper - Lower),
        (0, 0) => -Math.Log(Math.Log(Upper) - Math.Log(Lower)),
        (var shape, 0) => Math.Log(Math.Abs(shape)) - (shape * Math.Log(shape > 0 ? Upper : Lower)) - Special.Log1mExp(Math.Abs(shape) * Math.Log(Lower / Upper)),
        (var shape, _) when Lower == 0 && double.IsPositiveInfinity(Upper) => (shape * Math.Log(rate)) - RealMath.LogGamma(shape).Value,
        _ => factors is [var only] && only.Upper == Upper ? only.LogConstant - (only.Lower == Lower ? 0 : only.LogMassAbove?.Invoke(Lower)) : null,
    };
}
