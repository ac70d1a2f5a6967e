namespace ParetoMcmc.Engine;

/// <summary>Spreads a weighted sample over the draws, the modes, and each stretch of a crest that bears on the mass or on a mean.</summary>
internal sealed class Coverage(Terrain terrain, ModeSearch search, SurveySample sample, List<WatchedMean> watched)
{
    private const int MostWalkedModes = 3;
    private const int MostStretches = 30;
    private const int MostExtensions = 8;
    private const double LeastShare = 3e-4;

    /// <param name="drawn">The shape of the draws; null if they have none.</param>
    /// <param name="budget">The survey's evaluations, of which this takes about three quarters.</param>
    public void Build(Ellipsoid? drawn, long budget)
    {
        List<Stretch> stretches = [];
        List<Mode> walked = [];
        while (walked.Count < MostWalkedModes && search.Modes.Find(mode => !walked.Contains(mode) && ShareOf(mode.LogMass) > LeastShare) is { } next)
        {
            walked.Add(next);
            stretches.AddRange(Crest.Around(terrain, search, next, budget / 2 / walked.Count));
        }

        List<Stretch> crests = [.. stretches];
        long end = terrain.Evaluations + (budget / 2);
        foreach (WatchedMean mean in watched)
        {
            if (mean.IsDerived && terrain.Dimension is > 1 and <= MeanSearch.MostDimensions && terrain.Evaluations < end)
            {
                stretches.AddRange(MeanSearch.Peaks(terrain, search.Modes[0], crests, mean));
            }
        }

        List<Need> needs = [];
        foreach (Stretch stretch in stretches)
        {
            Consider(needs, stretch.Shape, stretch.LogMass, isMode: false);
        }

        foreach (Mode mode in search.Modes)
        {
            Consider(needs, mode.Shape, mode.LogMass, isMode: true);
        }

        int points = (int)Math.Clamp(budget / 4, 600, 2000);
        double total = 0;
        needs.ForEach(need => total += need.Weight);
        if (drawn is not null)
        {
            sample.Add(drawn, points / 3);
        }

        needs.ForEach(need => sample.Add(need.Shape, 8 + (int)(need.Weight / total * points / 2)));
        sample.Weigh();
        for (int extension = 0; extension < MostExtensions && sample.Extend(points / 16); extension++)
        {
        }
    }

    private double ShareOf(double logMass) => Math.Exp(logMass - search.Modes[0].LogMass);

    /// <summary>Keeps a part in order of its weight, if it matters enough.</summary>
    private void Consider(List<Need> needs, Ellipsoid shape, double logMass, bool isMode)
    {
        // In many dimensions the stretches within a normal bulk would only take points from the part that covers it whole.
        bool isInBulk = !isMode && terrain.Dimension > 4 && search.Modes[0].Shape.SquaredDistance(shape.Centre) < 12;
        double share = ShareOf(logMass), weight = isInBulk ? 0 : Math.Min(share, 1);
        if (watched.Count > 0 && share > 0 && terrain.Height(shape.Centre) > double.NegativeInfinity)
        {
            double[] values = sample.Values();
            for (int column = 0; column < values.Length; column++)
            {
                watched[column].Meet(values[column], share);

                // Parts that swamp a mean are ranked by their logs, so that the greatest of them are kept.
                double effect = share * Math.Abs(watched[column].Excess(values[column])) / watched[column].Threshold;
                weight = Math.Max(weight, effect < 1 ? effect / 10 : 0.1 + (Math.Log(Math.Min(effect, double.MaxValue)) / 100));
            }
        }

        if (weight > LeastShare * (isMode ? 1 : terrain.Dimension))
        {
            var need = new Need(shape, Math.Sqrt(weight));
            int place = needs.FindIndex(other => other.Weight < need.Weight);
            needs.Insert(place < 0 ? needs.Count : place, need);
            if (needs.Count > MostStretches && !isMode)
            {
                needs.RemoveAt(MostStretches);
            }
        }
    }

    private sealed record Need(Ellipsoid Shape, double Weight);
}
