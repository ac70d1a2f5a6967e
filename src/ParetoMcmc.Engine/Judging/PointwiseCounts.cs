namespace ParetoMcmc.Engine;

/// <summary>How many units the rows of a pointwise log-likelihood stand for.</summary>
internal static class PointwiseCounts
{
    public static long CountOf(this PointwiseLikelihood pointwise, int row) => pointwise.Counts?[row] ?? 1;

    public static long Units(this PointwiseLikelihood pointwise) => pointwise.Counts?.Sum() ?? pointwise.Rows;
}
