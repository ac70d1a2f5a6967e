namespace ParetoMcmc.Engine;

/// <summary>What a warm-up iteration is for.</summary>
public enum WarmupPhase
{
    /// <summary>Tuning step sizes only.</summary>
    Tune,

    /// <summary>Also collecting the draw, to estimate the geometry.</summary>
    Collect,

    /// <summary>Collecting the last draw of a window, after which the geometry is replaced.</summary>
    EndWindow,
}

/// <summary>
/// Warm-up settles first, then learns the geometry in windows that double, and last tunes to the final geometry.
/// The scheme is Stan's (Carpenter and others, 2017), with shorter stages.
/// </summary>
internal sealed class WarmupSchedule
{
    private const int FirstWindow = 20;

    private readonly int collectFrom;
    private readonly int collectUntil;

    public WarmupSchedule(int iterations)
    {
        collectFrom = Math.Min(40, iterations / 7);
        collectUntil = iterations - Math.Min(100, iterations / 6);
    }

    public WarmupPhase PhaseOf(int iteration)
    {
        if (iteration < collectFrom || iteration >= collectUntil || collectUntil - collectFrom < FirstWindow)
        {
            return WarmupPhase.Tune;
        }

        long end = collectFrom;
        for (long length = FirstWindow; end <= iteration; length *= 2)
        {
            // A window takes in what follows it when that is too short to be the next one.
            end = end + (3 * length) > collectUntil ? collectUntil : end + length;
        }

        return iteration == end - 1 ? WarmupPhase.EndWindow : WarmupPhase.Collect;
    }
}
