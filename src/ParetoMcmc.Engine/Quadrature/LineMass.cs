using static ParetoMcmc.Engine.ChebyshevRule;

namespace ParetoMcmc.Engine;

/// <summary>A share of the mass, and its error.</summary>
internal readonly record struct Share(double Value, double Error);

/// <summary>Asks what share of the posterior has a column at or below a value.</summary>
/// <param name="Integrand">The integration.</param>
/// <param name="Column">The column.</param>
/// <param name="Value">The value.</param>
/// <param name="Refines">Whether panels may be split to answer well enough.</param>
internal sealed record ShareQuery(Integrand Integrand, QuadratureColumn Column, double Value, bool Refines);

/// <summary>The distribution of each column along one line and all that lies within it.</summary>
internal sealed class LineMass
{
    /// <summary>A panel that is too coarse for its share is too coarse to estimate its own error.</summary>
    private const double MarginOnCoarsePanel = 10;

    private readonly Line line;
    private readonly (double Least, double Most)[] ranges;

    private LineMass(Line line, Integrand integrand)
    {
        this.line = line;
        ranges = Array.ConvertAll(line.TopValues, value => (value, value));
        foreach (Panel panel in line.Panels)
        {
            PanelMass mass = PanelMass.Of(panel, line, integrand);
            for (int place = 0; place < ranges.Length; place++)
            {
                ranges[place] = (Math.Min(ranges[place].Least, mass.Ranges[place].Least), Math.Max(ranges[place].Most, mass.Ranges[place].Most));
            }
        }
    }

    public static LineMass Of(Line line, Integrand integrand) => line.Mass ??= new(line, integrand);

    /// <summary>The least and the greatest value of a column at the nodes.</summary>
    public (double Least, double Most) RangeOf(QuadratureColumn column) => RangeAt(column.Place);

    public (double Least, double Most) RangeAt(int place) => ranges[place];

    /// <summary>The share of this line's mass.</summary>
    /// <param name="query">What is asked.</param>
    /// <param name="allowed">The error that is allowed in that share.</param>
    public Share Below(ShareQuery query, double allowed)
    {
        (double least, double most) = RangeOf(query.Column);
        if (query.Column.Law is null && (query.Value < least || query.Value >= most))
        {
            return new(query.Value < least ? 0 : 1, 0);
        }

        double below = 0, error = 0, total = 0;
        for (int index = 0; index < line.Panels.Count; index++)
        {
            Panel panel = line.Panels[index];
            PanelMass mass = PanelMass.Of(panel, line, query.Integrand);
            (double part, double ownError, double innerError) = mass.Below(query, allowed);
            if (query.Refines && ownError > allowed / 2 && panel.CanSplit)
            {
                if (line.CanRefine && !query.Integrand.IsRationed)
                {
                    line.Bisect(index--);
                    continue;
                }

                ownError *= MarginOnCoarsePanel;
            }

            (below, error, total) = (below + part, error + ownError + innerError + mass.Roughness, total + mass.Total);
        }

        if (total > 0)
        {
            return new(Math.Clamp(below / total, 0, 1), error / total);
        }

        // A line too light to have been filled is taken to lie at its top.
        return new(query.Column.Law is null ? Convert.ToInt32(line.TopValues[query.Column.Place] <= query.Value) : 0.5, 0);
    }

    /// <summary>A value that a column takes at some node, above one bound and at most another; NaN if there is none.</summary>
    public double ValueWithin(QuadratureColumn column, double above, double atMost)
    {
        (double least, double most) = RangeOf(column);
        double found = double.NaN;
        for (int index = 0; index < line.Panels.Count && most > above && least <= atMost; index++)
        {
            Panel panel = line.Panels[index];
            for (int j = 0; j < Size && double.IsNaN(found); j++)
            {
                double value = panel.ValueAt(j, column.Place);
                found = value > above && value <= atMost && panel.LogDensities![j] > double.NegativeInfinity ? value : found;
                found = double.IsNaN(found) && !panel.IsInnermost ? panel.InnerAt(j).Mass?.ValueWithin(column, above, atMost) ?? found : found;
            }
        }

        return found;
    }
}
