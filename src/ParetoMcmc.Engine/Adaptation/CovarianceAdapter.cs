namespace ParetoMcmc.Engine;

/// <summary>
/// Learns a geometry from warm-up draws. It estimates in the coordinates that the present geometry whitens, so
/// shrinkage leans on the last window instead of on the units, and even extreme correlations are learnt.
/// </summary>
internal sealed class CovarianceAdapter(Geometry geometry)
{
    private readonly RunningCovariance draws = new(geometry.Dimension, geometry.Dimension <= Geometry.DenseLimit);
    private readonly WindowCoordinates coordinates = new(geometry);

    /// <summary>The mean position of the last whole window; null before the first has ended.</summary>
    public double[]? Centre { get; private set; }

    /// <summary>Takes one warm-up draw, and says whether the geometry changed.</summary>
    public bool Observe(double[] position, WarmupPhase phase)
    {
        if (phase != WarmupPhase.Tune)
        {
            draws.Add(coordinates.Of(position, draws.Count == 0));
        }

        if (phase != WarmupPhase.EndWindow)
        {
            return false;
        }

        Centre = coordinates.PositionOf(draws.Means);
        int dimension = geometry.Dimension;
        if (dimension <= Geometry.DenseLimit && draws.Count >= 5 * dimension && SmallCholesky.Factor(draws.Covariance(2 * dimension)) is { } factor)
        {
            geometry.Refine(factor);
        }
        else
        {
            for (int axis = 0; axis < dimension; axis++)
            {
                // A chain that never moved needs shorter steps.
                double sd = Math.Sqrt(draws.Variance(axis));
                geometry.Stretch(axis, sd switch
                {
                    0 => 0.1,
                    < double.PositiveInfinity => sd,
                    _ => 1,
                });
            }
        }

        draws.Reset();
        return true;
    }
}

/// <summary>Whitened displacements from a window's first draw, which keep their precision at any location and scale.</summary>
internal sealed class WindowCoordinates(Geometry geometry)
{
    private readonly double[] origin = new double[geometry.PaddedDimension];
    private readonly double[] whitened = new double[geometry.PaddedDimension];

    public double[] Of(double[] position, bool first)
    {
        for (int i = 0; i < origin.Length; i++)
        {
            origin[i] = first ? position[i] : origin[i];
            whitened[i] = position[i] - origin[i];
        }

        geometry.Whiten(whitened);
        return whitened;
    }

    public double[] PositionOf(double[] coordinates)
    {
        double[] position = [.. origin];
        coordinates.CopyTo(whitened, 0);
        geometry.Displace(position, 1, whitened);
        return position;
    }
}
