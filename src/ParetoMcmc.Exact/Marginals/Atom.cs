namespace ParetoMcmc.Exact;

/// <summary>A single value with a positive posterior probability, such as a survival of exactly 1.</summary>
/// <param name="Value">The value.</param>
/// <param name="Probability">Its posterior probability.</param>
public readonly record struct Atom(double Value, double Probability);
