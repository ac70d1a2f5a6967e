namespace ParetoMcmc.Engine;

/// <summary>One chain: its state, its random stream and its kernels.</summary>
internal sealed class Chain
{
    private readonly RandomStream random;
    private readonly BlockKernel[] kernels;

    /// <summary>Finds a start for the state and sets up the kernels there.</summary>
    public Chain(State state, List<PlannedStep> plan, SamplerOptions options, int index, CancellationToken cancellation)
    {
        random = new RandomStream(options.Seed, Streams.Chain, index);
        var start = new StartingPoint(state, random, cancellation);
        kernels = [.. plan.ConvertAll(step => step.Create(state, start, plan.Count == 1, options))];
    }

    /// <summary>Whether an exception came from the model's own code, and so should be reported with the parameter values.</summary>
    public static bool IsModelFault(Exception exception) => exception is not (ModelException or OperationCanceledException or OutOfMemoryException);

    public void WarmUp(int iterations, IterationCounter counter)
    {
        var schedule = new WarmupSchedule(iterations);
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            WarmupPhase phase = schedule.PhaseOf(iteration);
            foreach (BlockKernel kernel in kernels)
            {
                kernel.Step(random);
                kernel.Adapt(phase);
            }

            counter.Tick();
        }

        foreach (BlockKernel kernel in kernels)
        {
            kernel.EndWarmup();
        }
    }

    /// <summary>One transition of every block.</summary>
    public void Sweep()
    {
        foreach (BlockKernel kernel in kernels)
        {
            kernel.Step(random);
        }
    }

    public void Trace(NutsTrace?[] traces, int chain, int draw)
    {
        for (int i = 0; i < traces.Length; i++)
        {
            traces[i]?.Record(chain, draw, (NutsKernel)kernels[i]);
        }
    }
}
