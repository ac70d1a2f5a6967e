namespace ParetoMcmc.Descriptions;

/// <summary>One failure of a progressively censored test, and the units withdrawn at it.</summary>
/// <param name="Time">The failure time.</param>
/// <param name="Removed">Units withdrawn, outliers included.</param>
/// <param name="RemovedOutliers">How many of those were outliers; null when the data do not say.</param>
public readonly record struct Removal(double Time, long Removed, long? RemovedOutliers = null);
