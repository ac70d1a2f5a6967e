using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Turnbull's estimate, found in terms of each interval's cumulative hazard. The log-likelihood is concave in these, with
/// truncation too. Self-consistency alone takes thousands of steps, so it alternates with steps to the convex minorant.
/// </summary>
internal sealed class Turnbull(InnermostIntervals data)
{
    private const int MostIterations = 2000;
    private const double Tolerance = 1e-7;

    private readonly double[] survivors = data.Survivors;
    private readonly double[] cumulative = new double[data.Survivors.Length + 1];
    private readonly double[] changes = new double[data.Survivors.Length + 1];

    /// <summary>The second derivative in each cumulative hazard, negated.</summary>
    private readonly double[] curvature = new double[data.Survivors.Length + 1];

    private readonly double[] gradient = new double[data.Survivors.Length];
    private readonly double[] target = new double[data.Survivors.Length];
    private readonly double[] trial = new double[data.Survivors.Length];
    private readonly double[] hazards = new double[data.Survivors.Length];

    /// <summary>Climbs until no hazard can gain by moving, and says whether it got there.</summary>
    public bool Maximise(CancellationToken cancellation)
    {
        Start();
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            AimAtSelfConsistency();
            Advance();
            AimAtConvexMinorant();
            Advance();
            if (IsAtMaximum())
            {
                return true;
            }
        }

        return false;
    }

    public List<SurvivalStep> Steps()
    {
        List<SurvivalStep> steps = [];
        double total = 0;
        for (int i = 0; i <= hazards.Length; i++)
        {
            double before = total;
            total += i < hazards.Length ? hazards[i] : double.PositiveInfinity;
            if (total > before && data.Step(i, Math.Exp(-total)) is { } step)
            {
                steps.Add(step);
            }
        }

        return steps;
    }

    /// <summary>Spreads each row's failures evenly over its intervals.</summary>
    private void Start()
    {
        foreach ((int first, int end, double units) in data.Failures)
        {
            changes[first] += units / (end - first);
            changes[end] -= units / (end - first);
        }

        double failed = 0;
        for (int i = 0; i < hazards.Length; i++)
        {
            failed += changes[i];
            hazards[i] = Special.Log1p(Math.Max(failed, 1e-9) / survivors[i]);
        }

        Differentiate(hazards);
    }

    /// <summary>Sets the gradient and curvature; false where the data would be impossible.</summary>
    private bool Differentiate(double[] at)
    {
        for (int i = 0; i < at.Length; i++)
        {
            cumulative[i + 1] = cumulative[i] + at[i];
        }

        Array.Clear(changes);
        Array.Clear(curvature);
        Array.Clear(gradient);
        foreach ((int first, int end, double units) in data.Failures)
        {
            // Exact times bypass the running sums, whose rounding would swamp them in a large sample.
            bool isSingle = end == first + 1;
            double odds = 1 / Special.Expm1(isSingle ? at[first] : cumulative[end] - cumulative[first]);
            if (!double.IsFinite(odds))
            {
                return false;
            }

            gradient[first] += isSingle ? units * odds : 0;
            changes[first] += isSingle ? 0 : units * odds;
            changes[end] -= isSingle ? 0 : units * odds;
            curvature[first] += units * odds * (1 + odds);
            curvature[end] += units * odds * (1 + odds);
        }

        double covering = 0;
        for (int i = 0; i < at.Length; i++)
        {
            covering += changes[i];
            gradient[i] += Math.Max(0, covering) - survivors[i];
        }

        return true;
    }

    /// <summary>Scales the odds of failing in each interval. Where all times are exact, one step gives Kaplan-Meier's.</summary>
    private void AimAtSelfConsistency()
    {
        for (int i = 0; i < hazards.Length; i++)
        {
            target[i] = Special.Log1p(Special.Expm1(hazards[i]) * (1 + (gradient[i] / survivors[i])));
        }
    }

    /// <summary>Takes a diagonal Newton step in the cumulative hazards, pooling neighbours until they increase.</summary>
    private void AimAtConvexMinorant()
    {
        List<(int First, double Level, double Weight)> pools = [];
        for (int i = 0; i < hazards.Length; i++)
        {
            double slope = gradient[i] - (i + 1 < gradient.Length ? gradient[i + 1] : 0);

            // The likelihood is linear in a time at which no failure's interval starts or ends.
            double weight = Math.Max(curvature[i + 1], 1e-6 * survivors[i]);
            (int First, double Level, double Weight) pool = (i, cumulative[i + 1] + (slope / weight), weight);
            while (pools is [.., var last] && last.Level >= pool.Level)
            {
                double total = last.Weight + pool.Weight;
                pool = (last.First, ((last.Level * last.Weight) + (pool.Level * pool.Weight)) / total, total);
                pools.RemoveAt(pools.Count - 1);
            }

            pools.Add(pool);
        }

        Array.Clear(target);
        double reached = 0;
        foreach ((int first, double level, _) in pools)
        {
            target[first] = Math.Max(0, level - reached);
            reached = Math.Max(reached, level);
        }
    }

    /// <summary>Moves towards the target. It goes by slopes, which stay accurate after gains in the likelihood are lost to rounding.</summary>
    private void Advance()
    {
        double slope = SlopeTowardsTarget();
        for (double share = 1; share > 1e-9 && slope > 0; share /= 2)
        {
            for (int i = 0; i < trial.Length; i++)
            {
                trial[i] = ((1 - share) * hazards[i]) + (share * target[i]);
            }

            if (Differentiate(trial) && SlopeTowardsTarget() >= -slope / 2)
            {
                trial.CopyTo(hazards, 0);
                return;
            }
        }

        Differentiate(hazards);
    }

    private double SlopeTowardsTarget()
    {
        double slope = 0;
        for (int i = 0; i < hazards.Length; i++)
        {
            slope += gradient[i] * (target[i] - hazards[i]);
        }

        return slope;
    }

    private bool IsAtMaximum()
    {
        double unsettled = 0;
        for (int i = 0; i < hazards.Length; i++)
        {
            double pull = gradient[i] / survivors[i];
            if (!(pull <= Tolerance))
            {
                return false;
            }

            unsettled += Math.Abs(pull) * hazards[i];
        }

        return unsettled <= Tolerance * cumulative[^1];
    }
}
