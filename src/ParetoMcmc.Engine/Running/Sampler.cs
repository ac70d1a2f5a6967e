using System.Diagnostics;

namespace ParetoMcmc.Engine;

/// <summary>Draws from a model's posterior.</summary>
public static class Sampler
{
    /// <summary>
    /// Runs the chains and returns their draws. Where the options leave it open, a run that diverges is made again with smaller
    /// steps, and one that narrowly fails to converge is made again for longer. The last run is returned, converged or not.
    /// </summary>
    /// <exception cref="ModelException">The model has no start, gave NaN, threw, or does not suit the kernel asked for.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static Fit Run(Model model, SamplerOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new SamplerOptions();
        options.Validate();
        var rule = new RetryRule(options);
        var meter = new ProgressMeter(options.Progress);
        List<string> retries = [];
        Fit fit = RunOnce(model, rule.First(), meter, null, cancellation);
        while (retries.Count + 1 < options.MaxRuns && rule.After(fit) is { } retry)
        {
            double spent = fit.SamplingSeconds;
            retries.Add(retry.Change);
            fit = RunOnce(model, retry.Options, meter, retry.Change, cancellation);
            fit.SamplingSeconds += spent;
        }

        fit.Retries = retries;
        fit.Warn(rule.Shortfall(fit));
        return fit;
    }

    private static Fit RunOnce(Model model, SamplerOptions options, ProgressMeter meter, string? change, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        List<PlannedStep> plan = new Planner(model, options, cancellation).Plan();
        var store = new DrawStore(model, options, plan);
        meter.BeginAttempt(options, change);
        Action<long> report = meter.Add;
        ChainThreads.ForEach(options.Chains, options.Threads, (chain, stop) => RunChain(new State(model), plan, options, chain, store, report, stop), cancellation);
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (store.HasDerived)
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

        var fit = new Fit(model, options, store.Slots, store.ToDraws()) { Kernels = kernels, Nuts = reports, SamplingSeconds = seconds };
        warnings.ForEach(fit.Warn);
        fit.Warn(Explanations.OfRounding(fit));
        model.Audits.ForEach(audit => fit.Warn(audit(fit)));

        return fit;
    }

    private static void RunChain(State state, List<PlannedStep> plan, SamplerOptions options, int index, DrawStore store, Action<long> report, CancellationToken stop)
    {
        var counter = new IterationCounter(options.IterationsPerChain, report, stop);
        try
        {
            var chain = new Chain(state, plan, options, index, stop);
            chain.WarmUp(options.Warmup, counter);
            for (int draw = 0; draw < options.Draws; draw++)
            {
                for (int iteration = 0; iteration < options.Thin; iteration++)
                {
                    chain.Sweep();
                    counter.Tick();
                }

                store.Save((index * options.Draws) + draw, state);
                chain.Trace(store.Traces, index, draw);
            }
        }
        catch (Exception cause) when (Chain.IsModelFault(cause))
        {
            throw state.Failed(cause);
        }

        counter.Flush();
    }
}
