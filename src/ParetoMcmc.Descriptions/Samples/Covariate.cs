namespace ParetoMcmc.Descriptions;

/// <summary>A column of explanatory values, one for each row of a sample.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Values">The numbers, or for a categorical column each row's index into <paramref name="Levels"/>.</param>
/// <param name="Levels">The categories, of which the first is the baseline; null for a numeric column.</param>
public sealed record Covariate(string Name, IReadOnlyList<double> Values, IReadOnlyList<string>? Levels = null);
