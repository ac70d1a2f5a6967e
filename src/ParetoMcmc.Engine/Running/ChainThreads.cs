using System.Runtime.ExceptionServices;

namespace ParetoMcmc.Engine;

/// <summary>Runs a job for each chain on threads of its own, since chains are long and would starve the thread pool.</summary>
internal static class ChainThreads
{
    /// <summary>The first failure stops the other chains, and is thrown as it was.</summary>
    public static void ForEach(int chains, int threads, Action<int, CancellationToken> job, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        int next = -1;
        void Work()
        {
            try
            {
                for (int chain; (chain = Interlocked.Increment(ref next)) < chains;)
                {
                    job(chain, stop.Token);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                stop.Cancel();
            }
        }

        var others = new Thread[Math.Min(threads, chains) - 1];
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
