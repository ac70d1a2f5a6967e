using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>
/// Simulation-based calibration (Talts and others, 2018). When parameters come from the prior and data from the model, the rank of each
/// true value among its posterior draws is uniform, unless the simulator, the model or the sampler is wrong.
/// </summary>
/// <param name="simulate">Draws parameters and data from the stream that it is given. It is called from several threads at once.</param>
public sealed class Calibration(Func<RandomStream, CalibrationCase> simulate)
{
    /// <summary>A true value has one of this many ranks among the draws that are kept.</summary>
    internal const int Ranks = 100;

    internal const double UsualFalseAlarmRate = 0.001;

    internal static readonly ReplicateSampling UsualSampling = new() { EffectiveDraws = 4 * Ranks };

    /// <summary>How many data sets are simulated and fitted.</summary>
    public long Replicates { get; init; } = 1000;

    /// <summary>The most that a correct sampler fails, over all quantities together.</summary>
    public double FalseAlarmRate { get; init; } = UsualFalseAlarmRate;

    /// <summary>How each fit runs. The default has four effective draws for each one kept, so that those are as good as independent.</summary>
    public ReplicateSampling Sampling { get; init; } = UsualSampling;

    /// <summary>The same seed gives the same result at any number of threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Runs the calibration, or what is left of it in the options' folder.</summary>
    /// <exception cref="InputException">No case can be simulated, or the folder holds another run or is in use.</exception>
    public CalibrationResult Run(RunOptions? options = null, CancellationToken cancellation = default) => ToExperiment().Run(options, cancellation);

    /// <summary>How many kept draws lie below a value, with ties broken at random.</summary>
    internal static int Rank(double truth, ReadOnlySpan<double> draws, RandomStream random)
    {
        const int Kept = Ranks - 1;
        int below = 0, tied = 0;
        for (int i = 0; i < Kept; i++)
        {
            double draw = draws[(int)((((2L * i) + 1) * draws.Length) / (2 * Kept))];
            below += draw < truth ? 1 : 0;
            tied += draw == truth ? 1 : 0;
        }

        return below + (int)random.Index(tied + 1);
    }

    internal Experiment<CalibrationResult> ToExperiment(JsonObject? definition = null)
    {
        if (Replicates < 2 || !(FalseAlarmRate >= 1e-8 && FalseAlarmRate <= 0.5) || (long?)Sampling.Draws * Sampling.Chains < Ranks)
        {
            throw new InputException("A calibration needs at least 2 replicates, 100 draws in all, and a false-alarm rate from 1e-8 to 0.5.");
        }

        var streams = new ReplicateStreams(Seed, "calibration");
        string[] names = [.. Pilot.First(attempt => simulate(streams.ForData(attempt)).TestValues(streams.ForEstimator(attempt))).Keys];
        definition ??= new()
        {
            ["quantities"] = string.Join(", ", names),
            ["sampling"] = Sampling.ToString(),
            ["replicates"] = Replicates,
            ["seed"] = Seed,
        };
        var surveyed = new Lazy<bool>(() => SurveyPilot.FindsNeed(replicate =>
            Sampler.Run(simulate(streams.ForData(replicate)).Model, Sampling.Options(streams.ForEstimator(replicate), looksBeyondChains: true))));
        var work = new Workload(
            Replicates, (replicate, cancellation) => [Outcome.Of(() => RunReplicate(names, streams, replicate, surveyed.Value, cancellation))]);
        return new(definition, work, () => new RankTally(this, names));
    }

    private static DerivedQuantity[] LogLikelihoodOf(Model model) => model.ColumnNames().Contains(CalibrationCase.LogLikelihood)
        ? []
        : [new(CalibrationCase.LogLikelihood, (state, _) => state.Evaluate(model.LogLikelihood))];

    private Outcome RunReplicate(string[] names, ReplicateStreams streams, long replicate, bool surveyed, CancellationToken cancellation)
    {
        CalibrationCase simulated = simulate(streams.ForData(replicate));
        RandomStream random = streams.ForEstimator(replicate);
        OrderedDictionary<string, double> truth = simulated.TestValues(random);
        SamplerOptions options = Sampling.Options(random, surveyed) with { ExtraQuantities = LogLikelihoodOf(simulated.Model) };
        Fit fit = Sampler.Run(simulated.Model, options, cancellation);
        return Outcome.OfRun(Array.ConvertAll(names, name => (double)Rank(truth[name], fit.Draws[name], random)), fit.Summarize());
    }
}
