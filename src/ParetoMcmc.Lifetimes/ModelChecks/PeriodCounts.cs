using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Failures observed and expected in each period. A unit adds its hazard to the expected for as long as it is at risk,
/// so under the true model the two agree on average, whatever the censoring and truncation.
/// </summary>
/// <param name="edges">From minus infinity to infinity.</param>
/// <param name="heaps">The edges at which exact times tie. Those were rounded from both sides, so they count half in each period.</param>
internal sealed class PeriodCounts(double[] edges, double[] heaps)
{
    private readonly double[] hazardAtEdge = new double[edges.Length];
    private Distribution lifetime;

    public double[] Observed { get; } = new double[edges.Length - 1];

    public double[] Expected { get; } = new double[edges.Length - 1];

    /// <summary>The Poisson deviance of the observed from the expected.</summary>
    public double Discrepancy => Enumerable.Range(0, Observed.Length).Sum(period => Math.Pow(Excess(period), 2));

    /// <summary>A period's deviance residual: its excess of failures, in about standard deviations.</summary>
    public double Excess(int period)
    {
        (double seen, double expected) = (Observed[period], Expected[period]);
        return Math.CopySign(Math.Sqrt(2 * Math.Max(0, (seen > 0 ? seen * Math.Log(seen / expected) : 0) - seen + expected)), seen - expected);
    }

    /// <summary>Sets the distribution of the units that are added next.</summary>
    public void Use(Distribution distribution)
    {
        lifetime = distribution;
        for (int i = 0; i < edges.Length; i++)
        {
            hazardAtEdge[i] = -lifetime.LogSurvival(edges[i]);
        }
    }

    public void Add(Observation row, double units)
    {
        double entered = -lifetime.LogSurvival(row.Floor), lower = Math.Max(entered, -lifetime.LogSurvival(row.Least));
        for (int i = 0; i < Expected.Length && hazardAtEdge[i] < lower; i++)
        {
            Expected[i] += units * Math.Max(0, Math.Min(lower, hazardAtEdge[i + 1]) - Math.Max(entered, hazardAtEdge[i]));
        }

        if (row.Kind is Censoring.Left or Censoring.Interval && -lifetime.LogSurvival(row.Upper) is var upper && upper > lower)
        {
            Spread(lower, upper, units);
        }
        else if (row.Kind != Censoring.Right)
        {
            int period = 0;
            while (row.Upper > edges[period + 1])
            {
                period++;
            }

            bool isSplit = row.Upper == edges[period + 1] && heaps.Contains(row.Upper);
            Observed[period] += units / 2;
            Observed[isSplit ? period + 1 : period] += units / 2;
        }
    }

    /// <summary>Averages over where a failure fell between two cumulative hazards, on which scale it is exponential.</summary>
    private void Spread(double lower, double upper, double units)
    {
        double outlives = Math.Exp(lower - upper), weight = units / -Special.Expm1(lower - upper);
        for (int i = 0; i < Expected.Length; i++)
        {
            double from = Math.Max(lower, hazardAtEdge[i]), to = Math.Min(upper, hazardAtEdge[i + 1]);
            if (to > from)
            {
                double fails = Math.Exp(lower - from) * -Special.Expm1(from - to);
                Observed[i] += weight * fails;
                Expected[i] += weight * Math.Max(0, fails - (outlives > 0 ? (to - from) * outlives : 0));
            }
        }
    }
}
