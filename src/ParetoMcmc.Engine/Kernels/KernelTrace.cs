namespace ParetoMcmc.Engine;

/// <summary>What one block's kernel did after warm-up, in all chains.</summary>
public sealed class KernelTrace
{
    private readonly double[][] columns;
    private readonly ChainBlock[] chains;

    internal KernelTrace(TransitionKernel kernel, Model model, SamplerOptions options)
    {
        Kernel = kernel;
        Model = model;
        Options = options;
        chains = new ChainBlock[options.Chains];
        columns = new double[kernel.Statistics.Count][];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = new double[options.Chains * options.Draws];
        }

        Statistics = columns.Length == 0 ? null : new Draws(options.Chains, kernel.Statistics, columns);
    }

    /// <summary>The kernel.</summary>
    public TransitionKernel Kernel { get; }

    /// <summary>The model that was sampled.</summary>
    public Model Model { get; }

    /// <summary>The options of the run.</summary>
    public SamplerOptions Options { get; }

    /// <summary>
    /// The kernel's statistics at each draw; null if it has none. In a thinned run, a failed step lends its own to the next draw.
    /// </summary>
    public Draws? Statistics { get; }

    /// <summary>The steps of all chains, those dropped by thinning included.</summary>
    public long Steps => (long)Options.Chains * Options.Draws * Options.Thin;

    /// <summary>How many of the steps failed.</summary>
    public long Failures { get; private set; }

    internal List<int> FailedDraws { get; } = [];

    /// <summary>The transition of a chain, counted from 0, as it was tuned.</summary>
    public Transition TransitionOf(int chain) => chains[chain].Transition;

    internal void Record(int draw, ReadOnlySpan<double> statistics)
    {
        for (int i = 0; i < statistics.Length; i++)
        {
            columns[i][draw] = statistics[i];
        }
    }

    internal void Finish(int chain, ChainBlock block) => chains[chain] = block;

    /// <summary>Gathers the chains' failures in their order, whichever thread ended first.</summary>
    internal KernelReport Report()
    {
        foreach (ChainBlock chain in chains)
        {
            Failures += chain.Failures;
            FailedDraws.AddRange(chain.FailedDraws);
        }

        return Kernel.Report(this);
    }
}
