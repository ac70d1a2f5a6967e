using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The way in which a moment fails to be finite.</summary>
internal enum DivergenceKind
{
    /// <summary>The quantity grows faster than the posterior falls.</summary>
    Outgrows,

    /// <summary>It is itself infinite at possible values.</summary>
    Infinite,

    /// <summary>It passes through infinity and comes back with the same sign.</summary>
    Pole,

    /// <summary>It passes through infinity and changes its sign, so that it has no mean at all.</summary>
    OddPole,
}

/// <summary>
/// Compares the growth of a quantity along a walk with the fall of the posterior. "Without declarations" in docs/propriety-and-tails.md.
/// </summary>
internal sealed class MomentOnWalk(UnconstrainedDensity density, EdgeWalk walk, ModelQuantity quantity, int order)
{
    /// <summary>A log below this, just before an infinity, shows a true infinity and not an overflow.</summary>
    private const double NearOverflow = 600;

    private const int StepsPerStage = 6;

    /// <summary>How the moment diverges and at what distance; null if it is not seen to.</summary>
    public (DivergenceKind Kind, double Distance)? Divergence(bool mayHavePoles)
    {
        if (mayHavePoles && FirstPole() is { } pole)
        {
            return pole;
        }

        double within = 0;
        List<(double LogSize, double LogMass)> seen = [];
        foreach (EdgeStage stage in walk.Stages)
        {
            double logSize = LogSize(stage.Distance);
            if (double.IsPositiveInfinity(logSize))
            {
                return AtInfinity(within, stage.Distance);
            }

            if (!double.IsNaN(logSize))
            {
                within = stage.Distance;
                seen.Add((logSize, stage.LogMass));
            }
        }

        return seen is [_, .., var earlier, var later] && later.LogSize > earlier.LogSize + 0.05 && later.LogMass < earlier.LogMass
            && !EdgeWalk.IsFalling(earlier.LogMass + (order * earlier.LogSize), later.LogMass + (order * later.LogSize))
                ? (DivergenceKind.Outgrows, within)
                : null;
    }

    /// <summary>
    /// Whether the moment's integrand clearly rises where the walk ends or the quantity overflows. This suits a walk off the crest,
    /// whose width is unknown.
    /// </summary>
    public bool RisesAtEnd()
    {
        if (walk.Stages is not [_, .., var earlier, var later])
        {
            return false;
        }

        if (!(LogSize(later.Distance) < double.PositiveInfinity))
        {
            return Divergence(mayHavePoles: false) is (DivergenceKind.Outgrows, _);
        }

        double growth = order * (LogSize(later.Distance) - LogSize(earlier.Distance));
        return growth is > 5 and < double.PositiveInfinity && growth > 1.1 * (earlier.LogMass - later.LogMass);
    }

    private double Value(double distance) => double.IsFinite(density.MoveTo(walk.At(distance))) ? quantity.Size(density.State, order) : double.NaN;

    private double LogSize(double distance) => Math.Log(Math.Abs(Value(distance)));

    /// <summary>The fall from half a distance to all of it. A line between stages can leave the crest, so the doubling before is a floor.</summary>
    private double FallTo(double distance)
    {
        double fall = density.Evaluate(walk.At(distance / 2)) - density.Evaluate(walk.At(distance));
        return walk.Stages.TakeWhile(stage => stage.Distance <= distance).ToArray() is [.., var earlier, var later]
            ? Math.Max(fall, earlier.LogMass - later.LogMass)
            : fall;
    }

    private (DivergenceKind, double)? AtInfinity(double within, double beyond)
    {
        for (int halving = 0; halving < 30; halving++)
        {
            double middle = (within + beyond) / 2;
            (within, beyond) = double.IsInfinity(Value(middle)) ? (within, middle) : (middle, beyond);
        }

        double far = LogSize(within), half = LogSize(within / 2), near = LogSize(within / 4);
        density.MoveTo(walk.At(within));
        bool overflows = far > NearOverflow || quantity.Parts.Any(part => Math.Log(Math.Abs(part.ExceededAt(density.State, 1))) > NearOverflow);
        if (!overflows || !(far < double.PositiveInfinity))
        {
            return (DivergenceKind.Infinite, beyond);
        }

        bool outgrows = order * (far - half) >= FallTo(within) || HasFasterOrder((far - half) / Math.Max(1, half - near), within);
        return outgrows ? (DivergenceKind.Outgrows, within) : null;
    }

    /// <summary>
    /// Past an overflow only the orders of growth can be compared: the log size's where it overflows, and the fall's where the walk ends.
    /// </summary>
    private bool HasFasterOrder(double growthRatio, double distance)
    {
        if (walk.Stages is not [.., var first, var earlier, var later])
        {
            return true;
        }

        // The fall is already the steeper, so it is at least linear; a walk that shows less has lost the crest.
        double fallRatio = Math.Max(2, (earlier.LogMass - later.LogMass) / Math.Max(1, first.LogMass - earlier.LogMass));
        bool isExponential = growthRatio > 6;
        return isExponential
            ? Math.Log(growthRatio) / (distance / 2) > 1.25 * Math.Log(fallRatio) / earlier.Distance
            : growthRatio > 1.25 * fallRatio;
    }

    private (DivergenceKind, double)? FirstPole()
    {
        List<(double At, double Value)> path = [(0, Value(0))];
        foreach (EdgeStage stage in walk.Stages)
        {
            double from = path[^1].At;
            for (int step = 1; step <= StepsPerStage; step++)
            {
                double at = from + ((stage.Distance - from) * step / StepsPerStage);
                path.Add((at, Value(at)));
            }
        }

        for (int i = 0; i + 1 < path.Count; i++)
        {
            (double here, double before, double after) =
                (Math.Abs(path[i].Value), Math.Abs(path[Math.Max(0, i - 1)].Value), Math.Abs(path[i + 1].Value));
            bool isPeak = here >= before && here > after * (1 + 1e-6) && double.IsFinite(here + after);
            if (isPeak && PoleBetween(path[Math.Max(0, i - 1)].At, path[i + 1].At) is { } pole)
            {
                return pole;
            }
        }

        return null;
    }

    /// <summary>Closes in on a peak, and reads the power of the distance with which the quantity rises there.</summary>
    private (DivergenceKind, double)? PoleBetween(double from, double to)
    {
        double width = to - from, low = from, high = to;
        while (high - low > 1e-11 * width)
        {
            double left = low + (0.45 * (high - low)), right = low + (0.55 * (high - low));
            (low, high) = Math.Abs(Value(left)) > Math.Abs(Value(right)) ? (low, right) : (left, high);
        }

        const double Near = 1e-8, Far = 1e-5;
        double side = low - from > to - high ? -width : width;
        double power = (LogSize(low + (Near * side)) - LogSize(low + (Far * side))) / Math.Log(Far / Near);
        if (!(order * power > 0.98))
        {
            return null;
        }

        bool changesSign = low - (Near * width) > 0 && Value(low - (Near * width)) * Value(low + (Near * width)) < 0;
        return (changesSign ? DivergenceKind.OddPole : DivergenceKind.Pole, low);
    }
}
