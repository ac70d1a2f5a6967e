using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The profile-likelihood interval of any function of the parameters. The likelihood is maximised under a quadratic pull of the
/// function towards a target. However weak the pull, the result lies exactly on the profile, at the value that the function then has.
/// </summary>
internal sealed class Profile
{
    private const double Pull = 20;
    private const double LeastGain = 1e-9;

    /// <summary>A function that follows its target this far, on the scale of its link, and then stalls has met the limits of rounding, not a bound.</summary>
    private const double Far = 8;
    private const double Farthest = 600;

    private readonly LikelihoodSurface surface;
    private readonly Summit summit;
    private readonly DeltaMethod delta;
    private readonly double smoothFall, boundFall, spread;

    /// <summary>Off every bound and level ridge, where gradients vanish and a search could not get going.</summary>
    private readonly double[] inside;

    public Profile(LikelihoodSurface surface, Summit summit, DeltaMethod delta, double level)
    {
        (this.surface, this.summit, this.delta) = (surface, summit, delta);
        smoothFall = 0.5 * Math.Pow(Normal.InvCDF(0, 1, (1 + level) / 2), 2);
        boundFall = -Math.Log(1 - level);
        inside = [.. summit.Irregularities.Find(found => found.Kind == IrregularityKind.Limit)?.Inward ?? summit.Position];
        foreach (Irregularity found in summit.Irregularities.Where(found => found.Kind is IrregularityKind.Edge or IrregularityKind.Limit))
        {
            inside[found.Coordinate] = found.Inward[found.Coordinate];
        }

        for (int retreat = 0; retreat < 200 && !(summit.Height - surface.Height(inside) < 0.5 * smoothFall); retreat++)
        {
            double share = Math.Min(1, 0.5 / inside.Zip(summit.Position, (from, to) => Math.Abs(to - from)).Max());
            inside = [.. inside.Zip(summit.Position, (from, to) => from + (share * (to - from)))];
        }

        double[] shifts = [.. Enumerable.Range(0, inside.Length).Select(i => Linked(Shifted(inside, i, summit.Spreads[i])) - Linked(inside))];
        spread = Math.Min(1, Math.Sqrt(shifts.Where(double.IsFinite).Sum(shift => shift * shift)));
    }

    /// <summary>NaN where the function is at an end of its range, or constant, near the maximum.</summary>
    public (double Lower, double Upper) Interval() => spread > 0 && double.IsFinite(Linked(inside)) ? (End(-1), End(1)) : (double.NaN, double.NaN);

    private static double[] Shifted(double[] position, int coordinate, double distance)
    {
        double[] shifted = [.. position];
        shifted[coordinate] += distance;
        return shifted;
    }

    private double Linked(double[] position) => delta.Estimand.Link(surface.Evaluate(delta.Estimand.Value, position));

    private double End(int direction)
    {
        double limit = direction > 0 ? delta.Estimand.Greatest : delta.Estimand.Least;
        if (delta.Divergence == direction || delta.Value == limit)
        {
            return limit;
        }

        double origin = Linked(inside), within = origin, reached = origin;
        double[] last = inside;
        for (double step = spread; Math.Abs(within - origin) < Farthest; step = Math.Min(1.5 * step, Math.Max(1, Math.Abs(within - origin) / 3)))
        {
            double target = within + (direction * step);
            (double[] position, double excess) = Solve(target, last);
            if (excess > 0)
            {
                return Refine(within, target, last);
            }

            double now = Linked(position);
            if (direction * (now - reached) < 1e-7 * step && direction * (target - now) > spread)
            {
                return Math.Abs(now - origin) > Far ? limit : delta.Estimand.Unlink(now);
            }

            (within, reached, last) = (target, now, position);
        }

        return limit;
    }

    private double Refine(double within, double beyond, double[] start) =>
        Brent.TryFindRoot(target => Solve(target, start).Excess, Math.Min(within, beyond), Math.Max(within, beyond), 1e-6 * spread, 100, out double root)
        || Bisection.TryFindRoot(target => Math.Sign(Solve(target, start).Excess) * 1e-300, Math.Min(within, beyond), Math.Max(within, beyond), 1e-6 * spread, 60, out root)
            ? delta.Estimand.Unlink(Linked(Solve(root, start).Position))
            : double.NaN;

    /// <summary>The point of the profile near a target, and by how much the likelihood there has fallen beyond what the interval allows.</summary>
    private (double[] Position, double Excess) Solve(double target, double[] start)
    {
        double Pulled(double[] position, double[] gradient)
        {
            double height = surface.Height(position, gradient), gap = (Linked(position) - target) / spread;
            for (int i = 0; i < position.Length && double.IsFinite(height + gap); i++)
            {
                double step = 1e-6 * summit.Spreads[i], slope = (Linked(Shifted(position, i, step)) - Linked(Shifted(position, i, -step))) / (2 * step);
                gradient[i] -= Pull * gap * slope / spread;
            }

            return double.IsFinite(height + gap) && Array.TrueForAll(gradient, double.IsFinite) ? height - (0.5 * Pull * gap * gap) : double.NegativeInfinity;
        }

        double[] best = [.. start], fresh = [.. inside];
        double top = Ascent.Run(Pulled, best, leastGain: LeastGain);
        if (summit.Irregularities.Count > 0 && start != inside && Ascent.Run(Pulled, fresh, leastGain: LeastGain) > top)
        {
            best = fresh;
        }

        double reached = surface.Height(best);
        return (best, summit.Height - reached - AllowedFall(best, reached));
    }

    /// <summary>
    /// The fall of the likelihood is half a chi-square of one degree at a smooth peak, but a unit exponential from a bound such as
    /// the Pareto scale's. The allowance lies between the two, by the share of the fall that is owed to leaving the bound.
    /// </summary>
    private double AllowedFall(double[] position, double height)
    {
        double[] atBound = [.. position];
        foreach (Irregularity edge in summit.Irregularities.Where(found => found.Kind == IrregularityKind.Edge))
        {
            atBound[edge.Coordinate] = summit.Position[edge.Coordinate];
        }

        bool onlyBound = delta.StandardError == 0 && delta.DependsOn(IrregularityKind.Edge);
        double share = onlyBound ? 1 : Math.Clamp((surface.Height(atBound) - height) / Math.Max(summit.Height - height, 1e-9), 0, 1);
        return smoothFall + (share * (boundFall - smoothFall));
    }
}
