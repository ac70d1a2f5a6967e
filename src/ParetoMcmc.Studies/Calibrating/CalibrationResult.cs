namespace ParetoMcmc.Studies;

/// <summary>What a calibration found.</summary>
public enum CalibrationVerdict
{
    /// <summary>The ranks of every quantity stayed inside the band.</summary>
    Passed,

    /// <summary>Some quantity's ranks left the band: the simulator, the model and the sampler do not all agree.</summary>
    Failed,

    /// <summary>Too many replicates failed or did not converge for the ranks to be trusted.</summary>
    Undecided,
}

/// <summary>The ranks of one quantity's true values among its posterior draws.</summary>
public sealed class RankTest
{
    internal RankTest(string name, IReadOnlyList<long> counts) => (Name, Counts) = (name, counts);

    /// <summary>The quantity's name.</summary>
    public string Name { get; }

    /// <summary>How many replicates had each rank, from 0.</summary>
    public IReadOnlyList<long> Counts { get; }

    /// <summary>Whether the cumulative counts stayed inside the band.</summary>
    public bool Passed { get; internal init; }

    /// <summary>How far the cumulative counts went towards the band's edge, where 1 is the edge.</summary>
    public double Excursion { get; internal init; }

    /// <summary>For ranks that left the band, what their shape says of the posterior; otherwise empty.</summary>
    public string Symptom { get; internal init; } = "";
}

/// <summary>The results of a calibration.</summary>
public sealed class CalibrationResult
{
    internal CalibrationResult()
    {
    }

    /// <summary>The conclusion.</summary>
    public CalibrationVerdict Verdict { get; internal init; }

    /// <summary>A test for each quantity with a true value, and for the log-likelihood.</summary>
    public IReadOnlyList<RankTest> Quantities { get; internal init; } = [];

    /// <summary>For each rank, the fewest and the most replicates that may have it or a lower one.</summary>
    public IReadOnlyList<(long Lower, long Upper)> Band { get; internal init; } = [];

    /// <summary>How many replicates gave no ranks.</summary>
    public long Failed { get; internal init; }

    /// <summary>How many replicates' chains did not converge. Their ranks are included.</summary>
    public long Unconverged { get; internal init; }

    /// <summary>Failed and unconverged replicates, with their causes.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal long Replicates { get; init; }

    /// <summary>The most that a correct sampler fails, over all quantities together.</summary>
    internal double FalseAlarmRate { get; init; }

    internal long Seed { get; init; }
}
