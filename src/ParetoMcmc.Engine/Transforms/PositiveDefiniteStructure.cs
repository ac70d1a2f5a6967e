namespace ParetoMcmc.Engine;

/// <summary>A covariance or correlation matrix, as L Lᵀ of its Cholesky factor. Its free values are its lower triangle.</summary>
internal sealed class PositiveDefiniteStructure(bool ofCorrelation) : Structure
{
    private readonly FactorStructure factors = new(ofCorrelation);

    public override bool IsForMatrices => true;

    public override int Dimension(int size) => factors.Dimension(size);

    public override bool Pins(int index, int size) => ofCorrelation && index % size == index / size;

    public override Real Map(ReadOnlySpan<Real> coordinates, Span<Real> values, int size)
    {
        Real logJacobian = factors.Map(coordinates, values, size);
        var factor = RealMatrix.Reshape(RealVector.Of(values), size, size);
        RealVector product = factor * factor.Transpose();
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Pins(i, size) ? 1 : product[i];
        }

        // Each element below L[j, j] moves its own element of the product at the rate L[j, j], and L[j, j] itself at twice that.
        for (int j = 0; j < size; j++)
        {
            Real logPivot = RealMath.Log(factor[j, j]);
            logJacobian += ((size - 1 - j) * logPivot) + (ofCorrelation ? 0 : Special.LogTwo + logPivot);
        }

        // The product may have rounded to a singular matrix, whose coordinates could not be read back.
        return Triangular.TryFactor(RealVector.Of(values).Raw, Tape.Allocate(values.Length).Buffer, size) ? logJacobian : double.NegativeInfinity;
    }

    public override void Invert(ReadOnlySpan<double> values, Span<double> coordinates, int size)
    {
        Span<double> factor = Tape.Allocate(values.Length).Buffer;
        Triangular.TryFactor(values, factor, size);
        factors.Invert(factor, coordinates, size);
    }

    public override bool Allows(ReadOnlySpan<double> values, int size)
    {
        Span<double> factor = Tape.Allocate(values.Length).Buffer;
        return Triangular.Asymmetry(values, size) is null && Triangular.TryFactor(values, factor, size) && factors.Allows(factor, size);
    }
}
