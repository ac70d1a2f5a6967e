using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>How NUTS fared on one block, after warm-up.</summary>
public sealed class NutsReport : KernelReport
{
    private const double LeastEnergyBfmi = 0.3;
    private const double CarefulAcceptance = 0.99;
    private const double MostCarefulAcceptance = 0.999;

    /// <summary>A larger share of divergences at careful steps shows a fault of the model's form, which smaller ones would not cure.</summary>
    private const double CurableShare = 0.001;

    private readonly (double StepSize, Geometry Geometry)[] tunings;
    private readonly long transitions;
    private readonly double targetAcceptance;
    private readonly int maxTreeDepth;

    internal NutsReport(KernelTrace trace)
        : base(trace)
    {
        Draws statistics = trace.Statistics!;
        tunings = new (double, Geometry)[statistics.Chains];
        LowestEnergyBfmi = double.PositiveInfinity;
        for (int chain = 0; chain < tunings.Length; chain++)
        {
            var nuts = (NutsTransition)trace.TransitionOf(chain);
            tunings[chain] = (nuts.Trajectory.StepSize, nuts.Geometry);
            DenseMetricChains += nuts.Geometry.IsDense ? 1 : 0;
            TreeDepthLimitHits += nuts.DepthLimitHits;
            LowestEnergyBfmi = Math.Min(LowestEnergyBfmi, EnergyBfmi(statistics.Chain("energy", chain)));
        }

        Divergences = (int)Math.Min(trace.Failures, int.MaxValue);
        MeanTreeDepth = DrawSums.Mean(statistics["treedepth"]);
        transitions = trace.Steps;
        targetAcceptance = NutsKernel.TargetAcceptance(trace.Model, trace.Options);
        maxTreeDepth = trace.Options.MaxTreeDepth;
    }

    /// <summary>Transitions whose trajectory broke down, a sign of a region that the sampler cannot enter.</summary>
    public int Divergences { get; }

    /// <summary>The mean number of times that a trajectory was doubled.</summary>
    public double MeanTreeDepth { get; }

    /// <summary>Transitions cut short by <see cref="SamplerOptions.MaxTreeDepth"/>.</summary>
    public int TreeDepthLimitHits { get; }

    /// <summary>The lowest E-BFMI of any chain. Below 0.3, the chain explores the tails poorly.</summary>
    public double LowestEnergyBfmi { get; }

    /// <inheritdoc/>
    public override string Description =>
        Invariant($"{MetricInWords} metric, mean tree depth {MeanTreeDepth:F1}, {Divergences} divergences, E-BFMI {LowestEnergyBfmi:F2}");

    /// <inheritdoc/>
    public override IReadOnlyList<(string Name, string Value)> Settings =>
    [
        ("algorithm", "hmc"),
        ("engine", "nuts"),
        ("max_depth", Invariant($"{maxTreeDepth}")),
        ("metric", DenseMetricChains > 0 ? "dense_e" : "diag_e"),
        ("delta", Invariant($"{targetAcceptance}")),
    ];

    /// <summary>How many chains ended warm-up with a dense metric.</summary>
    internal int DenseMetricChains { get; }

    /// <summary>The most principal axes in any chain's metric.</summary>
    internal int MetricRank => tunings.Max(tuning => tuning.Geometry.Axes.Rank);

    private string MetricInWords => DenseMetricChains switch
    {
        0 when MetricRank > 0 => Invariant($"rank-{MetricRank} plus diagonal"),
        0 => "diagonal",
        _ when DenseMetricChains == tunings.Length => "dense",
        _ => "dense or diagonal",
    };

    /// <inheritdoc/>
    public override string ToString() => Description;

    /// <inheritdoc/>
    public override IEnumerable<string> Warnings()
    {
        if (Divergences > 0)
        {
            yield return Invariant($"{Divergences} of {transitions} NUTS transitions diverged, so the draws may miss part of the posterior. ")
                + "Raise the target acceptance, reparameterise the model, or use the slice sampler.";
        }

        if (LowestEnergyBfmi < LeastEnergyBfmi)
        {
            yield return Invariant($"E-BFMI is {LowestEnergyBfmi:F2} in one chain, below {LeastEnergyBfmi}, so NUTS may miss the tails. ")
                + "Reparameterise the model.";
        }

        if (TreeDepthLimitHits > transitions / 20)
        {
            yield return Invariant($"{TreeDepthLimitHits} of {transitions} NUTS transitions were cut short at the largest tree depth, ")
                + "so the chains move slowly.";
        }
    }

    /// <summary>The step size and the inverse mass matrix, as Stan writes them. Readers need the same form of matrix in every chain.</summary>
    public override IEnumerable<string> Tuning(int chain)
    {
        (double stepSize, Geometry geometry) = tunings[chain];
        IEnumerable<int> axes = Enumerable.Range(0, geometry.Dimension);
        string Row(Func<int, double> element) => string.Join(", ", axes.Select(axis => Invariant($"{element(axis)}")));
        IEnumerable<string> matrix = DenseMetricChains > 0
            ? ["Elements of inverse mass matrix:", .. axes.Select(row => Row(column => geometry.Covariance(row, column)))]
            : ["Diagonal elements of inverse mass matrix:", Row(axis => geometry.Covariance(axis, axis))];
        return [Invariant($"Step size = {stepSize}"), .. matrix];
    }

    /// <summary>Smaller steps after divergences, unless the caller chose the target acceptance.</summary>
    public override Retry? Retry(SamplerOptions next, SamplerOptions asked)
    {
        if (Divergences == 0 || asked.TargetAcceptance is not null)
        {
            return null;
        }

        double? higher = targetAcceptance switch
        {
            < CarefulAcceptance => CarefulAcceptance,
            < MostCarefulAcceptance when Divergences <= Math.Max(1, CurableShare * transitions) => MostCarefulAcceptance,
            _ => null,
        };
        return higher is null ? null : new(next with { TargetAcceptance = higher }, "with smaller steps");
    }

    /// <summary>How much of the energy's variance a fresh momentum explores (Betancourt, 2016).</summary>
    internal static double EnergyBfmi(ReadOnlySpan<double> energies)
    {
        double mean = Spans.Sum(energies) / energies.Length, changes = 0, deviations = 0;
        for (int i = 0; i < energies.Length; i++)
        {
            double change = i == 0 ? 0 : energies[i] - energies[i - 1], deviation = energies[i] - mean;
            changes += change * change;
            deviations += deviation * deviation;
        }

        return changes / deviations;
    }
}
