using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>A compiled sum over rows, and the places among a density's values from which it reads.</summary>
/// <param name="sum">The sum.</param>
/// <param name="shared">The places that every row reads.</param>
/// <param name="gathered">For each varying input in turn, the place that each row reads.</param>
internal sealed class RowLoop(RowSum.Bound sum, int[] shared, int[] gathered)
{
    public int ScratchLength => 2 * (shared.Length + VaryingLength);

    private int VaryingLength => gathered.Length / sum.Rows * sum.Stride;

    /// <summary>Returns the sum, and adds its derivative by each value to that value's adjoint.</summary>
    public double Evaluate(double[] values, double[] adjoints, Span<double> scratch)
    {
        int count = shared.Length, length = VaryingLength, rows = sum.Rows;
        Span<double> varying = scratch[..length], byVarying = scratch.Slice(length, length);
        Span<double> parameters = scratch.Slice(2 * length, count), byParameter = scratch.Slice((2 * length) + count, count);
        for (int i = 0; i < count; i++)
        {
            parameters[i] = values[shared[i]];
        }

        for (int input = 0; input * rows < gathered.Length; input++)
        {
            Gather(values, gathered.AsSpan(input * rows, rows), varying.Slice(input * sum.Stride, rows));
        }

        double total = sum.Gradient(parameters, byParameter, varying, byVarying);
        for (int input = 0; input * rows < gathered.Length; input++)
        {
            Scatter(byVarying.Slice(input * sum.Stride, rows), gathered.AsSpan(input * rows, rows), adjoints);
        }

        Scatter(byParameter, shared, adjoints);
        return total;
    }

    private static void Gather(double[] source, ReadOnlySpan<int> places, Span<double> target)
    {
        for (int i = 0; i < places.Length; i++)
        {
            target[i] = source[places[i]];
        }
    }

    /// <summary>Rows often come sorted by group. Taking turns among four stretches keeps one addition from waiting for the last.</summary>
    private static void Scatter(ReadOnlySpan<double> source, ReadOnlySpan<int> places, double[] target)
    {
        int quarter = places.Length / 4;
        for (int i = 0; i < quarter; i++)
        {
            target[places[i]] += source[i];
            target[places[i + quarter]] += source[i + quarter];
            target[places[i + (2 * quarter)]] += source[i + (2 * quarter)];
            target[places[i + (3 * quarter)]] += source[i + (3 * quarter)];
        }

        for (int i = 4 * quarter; i < places.Length; i++)
        {
            target[places[i]] += source[i];
        }
    }
}
