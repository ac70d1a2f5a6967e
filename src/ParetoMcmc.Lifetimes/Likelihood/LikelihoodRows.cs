using System.Collections;
using System.Runtime.InteropServices;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The slopes of the log scale and the log shape on standardised covariates; empty where there are none.</summary>
public readonly struct Slopes
{
    internal Slopes(RealVector scale, RealVector shape)
    {
        Scale = scale;
        Shape = shape;
    }

    /// <summary>A row's log scale is the common one plus its row of <see cref="LikelihoodRows.ScaleCovariates"/> times these.</summary>
    public RealVector Scale { get; }

    /// <summary>The same for the log shape.</summary>
    public RealVector Shape { get; }
}

/// <summary>A row as a family sees it, with its place in the sample. A negative count divides by the row's probability.</summary>
internal readonly record struct PlacedRow(Observation Row, int Index)
{
    /// <summary>The row by whose probability truncation divides this one's; null if it is not truncated.</summary>
    public Observation? Window => Row is { Entry: 0, Ceiling: double.PositiveInfinity } ? null : new(Row.Entry, Row.Ceiling, Row.Count);

    public PlacedRow Untruncated => this with { Row = new(Row.Lower, Row.Upper, Row.Count) };

    /// <summary>Equal rows joined, if that halves their number. Otherwise they keep their weights of 1, with which logs are summed fastest.</summary>
    public static List<PlacedRow> Merged(List<PlacedRow> rows)
    {
        const int MostDistinct = 20_000, Trial = 64;
        Dictionary<Observation, long> counts = [];
        int seen = 0;
        foreach ((Observation row, _) in rows)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, row with { Count = 1 }, out _) += row.Count;
            if (counts.Count > Math.Min(rows.Count / 2, MostDistinct) || (++seen == Trial && counts.Count == Trial))
            {
                return rows;
            }
        }

        return [.. counts.Select(each => new PlacedRow(each.Key with { Count = each.Value }, rows[0].Index))];
    }
}

/// <summary>What decides how a likelihood is best computed.</summary>
/// <param name="Family">The family.</param>
/// <param name="ScaleDesign">The covariates of the log scale, if any.</param>
/// <param name="ShapeDesign">The covariates of the log shape, if any.</param>
/// <param name="LargestScale">The likelihood is never asked about a scale above this.</param>
/// <param name="Width">The width of the vector loops.</param>
internal sealed record LikelihoodSetting(
    Family Family,
    Design? ScaleDesign = null,
    Design? ShapeDesign = null,
    double LargestScale = double.PositiveInfinity,
    VectorWidth Width = VectorWidth.Best)
{
    /// <summary>The values of the family's columns, by each row's place in the sample.</summary>
    public IReadOnlyList<Covariate> Columns { get; init; } = [];
}

/// <summary>
/// Rows whose log-likelihood is wanted, and that share the family's parameters apart from their covariates.
/// A threshold has been applied, so each lower end is at least the row's entry. The rows may be nodes that stand for many
/// others, whose counts are huge or negative: the log-likelihood must be linear in the counts.
/// </summary>
public sealed class LikelihoodRows : IEnumerable<Observation>
{
    internal LikelihoodRows(LikelihoodSetting setting, IEnumerable<PlacedRow> placed)
    {
        Setting = setting;
        Placed = placed;
    }

    /// <summary>Whether the scale or the shape depends on covariates.</summary>
    public bool HasCovariates => Setting is not { ScaleDesign: null, ShapeDesign: null };

    internal LikelihoodSetting Setting { get; }

    internal IEnumerable<PlacedRow> Placed { get; }

    /// <summary>The rows that pass a test.</summary>
    public LikelihoodRows Where(Func<Observation, bool> keep) => new(Setting, Placed.Where(each => keep(each.Row)));

    /// <summary>The standardised covariates of the log scale, with a row for each of these; null if there are none.</summary>
    public DataMatrix? ScaleCovariates() => Setting.ScaleDesign?.Matrix([.. Placed.Select(each => each.Index)]);

    /// <summary>The same for the log shape.</summary>
    public DataMatrix? ShapeCovariates() => Setting.ShapeDesign?.Matrix([.. Placed.Select(each => each.Index)]);

    /// <summary>Each row's value in one of <see cref="Family.Columns"/>.</summary>
    public double[] Column(int column) => [.. Placed.Select(each => Setting.Columns[column].Values[each.Index])];

    /// <inheritdoc/>
    public IEnumerator<Observation> GetEnumerator() => Placed.Select(each => each.Row).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
