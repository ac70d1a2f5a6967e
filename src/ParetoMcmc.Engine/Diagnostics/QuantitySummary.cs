using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>
/// The posterior of one parameter or quantity, and how well the draws pin it down. A figure that does not apply or
/// cannot be estimated is NaN, and <see cref="Note"/> says why.
/// </summary>
public sealed class QuantitySummary
{
    private readonly double[] column;
    private readonly ChainLayout layout;

    internal QuantitySummary(string name, double[] column, ChainLayout layout)
    {
        Name = name;
        this.column = column;
        this.layout = layout;
    }

    /// <summary>The name of the column.</summary>
    public string Name { get; }

    /// <summary>The mean; infinite when the model says so or a draw is infinite.</summary>
    public double Mean { get; internal set; } = double.NaN;

    /// <summary>The standard deviation; infinite when the variance is.</summary>
    public double Sd { get; internal set; } = double.NaN;

    /// <summary>The median.</summary>
    public double Median { get; internal set; } = double.NaN;

    /// <summary>The lower end of the equal-tailed interval.</summary>
    public double Lower { get; internal set; } = double.NaN;

    /// <summary>The upper end of the equal-tailed interval.</summary>
    public double Upper { get; internal set; } = double.NaN;

    /// <summary>The lower end of the shortest interval.</summary>
    public double HpdLower { get; internal set; } = double.NaN;

    /// <summary>The upper end of the shortest interval.</summary>
    public double HpdUpper { get; internal set; } = double.NaN;

    /// <summary>The LINEX estimate; NaN when it was not asked for, does not exist, or is beyond the draws.</summary>
    public double Linex { get; internal set; } = double.NaN;

    /// <summary>The Monte Carlo standard error of the mean.</summary>
    public double McseMean { get; internal set; } = double.NaN;

    /// <summary>The Monte Carlo standard error of the LINEX estimate.</summary>
    public double McseLinex { get; internal set; } = double.NaN;

    /// <summary>The Monte Carlo standard error of the SD, computed on each call.</summary>
    public double McseSd => Sd switch
    {
        0 => 0,
        < double.PositiveInfinity => MonteCarloError.OfSd(column, Mean, Sd, layout),
        _ => double.NaN,
    };

    /// <summary>The effective number of draws for the centre of the posterior.</summary>
    public double EssBulk { get; internal set; } = double.NaN;

    /// <summary>The smaller effective number of draws for the 5% and 95% quantiles.</summary>
    public double EssTail { get; internal set; } = double.NaN;

    /// <summary>The rank-normalised split R-hat, which is near 1 when the chains agree.</summary>
    public double Rhat { get; internal set; } = double.NaN;

    /// <summary>The Pareto shape of the heavier tail of the draws. Above 0.5 their SD is unreliable, and above 0.7 their mean.</summary>
    public double ParetoK { get; internal set; } = double.NaN;

    /// <summary>Why a figure is infinite, missing or rough; null when none is.</summary>
    public string? Note { get; private set; }

    /// <summary>The 1% and 99% points, which spare a survey a second sort.</summary>
    internal (double Lower, double Upper) OuterPercentiles { get; set; }

    /// <summary>The LINEX estimate as the draws give it, reliable or not.</summary>
    internal LinexEstimate? LinexOfDraws { get; set; }

    /// <summary>Whether a survey found the mean to be set by values that the draws seldom or never reach.</summary>
    internal bool MeanIsBeyondDraws { get; set; }

    /// <summary>Whether any draw is NaN, in which case there are no figures.</summary>
    internal bool IsUndefined => double.IsNaN(Median);

    internal bool IsConstant => Sd == 0 || (!IsUndefined && Mixing.IsConstant(column));

    private double[] Sorted => field ??= SortedCopy();

    /// <summary>The value below which the posterior has the given probability.</summary>
    public double Quantile(double probability) => IsUndefined ? double.NaN : OrderStatistics.Quantile(Sorted, Checked(probability));

    /// <summary>The Monte Carlo standard error of a quantile.</summary>
    public double McseQuantile(double probability) =>
        IsUndefined ? double.NaN : MonteCarloError.OfQuantile(column, Sorted, Checked(probability), layout);

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"{Name}: mean {Mean:G5}, sd {Sd:G4}, median {Median:G5}, interval ({Lower:G5}, {Upper:G5}), ")
        + FormattableString.Invariant($"ESS {EssBulk:F0}, R-hat {Rhat:F3}")
        + (Note is null ? "" : $"; {Note}");

    /// <summary>Draws that bracket a quantile, each wrong with the given chance.</summary>
    internal (double Lower, double Upper) QuantileBounds(double probability, double chance) =>
        MonteCarloError.QuantileBounds(column, Sorted, probability, layout, chance);

    internal void AddNote(string note) => Note = Note is null ? note : $"{Note}; {note}";

    private static double Checked(double probability) =>
        probability is >= 0 and <= 1
            ? probability
            : throw new ArgumentOutOfRangeException(nameof(probability), probability, "A probability lies from 0 to 1.");

    private double[] SortedCopy()
    {
        var sort = new RadixSort(column.Length);
        sort.Sort(column);
        return sort.Sorted;
    }
}
