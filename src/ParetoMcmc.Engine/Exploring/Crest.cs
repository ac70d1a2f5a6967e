namespace ParetoMcmc.Engine;

/// <summary>One stretch of a crest.</summary>
/// <param name="Shape">The part of the space that it stands for.</param>
/// <param name="Height">The log density at its middle.</param>
internal sealed record Stretch(Ellipsoid Shape, double Height)
{
    /// <summary>About the log of its mass, on the scale of <see cref="Mode.LogMass"/>.</summary>
    public double LogMass => Height + Shape.LogVolume;
}

/// <summary>
/// Steps one coordinate away from a mode while the others keep to the crest, and so follows a curved ridge out to wherever it leads.
/// The mass of each stretch is its height times its volume (Tierney and Kadane, 1986).
/// </summary>
internal static class Crest
{
    private const int MostStretches = 20;

    /// <summary>No double is large enough to make a mean depend on values whose density has fallen further.</summary>
    private const double DeepestFall = 750;

    /// <summary>Below this fall a stretch holds no mass of its own, so longer steps will do.</summary>
    private const double NoMass = 12;

    /// <summary>Walks both ways along every coordinate, and climbs from wherever a crest rises again.</summary>
    /// <param name="terrain">The posterior.</param>
    /// <param name="search">The modes so far.</param>
    /// <param name="mode">Where the walks begin.</param>
    /// <param name="allowance">The evaluations to share among the walks. One that has spent its share goes straight on.</param>
    public static List<Stretch> Around(Terrain terrain, ModeSearch search, Mode mode, long allowance)
    {
        List<Stretch> all = [];
        long end = terrain.Evaluations + allowance;
        for (int left = 2 * terrain.Dimension; left > 0; left--)
        {
            long limit = terrain.Evaluations + ((end - terrain.Evaluations) / left);
            List<Stretch> walk = Walk(terrain, mode, (left - 1) / 2, left % 2 == 0 ? 1 : -1, limit);
            for (int i = 1; i < walk.Count; i++)
            {
                if (walk[i].Height > walk[i - 1].Height + 0.1 && (i + 1 == walk.Count || walk[i].Height >= walk[i + 1].Height))
                {
                    search.From(walk[i].Shape.Centre);
                }
            }

            all.AddRange(walk);
        }

        return all;
    }

    private static List<Stretch> Walk(Terrain terrain, Mode mode, int walked, int direction, long limit)
    {
        int size = terrain.Dimension;
        double[] last = mode.Position, widths = (double[])mode.Widths.Clone(), heading = new double[size], strides = new double[size];
        double[,] across = (double[,])mode.Shape.Covariance.Clone(), whole = mode.Shape.Covariance;
        for (int i = 0; i < size; i++)
        {
            heading[i] = whole[i, walked] / whole[walked, walked];
            for (int j = 0; j < size; j++)
            {
                across[i, j] -= heading[i] * whole[walked, j];
            }
        }

        // A walk that cannot pay for several stretches would gain little by following the first.
        long cost = (6L * terrain.StepCost) + (2L * size * size);
        bool follows = size > 1 && limit - terrain.Evaluations > 3 * cost;
        List<Stretch> stretches = [];
        double step = direction * 1.3 * mode.Shape.Spread(walked), lastHeight = mode.Height;
        for (int blocked = 0; stretches.Count < MostStretches && blocked < 3 && mode.Height - lastHeight < DeepestFall;)
        {
            double[] next = new double[size];
            for (int i = 0; i < size; i++)
            {
                next[i] = last[i] + (step * heading[i]);
                strides[i] = i == walked ? 0 : 2 * Math.Max(widths[i], Math.Abs(step * heading[i]) / 4);
            }

            double[] bend = (double[])next.Clone();
            bool climbs = follows && terrain.Evaluations < limit;
            double height = climbs ? terrain.Climb(next, strides, lastHeight, 2 * cost) : terrain.Height(next);
            if (double.IsNegativeInfinity(height))
            {
                (blocked, step) = (blocked + 1, step / 3);
                continue;
            }

            across = (climbs ? Curvature.CovarianceAt(terrain, next, height, widths, walked) : null) ?? across;
            for (int i = 0; i < size; i++)
            {
                heading[i] = (next[i] - last[i]) / step;
                bend[i] -= next[i];
            }

            // A straight stretch must be as wide as the crest bends, or it would cover a thin ridge only at its middle.
            if (Ellipsoid.Of(next, Along(Along(across, heading, 0.6 * step), bend, 0.2)) is { } shape)
            {
                stretches.Add(new(shape, height));
            }
            else
            {
                blocked++;
            }

            // Steps lengthen fastest where the crest is level, or too low to hold mass.
            step *= mode.Height - height > NoMass || Math.Abs(lastHeight - height) < 0.3 ? 1.8 : 1.2;
            (last, lastHeight) = (next, height);
        }

        return stretches;
    }

    private static double[,] Along(double[,] across, double[] heading, double length)
    {
        double[,] covariance = (double[,])across.Clone();
        for (int i = 0; i < heading.Length; i++)
        {
            for (int j = 0; j < heading.Length; j++)
            {
                covariance[i, j] += length * length * heading[i] * heading[j];
            }
        }

        return covariance;
    }
}
