using System.Numerics;
using System.Runtime.CompilerServices;
using static ParetoMcmc.Engine.VectorArithmetic;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The sum of normal log densities and its gradient in one pass, since most hierarchical models are made of these.</summary>
internal static class NormalSum
{
    /// <summary>Sends a trace to the scalar form.</summary>
    private const double Untraced = double.NaN;

    /// <summary>A result that is not finite may be NaN where the scalar form has an answer.</summary>
    public static Real Of(RealVector x, RealVector mean, RealVector sd)
    {
        if (x.IsTraced || mean.IsTraced || sd.IsTraced)
        {
            return Untraced;
        }

        int length = CommonLength(CommonLength(x.Length, mean.Length), sd.Length);
        RealVector slopes = Tape.Allocate(length).After(x).After(mean).After(sd), bySd = sd.Node == 0 ? default : Tape.Allocate(length);
        double squares = Standardise(x.Raw, mean.Raw, sd.Raw, slopes.Buffer, bySd.Buffer);
        double logSds = sd.Length != 1 ? SumOfLogs(sd.Raw) : length * LogOf(sd.Raw[0]);
        double value = (-0.5 * squares) - logSds - (length * Special.HalfLogTwoPi);
        if ((x.Node | mean.Node | sd.Node) == 0 || !double.IsFinite(value))
        {
            return new(value, slopes.ScalarTag);
        }

        Tape tape = Tape.Active;
        int node = tape.NewNodes(1);
        Link(tape, node, x, slopes, -1);
        Link(tape, node, mean, slopes, 1);
        Link(tape, node, sd, bySd, 1);
        return new Real(value, tape.Tag | (uint)node);
    }

    /// <summary>As <see cref="Of"/>, for the usual prior on a vector.</summary>
    public static Real WithShared(RealVector x, Real mean, Real sd)
    {
        if (x.IsTraced || mean.IsTraced || sd.IsTraced)
        {
            return Untraced;
        }

        RealVector slopes = Tape.Allocate(x.Length).After(x);
        ReadOnlySpan<double> values = x.Raw;
        Span<double> byValues = slopes.Buffer;
        double precision = 1 / sd.Value, squares = 0, byMean = 0;
        int i = 0;
        if (values.Length >= 4 * Vector<double>.Count)
        {
            Vector<double> squareSums = default, sums = default;
            for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
            {
                Vector<double> z = (Spans.Load(values, i) - new Vector<double>(mean.Value)) * precision;
                (squareSums, sums) = (squareSums + (z * z), sums + z);
                Spans.Store(z * -precision, byValues, i);
            }

            (squares, byMean) = (Vector.Sum(squareSums), Vector.Sum(sums));
        }

        for (; i < values.Length; i++)
        {
            double z = (values[i] - mean.Value) * precision;
            (squares, byMean) = (squares + (z * z), byMean + z);
            byValues[i] = z * -precision;
        }

        double value = (-0.5 * squares) - (x.Length * (LogOf(sd.Value) + Special.HalfLogTwoPi));
        Real sum = x.Length == 0 ? 0 : Real.WithGradient(value, x, slopes);
        return sum + Real.WithDerivatives(0, mean, byMean * precision, sd, (squares - x.Length) * precision);
    }

    private static double LogOf(double sd) => sd == 1 ? 0 : Math.Log(sd);

    /// <summary>Records the gradient by one input, summed when the input is one number repeated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Link(Tape tape, int node, RealVector input, RealVector gradient, double sign)
    {
        if (input.Node != 0 && input.Length == 1)
        {
            tape.Link(node, input.Node, sign * Spans.Sum(gradient.Raw));
        }
        else if (input.Node != 0)
        {
            int term = sign == 1 ? node : tape.NewNodes(1);
            tape.Link(term, 1, input, gradient);
            if (term != node)
            {
                tape.Link(node, term, sign);
            }
        }
    }

    private static double Standardise(
        ReadOnlySpan<double> x, ReadOnlySpan<double> mean, ReadOnlySpan<double> sd, Span<double> slopes, Span<double> bySd)
    {
        var sums = Vector<double>.Zero;
        double sharedPrecision = sd.Length == 1 ? 1 / sd[0] : 0;
        int i = 0;
        for (; i <= slopes.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> precision = sd.Length == 1 ? new(sharedPrecision) : Vector<double>.One / Spans.Load(sd, i);
            Vector<double> z = ((x.Length == 1 ? new(x[0]) : Spans.Load(x, i)) - (mean.Length == 1 ? new(mean[0]) : Spans.Load(mean, i))) * precision;
            sums += z * z;
            Spans.Store(z * precision, slopes, i);
            if (!bySd.IsEmpty)
            {
                Spans.Store(((z * z) - Vector<double>.One) * precision, bySd, i);
            }
        }

        double squares = Vector.Sum(sums);
        for (; i < slopes.Length; i++)
        {
            double precision = sd.Length == 1 ? sharedPrecision : 1 / sd[i];
            double z = (x[x.Length == 1 ? 0 : i] - mean[mean.Length == 1 ? 0 : i]) * precision;
            squares += z * z;
            slopes[i] = z * precision;
            if (!bySd.IsEmpty)
            {
                bySd[i] = ((z * z) - 1) * precision;
            }
        }

        return squares;
    }

    /// <summary>Multiplies while that is safe, so that many values share one log.</summary>
    private static double SumOfLogs(ReadOnlySpan<double> values)
    {
        double sum = 0, product = 1;
        foreach (double value in values)
        {
            double next = product * value;
            if (next is > 1e-200 and < 1e200)
            {
                product = next;
            }
            else
            {
                sum += Math.Log(product) + Math.Log(value);
                product = 1;
            }
        }

        return sum + Math.Log(product);
    }
}
