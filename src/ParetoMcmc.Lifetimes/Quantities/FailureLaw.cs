using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The distribution of the r-th failure among n like units of one age, given the parameters. The share of them that has failed by then
/// is Beta(r, n - r + 1), whatever the family.
/// </summary>
/// <param name="life">The units' distribution.</param>
/// <param name="age">Their age; -infinity for new units.</param>
/// <param name="rank">r.</param>
/// <param name="units">n.</param>
/// <param name="origin">The time from which the failure's is measured.</param>
internal sealed class FailureLaw(Func<State, Distribution> life, double age, long rank = 1, long units = 1, double origin = 0)
{
    /// <summary>The trapezoid rule's step in the log of the cumulative hazard, in its SDs. The error falls as exp(-1 / step).</summary>
    private const double Step = 0.35;
    private const int MostSummed = 60;

    private (double Hazard, double Weight)[] Rule => field ??= MakeRule();

    public PredictiveLaw ToLaw() => new(Cdf, Moments);

    private double Cdf(State state, double value)
    {
        Distribution each = life(state);
        double time = value + origin;
        if (time <= age)
        {
            return 0;
        }

        double logSurvival = each.LogSurvival(time) is var later and > double.NegativeInfinity
            ? Math.Min(0, later - each.LogSurvival(age))
            : double.NegativeInfinity;
        return rank == 1 ? -Special.Expm1(units * logSurvival) : AtLeastRankHaveFailed(logSurvival);
    }

    /// <summary>A binomial tail. A sum of its terms is many times quicker than the incomplete beta function, while they are few.</summary>
    private double AtLeastRankHaveFailed(double logSurvival)
    {
        if (rank > MostSummed || units * logSurvival < -600)
        {
            return Math.Exp(Beta.LogCdf(-Special.Expm1(logSurvival), rank, units - rank + 1).Value);
        }

        double odds = Special.Expm1(-logSurvival), term = Math.Exp(units * logSurvival), fewer = term;
        for (int failed = 1; failed < rank; failed++)
        {
            fewer += term *= odds * (units - failed + 1) / failed;
        }

        return Math.Max(0, 1 - fewer);
    }

    private (double Mean, double Variance) Moments(State state)
    {
        Distribution each = life(state);
        double atAge = each.LogSurvival(age), total = 0, mean = 0, squares = 0;
        foreach ((double hazard, double weight) in Rule)
        {
            double time = Math.Max(age, each.InverseLogSurvival(atAge - hazard)) - origin, gap = time - mean;
            if (double.IsInfinity(time) || (total > 0.5 && weight * gap * gap < 1e-13 * squares))
            {
                return double.IsInfinity(time) && weight > 1e-100 ? (time, double.PositiveInfinity) : (mean, squares / total);
            }

            // West's weighted form of Welford's update.
            total += weight;
            mean += gap * weight / total;
            squares += weight * gap * (time - mean);
        }

        return (mean, squares / total);
    }

    /// <summary>The further cumulative hazard at the failure is a sum of r exponential gaps, with rates n, n - 1, and so on.</summary>
    private (double Hazard, double Weight)[] MakeRule()
    {
        double left = units - rank + 0.5, mean = Special.Log1p(rank / left), step = Step * Math.Sqrt(rank / left / (units + 0.5)) / mean;
        double HazardAt(int node) => mean * Math.Exp(node * step);
        double LogWeight(int node) => ((rank - 1) * Special.Log1mExp(-HazardAt(node))) - ((left + 0.5) * HazardAt(node)) + (node * step);

        int first = 0, last = 0;
        while (LogWeight(first) > LogWeight(0) - 22)
        {
            first--;
        }

        // A heavy tail makes up for a very small weight.
        while (LogWeight(last + 1) > LogWeight(0) - 690)
        {
            last++;
        }

        double[] weights = [.. Enumerable.Range(first, last - first + 1).Select(node => Math.Exp(LogWeight(node) - LogWeight(0)))];
        double sum = weights.Sum();
        return [.. weights.Select((weight, i) => (HazardAt(first + i), weight / sum))];
    }
}
