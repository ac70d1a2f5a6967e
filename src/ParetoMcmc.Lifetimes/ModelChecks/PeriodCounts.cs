using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Failures observed and expected in each period. A unit adds its hazard to the expected for as long as it is at risk,
/// so under the true model the two agree on average, whatever the censoring and truncation.
/// </summary>
/// <param name="edges">From 0 to infinity.</param>
internal sealed class PeriodCounts(double[] edges)
{
    private readonly double[] hazardAtEdge = new double[edges.Length];
    private Distribution lifetime;

    public double[] Observed { get; } = new double[edges.Length - 1];

    public double[] Expected { get; } = new double[edges.Length - 1];

    /// <summary>The Poisson deviance of the observed from the expected.</summary>
    public double Discrepancy => 2 * Observed.Zip(Expected, (seen, expected) => (seen > 0 ? seen * Math.Log(seen / expected) : 0) - seen + expected).Sum();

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
        double entered = -lifetime.LogSurvival(row.Entry), lower = Math.Max(entered, -lifetime.LogSurvival(row.Lower));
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

            Observed[period] += units;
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
