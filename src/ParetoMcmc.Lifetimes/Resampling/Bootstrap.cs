using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The parametric bootstrap of a maximum-likelihood fit (Efron and Tibshirani, 1993): its intervals, and its test of fit.</summary>
internal sealed class Bootstrap(MaximumLikelihood fit, long seed, CancellationToken cancellation)
{
    public const int MostReplicates = 1_000_000;

    /// <summary>
    /// A replicate without an estimate is an extreme one, so an interval from the others is too short. Past this share there is none.
    /// </summary>
    private const double MostMissing = 0.2;

    private readonly Resampler resampler = Resampler.Of(fit);
    private readonly List<IReadOnlyList<Estimate>> refits = [];
    private int tested;
    private int asFar;
    private string? firstFailure;

    /// <summary>A test of fit alone has no use for them.</summary>
    public bool RefitsQuantities { get; init; } = true;

    public string Design => resampler.Design;

    public int Replicates { get; private set; }

    /// <summary>The replicates whose likelihood has no maximum, or that the model refuses.</summary>
    public int Failed => Replicates - refits.Count;

    /// <summary>The chance of a distance as great as the data's; NaN unless <see cref="Run"/> was given that.</summary>
    public double PValue { get; private set; } = double.NaN;

    public string? Warning => Failed <= 0.01 * Replicates
        ? null
        : Invariant($"{Failed:N0} of {Replicates:N0} bootstrap replicates gave no estimate, so ")
            + (Failed > MostMissing * Replicates ? "there are no bootstrap intervals" : "the bootstrap intervals, from the others, may be too short")
            + $". The first: {firstFailure}";

    /// <summary>Refuses a number of replicates that leaves none beyond an end of the interval.</summary>
    public static int Checked(long replicates, double level)
    {
        double least = Math.Ceiling((2 / (1 - level)) - 1 - 1e-9);
        return replicates >= least && replicates <= MostReplicates
            ? (int)replicates
            : throw new InputException(Invariant($"At the level {level} a bootstrap needs from {least} to {MostReplicates:N0} replicates."));
    }

    /// <param name="replicates">How many data sets to simulate and fit.</param>
    /// <param name="distance">The data's Kolmogorov-Smirnov distance, if its p-value is wanted.</param>
    /// <param name="enough">Stops once so many replicates are as far off, which keeps the p-value valid (Besag and Clifford, 1991).</param>
    public Bootstrap Run(int replicates, double distance = double.NaN, int enough = int.MaxValue)
    {
        for (; Replicates < replicates && asFar < enough; Replicates++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                Problem replicate = resampler.Draw(new RandomStream(seed, Replicates));
                Add(fit.Refit(RefitsQuantities ? replicate : replicate with { Quantities = [] }, cancellation), distance);
            }
            catch (Exception cause) when (cause is InputException or ModelException)
            {
                firstFailure ??= cause.Message;
            }
        }

        int own = asFar < enough ? 1 : 0;
        PValue = tested >= (1 - MostMissing) * Replicates ? (double)(asFar + own) / (tested + own) : double.NaN;
        return this;
    }

    /// <summary>The standard deviation of the replicates' estimates.</summary>
    public double StandardError(string name)
    {
        double[] values = Sorted(name, (refit, _) => refit.Value);
        double mean = values.Sum() / values.Length;
        return values.Length < 2 ? double.NaN : Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }

    public (double Lower, double Upper) Percentile(string name) => Ends(Sorted(name, (refit, _) => refit.Value));

    /// <summary>The bootstrap-t interval, kept within the possible values.</summary>
    public (double Lower, double Upper) Studentized(string name)
    {
        (double low, double high) = Ends(Sorted(name, (refit, own) => (refit.Value - own.Value) / refit.StandardError));
        (Estimate estimate, Estimand range) = (fit[name], fit.EstimandOf(name));
        double At(double pivot) => Math.Clamp(estimate.Value - (pivot * estimate.StandardError), range.Least, range.Greatest);
        return (At(high), At(low));
    }

    private void Add(MaximumLikelihood refit, double distance)
    {
        if (!double.IsNaN(distance) && KolmogorovSmirnov.Of(refit, cancellation) is var own && !double.IsNaN(own))
        {
            // Where the fit is exact, as with one inspection, distances differ only by the optimiser's error.
            asFar += own >= distance - 1e-6 ? 1 : 0;
            tested++;
        }

        if (refit.HasMaximum)
        {
            refits.Add(refit.Estimates);
        }
        else
        {
            firstFailure ??= refit.Warnings[0];
        }
    }

    /// <summary>Empty for an estimate without a standard error: at an edge, as a Pareto's scale is, the percentiles would miss the truth.</summary>
    private double[] Sorted(string name, Func<Estimate, Estimate, double> statistic)
    {
        Estimate own = fit[name];
        double[] values =
            [.. refits.SelectMany(refit => refit.Where(each => each.Name == name)).Select(each => statistic(each, own)).Where(double.IsFinite)
                .Order()];
        return double.IsNaN(own.StandardError) || values.Length < (1 - MostMissing) * Replicates ? [] : values;
    }

    /// <summary>Among B values the p quantile has the rank (B + 1) p.</summary>
    private (double Lower, double Upper) Ends(double[] sorted)
    {
        double At(double probability)
        {
            double place = Math.Clamp(((sorted.Length + 1) * probability) - 1, 0, sorted.Length - 1);
            return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
        }

        return sorted.Length == 0 ? (double.NaN, double.NaN) : (At((1 - fit.Level) / 2), At((1 + fit.Level) / 2));
    }
}
