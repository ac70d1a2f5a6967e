namespace ParetoMcmc.Engine;

/// <summary>Climbs the integrand of a quantity's mean, whose peaks may lie far from every crest of the posterior itself.</summary>
internal static class MeanSearch
{
    public const int MostDimensions = 6;

    private const int StartsOfEachKind = 2;
    private const int StepsOfClimb = 30;

    /// <summary>The places where the climbs ended, each with the posterior's own height there.</summary>
    /// <param name="terrain">The posterior.</param>
    /// <param name="home">Its heaviest mode.</param>
    /// <param name="stretches">
    /// Its crests. The climbs start where the integrand is highest, where the quantity makes up most of the density's fall, and where it is
    /// furthest out.
    /// </param>
    /// <param name="mean">The quantity.</param>
    public static List<Stretch> Peaks(Terrain terrain, Mode home, List<Stretch> stretches, WatchedMean mean)
    {
        // A prediction is given the same random numbers at every point.
        double Tilt() => mean.LogExcess(terrain.ValueOf(mean.Compute, new RandomStream(0)));
        List<Start> starts = stretches.ConvertAll(each => new Start(each, double.IsFinite(terrain.Height(each.Shape.Centre)) ? Tilt() : 0));
        starts.RemoveAll(start => !(start.Tilt > 0));
        List<Start> chosen = [.. starts.OrderByDescending(start => start.Stretch.LogMass + start.Tilt).Take(StartsOfEachKind)];
        double MadeUp(Start start) => start.Tilt / Math.Max(home.Height - start.Stretch.Height, 1);
        chosen.AddRange([.. starts.Except(chosen).OrderByDescending(MadeUp).Take(1)]);
        chosen.AddRange([.. starts.Except(chosen).OrderByDescending(start => start.Tilt).Take(StartsOfEachKind)]);

        List<Stretch> peaks = [];
        foreach (Start start in chosen)
        {
            double[] position = (double[])start.Stretch.Shape.Centre.Clone(), strides = new double[position.Length];
            for (int i = 0; i < strides.Length; i++)
            {
                strides[i] = 2 * Math.Max(home.Shape.Spread(i), start.Stretch.Shape.Spread(i));
            }

            terrain.Tilt = Tilt;
            double height = terrain.Climb(position, strides, home.Height, StepsOfClimb * (position.Length + 1));
            bool isNew = !peaks.Exists(peak => peak.Shape.SquaredDistance(position) < 1);
            Mode? top = isNew ? Mode.At(terrain, position, height, home.Widths) : null;
            terrain.Tilt = null;
            if (top is not null)
            {
                peaks.Add(new(top.Shape, terrain.Height(position)));
            }
        }

        return peaks;
    }

    private sealed record Start(Stretch Stretch, double Tilt);
}
