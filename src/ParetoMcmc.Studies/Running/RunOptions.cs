namespace ParetoMcmc.Studies;

/// <summary>How to run a study or a calibration. None of this changes the result.</summary>
public sealed record RunOptions
{
    /// <summary>How many replicates may run at once.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A folder in which each finished replicate is saved, and from which a later run resumes.</summary>
    public string? Folder { get; init; }

    /// <summary>Told the fraction done after each replicate, from any thread but never from two at once.</summary>
    public IProgress<double>? Progress { get; init; }
}
