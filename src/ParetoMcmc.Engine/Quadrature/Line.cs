namespace ParetoMcmc.Engine;

/// <summary>
/// The integral over one coordinate, with the earlier ones held still and the later ones integrated by a line at each node. Each line
/// climbs to its own peaks, starting from its neighbour's, so the nodes follow a ridge however it curves.
/// </summary>
internal sealed partial class Line
{
    private const int MostPeaks = 5;
    private const int MostProbes = 40;

    /// <summary>The first panels reach this many widths from a peak. A normal density has about 1e-8 of its mass beyond.</summary>
    private const double Reach = 5.6;

    /// <summary>Tails are probed until the density has fallen so far that no value could make up for it.</summary>
    private const double DeepestFall = 1000;

    private readonly Integrand integrand;
    private readonly double[] position;
    private readonly List<LinePeak> peaks = [];

    /// <summary>For each term, the log of the absolute error that is allowed.</summary>
    private readonly double[] allowed;

    /// <summary>The inner lines so far, in order; null on an innermost line.</summary>
    private readonly List<LineNode>? visited;
    private Line? neighbour;

    /// <param name="integrand">What to integrate.</param>
    /// <param name="leading">The earlier coordinates.</param>
    /// <param name="allowed">For each term, the log of an error too small to matter to the outer lines.</param>
    /// <param name="neighbour">A line of the same coordinate nearby; null for none.</param>
    public Line(Integrand integrand, double[] leading, double[] allowed, Line? neighbour)
    {
        (this.integrand, this.allowed, this.neighbour, position) = (integrand, allowed, neighbour, [.. leading, 0]);
        visited = position.Length < integrand.Terrain.Dimension ? [] : null;
        (Totals, Errors) = (new LogNumber[integrand.Terms], new LogNumber[integrand.Terms]);
        Array.Fill(Totals, LogNumber.Zero);
        Array.Fill(Errors, LogNumber.Zero);
        FindPeaks(leading);
        if (peaks.Count > 0)
        {
            LayGaps();
            Refine();
            AddErrors();
            Panels.RemoveAll(panel => panel.IsGap);
        }

        this.neighbour = null;
    }

    /// <summary>The panels in order. Gaps are dropped once the line is complete.</summary>
    public List<Panel> Panels { get; } = [];

    public LogNumber[] Totals { get; }

    public LogNumber[] Errors { get; }

    /// <summary>What distribution functions have worked out of it.</summary>
    public LineMass? Mass { get; set; }

    public bool IsEmpty => peaks.Count == 0;

    /// <summary>The columns' values at its highest point.</summary>
    public double[] TopValues => IsEmpty ? new double[integrand.Width] : peaks[0].Top.Values;

    /// <summary>A whole position with this line's coordinate at a value, and the later ones at the top of an inner line.</summary>
    public double[] PositionAt(double coordinate, Line? inner)
    {
        double[] whole = inner is null || inner.IsEmpty ? new double[integrand.Terrain.Dimension] : inner.PositionOfTop();
        position.CopyTo(whole, 0);
        whole[position.Length - 1] = coordinate;
        return whole;
    }

    /// <summary>The whole positions of the innermost panels' middles, where those are above a log density.</summary>
    public IEnumerable<double[]> PositionsAbove(double logDensity) => Panels.SelectMany(panel => panel.IsInnermost
        ? Enumerable.Repeat(panel, panel.LogDensities![ChebyshevRule.Degree / 2] > logDensity ? 1 : 0).Select(each => PositionAt(each.At(0), null))
        : Enumerable.Range(0, ChebyshevRule.Degree).SelectMany(node => panel.InnerAt(node).PositionsAbove(logDensity)));

    private double[] PositionOfTop() => PositionAt(peaks[0].Top.At, peaks[0].Top.Inner);

    private LineNode Evaluate(double coordinate)
    {
        position[^1] = coordinate;
        if (visited is null)
        {
            return integrand.At(position);
        }

        // The inner lines' errors are shared out along this one, so that their integral stays within what is allowed.
        double span = peaks.Count == 0 ? integrand.Modes[0].Shape.Spread(position.Length - 1) : peaks[0].Width;
        double logSpan = Math.Log(3 * ((2 * span) + (peaks.Count == 0 ? 0 : Math.Abs(coordinate - peaks[0].Top.At))));
        Line? nearest = InnerNear(coordinate) ?? neighbour?.InnerNear(coordinate);
        var inner = new Line(integrand, position, Array.ConvertAll(allowed, error => error - logSpan), nearest);
        var node = new LineNode(coordinate, inner.Totals[0].Log, inner.TopValues, inner);
        if (!inner.IsEmpty)
        {
            visited.Insert(PlaceOf(coordinate), node);
        }

        return node;
    }

    private int PlaceOf(double coordinate)
    {
        (int low, int high) = (0, visited!.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = visited[middle].At < coordinate ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private Line? InnerNear(double coordinate)
    {
        if (visited is not { Count: > 0 })
        {
            return null;
        }

        int place = PlaceOf(coordinate);
        (LineNode before, LineNode after) = (visited[Math.Max(place - 1, 0)], visited[Math.Min(place, visited.Count - 1)]);
        return coordinate - before.At < after.At - coordinate ? before.Inner : after.Inner;
    }

    private void FindPeaks(double[] leading)
    {
        foreach (LinePeak peak in neighbour?.peaks ?? [])
        {
            Climb(peak.Top.At, peak.Width);
        }

        foreach (Mode mode in integrand.Modes)
        {
            (double mean, double sd, double squaredDistance) = mode.Shape.Given(leading);
            if (peaks.Count == 0 || (integrand.Modes.Count > 1 && squaredDistance < 60))
            {
                Climb(mean, sd);
            }
        }
    }

    private void Climb(double guess, double width)
    {
        if (!IsNearPeak(guess, width) && LinePeak.Near(Evaluate, guess, width) is { } peak && !IsNearPeak(peak.Top.At, peak.Width))
        {
            AddPeak(peak);
            double logMass = peak.Top.LogDensity + Math.Log(peak.Width / 2);
            for (int term = 0; term < allowed.Length; term++)
            {
                Allow(term, term == 0 || integrand.IsStandardised(term) ? logMass : double.NegativeInfinity);
            }
        }
    }

    private void Allow(int term, double logSize) => allowed[term] = Math.Max(allowed[term], logSize + Math.Log(integrand.Tolerance));

    private bool IsNearPeak(double coordinate, double width)
    {
        foreach (LinePeak peak in peaks)
        {
            if (Math.Abs(peak.Top.At - coordinate) < 2 * Math.Min(peak.Width, width))
            {
                return true;
            }
        }

        return false;
    }

    private void AddPeak(LinePeak peak)
    {
        int place = peaks.FindIndex(other => other.Top.LogDensity < peak.Top.LogDensity);
        peaks.Insert(place < 0 ? peaks.Count : place, peak);
        if (peaks.Count > MostPeaks && position.Length > 1)
        {
            peaks.RemoveAt(MostPeaks);
        }
    }

    /// <summary>Probes outward from each peak at ever longer distances, as far as the next peak or the end of the density.</summary>
    private void LayGaps()
    {
        List<LineNode> probes = peaks.ConvertAll(peak => peak.Top);
        foreach (LinePeak peak in peaks)
        {
            for (int side = -1; side <= 1; side += 2)
            {
                double room = double.PositiveInfinity, distance = Reach * peak.Width;
                foreach (LinePeak other in peaks)
                {
                    room = side * (other.Top.At - peak.Top.At) is > 0 and var apart ? Math.Min(room, apart) : room;
                }

                for (int count = 0; count < MostProbes && distance < room; distance *= ++count < 8 ? 2 : 4)
                {
                    probes.Add(Evaluate(peak.Top.At + (side * distance)));

                    // One empty probe may have met a hole, and not the end.
                    if (probes[^1].IsEmpty ? count > 0 && probes[^2].IsEmpty : probes[^1].LogDensity < peaks[0].Top.LogDensity - DeepestFall)
                    {
                        break;
                    }
                }
            }
        }

        probes.Sort((left, right) => left.At.CompareTo(right.At));
        for (int i = 1; i < probes.Count; i++)
        {
            if (probes[i].At > probes[i - 1].At)
            {
                Panels.Add(new(integrand, probes[i - 1], probes[i]));
            }
        }
    }
}
