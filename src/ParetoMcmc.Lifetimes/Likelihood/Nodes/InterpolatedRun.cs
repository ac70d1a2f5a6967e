using System.Numerics;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The log-likelihood of each of many neighbouring times of one kind, from a Chebyshev interpolant whose nodes include the first and
/// last. Where the series has not died out, as at a kink or an end of the support, the family is asked about every time.
/// </summary>
internal sealed class InterpolatedRun
{
    public const int Nodes = 10;

    /// <summary>The most that the last two coefficients may be, as a share of the first or of 1.</summary>
    private const double Tolerance = 1e-11;

    private static readonly ChebyshevGrid Grid = new(Nodes, withEnds: true);

    private readonly ArraySegment<double> times;
    private readonly Func<double, long, Observation> rowOf;
    private readonly TimedRow[] nodes = new TimedRow[Nodes];

    /// <summary>Each time's place in [-1, 1], and zeros up to a whole vector.</summary>
    private readonly double[] standard;

    /// <param name="times">Distinct times in increasing order.</param>
    /// <param name="axis">Their scale.</param>
    /// <param name="rowOf">Makes a row of the right kind from a time and a count.</param>
    public InterpolatedRun(ArraySegment<double> times, TimeAxis axis, Func<double, long, Observation> rowOf)
    {
        this.times = times;
        this.rowOf = rowOf;
        var stretch = new Stretch(axis.PlaceOf(times[0]), axis.PlaceOf(times[^1]));
        standard = new double[times.Count + Vector<double>.Count];
        for (int i = 0; i < times.Count; i++)
        {
            standard[i] = stretch.Standardise(axis.PlaceOf(times[i]));
        }

        for (int i = 0; i < Nodes; i++)
        {
            double inner = Math.Clamp(axis.TimeAt(stretch.At(Grid.Nodes[i])), times[0], times[^1]);
            nodes[i] = new(rowOf(i == 0 ? times[^1] : i == Nodes - 1 ? times[0] : inner, 1));
        }
    }

    /// <summary>Writes each time's term, and may overwrite up to a vector's length beyond them.</summary>
    public void Write(Family family, FamilyValues values, bool mayInterpolate, Span<double> terms)
    {
        Span<double> series = stackalloc double[Nodes];
        if (!mayInterpolate || !TryFit(family, values, series))
        {
            for (int i = 0; i < times.Count; i++)
            {
                terms[i] = family.LogLikelihood(new TimedRow(rowOf(times[i], 1)), values).Value;
            }

            return;
        }

        for (int i = 0; i < times.Count; i += Vector<double>.Count)
        {
            // Clenshaw's recurrence.
            Vector<double> place = new(standard, i), twice = place + place, next = default, afterNext = default;
            for (int k = Nodes - 1; k > 0; k--)
            {
                (next, afterNext) = (Vector.MultiplyAddEstimate(twice, next, new Vector<double>(series[k]) - afterNext), next);
            }

            Vector.MultiplyAddEstimate(place, next, new Vector<double>(series[0]) - afterNext).CopyTo(terms[i..]);
        }
    }

    private bool TryFit(Family family, FamilyValues values, Span<double> series)
    {
        series.Clear();
        for (int i = 0; i < Nodes; i++)
        {
            double value = family.LogLikelihood(nodes[i], values).Value;
            for (int k = 0; k < Nodes; k++)
            {
                series[k] += Grid.Cardinal[i, k] * value;
            }
        }

        return double.IsFinite(series[0]) && Math.Abs(series[^1]) + Math.Abs(series[^2]) <= Tolerance * Math.Max(1, Math.Abs(series[0]));
    }
}
