namespace ParetoMcmc.Descriptions;

/// <summary>The two lifetimes of a pair. A member that did not fail outlived its time.</summary>
/// <param name="Time1">The first member's time.</param>
/// <param name="Failed1">Whether the first member failed.</param>
/// <param name="Time2">The second member's time.</param>
/// <param name="Failed2">Whether the second member failed.</param>
/// <param name="Count">How many pairs the row stands for.</param>
/// <param name="SourceRow">The row's number in its file, for messages; 0 when it has none.</param>
public readonly record struct Pair(double Time1, bool Failed1, double Time2, bool Failed2, long Count = 1, int SourceRow = 0);
