using static ParetoMcmc.Engine.ChebyshevRule;

namespace ParetoMcmc.Engine;

internal sealed partial class Line
{
    private const int MostPanels = 400;

    /// <summary>A high node whose neighbour lies further below it than this may stand beside a peak that no node has seen.</summary>
    private const double UnresolvedFall = 4;

    public bool CanRefine => !integrand.IsSpent && Panels.Count < MostPanels;

    /// <summary>Halves a filled panel.</summary>
    public void Bisect(int index)
    {
        Panel panel = Panels[index];
        LineNode middle = panel.NodeAt(Degree / 2);
        Panels[index] = Filled(panel.From, middle);
        Panels.Insert(index + 1, Filled(middle, panel.To));
    }

    private void Refine()
    {
        do
        {
            AddUp();
        }
        while (CanRefine && (SplitInaccurate() || SplitBesideHighNodes()));
    }

    private void AddUp()
    {
        for (int term = 0; term < Totals.Length; term++)
        {
            double unit = double.NegativeInfinity, sum = 0;
            foreach (Panel panel in Panels)
            {
                unit = Math.Max(unit, panel.Integrals[term].Log);
            }

            foreach (Panel panel in Panels)
            {
                sum += panel.Integrals[term].Log > unit - 40 ? panel.Integrals[term].In(unit) : 0;
            }

            Totals[term] = LogNumber.Of(sum, unit);
        }
    }

    private bool SplitInaccurate()
    {
        // A coarse panel may overstate a total, so the inner lines are allowed only a part of what it suggests.
        Span<double> limits = stackalloc double[Totals.Length];
        double logShare = -Math.Log(2 + Math.Sqrt(Panels.Count)), logTolerance = Math.Log(integrand.Tolerance);
        for (int term = 0; term < limits.Length; term++)
        {
            double logSize = integrand.IsStandardised(term) ? Math.Max(Totals[term].Log, Totals[0].Log) : Totals[term].Log;
            limits[term] = Math.Max(allowed[term], logSize + logTolerance) + logShare;
            Allow(term, visited is null ? double.NegativeInfinity : logSize - 2);
        }

        bool hasSplit = false;
        for (int index = Panels.Count - 1; index >= 0 && CanRefine; index--)
        {
            (int worst, double excess) = (-1, 0);
            for (int term = 0; term < limits.Length; term++)
            {
                double over = Panels[index].LogErrors[term] - limits[term];
                (worst, excess) = over > excess ? (term, over) : (worst, excess);
            }

            hasSplit |= worst >= 0 && Split(index, worst);
        }

        return hasSplit;
    }

    /// <summary>Splits beside each local maximum that could hide mass, and keeps the others as peaks for the next line.</summary>
    private bool SplitBesideHighNodes()
    {
        double before = double.NegativeInfinity, here = Panels[0].From.LogDensity, negligible = Math.Max(allowed[0], Totals[0].Log - 25);
        for (int index = 0; index < Panels.Count; index++)
        {
            Panel panel = Panels[index];
            for (int node = 1; node <= (panel.IsGap ? 1 : Degree); node++)
            {
                double next = panel.LogDensities?[node] ?? panel.To.LogDensity;
                if (here > before && here >= next && !panel.HoldsStep)
                {
                    // Where a log density is concave, it rises between two nodes by about as much as it falls beside them at most.
                    double fall = Math.Max(double.IsFinite(before) ? here - before : 0, double.IsFinite(next) ? here - next : 0);
                    if (fall > UnresolvedFall && here + fall + Math.Log(panel.HalfLength) > negligible && fall > 1e-9 * Math.Abs(here)
                        && (Split(index, 0) | (node == 1 && index > 0 && Split(index - 1, 0))))
                    {
                        return true;
                    }

                    NotePeak(panel, node - 1);
                }

                (before, here) = (panel.HoldsStep ? double.NegativeInfinity : here, next);
            }
        }

        return false;
    }

    private void NotePeak(Panel panel, int node)
    {
        if (!panel.IsGap && panel.LogDensities![node] > peaks[0].Top.LogDensity - 20)
        {
            double at = panel.At(Nodes[node]);
            if (!peaks.Exists(peak => Math.Abs(peak.Top.At - at) < Reach * peak.Width))
            {
                AddPeak(new(panel.NodeAt(node), panel.HalfLength / 2));
            }
        }
    }

    private bool Split(int index, int term)
    {
        Panel panel = Panels[index];
        if (!panel.CanSplit)
        {
            return false;
        }

        if (panel.IsGap)
        {
            Panels[index] = Filled(panel.From, panel.To);
        }
        else if (StepIn(panel, term) is var (before, after))
        {
            Panels.RemoveAt(index);
            var step = new Panel(integrand, before, after) { HoldsStep = true };
            Panels.InsertRange(index, [.. Between(panel.From, before), step, .. Between(after, panel.To)]);
        }
        else
        {
            Bisect(index);
        }

        return true;
    }

    private Panel[] Between(LineNode from, LineNode to) =>
        to.At > from.At ? [from.IsEmpty && to.IsEmpty ? new(integrand, from, to) : Filled(from, to)] : [];

    /// <summary>Closes in on a step or a wall, with one evaluation for each halving. Null if the term proves continuous.</summary>
    private (LineNode Before, LineNode After)? StepIn(Panel panel, int term)
    {
        Span<double> scaled = stackalloc double[Size];
        double unit = panel.Scale(integrand, term, scaled);
        int steepest = 0;
        for (int j = 1; j < Degree; j++)
        {
            steepest = Math.Abs(scaled[j + 1] - scaled[j]) > Math.Abs(scaled[steepest + 1] - scaled[steepest]) ? j : steepest;
        }

        if (!Error(scaled).IsRough)
        {
            return null;
        }

        (LineNode before, LineNode after) = (panel.NodeAt(steepest), panel.NodeAt(steepest + 1));
        (double left, double right) = (scaled[steepest], scaled[steepest + 1]);
        while (after.At - before.At > Math.Max(integrand.Tolerance * panel.HalfLength / 30, 1e-13 * Math.Abs(before.At)))
        {
            LineNode middle = Evaluate((before.At + after.At) / 2);
            double value = middle.Term(integrand, term).In(unit), jump = Math.Abs(right - left);
            (before, after, left, right) = Math.Abs(value - left) > Math.Abs(right - value)
                ? (before, middle, left, value)
                : (middle, after, value, right);
            if (!(Math.Abs(right - left) > 0.75 * jump))
            {
                return null;
            }
        }

        return (before, after);
    }

    /// <summary>Nodes are taken from the higher end, so that each inner line begins beside one that has found the mass.</summary>
    private Panel Filled(LineNode from, LineNode to)
    {
        var nodes = new LineNode[Size];
        (nodes[0], nodes[Degree]) = (from, to);
        for (int i = 1; i < Degree; i++)
        {
            int j = from.LogDensity >= to.LogDensity ? i : Degree - i;
            nodes[j] = Evaluate(from.At + ((to.At - from.At) / 2 * (1 + Nodes[j])));
        }

        return new(integrand, nodes);
    }

    private void AddErrors()
    {
        for (int term = 0; term < Errors.Length; term++)
        {
            foreach (Panel panel in Panels)
            {
                Errors[term] += panel.LogErrors[term] > Errors[term].Log - 20 || !panel.IsInnermost ? panel.WholeError(term) : LogNumber.Zero;
            }
        }

        for (int index = 0; index < Panels.Count; index++)
        {
            Panel panel = Panels[index];
            if (panel.From.IsEmpty != panel.To.IsEmpty)
            {
                AddUnreachable(panel.From.IsEmpty ? panel.To : panel.From, panel.From.IsEmpty ? panel.From : panel.To);
            }
        }

        if (Panels.Count > 0)
        {
            AddUnreachable(Panels[0].From, null);
            AddUnreachable(Panels[^1].To, null);
        }
    }

    /// <summary>Where the density ends because floating point or the probes do, or at a NaN, what may lie beyond counts as error.</summary>
    private void AddUnreachable(LineNode last, LineNode? beyond)
    {
        double logLength = Math.Log(Math.Abs(last.At - peaks[0].Top.At) + peaks[0].Width);
        bool matters = false;
        for (int term = 0; term < Errors.Length; term++)
        {
            matters |= last.Term(integrand, term).Log + logLength > Errors[term].Log;
        }

        if (matters && (beyond is not { } empty || IsBeyondReach(last, empty)))
        {
            for (int term = 0; term < Errors.Length; term++)
            {
                Errors[term] += new LogNumber(last.Term(integrand, term).Log + logLength);
            }
        }
    }

    private bool IsBeyondReach(LineNode last, LineNode empty) =>
        !integrand.MoveTo(PositionAt(empty.At + Math.CopySign(Math.Abs(empty.At) > 15 ? Math.Abs(empty.At) / 10 : 0, empty.At - last.At), last.Inner))
        || integrand.IsUndefinedAt(PositionAt(empty.At, last.Inner));
}
