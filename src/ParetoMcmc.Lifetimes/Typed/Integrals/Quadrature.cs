using System.Numerics.Tensors;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Integrals of a <see cref="MappedIntegrand"/> at one set of parameters, by the adaptive 15-point rule of Kronrod (Piessens et al.,
/// 1983). Each is a tail up to a grid point, which is kept, and usually one more panel. Derivatives are integrated at the same
/// nodes, with Leibniz's terms for an end or a jump that moves.
/// </summary>
internal sealed class Quadrature
{
    private const int Points = MappedIntegrand.Points;

    // For the 7-point rule; the error of the 15-point one is far smaller.
    private const double Tolerance = 1e-8;
    private const double Grid = 0.5;
    private const int CellsToTail = 16;
    private const double Farthest = 1e7;
    private const int MostPanels = 2000;

    // Beyond this the distance to an end is lost in rounding, so a NaN is no fault of the formula.
    private const double Resolved = 30;

    private static readonly double[] Nodes = Mirrored(
        -1, 0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
        0.4058451513773972, 0.20778495500789848, 0);

    private static readonly double[] KronrodWeights = Mirrored(
        1, 0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
        0.19035057806478542, 0.20443294007529889, 0.20948214108472782);

    private static readonly double[] GaussWeights =
        Mirrored(1, 0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694);

    private readonly MappedIntegrand integrand;
    private readonly double[] given;
    private readonly int slopes;
    private readonly double[] breaks;
    private readonly double[] values;
    private readonly double[] points = new double[Points];
    private readonly Dictionary<long, (ScaledSum Tail, bool IsWary)> anchors = [];
    private readonly ScaledSum near;
    private int panels;
    private bool isWary;

    public Quadrature(MappedIntegrand integrand, ReadOnlySpan<double> at, int slopes)
    {
        (this.integrand, this.slopes, given) = (integrand, slopes, at.ToArray());
        values = new double[Points * (1 + slopes)];
        breaks = Array.ConvertAll(integrand.Breaks, point => point.Value(given));
        near = new(slopes);
    }

    public bool Serves(MappedIntegrand other, ReadOnlySpan<double> at, int wanted) =>
        other == integrand && wanted == slopes && at[..^1].SequenceEqual(given.AsSpan(..^1));

    /// <inheritdoc cref="SupportIntegral.Log"/>
    public double Log(ReadOnlySpan<double> at, bool fromBelow, Span<double> gradient)
    {
        double end = slopes == 0 ? integrand.Coordinate.Value(at) : integrand.Coordinate.Gradient(at, gradient);
        if (!double.IsFinite(end))
        {
            return double.NaN;
        }

        long cell = (long)(fromBelow ? Math.Floor(end / Grid) : Math.Ceiling(end / Grid));
        (ScaledSum tail, isWary) = Anchor(cell, fromBelow ? 1 : -1);
        near.CopyFrom(tail);
        panels = 0;
        Stretch(Math.Min(cell * Grid, end), Math.Max(cell * Grid, end), near);
        if (gradient.ContainsAnyExcept(0))
        {
            near.AddSlopes(LogAt(end - (fromBelow ? 1e-12 : -1e-12)), fromBelow ? 1 : -1, gradient);
        }

        return near.Log(gradient);
    }

    private static double[] Mirrored(int sign, params double[] half) => [.. half.Select(value => sign * value), .. half[..^1].Reverse(), 0];

    /// <summary>The tail up to a grid point, and whether the cell beyond may hide a peak. Most tails are a neighbour's and one cell.</summary>
    private (ScaledSum Tail, bool IsWary) Anchor(long cell, int onward)
    {
        long key = (2 * cell) + (onward > 0 ? 1 : 0);
        if (anchors.TryGetValue(key, out var known))
        {
            return known;
        }

        (double Low, double High) Cell(long from) => (Math.Min(from, from + onward) * Grid, Math.Max(from, from + onward) * Grid);
        var tail = new ScaledSum(slopes);
        if (cell % CellsToTail == 0)
        {
            (panels, isWary) = (0, true);
            AddTail(cell * Grid, -onward, tail);
        }
        else
        {
            (ScaledSum before, isWary) = Anchor(cell - onward, onward);
            tail.CopyFrom(before);
            panels = 0;
            Stretch(Cell(cell - onward).Low, Cell(cell - onward).High, tail);
        }

        (double low, double high) = Cell(cell);
        return anchors[key] = (tail, Array.Exists(breaks, point => point >= low && point <= high) || HidesPeak(low, high, tail.Log([])));
    }

    /// <summary>Goes outwards in doubling steps until far out nothing is added. An integral that never settles is infinite.</summary>
    private void AddTail(double from, int direction, ScaledSum sum)
    {
        for (double width = 1; width < Farthest; from += direction * width, width *= 2)
        {
            double to = from + (direction * width), before = sum.Log([]);
            Stretch(Math.Min(from, to), Math.Max(from, to), sum);
            bool isPastBreaks = !Array.Exists(breaks, point => double.IsFinite(point) && direction * (point - from) > 0);
            if (double.IsNaN(before) || (width >= 16 && direction * to >= Resolved && isPastBreaks && sum.Log([]) - before < 1e-13))
            {
                return;
            }
        }

        sum.Add(double.IsFinite(sum.Log([])) ? double.PositiveInfinity : double.NegativeInfinity, 1);
    }

    /// <summary>Integrates piece by piece between the breaks. One at the lower end belongs to this stretch.</summary>
    private void Stretch(double from, double to, ScaledSum sum)
    {
        Span<double> motion = stackalloc double[slopes];
        for (int i = 0; i < breaks.Length && slopes > 0; i++)
        {
            if (breaks[i] >= from && breaks[i] < to)
            {
                integrand.Breaks[i].Gradient(given, motion);
                sum.AddSlopes(LogAt(breaks[i] - 1e-11), 1, motion);
                sum.AddSlopes(LogAt(breaks[i] + 1e-11), -1, motion);
            }
        }

        while (from < to)
        {
            double next = to;
            foreach (double point in breaks)
            {
                next = point > from && point < next ? point : next;
            }

            Refine(from, next, sum);
            from = next;
        }
    }

    private void Refine(double from, double to, ScaledSum sum)
    {
        double half = (to - from) / 2, middle = from + half;
        for (int i = 0; i < Points; i++)
        {
            points[i] = middle + (half * Nodes[i]);
        }

        Span<double> logs = Evaluate(), heights = stackalloc double[Points];
        double peak = double.NegativeInfinity;
        int highest = 0;
        for (int i = 0; i < Points; i++)
        {
            logs[i] = double.IsNaN(logs[i]) && Math.Abs(points[i]) > Resolved ? double.NegativeInfinity : logs[i];
            (peak, highest) = logs[i] > peak || double.IsNaN(logs[i]) ? (logs[i], i) : (peak, highest);
        }

        if (!double.IsFinite(peak) || ++panels > MostPanels)
        {
            sum.Add(double.IsFinite(peak) ? double.NaN : peak, 1);
            return;
        }

        TensorPrimitives.Subtract(logs, peak, heights);
        TensorPrimitives.Exp(heights, heights);
        double area = TensorPrimitives.Dot(heights, KronrodWeights), error = Math.Abs(area - TensorPrimitives.Dot(heights, GaussWeights));
        bool isRough = error > Tolerance * area && half * error > Tolerance * sum.InUnitsOf(peak);
        if (half > 1e-13 * (1 + Math.Abs(middle))
            && (isRough || (isWary && HidesPeak(from, to, Math.Max(peak + Math.Log(half * area), sum.Log([]))))))
        {
            // The larger half first, beside which the other may need no refining.
            bool leftFirst = Nodes[highest] < 0;
            Refine(leftFirst ? from : middle, leftFirst ? middle : to, sum);
            Refine(leftFirst ? middle : from, leftFirst ? to : middle, sum);
            return;
        }

        Span<double> moments = stackalloc double[slopes];
        for (int k = 0; k < slopes; k++)
        {
            for (int i = 0; i < Points; i++)
            {
                moments[k] += heights[i] > 1e-200 ? KronrodWeights[i] * heights[i] * values[((k + 1) * Points) + i] : 0;
            }
        }

        sum.Add(peak, half * area);
        sum.AddSlopes(peak, half, moments);
    }

    private bool HidesPeak(double from, double to, double logTotal) =>
        integrand.NarrowTerms?.Hide(given, from, to, logTotal + Math.Log(Tolerance / (to - from))) == true;

    private double LogAt(double t)
    {
        points.AsSpan().Fill(t);
        return Evaluate()[0];
    }

    private Span<double> Evaluate()
    {
        (slopes == 0 ? integrand.Values : integrand.ValuesAndSlopes).Evaluate(given, values, points);
        return values.AsSpan(0, Points);
    }
}
