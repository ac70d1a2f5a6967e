using System.Runtime.ExceptionServices;

namespace ParetoMcmc;

/// <summary>Runs numbered jobs on threads of their own, since chains and replicates are long and would starve the thread pool.</summary>
internal static class WorkerThreads
{
    /// <summary>The first failure stops the other jobs, and is thrown as it was.</summary>
    public static void ForEach(int jobs, int threads, Action<int, CancellationToken> job, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        int next = -1;
        void Work()
        {
            try
            {
                for (int index; (index = Interlocked.Increment(ref next)) < jobs;)
                {
                    job(index, stop.Token);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                stop.Cancel();
            }
        }

        var others = new Thread[Math.Min(threads, jobs) - 1];
        for (int i = 0; i < others.Length; i++)
        {
            (others[i] = new Thread(Work) { IsBackground = true }).Start();
        }

        Work();
        Array.ForEach(others, thread => thread.Join());
        cancellation.ThrowIfCancellationRequested();
        failure?.Throw();
    }
}
