using MathNet.Numerics.Distributions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The profile-likelihood interval (Wilks, 1938; Venzon and Moolgavkar, 1988) of any function of the parameters. The likelihood is
/// maximised under a quadratic penalty on the distance of the function from a target. However weak the penalty, the result lies
/// exactly on the profile, at the value that the function then has.
/// </summary>
internal sealed class Profile
{
    private const double Penalty = 20;
    private const double LeastGain = 1e-9;

    /// <summary>A function that moves this many units without the likelihood's falling enough is taken to be unbounded.</summary>
    private const double Farthest = 400;

    /// <summary>So is one that has moved this many, if the likelihood has levelled off. Near a pole, rounding would soon stop the search.</summary>
    private const double Far = 7;

    private readonly LikelihoodSurface surface;
    private readonly LikelihoodMaximum maximum;
    private readonly DeltaMethod delta;
    private readonly double smoothFall, boundFall, spread;

    /// <summary>A large move of the linked function: 1 for a log or log odds.</summary>
    private readonly double unit;

    /// <summary>Off every bound and level ridge, where gradients vanish and a search could not get going.</summary>
    private readonly double[] inside;

    public Profile(LikelihoodSurface surface, LikelihoodMaximum maximum, DeltaMethod delta, double level)
    {
        (this.surface, this.maximum, this.delta) = (surface, maximum, delta);
        smoothFall = 0.5 * Math.Pow(Normal.InvCDF(0, 1, (1 + level) / 2), 2);
        boundFall = -Math.Log(1 - level);
        inside = [.. maximum.Irregularities.Find(found => found.Kind == IrregularityKind.Limit)?.Inward ?? maximum.Position];
        foreach (Irregularity found in maximum.Irregularities.Where(found => found.Kind is IrregularityKind.Edge or IrregularityKind.Limit))
        {
            inside[found.Coordinate] = found.Inward[found.Coordinate];
        }

        for (int retreat = 0; retreat < 200 && !(maximum.LogLikelihood - surface.LogLikelihood(inside) < 0.5 * smoothFall); retreat++)
        {
            double share = Math.Min(1, 0.5 / inside.Zip(maximum.Position, (from, to) => Math.Abs(to - from)).Max());
            inside = [.. inside.Zip(maximum.Position, (from, to) => from + (share * (to - from)))];
        }

        double[] shifts = [.. Enumerable.Range(0, inside.Length).Select(i => Linked(Shifted(inside, i, maximum.Spreads[i])) - Linked(inside))];
        spread = shifts.Where(double.IsFinite).Aggregate(0.0, double.Hypot);
        unit = double.IsFinite(delta.Estimand.Least) ? 1 : 10 * Math.Max(spread, delta.StandardError);
        spread = Math.Min(spread, unit);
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

        if (NewtonProfile.End(surface, maximum, Linked, smoothFall, direction) is { } end)
        {
            return delta.Estimand.Unlink(end);
        }

        double origin = Linked(inside), within = origin, reached = origin, lastRise = 0;
        double[] last = inside;
        double Longer(double step) => Math.Min(1.6 * step, Math.Max(3 * unit, Math.Abs(within - origin) / 4));
        for (double step = spread; Math.Abs(within - origin) < Farthest * unit; step = Longer(step))
        {
            double target = within + (direction * step);
            bool Stalled(double[] position) =>
                direction * (Linked(position) - reached) < 1e-7 * step && direction * (target - Linked(position)) > spread;
            (double[] position, double excess) = Solve(target, last);
            if (excess > 0 || Stalled(position))
            {
                // The path so far may have pressed a parameter against a bound that it should leave, or kept to the lower of two ridges.
                (position, excess) = Solve(target, [position, inside, .. maximum.Starts]);
            }

            if (excess > 0)
            {
                return Refine(within, target, last, position);
            }

            double rise = excess - Excess(last);
            if (Math.Abs(reached - origin) > Far * unit && rise < Math.Min(-0.01 * excess, (0.5 * lastRise) + 1e-6))
            {
                return limit;
            }

            if (Stalled(position))
            {
                return delta.Estimand.Unlink(Linked(position));
            }

            (within, reached, last, lastRise) = (target, Linked(position), position, Math.Abs(rise));
        }

        return limit;
    }

    /// <summary>
    /// False position with the Illinois rule (Dowell and Jarratt, 1971).
    /// It keeps the solution on each side as a start, which Math.NET's root finders cannot.
    /// </summary>
    private double Refine(double within, double beyond, double[] inner, double[] outer)
    {
        double low = Excess(inner), high = Excess(outer);
        for (int round = 0, side = 0; round < 60 && Math.Abs(beyond - within) > 1e-9 * spread; round++)
        {
            double target = within + ((beyond - within) * (round % 8 == 7 ? 0.5 : low / (low - high)));
            (double[] position, double excess) = Solve(target, inner, outer);
            if (Math.Abs(excess) < 1e-6)
            {
                return delta.Estimand.Unlink(Linked(position));
            }

            (low, high) = (side > 0 && excess > 0 ? low / 2 : low, side < 0 && excess < 0 ? high / 2 : high);
            side = Math.Sign(excess);
            (within, inner, low) = side < 0 ? (target, position, excess) : (within, inner, low);
            (beyond, outer, high) = side > 0 ? (target, position, excess) : (beyond, outer, high);
        }

        // The profile jumps here, so the far side of the jump is the safe end.
        return delta.Estimand.Unlink(Linked(outer));
    }

    /// <summary>The point of the profile near a target, by the best of several searches, and its excess.</summary>
    private (double[] Position, double Excess) Solve(double target, params double[][] starts)
    {
        double Penalised(double[] position, double[] gradient)
        {
            double value = surface.LogLikelihood(position, gradient), gap = (Linked(position) - target) / spread;
            for (int i = 0; i < position.Length && double.IsFinite(value + gap); i++)
            {
                double step = 1e-6 * maximum.Spreads[i];
                double slope = (Linked(Shifted(position, i, step)) - Linked(Shifted(position, i, -step))) / (2 * step);
                gradient[i] -= Penalty * gap * slope / spread;
            }

            return double.IsFinite(value + gap) && Array.TrueForAll(gradient, double.IsFinite)
                ? value - (0.5 * Penalty * gap * gap)
                : double.NegativeInfinity;
        }

        double[] best = starts.Select(start => start.ToArray()).MaxBy(position => Bfgs.Maximise(Penalised, position, leastGain: LeastGain))!;
        return (best, Excess(best));
    }

    /// <summary>By how much the likelihood has fallen beyond what the interval allows.</summary>
    private double Excess(double[] position)
    {
        double value = surface.LogLikelihood(position);
        return maximum.LogLikelihood - value - AllowedFall(position, value);
    }

    /// <summary>
    /// The fall of the likelihood is half a chi-square of one degree at a smooth peak, but a unit exponential from a bound such as
    /// the Pareto scale's. The allowance lies between the two, by the share of the fall that is owed to leaving the bound.
    /// </summary>
    private double AllowedFall(double[] position, double value)
    {
        if (!maximum.Irregularities.Exists(found => found.Kind == IrregularityKind.Edge))
        {
            return smoothFall;
        }

        double[] atBound = [.. position];
        foreach (Irregularity edge in maximum.Irregularities.Where(found => found.Kind == IrregularityKind.Edge))
        {
            atBound[edge.Coordinate] = maximum.Position[edge.Coordinate];
        }

        bool onlyBound = delta.StandardError == 0 && delta.DependsOn(IrregularityKind.Edge);
        double share = onlyBound ? 1 : Math.Clamp((surface.LogLikelihood(atBound) - value) / Math.Max(maximum.LogLikelihood - value, 1e-9), 0, 1);
        return smoothFall + (share * (boundFall - smoothFall));
    }
}
