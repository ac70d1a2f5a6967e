using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A place on a walk.</summary>
/// <param name="Distance">How far the walked coordinate is from the mode.</param>
/// <param name="Position">The point at which the other coordinates are best.</param>
/// <param name="LogMass">About the log of the posterior mass between here and twice as far.</param>
internal sealed record EdgeStage(double Distance, double[] Position, double LogMass);

/// <summary>
/// Follows one unconstrained coordinate out from the mode, doubling the distance at each stage, while the others keep to the crest of
/// the posterior. The marginal density there is the crest's height times its width (Tierney and Kadane 1986).
/// </summary>
internal sealed class EdgeWalk
{
    private const int MostStages = 44;
    private const double HopelessFall = 1e9;

    /// <summary>Most coordinates are logs, which overflow a little beyond this.</summary>
    private const double NearOverflow = 600;

    private static readonly double[] SideSteps = [-4, 4, -10, 10];

    private readonly UnconstrainedDensity density;
    private readonly List<EdgeStage> stages = [];

    /// <param name="density">The posterior.</param>
    /// <param name="mode">Where the walk starts.</param>
    /// <param name="widths">The spread of each coordinate there.</param>
    /// <param name="coordinate">The one that is walked.</param>
    /// <param name="direction">1 or -1.</param>
    /// <param name="followsCrest">False to hold the others still, which misses ridges but costs far less.</param>
    public EdgeWalk(UnconstrainedDensity density, double[] mode, double[] widths, int coordinate, int direction, bool followsCrest)
    {
        this.density = density;
        Mode = mode;
        Coordinate = coordinate;
        Direction = direction;
        widths = [.. widths];
        double peak = density.Evaluate(mode), distance = 2 * widths[coordinate];
        (double[] last, double[] before) = (mode, mode);
        for (; stages.Count < MostStages; distance *= 2)
        {
            double[] position = Ahead(last, before, distance);
            double height = followsCrest ? Crest(density, position, widths, coordinate) : density.Evaluate(position);
            if (!double.IsFinite(height) || (followsCrest && !MeasureWidths(density, position, widths, coordinate)))
            {
                break;
            }

            double logWidth = widths.Where((_, i) => i != coordinate).Sum(Math.Log);
            stages.Add(new(distance, position, height + logWidth + Math.Log(distance)));
            (before, last) = (last, position);
            if (peak - height > HopelessFall)
            {
                break;
            }
        }
    }

    private EdgeWalk(EdgeWalk crest, int coordinate, double offset)
    {
        density = crest.density;
        Coordinate = crest.Coordinate;
        Direction = crest.Direction;
        Mode = Moved(crest.Mode);

        // Only the falls count. Where the step aside costs less than it did, this walk is closing in on the crest, which it cannot pass.
        double paid = 0, lastCost = double.PositiveInfinity;
        foreach (EdgeStage stage in crest.stages)
        {
            double[] position = Moved(stage.Position);
            double cost = density.Evaluate(stage.Position) - density.Evaluate(position);
            if (!double.IsFinite(cost))
            {
                break;
            }

            (paid, lastCost) = (paid + Math.Max(0, cost - lastCost), cost);
            stages.Add(new(stage.Distance, position, stage.LogMass - paid));
            if (paid > HopelessFall)
            {
                break;
            }
        }

        double[] Moved(double[] position) => [.. position.Select((value, i) => i == coordinate ? value + offset : value)];
    }

    /// <summary>
    /// Walks at fixed distances from this one in each other coordinate. A quantity may soar there while it stays small on the crest.
    /// </summary>
    public IReadOnlyList<EdgeWalk> Beside => field ??=
    [
        .. Enumerable.Range(0, Mode.Length)
            .Where(other => other != Coordinate)
            .SelectMany(other => SideSteps.Select(step => new EdgeWalk(this, other, step))),
    ];

    public double[] Mode { get; }

    public int Coordinate { get; }

    public int Direction { get; }

    public IReadOnlyList<EdgeStage> Stages => stages;

    /// <summary>Whether each doubling holds less mass than the last, as far out as floating point can follow.</summary>
    public bool FallsOff => stages.Count < 3 || IsFalling(stages[^2].LogMass, stages[^1].LogMass);

    /// <summary>Equal masses in all doublings sum to infinity, so a fall must be clear of rounding.</summary>
    public static bool IsFalling(double earlier, double later) => later < earlier - 0.05;

    /// <summary>Climbs in all coordinates but one, each in units of its width, and returns the height reached.</summary>
    public static double Crest(UnconstrainedDensity density, double[] position, double[] widths, int held = -1)
    {
        double[] origin = [.. position], offsets = new double[position.Length];
        double Height(double[] at, double[] gradient)
        {
            Place(at);
            double height = density.Evaluate(position, gradient);
            for (int i = 0; i < at.Length; i++)
            {
                gradient[i] = i == held ? 0 : gradient[i] * Stride(i);
            }

            return Array.TrueForAll(gradient, double.IsFinite) ? height : double.NegativeInfinity;
        }

        double Stride(int i) => 4 * widths[i];

        void Place(double[] at)
        {
            for (int i = 0; i < at.Length; i++)
            {
                position[i] = origin[i] + (at[i] * Stride(i));
            }
        }

        Bfgs.Maximise(Height, offsets, leastGain: 1e-5);
        Place(offsets);
        return density.Evaluate(position);
    }

    /// <summary>Sets each width to the step at which the density falls by a half. False where rounding or overflow hides one.</summary>
    public static bool MeasureWidths(UnconstrainedDensity density, double[] position, double[] widths, int held = -1)
    {
        double height = density.Evaluate(position);
        for (int i = 0; i < widths.Length; i++)
        {
            if (i != held && !(Width(density, position, i, widths[i], height) is { } width && (widths[i] = width) > 0))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The position at a distance along the walk, by straight lines between its stages.</summary>
    public double[] At(double distance)
    {
        int next = Math.Max(0, stages.FindIndex(stage => stage.Distance >= distance));
        (double from, double[] start) = next == 0 ? (0, Mode) : (stages[next - 1].Distance, stages[next - 1].Position);
        double share = (distance - from) / (stages[next].Distance - from);
        return [.. start.Zip(stages[next].Position, (first, second) => first + (share * (second - first)))];
    }

    private static double? Width(UnconstrainedDensity density, double[] position, int coordinate, double step, double height)
    {
        double centre = position[coordinate];
        double FallAt(double offset)
        {
            position[coordinate] = centre + offset;
            double fall = height - density.Evaluate(position);
            position[coordinate] = centre;
            return fall;
        }

        bool hasShrunk = false;
        for (int trial = 0; trial < 200 && step > 1e-11 * Math.Abs(centre); trial++)
        {
            double above = FallAt(step), below = FallAt(-step);
            bool hitsWall = !double.IsFinite(above + below);
            double fall = hitsWall ? Math.Min(above, below) : (above + below) / 2;
            if (hitsWall && Math.Abs(centre) + step > NearOverflow && Math.Abs(centre) < 2 * NearOverflow
                && !(fall is > 0.2 and < double.PositiveInfinity))
            {
                return null;
            }

            if (fall > 2 + (1e-9 * Math.Abs(height)))
            {
                hasShrunk = true;
                step /= 2;
            }
            else if (fall < 0.2 && !hasShrunk)
            {
                step *= 2;
            }
            else
            {
                return step / Math.Sqrt(2 * Math.Clamp(fall, 0.2, 2));
            }
        }

        return null;
    }

    /// <summary>The better of two guesses at the next stage: the crest goes straight on, or the others stay where they are.</summary>
    private double[] Ahead(double[] last, double[] before, double distance)
    {
        double[] still = [.. last];
        still[Coordinate] = Mode[Coordinate] + (Direction * distance);
        if (last == before)
        {
            return still;
        }

        double ratio = (still[Coordinate] - last[Coordinate]) / (last[Coordinate] - before[Coordinate]);
        double[] straight = [.. last.Zip(before, (now, then) => now + (ratio * (now - then)))];
        straight[Coordinate] = still[Coordinate];
        return density.Evaluate(straight) > density.Evaluate(still) ? straight : still;
    }
}
