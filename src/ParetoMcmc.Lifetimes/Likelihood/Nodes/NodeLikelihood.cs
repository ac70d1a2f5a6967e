using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The likelihood of rows that share one distribution, from the family's own sums over a few weighted nodes.</summary>
internal sealed class NodeLikelihood : Likelihood
{
    /// <summary>So many rows are summed at a time when the nodes are checked, which keeps every array off the large object heap.</summary>
    private const int RowsAtOnce = 1000;

    private readonly LikelihoodRows rows;
    private readonly Func<LikelihoodRows, Likelihood> sumOf;
    private readonly Lazy<Likelihood> ofRows;
    private readonly Likelihood? rest;
    private (PanelSum Sum, double Sign)[] parts;
    private volatile bool usesRows;

    /// <param name="rows">The rows, which have no covariates or columns.</param>
    /// <param name="sumOf">Adds up rows as they are.</param>
    /// <param name="axis">The scale on which the family is smooth.</param>
    /// <param name="tolerance">The error allowed in the log-likelihood.</param>
    public NodeLikelihood(LikelihoodRows rows, Func<LikelihoodRows, Likelihood> sumOf, TimeAxis axis, double tolerance)
    {
        this.rows = rows;
        this.sumOf = sumOf;
        ofRows = new(() => sumOf(rows));
        RowTerms seen = new(axis), given = new(axis);
        List<PlacedRow> others = [];
        foreach (PlacedRow placed in rows.Placed)
        {
            Observation? window = placed.Window;
            if (!seen.Takes(placed.Row) || (window is not null && !given.Takes(window.Value)))
            {
                others.Add(placed);
                continue;
            }

            seen.Add(placed.Row);
            if (window is not null)
            {
                given.Add(window.Value);
            }
        }

        List<Panel> added = seen.Panels(), panels = [.. added, .. given.Panels()];
        parts = [.. panels.Select((panel, i) => (new PanelSum(panel, rows.Setting, tolerance / panels.Count), i < added.Count ? 1.0 : -1.0))];
        rest = others.Count == 0 ? null : sumOf(new(rows.Setting, others));
    }

    /// <summary>Whether the nodes have been given up.</summary>
    public bool UsesRows => usesRows;

    internal override double Cost => usesRows ? ofRows.Value.Cost : parts.Sum(part => part.Sum.Cost) + (rest?.Cost ?? 0);

    internal override bool HasLanes => true;

    public override Real At(FamilyValues values, in Slopes slopes)
    {
        if (usesRows)
        {
            return ofRows.Value.At(values, slopes);
        }

        Span<Real> plain = stackalloc Real[values.Cells.Length];
        bool needsGradient = false;
        for (int i = 0; i < plain.Length; i++)
        {
            plain[i] = values.Cells[i].Value;
            needsGradient |= values.Cells[i].NeedsGradient;
        }

        Real total = rest?.At(values, slopes) ?? 0;
        double size = 0;
        foreach ((PanelSum sum, double sign) in parts)
        {
            Real part = sum.At(values, new(plain), needsGradient);
            total += sign * part;
            size += Math.Abs(part.Value);
        }

        return HasCancelled(total.Value, size) ? ofRows.Value.At(values, slopes) : total;
    }

    /// <summary>Chooses the fewest nodes that suit values near the posterior, or the rows if they cost less. No chain may be running.</summary>
    public void Tune(FamilyValues values, double costOfRows)
    {
        List<(PanelSum, double)> tuned = [];
        foreach ((PanelSum sum, double sign) in parts)
        {
            tuned.AddRange(sum.TunedTo(values).Select(each => (each, sign)));
        }

        parts = [.. tuned];
        usesRows = costOfRows <= Cost;
    }

    /// <summary>Compares the nodes with every row at some values, and gives them up for good if they are out by more than a tolerance.</summary>
    public bool Confirm(IReadOnlyList<Real[]> members, double tolerance)
    {
        double[] sums = new double[members.Count], sizes = new double[members.Count];
        foreach (PlacedRow[] chunk in rows.Placed.Chunk(RowsAtOnce))
        {
            Likelihood part = sumOf(new(rows.Setting, chunk));
            for (int i = 0; i < sums.Length; i++)
            {
                double value = part.At(new(members[i]), default).Value;
                sums[i] += value;
                sizes[i] += Math.Abs(value);
            }
        }

        for (int i = 0; i < sums.Length; i++)
        {
            double value = At(new(members[i]), default).Value;
            if (!(Math.Abs(value - sums[i]) <= tolerance + (3e-14 * sizes[i])) || double.IsInfinity(sums[i]))
            {
                usesRows = true;
                return false;
            }
        }

        return true;
    }

    internal override void InLanes(ReadOnlySpan<double> points, int cells, Span<double> values)
    {
        if (usesRows)
        {
            ofRows.Value.InLanes(points, cells, values);
            return;
        }

        Span<double> part = stackalloc double[values.Length], sizes = stackalloc double[values.Length];
        values.Clear();
        rest?.InLanes(points, cells, values);
        foreach ((PanelSum sum, double sign) in parts)
        {
            sum.InLanes(points, cells, part);
            for (int lane = 0; lane < values.Length; lane++)
            {
                values[lane] += sign * part[lane];
                sizes[lane] += Math.Abs(part[lane]);
            }
        }

        for (int lane = 0; lane < values.Length; lane++)
        {
            values[lane] = HasCancelled(values[lane], sizes[lane]) ? double.NaN : values[lane];
        }
    }

    /// <summary>Huge hazards at the entries and at the times can leave nothing but rounding, which only cancelling row by row avoids.</summary>
    private static bool HasCancelled(double total, double size) => size > 3e7 && size > 100 * Math.Abs(total);
}
