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
    private readonly Func<double, Sloped>? ofValue;
    private readonly Func<double, Sloped>? ofLog;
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

    public bool IsStandIn { get; private init; }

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
            PriorFactor factor = prior.Factors[i];
            factors[i] = factor.LogDensity is { } typed
                ? ExpressionDensity.Of(typed, prior, lower, upper)
                : factor.Distribution.Factor!(factor.Arguments);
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

    /// <summary>
    /// Stands for a prior that depends on other parameters, whose terms <see cref="DependentPriors"/> adds. It is level, and its ends
    /// pass every rule that reads them, since a survey takes the place of those rules.
    /// </summary>
    public static PriorDensity StandIn(Prior prior, double lower, double upper, bool isProper) =>
        new(prior, [new(lower, upper) { RestAt = (at, _) => new(at, 0, double.PositiveInfinity) }], lower, upper)
        {
            IsProper = isProper,
            IsStandIn = true,
        };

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
    public Real Unnormalised(Point point, Parameter parameter) =>
        Unnormalised(point[parameter], power != 0 || ofLog is not null ? point.Log(parameter) : default);

    /// <summary>Adds the same at each point of a batch.</summary>
    public void AddUnnormalised(PointBatch points, Parameter parameter, Span<double> sums)
    {
        ReadOnlySpan<double> values = points[parameter], logs = power != 0 || ofLog is not null ? points.Log(parameter) : values;
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += (power * logs[i]) - (rate * values[i]);
        }

        AddAt(logs, ofLog, sums);
        AddAt(values, ofValue, sums);
    }

    /// <summary>The inverse of the distribution function of a proper prior on one parameter.</summary>
    public double Quantile(double probability) =>
        IsProper && Source.Parameters.Count == 1
            ? Table.Quantile(probability)
            : throw new InvalidOperationException($"'{Source}' has no quantiles of its own.");

    /// <summary>The commonest curve is spared a call for each point.</summary>
    private static void AddAt(ReadOnlySpan<double> points, Func<double, Sloped>? curve, Span<double> sums)
    {
        var parabola = curve?.Target as Parabola;
        for (int i = 0; i < sums.Length && curve is not null; i++)
        {
            sums[i] += parabola is null ? curve(points[i]).Value : parabola.At(points[i]).Value;
        }
    }

    private static Func<double, Sloped>? Sum(Func<double, Sloped>? first, Func<double, Sloped>? second) =>
        first is null || second is null ? first ?? second : Add(first, second);

    private static Func<double, Sloped> Add(Func<double, Sloped> first, Func<double, Sloped> second) => x =>
    {
        (Sloped one, Sloped other) = (first(x), second(x));
        return new(one.Value + other.Value, one.Slope + other.Slope);
    };

    private Real Unnormalised(Real x) => Unnormalised(x, power != 0 || ofLog is not null ? RealMath.Log(x) : default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Real Unnormalised(Real x, Real log)
    {
        Sloped byLog = ofLog is null ? default : ofLog(log.Value), byValue = ofValue is null ? default : ofValue(x.Value);
        double sum = (power * log.Value) - (rate * x.Value) + byLog.Value + byValue.Value;
        return Real.WithDerivatives(sum, log, power + byLog.Slope, x, byValue.Slope - rate);
    }

    private void Normalise()
    {
        if (!(Lower < Upper))
        {
            throw new InputException(Invariant(
                $"The prior '{Source}' allows no value: ")
                + Invariant(
                    $"its factors, its truncation and the range of {Source.Parameters[0]}, ({range.Lower}, {range.Upper}), have none in common."));
        }

        IsProper = AtLower.Integrable() && AtUpper.Integrable();

        // The table is built for an improper formula too: that finds any place where it is undefined.
        bool typed = Source.Factors.Any(factor => factor.LogDensity is not null);
        double constant = (typed, IsProper) switch
        {
            (true, _) => -Table.LogMass,
            (_, true) => ClosedConstant() ?? -Table.LogMass,
            _ => 0,
        };
        if (double.IsPositiveInfinity(constant) || (IsProper && !double.IsFinite(constant)))
        {
            throw new InputException(Invariant($"The prior '{Source}' has no mass that can be found between {Lower} and {Upper}. ")
                + "Check its numbers, or give a narrower range with 'on'.");
        }

        LogConstant = IsProper ? constant : 0;
    }

    private double? ClosedConstant() => Kernel switch
    {
        (1, 0) => -Math.Log(Upper - Lower),
        (0, 0) => -Math.Log(Math.Log(Upper) - Math.Log(Lower)),
        (var shape, 0) =>
            Math.Log(Math.Abs(shape)) - (shape * Math.Log(shape > 0 ? Upper : Lower)) - Special.Log1mExp(Math.Abs(shape) * Math.Log(Lower / Upper)),
        (var shape, _) when Lower == 0 && double.IsPositiveInfinity(Upper) => (shape * Math.Log(rate)) - RealMath.LogGamma(shape).Value,
        _ => factors is [var only] && only.Upper == Upper ? only.LogConstant - (only.Lower == Lower ? 0 : only.LogMassAbove?.Invoke(Lower)) : null,
    };
}
