using static ParetoMcmc.Engine.ChebyshevRule;

namespace ParetoMcmc.Engine;

/// <summary>The distribution of each column within one panel, in shares of its line's mass.</summary>
internal sealed class PanelMass
{
    /// <summary>A column that varies less than this along every inner line, against its spread and its size, is taken as constant there.</summary>
    private const double Flat = 1e-6;

    private readonly Panel panel;
    private readonly Line line;
    private readonly double[] density = new double[Size];
    private readonly double error;
    private double[]? cumulative;

    private PanelMass(Panel panel, Line line, Integrand integrand)
    {
        (this.panel, this.line, Ranges) = (panel, line, new (double, double)[integrand.Width]);
        Array.Fill(Ranges, (double.PositiveInfinity, double.NegativeInfinity));
        for (int j = 0; j < Size; j++)
        {
            density[j] = Math.Exp(panel.LogDensities![j] - line.Totals[0].Log) * panel.HalfLength;
            for (int place = 0; place < Ranges.Length && density[j] > 0; place++)
            {
                double value = panel.ValueAt(j, place);
                (double least, double most) = panel.IsInnermost ? (value, value) : LineMass.Of(panel.InnerAt(j), integrand).RangeAt(place);
                Ranges[place] = (Math.Min(Ranges[place].Least, least), Math.Max(Ranges[place].Most, most));
            }
        }

        (Total, error) = (Integral(density), Error(density, isWhole: false).Error);
        for (int j = 0; j < Size && panel is { IsRationed: true, IsInnermost: false }; j++)
        {
            Roughness += Weights[j] * panel.HalfLength * panel.InnerAt(j).Errors[0].In(line.Totals[0].Log);
        }
    }

    public double Total { get; }

    /// <summary>The error in the total that comes from rationed inner lines.</summary>
    public double Roughness { get; }

    public (double Least, double Most)[] Ranges { get; }

    public static PanelMass Of(Panel panel, Line line, Integrand integrand) => panel.Mass ??= new(panel, line, integrand);

    /// <summary>The share at or below the value, with the error of this panel's rule and that of its inner lines.</summary>
    public (double Share, double OwnError, double InnerError) Below(ShareQuery query, double allowed)
    {
        (double least, double most) = Ranges[query.Column.Place];
        if (query.Column.Law is null && (query.Value < least || query.Value >= most))
        {
            return (query.Value < least ? 0 : Total, 0, 0);
        }

        if (query.Column.Law is not null && Total < allowed / 1000)
        {
            return (Total / 2, 0, Total / 2);
        }

        return query.Column.Law is null && IsCurve(query.Column) ? (BetweenCrossings(query, allowed), error, 0) : OfInnerShares(query, allowed);
    }

    /// <summary>Whether the column is a function of this coordinate alone. The inner shares would then jump from 0 to 1.</summary>
    private bool IsCurve(QuadratureColumn column)
    {
        for (int j = 0; j < Size && !panel.IsInnermost; j++)
        {
            (double least, double most) = density[j] > 0 ? panel.InnerAt(j).Mass!.RangeOf(column) : default;
            if (most - least > Flat * Math.Min(column.Spread, Math.Abs(most)))
            {
                return false;
            }
        }

        return true;
    }

    private (double Share, double OwnError, double InnerError) OfInnerShares(ShareQuery query, double allowed)
    {
        Span<double> below = stackalloc double[Size], above = stackalloc double[Size];
        double innerError = 0;
        for (int j = 0; j < Size; j++)
        {
            if (density[j] > 0)
            {
                // A light inner line may be rough, since its error counts only by its weight.
                double weight = Weights[j] * density[j];
                Share share = panel.IsInnermost
                    ? new(ChanceAt(j, query), 0)
                    : panel.InnerAt(j).Mass!.Below(query, allowed * (0.5 + (0.005 / weight)));
                (below[j], above[j]) = (density[j] * share.Value, density[j] * (1 - share.Value));
                innerError += weight * share.Error;
            }
        }

        return (Integral(below), Math.Min(Error(below).Error, Error(above).Error), innerError);
    }

    private double ChanceAt(int node, ShareQuery query)
    {
        query.Integrand.MoveTo(line.PositionAt(panel.At(Nodes[node]), null));
        double chance = query.Column.Law!.Cdf(query.Integrand.Terrain.Density.State, query.Value);
        return double.IsNaN(chance) ? query.Column.Undefined(panel.LogDensities![node], 0.5) : chance;
    }

    /// <summary>Integrates the interpolated density over the stretches in which the column is at or below the value.</summary>
    private double BetweenCrossings(ShareQuery query, double allowed)
    {
        cumulative ??= Antiderivative(density);
        Span<double> values = stackalloc double[Size];
        int first = Array.FindIndex(density, static each => each > 0);
        for (int j = 0; j < Size; j++)
        {
            // A node with no density has no value either, and takes its neighbour's.
            values[j] = density[j] > 0 || j == 0 ? panel.ValueAt(Math.Max(j, first), query.Column.Place) : values[j - 1];
        }

        double share = values[Degree] <= query.Value ? Total : 0;
        for (int j = 0; j < Degree; j++)
        {
            if (values[j] <= query.Value != values[j + 1] <= query.Value)
            {
                share += (values[j] <= query.Value ? 1 : -1) * Evaluate(cumulative, Crossing(query, values, j, allowed));
            }
        }

        return share;
    }

    /// <summary>Where the column passes the value between two nodes: on its interpolant if that is close, or else on the column itself.</summary>
    private double Crossing(ShareQuery query, ReadOnlySpan<double> values, int node, double allowed)
    {
        // A column may be dear to compute, and where there is next to no mass its crossing hardly matters.
        double narrowEnough = Math.Max(query.Integrand.Tolerance / 20, allowed / (1000 * density.Max()));
        Span<double> series = stackalloc double[Size], gaps = stackalloc double[Size];
        bool isSmooth = false;
        for (int scale = 0; scale < 2 && !isSmooth; scale++)
        {
            // Many a column is smooth only in its log.
            for (int j = 0; j < Size; j++)
            {
                gaps[j] = scale == 0 ? values[j] - query.Value : Math.Sign(query.Value) * Math.Log(values[j] / query.Value);
            }

            Expand(gaps, series);
            double rise = Math.Abs(gaps[node + 1] - gaps[node]);
            isSmooth = Math.Abs(series[Degree]) + Math.Abs(series[Degree - 1]) < Math.Min(20 * narrowEnough, 0.01) * rise;
        }

        double from = Nodes[node], to = Nodes[node + 1], at = from;
        (double atFrom, double atTo) = isSmooth ? (gaps[node], gaps[node + 1]) : (values[node] - query.Value, values[node + 1] - query.Value);
        double closeEnough = isSmooth ? query.Integrand.Tolerance * Math.Abs(atTo - atFrom) : 0;

        // Regula falsi, with the Illinois halving. A step or a level stretch needs the bisections.
        for (int step = 0, kept = 0; step < 60 && to - from > narrowEnough; step++)
        {
            at = from + ((to - from) * atFrom / (atFrom - atTo));
            at = at > from && at < to && (isSmooth || step % 2 == 0) ? at : (from + to) / 2;
            double gap = isSmooth ? Evaluate(series, at) : ValueAt(at, node, query) - query.Value;
            if (Math.Abs(gap) < closeEnough || double.IsNaN(gap))
            {
                break;
            }

            if (gap <= 0 == values[node] <= query.Value)
            {
                (from, atFrom, atTo, kept) = (at, gap, kept > 0 ? atTo / 2 : atTo, 1);
            }
            else
            {
                (to, atTo, atFrom, kept) = (at, gap, kept < 0 ? atFrom / 2 : atFrom, -1);
            }
        }

        return at;
    }

    private double ValueAt(double local, int node, ShareQuery query) =>
        query.Integrand.MoveTo(line.PositionAt(panel.At(local), panel.IsInnermost ? null : panel.InnerAt(node)))
            ? query.Column.ValueAt(query.Integrand.Terrain)
            : double.NaN;
}
