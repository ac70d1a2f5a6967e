using System.Numerics;
using System.Numerics.Tensors;

namespace ParetoMcmc.Engine.Densities;

/// <summary>
/// The log-likelihood of a logistic regression. With t the log odds against the outcome, a row adds -max(t, 0) - log(1 + exp(-|t|)),
/// and many rows share one log.
/// </summary>
internal static class BernoulliLogitSum
{
    /// <summary>So many factors from 1 to 2 have a finite product, and their rows stay in the cache.</summary>
    private const int RowsAtOnce = 512;

    /// <summary>NaN where the vectors are too short to gain, or an outcome is neither 0 nor 1.</summary>
    public static Real Of(RealVector x, RealVector logOdds)
    {
        int width = Vector<double>.Count, whole = x.Length / width * width;
        if (logOdds.IsTraced || x.Length != logOdds.Length || whole < 4 * width)
        {
            return double.NaN;
        }

        RealVector gradient = logOdds.NeedsGradient ? Tape.Allocate(whole) : default;
        Span<double> odds = Tape.Allocate(Math.Min(whole, RowsAtOnce)).Buffer;
        double sum = 0;
        for (int first = 0; first < whole; first += RowsAtOnce)
        {
            int rows = Math.Min(RowsAtOnce, whole - first);
            Span<double> slopes = logOdds.NeedsGradient ? gradient.Buffer.Slice(first, rows) : default;
            sum += Block(x.Values.Slice(first, rows), logOdds.Values.Slice(first, rows), odds[..rows], slopes);
        }

        Real total = Real.WithGradient(sum, logOdds[..whole], gradient);
        for (int i = whole; i < x.Length; i++)
        {
            total += BernoulliLogit.LogDensity(x[i], logOdds[i]);
        }

        return total;
    }

    private static double Block(ReadOnlySpan<double> outcomes, ReadOnlySpan<double> logOdds, Span<double> odds, Span<double> slopes)
    {
        TensorPrimitives.CopySign(logOdds, -1, odds);
        TensorPrimitives.Exp(odds, odds);
        Vector<double> one = Vector<double>.One, products = one, sums = default;
        Vector<long> valid = Vector<long>.AllBitsSet;
        for (int i = 0; i < odds.Length; i += Vector<double>.Count)
        {
            Vector<double> outcome = Spans.Load(outcomes, i), sign = one - outcome - outcome, against = sign * Spans.Load(logOdds, i);
            Vector<double> smaller = Spans.Load(odds, i), factor = one + smaller;
            Vector<long> isUnlikely = Vector.GreaterThan(against, default);
            valid &= Vector.Equals(outcome, one) | Vector.Equals(outcome, Vector<double>.Zero);
            sums += Vector.ConditionalSelect(isUnlikely, against, default);
            products *= factor;
            if (!slopes.IsEmpty)
            {
                Spans.Store(-sign * Vector.ConditionalSelect(isUnlikely, one, smaller) / factor, slopes, i);
            }
        }

        return valid == Vector<long>.AllBitsSet ? -Vector.Sum(sums + Vector.Log(products)) : double.NaN;
    }
}
