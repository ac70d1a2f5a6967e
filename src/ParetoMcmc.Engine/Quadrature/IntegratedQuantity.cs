using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>A figure from quadrature.</summary>
/// <param name="Value">The figure. It is infinite where that is known, and NaN where it does not exist or cannot be had.</param>
/// <param name="Error">An estimate of its absolute error, which is usually far too large, but is no proof.</param>
/// <param name="IsAccurate">Whether the error is within the accuracy that was asked for.</param>
public readonly record struct IntegratedValue(double Value, double Error, bool IsAccurate)
{
    internal static IntegratedValue Known(double value) => new(value, 0, true);
}

/// <summary>The posterior of one parameter or quantity, by quadrature. Quantiles are worked out when they are asked for.</summary>
public sealed class IntegratedQuantity
{
    private const double Golden = 0.3819660112501051;

    private readonly Integration integration;
    private readonly QuadratureColumn column;
    private readonly MarginalCdf cdf;

    internal IntegratedQuantity(Integration integration, QuadratureColumn column)
    {
        (this.integration, this.column, cdf) = (integration, column, integration.CdfOf(column));
        (Mean, Sd, Note) = integration.MomentsOf(column);
    }

    /// <summary>The name of the parameter or quantity.</summary>
    public string Name => column.Name;

    /// <summary>The mean.</summary>
    public IntegratedValue Mean { get; }

    /// <summary>The standard deviation.</summary>
    public IntegratedValue Sd { get; }

    /// <summary>Why the mean or the SD is infinite or missing; null when neither is.</summary>
    public string? Note { get; }

    /// <summary>The value below which the posterior has a probability, which must lie strictly between 0 and 1.</summary>
    public IntegratedValue Quantile(double probability)
    {
        RequireShare(probability);
        lock (integration)
        {
            (double value, double error) = cdf.Quantile(probability);
            double tail = Math.Min(probability, 1 - probability), massError = integration.LogEvidence.Error;
            error += massError * Math.Sqrt(tail);
            double reach = Math.Min(Math.Max(error, tail / 100), tail / 2);
            double slope = (cdf.Solve(probability + reach) - cdf.Solve(probability - reach)) / (2 * reach);
            bool isAccurate = (error <= integration.Accuracy * MarginalCdf.NormalDensityAt(probability) || slope == 0) && massError < tail / 30;
            return new(Widened(value), (error + (integration.Resolution * tail)) * slope, isAccurate);
        }
    }

    /// <summary>The posterior probability that it is at most a value.</summary>
    public IntegratedValue ProbabilityAtMost(double value)
    {
        lock (integration)
        {
            double rough = Math.Clamp(cdf.At(value), 1e-6, 1 - 1e-6);
            (double share, double error) = cdf.Refined(value, rough);
            error += integration.LogEvidence.Error * Math.Sqrt(Math.Min(rough, 1 - rough));
            return new(share, error, error <= integration.Accuracy * Math.Max(MarginalCdf.NormalDensityAt(rough), 0.01));
        }
    }

    /// <summary>The shortest interval that holds a probability. Its length barely moves with its ends, so those are less exact.</summary>
    public (IntegratedValue Lower, IntegratedValue Upper) ShortestInterval(double level)
    {
        RequireShare(level);
        lock (integration)
        {
            // A first search shows where the ends lie, so that the second has panels that are fine enough there.
            double room = 1 - level, below = BestStart(level, 0, 1, 5) * room;
            cdf.Quantile(below);
            cdf.Quantile(below + level);
            double start = BestStart(level, Math.Max(0, (below / room) - 0.15), Math.Min(1, (below / room) + 0.15), 6);
            double doubt = Math.Sqrt(integration.Resolution) * room / 4;
            return (End(start * room), End((start * room) + level));

            IntegratedValue End(double probability)
            {
                double tail = Math.Min(probability, 1 - probability);
                if (tail < room / 1000)
                {
                    double extreme = cdf.Solve(probability), inside = cdf.Solve(probability < 0.5 ? room / 1000 : 1 - (room / 1000));
                    return new(Widened(extreme), Math.Abs(inside - extreme), true);
                }

                // An end far out in a short tail is accurate in value, though not in probability.
                IntegratedValue end = Quantile(probability);
                end = end with { IsAccurate = end.IsAccurate || end.Error <= integration.Accuracy * column.Spread };
                return end with { Error = end.Error + Math.Abs(cdf.Solve(probability + Math.Min(doubt, tail / 2)) - end.Value) };
            }
        }
    }

    /// <summary>The LINEX estimate, -ln E[exp(-C x)] / C. It is infinite where that mean is known to be, and NaN for a prediction.</summary>
    public IntegratedValue Linex(double constant)
    {
        if (!double.IsFinite(constant) || constant == 0)
        {
            throw new ArgumentOutOfRangeException(nameof(constant), constant, "The LINEX constant must be finite and not 0.");
        }

        lock (integration)
        {
            return integration.LinexOf(column, constant);
        }
    }

    /// <summary>The single values that have a positive probability, of those at the ends of its range and at its quartiles.</summary>
    public IReadOnlyList<(double Value, double Probability)> Atoms()
    {
        lock (integration)
        {
            double[] candidates = [.. cdf.Ends(), cdf.Solve(0.25), cdf.Solve(0.5), cdf.Solve(0.75)];
            return [.. candidates.Distinct().Order().Select(value => (Widened(value), cdf.AtomAt(value))).Where(atom => atom.Item2 > 0)];
        }
    }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Name}: mean {Mean.Value:G7}, sd {Sd.Value:G7}") + (Note is null ? "" : $"; {Note}");

    private static void RequireShare(double share)
    {
        if (share is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(share), share, "A probability or level must lie between 0 and 1.");
        }
    }

    /// <summary>The nodes hold the largest double in place of infinity.</summary>
    private static double Widened(double value) => Math.Abs(value) > 0.999 * double.MaxValue ? value * double.PositiveInfinity : value;

    /// <summary>The share of the probability outside the shortest interval that lies below it: golden sections, and then a parabola.</summary>
    private double BestStart(double level, double from, double to, int sections)
    {
        const double Edge = 1e-6;
        double Below(double start) => Math.Clamp(start, Edge, 1 - Edge) * (1 - level);
        double Length(double start) => cdf.Solve(Below(start) + level) - cdf.Solve(Below(start));

        double middle = double.Lerp(from, to, Golden), atMiddle = Length(middle);
        (double atFrom, double atTo) = (Length(from), Length(to));

        // Near either end the length bends too sharply for a parabola, until the bracket is narrow against its distance from that end.
        for (int section = 0; section < sections || (sections > 5 && section < 20 && to - from > Math.Min(middle, 1 - middle) / 6); section++)
        {
            double trial = double.Lerp(middle, to - middle > middle - from ? to : from, Golden), atTrial = Length(trial);
            if (atTrial < atMiddle)
            {
                (middle, atMiddle, trial, atTrial) = (trial, atTrial, middle, atMiddle);
            }

            (from, atFrom, to, atTo) = trial < middle ? (trial, atTrial, to, atTo) : (from, atFrom, trial, atTrial);
        }

        if (Math.Min(atFrom, atTo) <= atMiddle)
        {
            return Math.Clamp(atFrom <= atTo ? from : to, Edge, 1 - Edge);
        }

        double left = (middle - from) * (atTo - atMiddle), right = (to - middle) * (atFrom - atMiddle);
        double vertex = middle + (((right * (to - middle)) - (left * (middle - from))) / (2 * (left + right)));
        return Math.Clamp(double.IsFinite(vertex) ? vertex : middle, Edge, 1 - Edge);
    }
}
