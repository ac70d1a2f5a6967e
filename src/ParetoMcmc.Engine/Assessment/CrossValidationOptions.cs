using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>How to cross-validate.</summary>
public sealed record CrossValidationOptions
{
    /// <summary>
    /// Builds the same model with one unit of a row left out of its likelihood and its constraints, or gives null where
    /// it cannot. Rows that importance sampling cannot score are refitted with it, and are otherwise warned of.
    /// </summary>
    public Func<int, Model?>? WithoutRow { get; init; }

    /// <summary>Names a row, counted from 0, in a message.</summary>
    public Func<int, string> Describe { get; init; } = row => Invariant($"row {row + 1}");

    /// <summary>Told the share of the rows that have been scored.</summary>
    public IProgress<double>? Progress { get; init; }
}
