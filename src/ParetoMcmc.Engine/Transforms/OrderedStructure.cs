namespace ParetoMcmc.Engine;

/// <summary>The logs of the gaps, after the first element or, when that is positive, its log.</summary>
internal sealed class OrderedStructure(bool positive) : Structure
{
    public override bool IsLinear => !positive;

    public override int Dimension(int size) => size;

    public override Real Map(ReadOnlySpan<Real> coordinates, Span<Real> values, int size)
    {
        Real value = values[0] = positive ? 0 : coordinates[0], logJacobian = 0;
        for (int i = positive ? 0 : 1; i < size; i++)
        {
            values[i] = value + RealMath.Exp(coordinates[i]);
            logJacobian += values[i] > value ? coordinates[i] : double.NegativeInfinity;
            value = values[i];
        }

        return logJacobian;
    }

    public override void Invert(ReadOnlySpan<double> values, Span<double> coordinates, int size)
    {
        coordinates[0] = positive ? Bounds.LogGap(values[0], 0) : values[0];
        for (int i = 1; i < size; i++)
        {
            coordinates[i] = Bounds.LogGap(values[i], values[i - 1]);
        }
    }

    public override bool Allows(ReadOnlySpan<double> values, int size)
    {
        int inOrder = 1;
        while (inOrder < size && values[inOrder] >= values[inOrder - 1])
        {
            inOrder++;
        }

        return inOrder == size;
    }
}
