namespace ParetoMcmc.Engine;

/// <summary>The work of one evaluation on the tape.</summary>
/// <param name="ScalarSteps">Operations on numbers.</param>
/// <param name="VectorSteps">Operations on whole vectors.</param>
/// <param name="Cells">The numbers that they computed.</param>
internal readonly record struct TapeWork(int ScalarSteps, int VectorSteps, int Cells);

/// <summary>Decides by counted work whether a trace can repay its cost. The unit is about a nanosecond, but no clock is read.</summary>
internal static class TracingBudget
{
    private const double CostOfNode = 800;
    private const double CostOfStarting = 8e6;
    private const double CostOfCompiling = 6e7;
    private const int MostNodes = 1_000_000;

    /// <summary>The largest graph worth building for a number of values in batches.</summary>
    public static long ForBatches(TapeWork work, double evaluations) =>
        Nodes(work, (evaluations * (50 + (3 * work.ScalarSteps) + (15 * work.VectorSteps) + (0.1 * work.Cells))) - CostOfStarting);

    /// <summary>The largest graph worth building for a number of gradients.</summary>
    public static long ForGradients(TapeWork work, double evaluations) =>
        Nodes(work, (evaluations * ((4 * work.ScalarSteps) + (0.4 * work.Cells))) - CostOfCompiling);

    /// <summary>A graph has about a node for each cell. A much larger one stands for products of matrices, which are fast as they are.</summary>
    private static long Nodes(TapeWork work, double gain) =>
        Math.Min(gain / CostOfNode, MostNodes) is var affordable && affordable > work.Cells ? (long)Math.Min(affordable, 4 * (work.Cells + 300)) : 0;
}
