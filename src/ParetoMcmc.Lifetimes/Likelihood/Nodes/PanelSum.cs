using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// A panel's log-likelihood by adaptive quadrature. Every evaluation compares two rules, of which one has nodes at the panel's
/// edges, so that no kink or end of the support can hide beyond the last node. Where they differ, each half is taken in the same
/// way, down to the rows. The value depends on the parameters alone, and not on what any thread evaluated before.
/// </summary>
internal sealed class PanelSum
{
    /// <summary>Two rules can agree by chance. Unless they are this much closer than the tolerance, a third must agree too.</summary>
    private const double SureShare = 0.01;

    /// <summary>Rounding in the two halves is independent, so each may have more than half of the tolerance.</summary>
    private const double ShareOfHalf = 0.7;

    private readonly Panel panel;
    private readonly LikelihoodSetting setting;
    private readonly double tolerance;
    private readonly double units;
    private readonly Rule open;
    private readonly Rule? closed;
    private readonly Lazy<Rule> finer;
    private readonly Lazy<Rule> ends;
    private readonly Lazy<PanelSum[]> halves;

    public PanelSum(Panel panel, LikelihoodSetting setting, double tolerance)
        : this(panel, setting, tolerance, panel.UsualOrder, null)
    {
    }

    private PanelSum(Panel panel, LikelihoodSetting setting, double tolerance, int order, Lazy<PanelSum[]>? halves)
    {
        this.panel = panel;
        this.setting = setting;
        this.tolerance = tolerance;
        this.halves = halves ?? new(() => Array.ConvertAll(panel.Split(), half => new PanelSum(half, setting, ShareOfHalf * tolerance)));
        finer = new(() => RuleOf(panel.Nodes(order + Panel.ExtraNodes, withEnds: false)));
        ends = new(() => RuleOf(panel.Ends, 1));
        if (panel.Orders.Length == 0)
        {
            open = RuleOf(panel.Rows, 1);
            return;
        }

        WeightedNode[] nodes = panel.Nodes(order, withEnds: false);
        units = nodes.Sum(node => node.Weight);
        open = RuleOf(nodes);
        closed = RuleOf(panel.Nodes(order, withEnds: true));
    }

    /// <inheritdoc cref="Likelihood.Cost"/>
    public double Cost => open.Sum.Cost + (closed?.Sum.Cost ?? 0);

    /// <summary>The log-likelihood.</summary>
    /// <param name="values">The parameters.</param>
    /// <param name="plain">The same, off the tape.</param>
    /// <param name="needsGradient">Whether the two differ.</param>
    /// <param name="rounding">The error that rounding has already left in the sum of which this is a part.</param>
    public Real At(FamilyValues values, FamilyValues plain, bool needsGradient, double rounding = 0)
    {
        if (closed is null)
        {
            return open.At(values);
        }

        double value = open.At(plain).Value, gap = Math.Abs(value - closed.At(plain).Value);
        if (!double.IsFinite(gap))
        {
            // A node is not a row, so only a row can show that the data are impossible, or beyond the range of the arithmetic.
            double atEnds = ends.Value.At(plain).Value;
            return Math.Abs(atEnds) < 1e200 ? Halved(values, plain, needsGradient, rounding) : atEnds;
        }

        if (IsSure(value, gap))
        {
            return needsGradient ? open.At(values) : value;
        }

        double allowed = tolerance + Math.Max(rounding, RoundingOf(value));
        if (gap <= allowed && finer.Value.At(plain).Value is var better && Math.Abs(better - value) <= allowed)
        {
            return needsGradient ? finer.Value.At(values) : better;
        }

        return Halved(values, plain, needsGradient, Math.Max(rounding, RoundingOf(Math.Max(0, Math.Abs(value) - (10 * gap)))));
    }

    /// <summary>As <see cref="Likelihood.InLanes"/>, with NaN wherever the first two rules leave a doubt.</summary>
    public void InLanes(ReadOnlySpan<double> points, int cells, Span<double> values)
    {
        Span<double> others = stackalloc double[values.Length];
        open.Sum.InLanes(points, cells, values);
        closed?.Sum.InLanes(points, cells, others);
        for (int lane = 0; lane < values.Length; lane++)
        {
            double value = values[lane] * open.Unit;
            values[lane] = closed is null || IsSure(value, Math.Abs(value - (others[lane] * closed.Unit))) ? value : double.NaN;
        }
    }

    /// <summary>The sums with the fewest nodes that cover this panel and leave no doubt at some values.</summary>
    public List<PanelSum> TunedTo(FamilyValues values)
    {
        foreach (int order in panel.Orders)
        {
            var trial = new PanelSum(panel, setting, tolerance, order, halves);
            double value = trial.open.At(values).Value;
            if (trial.IsSure(value, Math.Abs(value - trial.closed!.At(values).Value)))
            {
                return [trial];
            }
        }

        // Noise in the family's own arithmetic is not cured by more panels.
        bool passes = closed is null || Math.Abs(open.At(values).Value - closed.At(values).Value) < tolerance / 4;
        return passes ? [this] : [.. halves.Value[0].TunedTo(values), .. halves.Value[1].TunedTo(values)];
    }

    private double RoundingOf(double value) => 5e-15 * (Math.Abs(value) + (8 * units));

    private bool IsSure(double value, double gap) => gap <= (SureShare * tolerance) + RoundingOf(value) && double.IsFinite(gap);

    private Real Halved(FamilyValues values, FamilyValues plain, bool needsGradient, double rounding) =>
        halves.Value[0].At(values, plain, needsGradient, ShareOfHalf * rounding)
        + halves.Value[1].At(values, plain, needsGradient, ShareOfHalf * rounding);

    /// <summary>A likelihood takes whole counts, so the weights are counted in a unit that is too small for its rounding to matter.</summary>
    private Rule RuleOf(WeightedNode[] nodes)
    {
        double unit = Math.ScaleB(1, Math.ILogB(nodes.Sum(node => Math.Abs(node.Weight))) - 57);
        return RuleOf(nodes.Select(node => node.Row with { Count = (long)Math.Round(node.Weight / unit) }), unit);
    }

    private Rule RuleOf(IEnumerable<Observation> rows, double unit)
    {
        PlacedRow[] placed = [.. rows.Where(row => row.Count != 0).Select(row => new PlacedRow(row, 0))];
        return new(setting.Family.LikelihoodOf(new(setting, placed)), unit);
    }

    private sealed record Rule(Likelihood Sum, double Unit)
    {
        public Real At(FamilyValues values) => Unit * Sum.At(values, default);
    }
}
