namespace ParetoMcmc.Engine;

/// <summary>Helmert's orthonormal contrasts, so that no element is special and an exchangeable prior stays spherical.</summary>
internal sealed class SumToZeroStructure : Structure
{
    public override bool IsLinear => true;

    public override int Dimension(int size) => size - 1;

    public override Real Map(ReadOnlySpan<Real> coordinates, Span<Real> values, int size)
    {
        Real later = 0;
        for (int i = size - 1; i > 0; i--)
        {
            Real weight = coordinates[i - 1] / NormOfContrast(i);
            values[i] = later - (i * weight);
            later += weight;
        }

        // The map keeps volumes within the plane, which dropping the last element shrinks by the root of the size.
        values[0] = later;
        return -0.5 * Math.Log(size);
    }

    public override void Invert(ReadOnlySpan<double> values, Span<double> coordinates, int size)
    {
        double earlier = 0;
        for (int i = 1; i < size; i++)
        {
            earlier += values[i - 1];
            coordinates[i - 1] = (earlier - (i * values[i])) / NormOfContrast(i);
        }
    }

    public override bool Allows(ReadOnlySpan<double> values, int size) =>
        Math.Abs(Spans.Sum(values)) <= Tolerance * Math.Sqrt(Spans.Dot(values, values));

    private static double NormOfContrast(int i) => Math.Sqrt(i * (i + 1.0));
}
