using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>
/// Tries claims on data simulated under a design. Only if one fails are smaller designs tried, since a claim may have the design's
/// own numbers written into it.
/// </summary>
internal sealed class CounterexampleSearch
{
    private const int UsualDataSets = 20, DataSetsOfASmallerSize = 5, MostDataSets = 100_000;

    /// <summary>The error rate is also shared with at most so many data sets of the smaller designs.</summary>
    private const int RoomForSmaller = 80;

    private readonly Settings settings;
    private readonly IReadOnlyList<WrittenClaim> claims;
    private readonly CheckOptions options;
    private readonly Job job;
    private readonly int dataSets;

    public CounterexampleSearch(Settings settings, IReadOnlyList<WrittenClaim> claims, CheckOptions options, Job job)
    {
        settings.AllowOnly([.. BuiltInStudy.CellKeys, "priors", "replicates", "seed", StudyModels.FilesKey], "in a check");
        dataSets = (int)(settings.Whole("replicates", 1, MostDataSets) ?? UsualDataSets);
        (this.settings, this.claims, this.job) = (settings, claims, job);
        this.options = options with { ErrorRate = options.ErrorRate / (dataSets + RoomForSmaller) };
    }

    public FormulaCheck Run()
    {
        Scenario scenario = ScenarioOf(settings);
        List<ClaimsResult> judged = [];
        List<string> refusals = [];
        IProgress<double>? progress = job.Stage("Data sets");
        foreach (ClaimsResult result in Judge(scenario, claims, dataSets, refusals))
        {
            judged.Add(result);
            progress?.Report((double)(judged.Count + refusals.Count) / dataSets);
            if (result.Status == ResultStatus.Failed)
            {
                break;
            }
        }

        if (judged.Count == 0)
        {
            throw new InputException(refusals[0]);
        }

        WrittenClaim[] failing = [.. claims.Where((_, i) => judged[^1].Claims[i].Verdict == Verdict.Disagrees)];
        ClaimsResult? smallest = failing.Length == 0
            ? null
            : SmallerDesigns.Of(settings, scenario.Design).SelectMany(smaller => JudgeSmaller(smaller, failing))
                .FirstOrDefault(result => result.Status == ResultStatus.Failed, judged[^1]);
        return new(scenario.Design.Description, judged, refusals, smallest);
    }

    /// <summary>With no true values, each data set has its own from the priors.</summary>
    private static Scenario ScenarioOf(Settings design) => new(design, design.Has("truth") ? null : BuiltInRun.Priors(design));

    private IEnumerable<ClaimsResult> JudgeSmaller(Settings smaller, WrittenClaim[] failing)
    {
        try
        {
            return Judge(ScenarioOf(smaller), failing, DataSetsOfASmallerSize, []);
        }
        catch (InputException)
        {
            return [];
        }
    }

    /// <summary>The verdicts on each data set that the model accepts.</summary>
    private IEnumerable<ClaimsResult> Judge(Scenario scenario, IReadOnlyList<WrittenClaim> tried, int count, List<string> refusals)
    {
        Dictionary<string, double>? truth = settings.Has("truth") ? scenario.TrueValues() : null;
        Func<RandomStream, Dictionary<string, double>> drawTruth = truth is null
            ? BuiltInCalibration.PriorOf(scenario, "With no true values, the data come from the priors")
            : _ => new(truth);
        var streams = new ReplicateStreams(BuiltInRun.Seed(settings), scenario.Name);
        return Enumerable.Range(0, count).Select(JudgeOne).OfType<ClaimsResult>();

        ClaimsResult? JudgeOne(int replicate)
        {
            try
            {
                RandomStream random = streams.ForData(replicate);
                Problem data = scenario.Simulate(drawTruth(random), random) with { Priors = BuiltInRun.Priors(settings) };
                CheckOptions seeded = options with { Sampler = options.Sampler with { Seed = streams.ForEstimator(replicate).NextSeed() } };
                return ClaimChecker.Run(Dataset.Of(data).With(data), tried, seeded, new Job(null, job.Cancellation));
            }
            catch (Exception cause) when (cause is InputException or ModelException)
            {
                refusals.Add(cause.Message);
                return null;
            }
        }
    }
}
