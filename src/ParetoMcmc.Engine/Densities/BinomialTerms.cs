using System.Numerics;
using static ParetoMcmc.Engine.VectorArithmetic;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The vector forms of trials with two outcomes.</summary>
internal static class BinomialTerms
{
    /// <summary>Takes only the logs that the outcomes need, and leaves a probability near 0 or 1 to the scalar form.</summary>
    public static RealVector Of(RealVector x, RealVector trials, RealVector probability)
    {
        // NaN sends a trace to the scalar form.
        if (probability.IsTraced)
        {
            return double.NaN;
        }

        int length = CommonLength(CommonLength(x.Length, trials.Length), probability.Length);
        RealVector terms = Tape.Allocate(length).After(probability), slopes = Tape.Allocate(length).After(x).After(trials);
        ReadOnlySpan<double> outcomes = x.Raw, counts = trials.Raw, chances = probability.Raw;
        Span<double> values = terms.Buffer, byChance = slopes.Buffer;
        for (int i = 0; i < length; i++)
        {
            double k = outcomes[outcomes.Length == 1 ? 0 : i], n = counts[counts.Length == 1 ? 0 : i], p = chances[chances.Length == 1 ? 0 : i];
            if (!Domain.IsCount(k) || !Domain.IsCount(n - k) || p is not (>= 0 and <= 1))
            {
                return double.NaN;
            }

            if ((k > 0 && p < Rounding.FewDigits) || (k < n && p > Rounding.NearOne))
            {
                terms = Indexing.Put(terms, i, Binomial.LogDensity(k, n, probability.Repeated(i)));
                byChance[i] = 0;
                continue;
            }

            values[i] = (n == 1 ? 0 : Special.LogChoose((long)n, (long)k)) + (k > 0 ? k * Math.Log(p) : 0)
                + (k < n ? (n - k) * Special.Log1p(-p) : 0);
            byChance[i] = (k > 0 ? k / p : 0) - (k < n ? (n - k) / (1 - p) : 0);
        }

        return Record(terms, probability, slopes);
    }

    /// <summary>1 for outcome 0, -1 for outcome 1, and NaN for any other.</summary>
    public static RealVector SignsOfFailure(RealVector x)
    {
        RealVector result = Tape.Allocate(x.Length);
        ReadOnlySpan<double> outcomes = x.Values;
        Span<double> signs = result.Buffer;
        Vector<double> one = Vector<double>.One;
        int i = 0;
        for (; i <= signs.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> outcome = Spans.Load(outcomes, i);
            Vector<long> valid = Vector.Equals(outcome, one) | Vector.Equals(outcome, Vector<double>.Zero);
            Spans.Store(Vector.ConditionalSelect(valid, one - outcome - outcome, new Vector<double>(double.NaN)), signs, i);
        }

        for (; i < signs.Length; i++)
        {
            signs[i] = outcomes[i] is 0 or 1 ? 1 - (2 * outcomes[i]) : double.NaN;
        }

        return result;
    }
}
