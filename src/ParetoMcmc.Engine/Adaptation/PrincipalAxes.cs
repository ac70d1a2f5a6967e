namespace ParetoMcmc.Engine;

/// <summary>A few orthonormal directions, each with a stretch: the symmetric matrix I + U diag(stretch - 1) Uᵀ.</summary>
internal sealed class PrincipalAxes(double[][] directions, double[] stretches)
{
    public static PrincipalAxes None { get; } = new([], []);

    public int Rank => directions.Length;

    /// <summary>Multiplies a vector by the matrix.</summary>
    public void Stretch(Span<double> vector)
    {
        for (int k = 0; k < directions.Length; k++)
        {
            Scale(vector, directions[k], stretches[k]);
        }
    }

    /// <summary>Multiplies a vector by the inverse.</summary>
    public void Shrink(Span<double> vector)
    {
        for (int k = 0; k < directions.Length; k++)
        {
            Scale(vector, directions[k], 1 / stretches[k]);
        }
    }

    /// <summary>An element of the matrix's square.</summary>
    public double Squared(int row, int column) =>
        (row == column ? 1 : 0) + directions.Select((u, k) => ((stretches[k] * stretches[k]) - 1) * u[row] * u[column]).Sum();

    private static void Scale(Span<double> vector, double[] direction, double factor) =>
        Spans.AddScaled(vector[..direction.Length], (factor - 1) * Spans.Dot(direction, vector), direction);
}
