using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>One block of one chain: its kernel, and what its steps have told since the last draw was kept.</summary>
internal sealed class ChainBlock
{
    private readonly KernelContext context;
    private readonly Adaptation? adaptation;
    private readonly double[] statistics;
    private readonly double[] statisticsOfFailure;
    private bool hasFailed;

    public ChainBlock(TransitionKernel kernel, KernelContext context)
    {
        this.context = context;
        (Transition, adaptation) = kernel.Start(context);
        statistics = new double[kernel.Statistics.Count];
        statisticsOfFailure = new double[statistics.Length];
    }

    public Transition Transition { get; }

    public long Failures { get; private set; }

    public List<int> FailedDraws { get; } = [];

    public bool HasNews => hasFailed || statistics.Length > 0;

    public void WarmUp(RandomStream random, WarmupPhase phase)
    {
        StepOutcome outcome = Transition.Step(random, statistics);
        adaptation?.Observe(outcome, phase);
    }

    public void EndWarmup()
    {
        context.EndWarmup();
        adaptation?.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(RandomStream random)
    {
        if (Transition.Step(random, statistics).Failed)
        {
            NoteFailure();
        }
    }

    /// <summary>Thinning must not hide a failure, so a failed step's statistics take the place of the last one's.</summary>
    public void Record(KernelTrace trace, int draw)
    {
        trace.Record(draw, hasFailed ? statisticsOfFailure : statistics);
        if (hasFailed)
        {
            FailedDraws.Add(draw);
            hasFailed = false;
        }
    }

    private void NoteFailure()
    {
        Failures++;
        hasFailed = true;
        statistics.CopyTo(statisticsOfFailure, 0);
    }
}
