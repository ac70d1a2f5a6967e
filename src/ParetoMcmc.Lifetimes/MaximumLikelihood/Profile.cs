using MathNet.Numerics.Distributions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The profile-likelihood interval (Wilks, 1938) of any function of the parameters. An end is reported only once the likelihood
/// is seen to fall by the right amount there; otherwise it is infinite, at a bound of the function, or withheld.
/// </summary>
internal sealed class Profile
{
    /// <summary>The log of a parameter is followed this far, and a double ends a little beyond.</summary>
    private const double Reach = 600;

    private readonly LikelihoodSurface surface;
    private readonly LikelihoodMaximum maximum;
    private readonly DeltaMethod delta;
    private readonly double smoothFall, boundFall;

    public Profile(LikelihoodSurface surface, LikelihoodMaximum maximum, DeltaMethod delta, double level)
    {
        (this.surface, this.maximum, this.delta) = (surface, maximum, delta);
        smoothFall = 0.5 * Math.Pow(Normal.InvCDF(0, 1, (1 + level) / 2), 2);
        boundFall = -Math.Log(1 - level);
        double[] inside = [.. maximum.Irregularities.Find(found => found.Kind == IrregularityKind.Limit)?.Inward ?? maximum.Position];
        foreach (Irregularity found in maximum.Irregularities.Where(found => found.Kind is IrregularityKind.Edge or IrregularityKind.Limit))
        {
            inside[found.Coordinate] = found.Inward[found.Coordinate];
        }

        for (int retreat = 0; retreat < 200 && !(maximum.LogLikelihood - surface.LogLikelihood(inside) < 0.5 * smoothFall); retreat++)
        {
            double share = Math.Min(1, 0.5 / inside.Zip(maximum.Position, (from, to) => Math.Abs(to - from)).Max());
            inside = [.. inside.Zip(maximum.Position, (from, to) => from + (share * (to - from)))];
        }

        Inside = inside;
        double spread = Enumerable.Range(0, inside.Length)
            .Select(i => Linked(LikelihoodSurface.Shifted(inside, i, maximum.Spreads[i])) - Linked(inside))
            .Where(double.IsFinite)
            .Aggregate(0.0, double.Hypot);
        Unit = double.IsFinite(delta.Estimand.Least) ? 1 : 10 * Math.Max(spread, delta.StandardError);
        Spread = Math.Min(spread, Unit);
    }

    public LikelihoodSurface Surface => surface;

    public IReadOnlyList<double[]> Starts => maximum.Starts;

    /// <summary>Off every bound and level ridge, where gradients vanish and a search could not get going.</summary>
    public double[] Inside { get; }

    /// <summary>The highest log-likelihood that its walks have met.</summary>
    public double Highest { get; private set; } = double.NegativeInfinity;

    /// <summary>A large move of the linked function: 1 for a log or log odds.</summary>
    public double Unit { get; }

    /// <summary>A move of the linked function that the likelihood notices.</summary>
    public double Spread { get; }

    /// <summary>False where the function is at an end of its range, or constant, near the maximum. It then has no interval.</summary>
    public bool Varies => Spread > 0 && double.IsFinite(Linked(Inside));

    public (double Lower, double Upper) Interval() => (End(-1), End(1));

    /// <inheritdoc cref="LikelihoodMaximum.IsSpike"/>
    public bool IsSpike(double[] position) => maximum.IsSpike(position);

    /// <summary>The function, with its range mapped onto the whole line.</summary>
    public double Linked(double[] position) => delta.Estimand.Link(surface.Evaluate(delta.Estimand.Value, position));

    /// <summary>The gradient of <see cref="Linked"/>.</summary>
    public double[] Slopes(double[] position)
    {
        double[] moved = [.. position], slopes = new double[position.Length];
        for (int i = 0; i < slopes.Length; i++)
        {
            double step = 1e-5 * maximum.Spreads[i];
            moved[i] = position[i] + step;
            double above = Linked(moved);
            moved[i] = position[i] - step;
            slopes[i] = (above - Linked(moved)) / (2 * step);
            moved[i] = position[i];
        }

        return slopes;
    }

    /// <summary>By how much the likelihood has fallen beyond what the interval allows.</summary>
    public double Excess(double[] position)
    {
        double value = surface.LogLikelihood(position);
        Highest = double.MaxNumber(Highest, value);
        return maximum.LogLikelihood - value - AllowedFall(position, value);
    }

    private double End(int direction)
    {
        double limit = direction > 0 ? delta.Estimand.Greatest : delta.Estimand.Least;
        if (delta.Divergence == direction || delta.Value == limit)
        {
            return limit;
        }

        if (NearlyNormalProfile.End(surface, maximum, Slopes, smoothFall, direction) is { } position)
        {
            return delta.Estimand.Unlink(Linked(position));
        }

        var walk = new ProfileWalk(this, direction, Reach);
        double end = walk.End();

        // An end that the barrier did not set stays where it is when the barrier is moved.
        if (walk.MetBarrier && !(Math.Abs(new ProfileWalk(this, direction, Reach / 2).End() - end) < 0.02 * Math.Abs(end - Linked(Inside))))
        {
            return walk.WasLevel ? limit : double.NaN;
        }

        return delta.Estimand.Unlink(end);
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
