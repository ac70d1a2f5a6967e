using System.Diagnostics;

namespace ParetoMcmc.Engine;

/// <summary>Draws from a model's posterior.</summary>
public static class Sampler
{
    /// <summary>
    /// Runs the chains and returns their draws. Where the options leave it open, a run that diverges is made again with smaller
    /// steps, and one that narrowly fails to converge is made again for longer. One whose <see cref="Survey"/> finds mass that
    /// the chains missed is made again with jumps to it. The last run is returned, converged or not.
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
        Fit fit = RunConfirmed(model, rule.First(), meter, null, cancellation);
        fit.Survey = Survey.Of(fit, null, cancellation);
        while (retries.Count + 1 < options.MaxRuns && (fit.Survey?.Retry(fit, options) ?? rule.After(fit)) is { } retry)
        {
            (double spent, Survey? earlier) = (fit.SamplingSeconds, fit.Survey);
            retries.Add(retry.Change);
            fit = RunConfirmed(model, retry.Options, meter, retry.Change, cancellation);
            fit.SamplingSeconds += spent;
            fit.Survey = Survey.Of(fit, earlier, cancellation);
        }

        fit.Retries = retries;
        fit.Warn(rule.Shortfall(fit));
        return fit;
    }

    /// <summary>A run whose density stood up to the model's checks of its shortcuts. Making it again is no retry, and cannot be turned off.</summary>
    private static Fit RunConfirmed(Model model, SamplerOptions options, ProgressMeter meter, string? change, CancellationToken cancellation)
    {
        const int MostRefinements = 8;
        double spent = 0;
        for (int refinement = 0; refinement <= MostRefinements; refinement++)
        {
            Fit fit = RunOnce(model, options, meter, refinement == 0 ? change : "with a more accurate density", cancellation);
            spent = fit.SamplingSeconds += spent;
            if (model.Approximations.TrueForAll(holds => holds(fit)))
            {
                return fit;
            }
        }

        throw new ModelException($"The model's approximation still failed its own check after {MostRefinements} refinements.");
    }

    private static Fit RunOnce(Model model, SamplerOptions options, ProgressMeter meter, string? change, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return Attempt(model, options, meter, change, started, cancellation);
            }
            catch (ShortcutException found) when (!options.AvoidsShortcuts)
            {
                // Proposals get one chance to cover the places where they were too thin.
                bool canMend = found.Objections.Length > 0 && options.Objections.Length == 0;
                options = canMend ? options with { Objections = found.Objections } : options with { AvoidsShortcuts = true };
                change ??= "with more caution";
            }
        }
    }

    private static Fit Attempt(Model model, SamplerOptions options, ProgressMeter meter, string? change, long started, CancellationToken cancellation)
    {
        List<PlannedStep> plan = new Planner(model, options, cancellation).Plan();
        plan.AddRange(options.Jumps?.StepsFor(model) ?? []);
        var store = new DrawStore(model, options, plan);
        var times = new ChainTimes[options.Chains];
        meter.BeginAttempt(options, change);
        RunAll(options, (chain, stop) => times[chain] = RunChain(new State(model), plan, options, chain, store, meter, stop), cancellation);
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (store.HasDerived)
        {
            WorkerThreads.ForEach(options.Chains, options.Threads, store.Derive, cancellation);
        }

        var fit = new Fit(model, options, store.Slots, store.ToDraws()) { SamplingSeconds = seconds, Times = times };
        store.RangeWarnings().ForEach(fit.Warn);
        for (int i = 0; i < plan.Count; i++)
        {
            fit.Add(plan[i], store.Traces[i].Report());
        }

        fit.Warn(Explanations.OfRounding(fit));
        model.Audits.ForEach(audit => fit.Warn(audit(fit)));
        return fit;
    }

    /// <summary>A chain that objects to a shortcut does not stop the others, since what is learnt would then depend on the threads.</summary>
    private static void RunAll(SamplerOptions options, Action<int, CancellationToken> runChain, CancellationToken cancellation)
    {
        var found = new ShortcutException?[options.Chains];
        void Run(int chain, CancellationToken stop)
        {
            try
            {
                runChain(chain, stop);
            }
            catch (ShortcutException objection)
            {
                found[chain] = objection;
            }
        }

        WorkerThreads.ForEach(options.Chains, options.Threads, Run, cancellation);
        if (Array.Exists(found, objection => objection is not null))
        {
            bool areAllPlaced = Array.TrueForAll(found, objection => objection is not { Objections: [] });
            throw new ShortcutException { Objections = areAllPlaced ? [.. found.SelectMany(objection => objection?.Objections ?? [])] : [] };
        }
    }

    private static ChainTimes RunChain(
        State state, List<PlannedStep> plan, SamplerOptions options, int index, DrawStore store, ProgressMeter meter, CancellationToken stop)
    {
        var counter = new IterationCounter(options.IterationsPerChain, meter.Add, stop);
        var clock = Stopwatch.StartNew();
        double warmupSeconds;
        try
        {
            var chain = new Chain(state, plan, options, index, stop);
            chain.WarmUp(options.Warmup, counter);
            warmupSeconds = clock.Elapsed.TotalSeconds;
            int thin = options.Thin, end = (index + 1) * options.Draws;
            for (int draw = index * options.Draws; draw < end; draw++)
            {
                for (int iteration = 0; iteration < thin; iteration++)
                {
                    chain.Sweep();
                    counter.Tick();
                }

                store.Save(draw, state);
                chain.Record(store.Traces, draw);
            }

            chain.Finish(store.Traces, index);
        }
        catch (Exception cause) when (Chain.IsModelFault(cause))
        {
            throw state.Failed(cause);
        }

        counter.Flush();
        return new(warmupSeconds, clock.Elapsed.TotalSeconds - warmupSeconds);
    }
}

/// <summary>The wall time of one chain, in seconds.</summary>
internal readonly record struct ChainTimes(double Warmup, double Sampling);
