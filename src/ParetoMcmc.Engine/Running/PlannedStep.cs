namespace ParetoMcmc.Engine;

/// <summary>One step of every chain's sweep, with its kernel decided.</summary>
/// <param name="Kernel">The kernel.</param>
/// <param name="Variables">The parameters that it moves.</param>
/// <param name="Reason">Why the engine chose it; null where the caller did.</param>
internal sealed record PlannedStep(TransitionKernel Kernel, Variable[] Variables, string? Reason = null)
{
    private const int MostNamed = 6;

    /// <summary>Why this kernel stands in for a better one, where the model's author may not know that it must.</summary>
    public string? Advice { get; init; }

    public Shortcuts Shortcuts { get; init; } = Shortcuts.None;

    public static string InWords(Variable[] variables) =>
        variables.Length > MostNamed ? $"{variables.Sum(variable => variable.Size)} parameters" : string.Join<Variable>(", ", variables);

    public override string ToString()
    {
        string traced = Shortcuts is { Traced: null, Gradient: null } ? "" : ", traced";
        return $"{Kernel.Name} on {InWords(Variables)}{(Reason is null ? "" : $" ({Reason})")}{traced}";
    }
}
