namespace ParetoMcmc.Engine;

/// <summary>
/// A constraint that ties the elements of a vector, or of a square matrix, to each other, with its map from coordinates.
/// The size is the vector's length or the matrix's number of rows. A matrix's values run row after row.
/// </summary>
internal abstract class Structure
{
    protected const double Tolerance = 1e-9;

    public virtual bool IsForMatrices => false;

    /// <summary>Whether large values need large coordinates, and not only their logs.</summary>
    public virtual bool IsLinear => false;

    public abstract int Dimension(int size);

    /// <summary>Whether an element has one value whatever the coordinates, as a factor's zeros do.</summary>
    public virtual bool Pins(int index, int size) => false;

    /// <summary>Sets the values, and returns the log-Jacobian of the free ones; -infinity when they round onto an edge.</summary>
    public abstract Real Map(ReadOnlySpan<Real> coordinates, Span<Real> values, int size);

    public abstract void Invert(ReadOnlySpan<double> values, Span<double> coordinates, int size);

    /// <summary>Whether finite values within the constraint's bounds have the structure.</summary>
    public abstract bool Allows(ReadOnlySpan<double> values, int size);
}
