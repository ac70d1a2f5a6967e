using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>
/// Runs tasks on several threads and hands over their outcomes in the tasks' order. Floating-point sums then
/// never depend on the threads, and saved work is always an unbroken run from the first task.
/// </summary>
internal sealed class OrderedRunner
{
    // How far the threads may run ahead of a slow task, which bounds the memory.
    private const int LeadPerThread = 256;

    private readonly object gate = new();
    private readonly Outcome[]?[] waiting;
    private readonly Workload work;
    private readonly Action<Outcome[]> accept;
    private readonly long end;
    private long nextToStart;
    private long nextToAccept;
    private bool stopped;

    private OrderedRunner(Workload work, long first, long end, int threads, Action<Outcome[]> accept)
    {
        (this.work, this.end, this.accept) = (work, end, accept);
        nextToStart = nextToAccept = first;
        waiting = new Outcome[]?[LeadPerThread * threads];
    }

    /// <summary>Runs the tasks from <paramref name="first"/> up to, but not including, <paramref name="end"/>.</summary>
    public static void Run(Workload work, long first, long end, int threads, Action<Outcome[]> accept, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        threads = (int)Math.Clamp(end - first, 1, threads);
        var runner = new OrderedRunner(work, first, end, threads, accept);
        WorkerThreads.ForEach(threads, threads, (_, stop) => runner.Work(stop), cancellation);
    }

    private void Work(CancellationToken stop)
    {
        using CancellationTokenRegistration onStop = stop.Register(Stop);
        while (Take() is { } task)
        {
            Deliver(task, work.Run(task, stop));
        }
    }

    private void Stop()
    {
        lock (gate)
        {
            stopped = true;
            Monitor.PulseAll(gate);
        }
    }

    private long? Take()
    {
        lock (gate)
        {
            while (!stopped && nextToStart - nextToAccept >= waiting.Length)
            {
                Monitor.Wait(gate);
            }

            return stopped || nextToStart >= end ? null : nextToStart++;
        }
    }

    private void Deliver(long task, Outcome[] outcomes)
    {
        lock (gate)
        {
            waiting[task % waiting.Length] = outcomes;
            while (waiting[nextToAccept % waiting.Length] is { } ready)
            {
                // Cleared first: if accepting it throws, the gap keeps every later task from being accepted.
                waiting[nextToAccept % waiting.Length] = null;
                accept(ready);
                nextToAccept++;
            }

            Monitor.PulseAll(gate);
        }
    }
}
