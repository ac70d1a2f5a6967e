using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>Counts the replicates that failed or did not converge, and keeps the first of each with its cause.</summary>
internal sealed class Trouble
{
    private string? firstFailure;
    private string? firstUnconverged;

    public long Replicates { get; private set; }

    public long Failed { get; private set; }

    public long Unconverged { get; private set; }

    public void Add(Outcome outcome)
    {
        Replicates++;
        if (outcome.Ending == Ending.Failed)
        {
            Failed++;
            firstFailure ??= Invariant($"The first was replicate {Replicates}: {outcome.Cause}");
        }
        else if (outcome.Ending == Ending.Unconverged)
        {
            Unconverged++;
            firstUnconverged ??= Invariant($"The first was replicate {Replicates}: {outcome.Cause}");
        }
    }

    public IEnumerable<string> Warnings()
    {
        if (Failed > 0)
        {
            yield return Invariant($"{Failed:N0} of {Replicates:N0} replicates failed, and the figures describe only the others. {firstFailure}");
        }

        if (Unconverged > 0)
        {
            yield return Invariant($"{Unconverged:N0} of {Replicates:N0} replicates did not converge, and the figures include them. ")
                + firstUnconverged;
        }
    }
}
