namespace ParetoMcmc.Engine;

/// <summary>The draws of a run, and how they were made.</summary>
public sealed class Fit
{
    /// <summary>The draws of each slot of the state, hidden ones included; null for a fixed one.</summary>
    private readonly double[]?[] slots;
    private readonly List<string> kernels = [];
    private readonly List<KernelReport> reports = [];
    private Latest? latest;

    internal Fit(Model model, SamplerOptions options, double[]?[] slots, Draws draws)
    {
        Model = model;
        Options = options;
        this.slots = slots;
        Draws = draws;
    }

    /// <summary>The model that was sampled.</summary>
    public Model Model { get; }

    /// <summary>The options of the run that gave the draws, with whatever a retry changed.</summary>
    public SamplerOptions Options { get; }

    /// <summary>The draws of the parameters that are not fixed, then of the derived quantities.</summary>
    public Draws Draws { get; }

    /// <summary>A line for each block: its kernel, its parameters and, where the engine chose, why.</summary>
    public IReadOnlyList<string> Kernels => kernels;

    /// <summary>What each block's kernel reported, in the order of a sweep.</summary>
    public IReadOnlyList<KernelReport> Reports => reports;

    /// <summary>
    /// Reasons that the kernels and the model's audits found to distrust the draws; then any fall back to a slower kernel,
    /// which casts no doubt on them. A summary adds what the draws themselves show.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. Doubts, .. Advice];

    /// <summary>What was changed for each further run, such as "with smaller steps" or "for longer".</summary>
    public IReadOnlyList<string> Retries { get; internal set; } = [];

    /// <summary>What a look beyond the chains found; null if it was turned off, or the run is too short or the model too large for one.</summary>
    public Survey? Survey { get; internal set; }

    /// <summary>A report for each block that NUTS sampled.</summary>
    public IReadOnlyList<NutsReport> Nuts => [.. reports.OfType<NutsReport>()];

    /// <summary>The wall time of initialisation, warm-up and sampling, retries included.</summary>
    public double SamplingSeconds { get; internal set; }

    /// <summary>The number of draws in all chains.</summary>
    public int Count => Draws.Chains * Draws.DrawsPerChain;

    internal List<string> Doubts { get; } = [];

    internal List<string> Advice { get; } = [];

    internal ChainTimes[] Times { get; init; } = [];

    /// <summary>Summarises the run, with what its model knows of infinite moments and what its kernels found amiss.</summary>
    public Summary Summarize(SummaryOptions? options = null)
    {
        options ??= new SummaryOptions();
        Latest? known = latest;
        if (known?.Summary.Options == options && known.TailsVersion == Model.TailsVersion && known.Doubts == Doubts.Count + Advice.Count)
        {
            return known.Summary;
        }

        Summary summary = Summaries.Summarize(Draws, options, Model.TailsOf, Model, new(Doubts, Advice), known?.Summary);
        Survey?.Amend(summary);
        latest = new(summary, Model.TailsVersion, Doubts.Count + Advice.Count);
        return summary;
    }

    /// <summary>A function of the parameters at each draw, chain after chain.</summary>
    public double[] Evaluate(Func<State, double> function)
    {
        var state = new State(Model);
        double[] values = new double[Count];
        for (int draw = 0; draw < values.Length; draw++)
        {
            DrawStore.Load(slots, draw, state);
            values[draw] = function(state);
        }

        return values;
    }

    /// <summary>Sets a state to one draw, counted across chains.</summary>
    public void Load(int draw, State state)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)draw, (uint)Count, nameof(draw));
        state.Require(Model);
        DrawStore.Load(slots, draw, state);
        state.ForgetLogs();
    }

    internal void Add(PlannedStep step, KernelReport report)
    {
        string line = report.Description is { } description ? $"{step}: {description}" : step.ToString();
        if (!kernels.Contains(line))
        {
            kernels.Add(line);
        }

        reports.Add(report);
        Doubts.AddRange(report.Warnings());
        if (step.Advice is { } advice)
        {
            Advice.Add(advice);
        }
    }

    internal void Warn(string? warning)
    {
        if (warning is not null)
        {
            Doubts.Add(warning);
        }
    }

    /// <summary>The last summary, which is often the one that the retry rule made, and what it rested on.</summary>
    private sealed record Latest(Summary Summary, int TailsVersion, int Doubts);
}
