namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Replaces the log scale by z, the log of a typical time in units of the distribution: log scale = centre - z × spread. Under truncation
/// the likelihood has a ridge on which the log scale runs off as fast as the spread grows, and in z that ridge is nearly straight.
/// </summary>
/// <param name="Scale">The coordinate of the log scale.</param>
/// <param name="Shape">The coordinate of the log of a power or a spread.</param>
/// <param name="Sign">1 for a spread, and -1 for a power.</param>
/// <param name="Centre">The log of a typical time.</param>
internal sealed record StandardisedScale(int Scale, int Shape, int Sign, double Centre)
{
    /// <summary>Further out a truncated row is the difference of two huge terms, and rounding would pass for a higher likelihood.</summary>
    private const double FarthestLogScale = 1e5;

    /// <summary>The log scale is NaN, which no model accepts, where it is too far out to compute with.</summary>
    public double[] ToModel(double[] position) =>
        With(position, Centre - (position[Scale] * Spread(position)) is > -FarthestLogScale and < FarthestLogScale and var log ? log : double.NaN);

    /// <summary>Whether a search has followed the ridge about as far as it can be computed.</summary>
    public bool IsAtEnd(double[] position) => !(Math.Abs(ToModel(position)[Scale]) < 0.1 * FarthestLogScale);

    public double[] FromModel(double[] position) => With(position, (Centre - position[Scale]) / Spread(position));

    /// <summary>Turns a gradient by the model's coordinates into one by these.</summary>
    public void Chain(double[] position, double[] gradient)
    {
        gradient[Scale] *= -Spread(position);
        gradient[Shape] += gradient[Scale] * Sign * position[Scale];
    }

    private double Spread(double[] position) => Math.Exp(Sign * position[Shape]);

    private double[] With(double[] position, double scale)
    {
        double[] changed = [.. position];
        changed[Scale] = scale;
        return changed;
    }
}
