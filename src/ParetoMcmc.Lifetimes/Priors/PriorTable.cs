using MathNet.Numerics.Integration;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The distribution function of any density on an interval, by quadrature. It works on a coordinate that spans all the
/// doubles, and looks for the peaks first, so a narrow prior in any units is found.
/// </summary>
internal sealed class PriorTable
{
    private const double Farthest = 690;
    private const double ScanStep = 0.5;
    private const double Negligible = 45;
    private const int MostPeaks = 8;
    private const int MostPanels = 20_000;

    private static readonly GaussLegendreRule Rule = new(0, 1, 10);

    private readonly Func<double, double> logDensity;
    private readonly double lower;
    private readonly double upper;
    private readonly double lowerDecay;
    private readonly double upperDecay;
    private readonly double peak;
    private readonly double total;
    private readonly List<double> edges = [];
    private readonly List<double> cumulative = [];

    public PriorTable(Func<double, double> logDensity, PriorEnd atLower, PriorEnd atUpper)
    {
        (this.logDensity, lower, upper) = (logDensity, atLower.At, atUpper.At);
        (lowerDecay, upperDecay) = (Decay(atLower), Decay(atUpper));
        double first = -Reach(lower), last = Reach(upper);
        int steps = (int)Math.Ceiling((last - first) / ScanStep);
        double[] grid = [.. Enumerable.Range(0, steps).Select(i => first + ((last - first) * i / steps)), last];
        double[] heights = Array.ConvertAll(grid, LogHeight);
        double[] peaks =
        [
            .. Enumerable.Range(0, grid.Length)
                .Where(i => heights[i] > double.NegativeInfinity && heights[i] >= heights[Math.Max(i - 1, 0)]
                    && heights[i] >= heights[Math.Min(i + 1, steps)])
                .OrderByDescending(i => heights[i]).Take(MostPeaks)
                .Select(i => Climb(grid[Math.Max(i - 1, 0)], grid[i], grid[Math.Min(i + 1, steps)])),
        ];
        peak = peaks.Select(LogHeight).DefaultIfEmpty(double.NegativeInfinity).Max();
        if (!double.IsFinite(peak) || !atLower.Integrable() || !atUpper.Integrable())
        {
            LogMass = double.IsNegativeInfinity(peak) ? peak : double.PositiveInfinity;
            return;
        }

        IEnumerable<double> bulk = grid.Where(
            (_, i) => i == 0 || i == steps || Math.Max(heights[i], Math.Max(heights[i - 1], heights[i + 1])) > peak - Negligible);
        double[] cuts = [.. bulk.Concat(peaks.SelectMany(CutsAround)).Where(at => at >= first && at <= last).Distinct().Order()];
        double[] rough = [.. cuts.Zip(cuts.Skip(1), Mass)];
        double tolerance = 1e-12 * rough.Sum();
        edges.Add(first);
        cumulative.Add(Height(first) / lowerDecay);
        for (int i = 0; i < rough.Length; i++)
        {
            Refine(cuts[i], cuts[i + 1], rough[i], tolerance, 30);
        }

        total = cumulative[^1] + (Height(last) / upperDecay);
        LogMass = peak + Math.Log(total);
    }

    /// <summary>The log of the integral, which may be infinite either way.</summary>
    public double LogMass { get; }

    public double Quantile(double probability)
    {
        double wanted = probability * total;
        if (wanted <= cumulative[0])
        {
            return wanted > 0 ? Map(edges[0] + (Math.Log(wanted / cumulative[0]) / lowerDecay)).Value : lower;
        }

        if (wanted >= cumulative[^1])
        {
            return wanted < total ? Map(edges[^1] - (Math.Log((total - wanted) / (total - cumulative[^1])) / upperDecay)).Value : upper;
        }

        int found = cumulative.BinarySearch(wanted);
        int panel = found >= 0 ? found : ~found - 1;
        double below = edges[panel], above = edges[panel + 1], at = (below + above) / 2;
        for (int i = 0; i < 60; i++)
        {
            double excess = cumulative[panel] + Mass(edges[panel], at) - wanted;
            double newton = at - (excess / Height(at));
            if (newton == at || Math.Abs(newton - at) < 1e-7 * (edges[panel + 1] - edges[panel]))
            {
                return Map(newton).Value;
            }

            (below, above) = excess > 0 ? (below, at) : (at, above);
            at = newton > below && newton < above ? newton : (below + above) / 2;
        }

        return Map(at).Value;
    }

    /// <summary>Beyond the table a power law falls exponentially in the coordinate, at this rate.</summary>
    private static double Decay(PriorEnd end) => end.Rate == 0 ? Math.Abs(end.Power + 1) : double.PositiveInfinity;

    /// <summary>How far the coordinate can go toward an end before doubles stop resolving the distance to it.</summary>
    private double Reach(double end)
    {
        double logWidth = double.IsFinite(upper - lower) ? Math.Log(upper - lower) : 0;
        return double.IsInfinity(end) ? Farthest
            : end == 0 ? Farthest + Math.Min(logWidth, 0)
            : Math.Clamp(logWidth - Math.Log(Math.Abs(end)) + 25, double.IsFinite(upper - lower) ? 8 : 10 - Farthest, Farthest);
    }

    private (double Value, double LogSlope) Map(double at)
    {
        double distance = Math.Abs(at);
        if (double.IsInfinity(lower) || double.IsInfinity(upper))
        {
            return double.IsFinite(lower) ? (lower + Math.Exp(at), at)
                : double.IsFinite(upper) ? (upper - Math.Exp(-at), -at)
                : (Math.Sinh(at), distance + Special.Log1pExp(-2 * distance) - Special.LogTwo);
        }

        double gap = (upper - lower) * Special.Logistic(-distance);
        return (at > 0 ? upper - gap : lower + gap, Math.Log(gap) - Special.Log1pExp(-distance));
    }

    private double LogHeight(double at)
    {
        (double value, double logSlope) = Map(at);
        return value > lower && value < upper ? logDensity(value) + logSlope : double.NegativeInfinity;
    }

    private double Height(double at) => Math.Exp(LogHeight(at) - peak);

    /// <summary>Narrows a bracket around a peak by halving the steps to either side.</summary>
    private double Climb(double left, double best, double right)
    {
        double height = LogHeight(best);
        for (double step = (right - left) / 2; step > 1e-14; step /= 2)
        {
            foreach (double trial in (ReadOnlySpan<double>)[Math.Max(left, best - step), Math.Min(right, best + step)])
            {
                double found = LogHeight(trial);
                (best, height) = found > height ? (trial, found) : (best, height);
            }
        }

        return best;
    }

    /// <summary>Cuts that close in on a peak until it looks flat.</summary>
    private IEnumerable<double> CutsAround(double top)
    {
        yield return top;
        for (double gap = ScanStep; gap > 1e-14 && Math.Min(LogHeight(top - gap), LogHeight(top + gap)) < LogHeight(top) - 0.1; gap /= 2)
        {
            yield return top - gap;
            yield return top + gap;
        }
    }

    private double Mass(double from, double to)
    {
        double sum = 0;
        for (int i = 0; i < Rule.Order; i++)
        {
            sum += Rule.GetWeight(i) * Height(from + ((to - from) * Rule.GetAbscissa(i)));
        }

        return sum * (to - from);
    }

    private void Refine(double from, double to, double whole, double tolerance, int depth)
    {
        double middle = (from + to) / 2, left = Mass(from, middle), right = Mass(middle, to);
        if (depth > 0 && edges.Count < MostPanels && Math.Abs(left + right - whole) > tolerance + (1e-10 * whole))
        {
            Refine(from, middle, left, tolerance, depth - 1);
            Refine(middle, to, right, tolerance, depth - 1);
            return;
        }

        edges.Add(to);
        cumulative.Add(cumulative[^1] + left + right);
    }
}
