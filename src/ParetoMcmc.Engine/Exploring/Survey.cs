using System.Diagnostics;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>
/// A look at the posterior beyond where a run's chains went: a search for modes, a walk along each ridge, and a weighted sample of all
/// that those found, with which the draws must agree. Its stream does not depend on the run's seed, so no seed can escape it by luck.
/// </summary>
public sealed class Survey
{
    private const int MostSearched = 200;
    private const int MostCoordinatesRead = 30_000;
    private const int MostDeepenings = 6;
    private const int CombingBudgets = 50;
    private const int MostWatched = 32;
    private const int FewestDraws = 100;

    /// <summary>A weighted sample that is worth fewer points than this is no judge of the draws.</summary>
    private const double FewestEffectivePoints = 40;

    /// <summary>A shortfall of this many standard errors is worth another run, and one of more casts doubt on a run.</summary>
    private const double Suspicious = 3, Certain = 4.5;

    private readonly List<WatchedMean> farMeans = [];
    private readonly List<string> farVariances = [];
    private List<Mode> modes = [];
    private SurveySample? sample;
    private Shortfall? shortfall;
    private bool hasUncountedModes;

    private Survey()
    {
    }

    /// <summary>From how many points the search climbed.</summary>
    public int Starts { get; private set; }

    /// <summary>How many modes it found that hold a thousandth of the mass or more.</summary>
    public int Modes { get; private set; }

    /// <summary>How many weighted points the draws' tails and means were compared with; 0 where only the modes could be checked.</summary>
    public int WeightedPoints { get; private set; }

    /// <summary>How many times it evaluated the posterior.</summary>
    public long Evaluations { get; private set; }

    /// <summary>Its wall time, with that of the surveys of earlier runs.</summary>
    public double Seconds { get; private set; }

    /// <summary>Whether the draws fall short somewhere, by enough to cast doubt on the run.</summary>
    public bool MissedMass => shortfall?.Errors > Certain;

    /// <summary>The columns whose means are set by values that the draws seldom or never reach.</summary>
    public IReadOnlyList<string> FarMeans => farMeans.ConvertAll(mean => mean.Name);

    /// <summary>Whether a run without a survey might have gone wrong: mass was missed, there are several modes, or jumps were added.</summary>
    public bool WasNeeded { get; private set; }

    /// <summary>What was checked, in a sentence.</summary>
    public override string ToString() =>
        Invariant($"A search from {Starts} points found {Modes} mode{(Modes == 1 ? "" : "s")}") + (WeightedPoints, MissedMass) switch
        {
            (_, true) => ", and mass that the chains missed.",
            (0, _) => "; ridges and far tails could not be checked.",
            _ => Invariant($", and {WeightedPoints:N0} weighted points along the ridges and tails show no mass that the chains missed."),
        };

    /// <summary>Surveys a run, and gives it the warnings that follow. Null where it is too short or stuck, or the model too large.</summary>
    internal static Survey? Of(Fit fit, Survey? earlier, CancellationToken cancellation)
    {
        var terrain = new Terrain(new UnconstrainedDensity(fit.Model), cancellation);
        if (!fit.Options.LooksBeyondChains || terrain.Dimension is 0 or > MostSearched || fit.Count < FewestDraws)
        {
            return null;
        }

        // The run needs its summary in any case, so that is not counted.
        fit.Summarize();
        long started = Stopwatch.GetTimestamp();
        var survey = new Survey();
        bool hasLooked = survey.Look(fit, terrain, earlier?.modes ?? []);
        survey.Seconds = (earlier?.Seconds ?? 0) + Stopwatch.GetElapsedTime(started).TotalSeconds;
        return hasLooked ? survey : null;
    }

    /// <summary>Another run, with jumps among all that was found; null if it would not help, or the caller chose the kernels.</summary>
    internal Retry? Retry(Fit fit, SamplerOptions asked)
    {
        if (fit.Options.Jumps is not null || !asked.LeavesKernelsOpen)
        {
            return null;
        }

        // Within one mode, a model's own steps that miss mass are more likely wrong than slow, and jumps would only hide that.
        if (modes.Count == 1 && !fit.Reports.Any(report => report.Kernel.UsesCoordinates))
        {
            return null;
        }

        // Chains that mix slowly, with no trouble that a kernel knows how to mend, are most often creeping along a ridge.
        bool isSlow = WeightedPoints > 0 && !asked.FixesLength && asked.EffectiveDraws is null && fit.Doubts.Count == 0 && !fit.Summarize().Converged;
        if (!(shortfall?.Errors > Suspicious) && !isSlow && !(Modes > 1 && !fit.Summarize().Converged))
        {
            return null;
        }

        StudentMixture proposal = WeightedPoints > 0
            ? sample!.ToProposal()
            : new([.. modes.ConvertAll(mode => mode.Shape)], [.. modes.ConvertAll(mode => Math.Exp((mode.LogMass - modes[0].LogMass) / 2) + 0.01)]);
        return new(fit.Options with { Jumps = new(fit.Model, proposal) }, "with jumps between modes and along ridges");
    }

    /// <summary>Replaces the means that the draws cannot give, and withholds such SDs.</summary>
    internal void Amend(Summary summary)
    {
        farMeans.ForEach(mean => mean.Amend(summary[mean.Name]));
        WithholdFarSds(summary);
    }

    private void WithholdFarSds(Summary summary)
    {
        foreach (QuantitySummary column in farVariances.ConvertAll(name => summary[name]).FindAll(column => double.IsFinite(column.Sd)))
        {
            column.Sd = double.NaN;
            column.AddNote("the SD is not given, since it is set by values that the draws seldom or never reach");
        }
    }

    /// <summary>
    /// The evaluations to spend: about ten milliseconds' worth, judged from the number of rows, or an eighth of the run's iterations if
    /// that is more, since each of those took at least one.
    /// </summary>
    private static long Budget(Fit fit)
    {
        double rows = fit.Model.Pointwise?.Rows ?? 200, iterations = fit.Options.Chains * (double)fit.Options.IterationsPerChain;
        return (long)Math.Clamp(Math.Max(1e6 / (60 + rows), iterations / 8), 1000, 12_000);
    }

    private static double[][] PositionsOf(Fit fit, UnconstrainedDensity density)
    {
        double[][] positions = new double[Math.Min(fit.Count, MostCoordinatesRead / Math.Max(3, density.Dimension))][];
        for (int i = 0; i < positions.Length; i++)
        {
            fit.Load((int)((long)i * fit.Count / positions.Length), density.State);
            density.Read(positions[i] = new double[density.Dimension]);
        }

        return positions;
    }

    private bool Look(Fit fit, Terrain terrain, List<Mode> known)
    {
        int size = terrain.Dimension;
        double[][] draws = PositionsOf(fit, terrain.Density);
        double[] widths = new double[size];
        for (int i = 0; i < size; i++)
        {
            for (int draw = 1; draw < draws.Length; draw++)
            {
                widths[i] += Math.Abs(draws[draw][i] - draws[draw - 1][i]) / draws.Length;
            }
        }

        // Whole numbers stay as the last draw left them, so it is the only start that is sure to be possible.
        var search = new ModeSearch(terrain);
        if (Array.IndexOf(widths, 0) >= 0 || !search.Begin(draws[^1], widths))
        {
            return false;
        }

        for (int chain = 1; chain < Math.Min(fit.Draws.Chains, 4); chain++)
        {
            search.From(draws[(chain * draws.Length / fit.Draws.Chains) - 1]);
        }

        known.ForEach(mode => search.From(mode.Position));
        long budget = Budget(fit);
        var random = new RandomStream(0, Streams.Survey);
        bool canWeigh = size <= Curvature.MostCorrelated && !fit.Model.Declared.Exists(variable => variable.IsInteger);
        search.Spread(random, terrain.Evaluations + (canWeigh ? budget / 4 : budget));
        long combing = terrain.Evaluations;
        hasUncountedModes = !search.Comb(random, combing + (CombingBudgets * budget));
        combing = terrain.Evaluations - combing;
        modes = search.Modes;
        if (canWeigh)
        {
            Weigh(fit, terrain, search, draws, random, limit: combing + (2 * budget));
        }

        shortfall ??= WeightedPoints == 0 ? Shortfall.OfUnvisited(modes, draws) : null;
        (Starts, Modes, Evaluations) = (search.Starts, search.Substantial, terrain.Evaluations);
        WasNeeded = MissedMass || Modes > 1 || fit.Options.Jumps is not null;
        if (MissedMass)
        {
            string advice = fit.Options.LeavesKernelsOpen ? "; check the priors against the data." : "; the auto sampler can jump there.";
            fit.Warn(shortfall!.InWords(terrain.Density) + advice);
        }

        if (hasUncountedModes)
        {
            fit.Warn("The posterior has more modes than the search could compare, so the chains may have missed the heaviest. "
                + "Do not rely on these results; narrow the priors to the region of interest.");
        }

        farMeans.ForEach(mean => fit.Advice.Add(mean.Warning));
        return true;
    }

    private void Weigh(Fit fit, Terrain terrain, ModeSearch search, double[][] draws, RandomStream random, long limit)
    {
        Summary summary = fit.Summarize();
        List<WatchedMean> watched = WatchedMean.Of(fit, summary, MostWatched);
        sample = new SurveySample(terrain, watched, random);
        new Coverage(terrain, search, sample, watched).Build(Ellipsoid.Around(draws), Budget(fit));
        if (sample.EffectiveSize < FewestEffectivePoints)
        {
            return;
        }

        double effectiveDraws = draws.Length;
        foreach (QuantitySummary column in summary.Quantities)
        {
            effectiveDraws = double.MinNumber(effectiveDraws, double.MinNumber(column.EssBulk, column.EssTail));
        }

        effectiveDraws = 1 / ((1 / effectiveDraws) + (draws.Length < fit.Count ? 0.3 / draws.Length : 0));
        Compare(terrain, Region.All(modes, draws), effectiveDraws, limit);
        WeightedPoints = sample.Points.Count;
        for (int column = 0; column < watched.Count && !MissedMass; column++)
        {
            if (watched[column].IsBeyondDraws(sample, column))
            {
                farMeans.Add(watched[column]);
            }
            else if (watched[column].HasFarVariance(sample, column))
            {
                farVariances.Add(watched[column].Name);
            }
        }

        // No warning follows from these, so the run keeps the summary that it has.
        WithholdFarSds(summary);
    }

    /// <summary>Finds the worst shortfall. Where the weighted points hint at one but are too few to tell, it draws more of them there.</summary>
    private void Compare(Terrain terrain, List<Region> regions, double effectiveDraws, long limit)
    {
        // Chance alone gives such a hint in about every second survey.
        double hint = Math.Max(1.3, NormalScores.Quantile(1 - (1.5 / regions.Count)));
        for (int round = 0; ; round++)
        {
            (Region? doubted, double greatest) = (null, hint);
            shortfall = null;
            foreach (Region region in regions)
            {
                Shortfall? found = region.ShortfallOf(sample!, effectiveDraws);
                double doubt = found is null ? 0 : region.OpenDoubt(sample!, effectiveDraws);
                shortfall = found?.Errors > (shortfall?.Errors ?? 0) ? found : shortfall;
                (doubted, greatest) = doubt > greatest ? (region, doubt) : (doubted, greatest);
            }

            if (doubted is null || MissedMass || round == MostDeepenings || terrain.Evaluations > limit)
            {
                return;
            }

            sample!.Deepen(doubted, 200 * (round + 1));
        }
    }
}
