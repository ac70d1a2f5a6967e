using System.Diagnostics;

namespace ParetoMcmc.Engine;

/// <summary>Draws from a model's posterior.</summary>
public static class Sampler
{
    /// <summary>Runs the chains and returns their draws.</summary>
    /// <exception cref="ModelException">The model has no start, gave NaN, threw, or does not suit the kernel asked for.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static Fit Run(Model model, SamplerOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SamplerOptions();
        options.Validate();
        long started = Stopwatch.GetTimestamp();
        List<PlannedStep> plan = new Planner(model, options, cancellation).Plan();
        var store = new DrawStore(model, options, plan);
        Action<long> report = ProgressReporter(options);
        ChainThreads.ForEach(options.Chains, options.Threads, (chain, stop) => RunChain(new State(model), plan, options, chain, store, report, stop), cancellation);
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (model.Derived.Count > 0)
        {
            ChainThreads.ForEach(options.Chains, options.Threads, store.Derive, cancellation);
        }

        List<string> kernels = [], warnings = store.RangeWarnings();
        List<NutsReport> reports = [];
        for (int i = 0; i < plan.Count; i++)
        {
            NutsReport? nuts = store.Traces[i]?.Report();
            string description = nuts is null ? plan[i].ToString() : $"{plan[i]}: {nuts}";
            if (!kernels.Contains(description))
            {
                kernels.Add(description);
            }

            if (nuts is not null)
            {
                reports.Add(nuts);
                warnings.AddRange(nuts.Warnings());
            }
        }

        var fit = new Fit(model, options, store.Slots, store.ToDraws()) { Kernels = kernels, Warnings = warnings, Nuts = reports, SamplingSeconds = seconds };
        foreach (Func<Fit, string?> audit in model.Audits)
        {
            if (audit(fit) is { } warning)
            {
                warnings.Add(warning);
            }
        }

        return fit;
    }

    private static void RunChain(State state, List<PlannedStep> plan, SamplerOptions options, int index, DrawStore store, Action<long> report, CancellationToken stop)
    {
        var pacer = new Pacer((long)options.Warmup + options.Draws, report, stop);
        try
        {
            var chain = new Chain(state, plan, options, index, stop);
            chain.WarmUp(options.Warmup, pacer);
            for (int draw = 0; draw < options.Draws; draw++)
            {
                chain.Sweep();
                store.Save((index * options.Draws) + draw, state);
                chain.Trace(store.Traces, index, draw);
                pacer.Tick();
            }
        }
        catch (Exception cause) when (Chain.IsModelFault(cause))
        {
            throw state.Failed(cause);
        }

        pacer.Flush();
    }

    private static Action<long> ProgressReporter(SamplerOptions options)
    {
        if (options.Progress is not { } progress)
        {
            return _ => { };
        }

        long total = options.Chains * ((long)options.Warmup + options.Draws), completed = 0;
        var gate = new Lock();
        return iterations =>
        {
            lock (gate)
            {
                progress.Report(new(completed += iterations, total));
            }
        };
    }
}
