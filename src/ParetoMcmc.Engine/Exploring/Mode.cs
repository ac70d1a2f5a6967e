namespace ParetoMcmc.Engine;

/// <summary>A high point of a posterior, with the normal approximation there.</summary>
/// <param name="Shape">Its place and covariance.</param>
/// <param name="Height">Its log density.</param>
/// <param name="Widths">The spread of each coordinate, given the others.</param>
internal sealed record Mode(Ellipsoid Shape, double Height, double[] Widths)
{
    public double[] Position => Shape.Centre;

    /// <summary>Laplace's approximation to the log of its mass, less a constant.</summary>
    public double LogMass => Height + Shape.LogVolume;

    /// <summary>Null where rounding hides its shape.</summary>
    public static Mode? At(Terrain terrain, double[] position, double height, double[] roughWidths)
    {
        double[] widths = (double[])roughWidths.Clone();
        return double.IsFinite(height) && Curvature.CovarianceAt(terrain, position, height, widths) is { } covariance
            && Ellipsoid.Of(position, covariance) is { } shape
            ? new(shape, height, widths)
            : null;
    }
}
