using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>
/// The integral of exp(logDensity), in panels that spread out from each mode, so that partial sums can be read and inverted.
/// A general-purpose rule is not told where the mass is, and misses a peak that is a millionth of its range wide.
/// </summary>
internal sealed class Integral
{
    // How far the tails are followed, in log units below the whole.
    private const double FullDepth = 46, InnerDepth = 30;

    private readonly Func<double, double> logDensity;
    private readonly List<Panel> panels = [];
    private readonly double logUnit = double.NegativeInfinity;
    private readonly double depth, tolerance, negligible;
    private double total;

    /// <summary>Integrates between the first and last of <paramref name="borders"/>, with one mode between each two.</summary>
    private Integral(Func<double, double> logDensity, double[] borders, double[] starts, double step, double depth)
    {
        this.logDensity = logDensity;
        this.depth = depth;
        var peaks = new Peak[starts.Length];
        for (int i = 0; i < peaks.Length; i++)
        {
            peaks[i] = Peak.Find(logDensity, starts[i], step, borders[i], borders[i + 1]);
            double logSize = peaks[i].Height + Math.Log(peaks[i].Width);
            if (!(logSize <= logUnit))
            {
                (logUnit, Mode) = (logSize, peaks[i]);
            }
        }

        tolerance = 1e-7 + (1e-11 * Math.Abs(logUnit));
        negligible = 1e3 * Math.Exp(-depth);

        // Rounding swamps the shape of so large a log density, and its height alone gives twelve digits of the log mass.
        bool swamped = Math.Abs(logUnit) > 1e12;
        for (int i = 0; i < peaks.Length && !swamped; i++)
        {
            int first = panels.Count;
            Spread(peaks[i], borders[i], -1);
            panels.Reverse(first, panels.Count - first);
            Spread(peaks[i], borders[i + 1], 1);
        }

        LogMass = swamped ? logUnit : logUnit + Math.Log(total);
        if (!(LogMass < double.PositiveInfinity))
        {
            throw Failure();
        }
    }

    public double LogMass { get; }

    /// <summary>The mode that holds the most mass.</summary>
    public Peak Mode { get; }

    /// <summary>The range outside which the mass is negligible.</summary>
    public (double From, double To) Extent => panels.Count == 0 ? (Mode.At, Mode.At) : (panels[0].From, panels[^1].To);

    public static InputException Failure() =>
        new("The closed form cannot be computed accurately for these data and priors, which are too extreme for double precision.");

    /// <summary>Integrates a density with one mode, found from a guess at its place and width.</summary>
    public static Integral Around(
        Func<double, double> logDensity, double start, double step, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        new(logDensity, [lower, upper], [start], step, FullDepth);

    /// <summary>The log of an integral over the whole line, when its far tails will not be read.</summary>
    public static double LogOf(Func<double, double> logDensity, double start, double step) =>
        new Integral(logDensity, [double.NegativeInfinity, double.PositiveInfinity], [start], step, InnerDepth).LogMass;

    /// <summary>Integrates a density that may have several modes, which a grid from <paramref name="from"/> to <paramref name="to"/> finds.</summary>
    public static Integral Scanning(Func<double, double> logDensity, double from, double to, double lower, double upper)
    {
        (from, to) = (Math.Clamp(from, lower, upper), Math.Clamp(to, lower, upper));
        int points = (int)Math.Clamp(8 * (to - from), 1, 2000);
        double step = (to - from) / points;
        List<double> borders = [lower], starts = [from];
        double previous = logDensity(from);
        bool rising = true;
        for (int i = 1; i <= points; i++)
        {
            double at = from + (i * step), height = logDensity(at);
            if (height > previous && !rising)
            {
                borders.Add(at - step);
                starts.Add(at);
            }
            else if (height > previous)
            {
                starts[^1] = at;
            }

            rising = height > previous || (rising && height == previous);
            previous = height;
        }

        borders.Add(upper);
        return new Integral(logDensity, [.. borders], [.. starts], Math.Max(step, 1e-3), FullDepth);
    }

    /// <summary>The share of the mass to the left of a point, or to its right.</summary>
    public double Share(double point, bool fromRight)
    {
        double sum = 0;
        foreach (Panel panel in panels)
        {
            (double from, double to) = fromRight ? (Math.Max(panel.From, point), panel.To) : (panel.From, Math.Min(panel.To, point));
            sum += to <= from ? 0 : from == panel.From && to == panel.To ? panel.Mass : Between(from, to);
        }

        return Math.Min(sum / total, 1);
    }

    /// <summary>The point with this share of the mass to its left, or to its right.</summary>
    public double Locate(double share, bool fromRight)
    {
        double wanted = share * total;
        for (int i = 0; ; i++)
        {
            Panel panel = panels[fromRight ? panels.Count - 1 - i : i];
            if (wanted <= panel.Mass || i == panels.Count - 1)
            {
                return Solve(panel, Math.Min(wanted, panel.Mass), fromRight);
            }

            wanted -= panel.Mass;
        }
    }

    // Newton's method on the log of the partial mass, which is nearly straight in a tail; it bisects when a step leaves the bracket.
    private double Solve(Panel panel, double wanted, bool fromRight)
    {
        double low = panel.From, high = panel.To, point = (low + high) / 2, direction = fromRight ? -1 : 1;
        for (int attempt = 0; attempt < 60; attempt++)
        {
            double mass = fromRight ? Between(point, panel.To) : Between(panel.From, point);
            (low, high) = (mass > wanted) == fromRight ? (point, high) : (low, point);
            double step = direction * Math.Log(wanted / mass) * mass / Math.Exp(logDensity(point) - logUnit);
            if (Math.Abs(wanted - mass) < 1e-8 * wanted)
            {
                return point + step;
            }

            point = point + step > low && point + step < high ? point + step : (low + high) / 2;
        }

        return point;
    }

    private double Between(double from, double to) => GaussKronrod.Integrate(logDensity, logUnit, from, to, out _);

    private void Spread(Peak peak, double border, int direction)
    {
        double edge = peak.At;
        for (double width = 2 * peak.Width; edge != border && logDensity(edge) + Math.Log(width) - logUnit > -depth; width *= 2)
        {
            if (width > 1e15)
            {
                throw Failure();
            }

            double next = direction > 0 ? Math.Min(edge + width, border) : Math.Max(edge - width, border);
            Refine(edge, next, tolerance);
            edge = next;
        }
    }

    // The tolerance doubles as a panel halves, so rounding noise or a kink cannot cause endless splitting.
    private void Refine(double near, double far, double allowed)
    {
        double from = Math.Min(near, far), to = Math.Max(near, far);
        double mass = GaussKronrod.Integrate(logDensity, logUnit, from, to, out double error);
        if (error > (allowed * mass) + negligible)
        {
            Refine(near, (near + far) / 2, 2 * allowed);
            Refine((near + far) / 2, far, 2 * allowed);
            return;
        }

        panels.Add(new Panel(from, to, mass));
        total += mass;
    }

    private sealed record Panel(double From, double To, double Mass);
}
