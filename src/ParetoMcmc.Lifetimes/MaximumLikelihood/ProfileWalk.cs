using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Follows a profile likelihood outward to one end of its interval. The likelihood is maximised under a quadratic penalty on the distance
/// of the function from a target, so each result lies exactly on the profile, at the value that the function then has.
/// </summary>
/// <param name="profile">The function and its likelihood.</param>
/// <param name="direction">1 for the upper end, and -1 for the lower.</param>
/// <param name="reach">A barrier keeps the logs of the parameters within this, short of where they would overflow.</param>
internal sealed class ProfileWalk(Profile profile, int direction, double reach)
{
    private const double FirstPenalty = 20, LastPenalty = 2e7;
    private const double LeastGain = 1e-9;
    private const int MostRestarts = 12;

    /// <summary>A function that moves this many units without the likelihood's falling enough is taken to be unbounded.</summary>
    private const double Farthest = 400;

    /// <summary>So is one that has moved this many, if the likelihood has levelled off. Near a pole, rounding would soon stop the search.</summary>
    private const double Far = 7;

    private readonly double origin = profile.Linked(profile.Inside);
    private double penalty = FirstPenalty;

    /// <summary>Whether the barrier, and not the likelihood alone, stopped the walk.</summary>
    public bool MetBarrier { get; private set; }

    /// <summary>Whether the profile was levelling off within the allowance when it was last clear of the barrier.</summary>
    public bool WasLevel { get; private set; }

    private double Spread => profile.Spread;

    /// <summary>The end on the linked scale: infinite if there is none, and NaN if it cannot be pinned down.</summary>
    public double End()
    {
        double[] from = profile.Inside;
        for (int restart = 0; restart < MostRestarts && penalty <= LastPenalty; restart++)
        {
            (double[] inner, double[]? outer, double within, double beyond) = Bracket(from);
            if (outer is null)
            {
                MetBarrier = profile.Surface.Barrier(inner, reach) > 0;
                return beyond;
            }

            (from, outer, double target) = Narrow(within, beyond, inner, outer);
            MetBarrier = profile.Surface.Barrier(outer, reach) > 0;
            if (Math.Abs(profile.Linked(outer) - profile.Linked(from)) > 1e-6 * Spread)
            {
                // The profile bends the wrong way here, so the solution leapt over the end. A stiffer penalty holds it.
                penalty *= 100;
            }
            else if (SolveAnew(target, outer) is var better && profile.Excess(better) < -1e-4 && IsBeyond(better, from, -1e-3))
            {
                from = better;
            }
            else
            {
                return profile.Linked(outer);
            }
        }

        return double.NaN;
    }

    private bool IsBeyond(double[] position, double[] other, double margin) =>
        direction * (profile.Linked(position) - profile.Linked(other)) > margin * Spread;

    /// <summary>
    /// Two solutions either side of the end, with their targets. Where the walk ends otherwise, there is no outer one, and its target is the end.
    /// </summary>
    private (double[] Inner, double[]? Outer, double Within, double Beyond) Bracket(double[] last)
    {
        double unit = profile.Unit, within = profile.Linked(last), lastRise = 0;
        double Longer(double step) => Math.Min(1.6 * step, Math.Max(3 * unit, Math.Abs(within - origin) / 4));
        for (double step = Spread; Math.Abs(within - origin) < Farthest * unit; step = Longer(step))
        {
            double target = within + (direction * step);
            bool Stalled(double[] at) => !IsBeyond(at, last, 1e-7 * step / Spread) && direction * (target - profile.Linked(at)) > Spread;
            double[] position = Solve(target, last);
            position = profile.Excess(position) > 0 || Stalled(position) ? SolveAnew(target, position) : position;
            double excess = profile.Excess(position), rise = excess - profile.Excess(last);
            if (!(excess <= 0))
            {
                return (last, position, within, target);
            }

            if (profile.Surface.Barrier(position, reach) == 0)
            {
                WasLevel = rise < -0.25 * excess;
            }

            if (Math.Abs(profile.Linked(last) - origin) > Far * unit && rise < Math.Min(-0.01 * excess, (0.5 * lastRise) + 1e-6))
            {
                break;
            }

            if (Stalled(position))
            {
                return (position, null, within, profile.Linked(position));
            }

            (within, last, lastRise) = (target, position, Math.Abs(rise));
        }

        return (profile.Inside, null, within, direction * double.PositiveInfinity);
    }

    /// <summary>
    /// False position with the Illinois rule (Dowell and Jarratt, 1971). It keeps the solution on each side as a start,
    /// which Math.NET's root finders cannot. At the end both are the same, unless the solution jumps.
    /// </summary>
    private (double[] Inner, double[] Outer, double Target) Narrow(double within, double beyond, double[] inner, double[] outer)
    {
        double low = profile.Excess(inner), high = profile.Excess(outer);
        for (int round = 0, side = 0; round < 60 && Math.Abs(beyond - within) > 1e-8 * Spread; round++)
        {
            double target = within + ((beyond - within) * (round % 4 == 3 || !double.IsFinite(high) ? 0.5 : low / (low - high)));
            double[] position = Solve(target, inner, outer);
            double excess = profile.Excess(position);
            if (Math.Abs(excess) < 1e-5)
            {
                return (position, position, target);
            }

            if (excess < 0)
            {
                (within, inner, low, high) = (target, position, excess, side < 0 ? high / 2 : high);
            }
            else
            {
                (beyond, outer, high, low) = (target, position, excess, side > 0 ? low / 2 : low);
            }

            side = excess < 0 ? -1 : 1;
        }

        return (inner, outer, beyond);
    }

    /// <summary>The path so far may have pressed a parameter against a bound that it should leave, or kept to the lower of two ridges.</summary>
    private double[] SolveAnew(double target, double[] known) => Solve(target, [known, profile.Inside, .. profile.Starts]);

    /// <summary>The point of the profile near a target, by the best of several searches.</summary>
    private double[] Solve(double target, params double[][] starts)
    {
        double Penalised(double[] position, double[] gradient)
        {
            double value = profile.Surface.LogLikelihood(position, gradient) - profile.Surface.Barrier(position, reach, gradient);
            double gap = (profile.Linked(position) - target) / Spread;
            if (!double.IsFinite(value + gap))
            {
                return double.NegativeInfinity;
            }

            double[] slopes = profile.Slopes(position);
            for (int i = 0; i < position.Length; i++)
            {
                gradient[i] -= penalty * gap * slopes[i] / Spread;
            }

            return Array.TrueForAll(gradient, double.IsFinite) ? value - (0.5 * penalty * gap * gap) : double.NegativeInfinity;
        }

        (bool IsPreferred, double Height) Climb(double[] position)
        {
            double height = Bfgs.Maximise(Penalised, position, leastGain: LeastGain);
            return (starts.Length == 1 || (double.IsFinite(height) && !profile.IsSpike(position)), height);
        }

        return starts.Select(start => start.ToArray()).MaxBy(Climb)!;
    }
}
