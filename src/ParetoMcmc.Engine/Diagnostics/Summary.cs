namespace ParetoMcmc.Engine;

/// <summary>Estimates and diagnostics for every column of some draws, and whether to trust them.</summary>
public sealed class Summary
{
    internal Summary(SummaryOptions options, IReadOnlyList<QuantitySummary> quantities, IReadOnlyList<string> warnings, bool converged)
    {
        Options = options;
        Quantities = quantities;
        Warnings = warnings;
        Converged = converged;
    }

    /// <summary>The level of the intervals and the LINEX constant.</summary>
    public SummaryOptions Options { get; }

    /// <summary>A summary for each column, in the order of the draws.</summary>
    public IReadOnlyList<QuantitySummary> Quantities { get; }

    /// <summary>In plain words: reasons to distrust the whole run, then reasons to distrust single figures.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether nothing casts doubt on the run as a whole. Single figures may still have warnings.</summary>
    public bool Converged { get; }

    /// <summary>The smallest bulk effective sample size of any column. A constant column has none, and is passed over.</summary>
    public double SmallestEssBulk => Quantities.Aggregate(double.NaN, (least, each) => double.MinNumber(least, each.EssBulk));

    /// <summary>The summary of one column.</summary>
    public QuantitySummary this[string name]
    {
        get
        {
            foreach (QuantitySummary quantity in Quantities)
            {
                if (quantity.Name == name)
                {
                    return quantity;
                }
            }

            throw Draws.NoColumn(name, [.. Quantities.Select(quantity => quantity.Name)]);
        }
    }

    /// <summary>The summary of a scalar parameter.</summary>
    public QuantitySummary this[Parameter parameter] => this[parameter.Name];

    /// <summary>The summary of one element of a vector parameter, counted from 0.</summary>
    public QuantitySummary this[VectorParameter parameter, int index] => this[parameter.CheckedName(index)];

    /// <summary>The summary of one element of a matrix parameter, counted from 0.</summary>
    public QuantitySummary this[MatrixParameter parameter, int row, int column] => this[parameter.ElementName(parameter.IndexOf(row, column))];

    /// <summary>A line for each column and each warning.</summary>
    public override string ToString() =>
        string.Join<object>(Environment.NewLine, [.. Quantities, .. Warnings.Select(warning => $"warning: {warning}")]);
}
