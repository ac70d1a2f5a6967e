namespace ParetoMcmc.Engine;

/// <summary>The log-likelihood row by row, for cross-validation and stored draws.</summary>
/// <param name="Rows">The number of rows.</param>
/// <param name="Evaluate">Writes the log-likelihood of one unit of each row.</param>
/// <param name="Counts">How many units each row stands for; null when each is one.</param>
public sealed record PointwiseLikelihood(int Rows, Action<State, Span<double>> Evaluate, IReadOnlyList<long>? Counts = null)
{
    /// <summary>How many units all the rows stand for.</summary>
    public long Units() => Counts?.Sum() ?? Rows;

    internal long CountOf(int row) => Counts?[row] ?? 1;
}
