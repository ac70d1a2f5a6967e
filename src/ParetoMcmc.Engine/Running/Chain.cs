namespace ParetoMcmc.Engine;

/// <summary>One chain: its state, its random stream and its kernels.</summary>
internal sealed class Chain
{
    private readonly RandomStream random;
    private readonly ChainBlock[] blocks;

    /// <summary>Finds a start for the state and sets up the kernels there.</summary>
    public Chain(State state, List<PlannedStep> plan, SamplerOptions options, int index, CancellationToken cancellation)
    {
        random = new RandomStream(options.Seed, Streams.Chain, index);
        var start = new StartingPoint(state, random, cancellation);
        blocks = [.. plan.ConvertAll(step => new ChainBlock(step.Kernel, new KernelContext(state, step, options, start, isAlone: plan.Count == 1)))];
    }

    /// <summary>Whether an exception came from the model's own code, and so should be reported with the parameter values.</summary>
    public static bool IsModelFault(Exception exception) =>
        exception is not (ModelException or ShortcutException or OperationCanceledException or OutOfMemoryException);

    public void WarmUp(int iterations, IterationCounter counter)
    {
        var schedule = new WarmupSchedule(iterations);
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            WarmupPhase phase = schedule.PhaseOf(iteration);
            foreach (ChainBlock block in blocks)
            {
                block.WarmUp(random, phase);
            }

            counter.Tick();
        }

        foreach (ChainBlock block in blocks)
        {
            block.EndWarmup();
        }
    }

    /// <summary>One transition of every block.</summary>
    public void Sweep()
    {
        foreach (ChainBlock block in blocks)
        {
            block.Step(random);
        }
    }

    /// <summary>Keeps the kernels' statistics for a draw, counted across chains.</summary>
    public void Record(KernelTrace[] traces, int draw)
    {
        for (int i = 0; i < blocks.Length; i++)
        {
            if (blocks[i].HasNews)
            {
                blocks[i].Record(traces[i], draw);
            }
        }
    }

    public void Finish(KernelTrace[] traces, int chain)
    {
        for (int i = 0; i < blocks.Length; i++)
        {
            traces[i].Finish(chain, blocks[i]);
        }
    }
}
