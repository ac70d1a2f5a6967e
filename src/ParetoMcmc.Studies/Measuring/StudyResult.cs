using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>A figure from a finite number of replicates. Both parts are NaN where it does not exist.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Error">Its Monte Carlo standard error.</param>
public readonly record struct Measure(double Value, double Error)
{
    internal static Measure None => new(double.NaN, double.NaN);

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{Value:G5} ± {Error:G2}");
}

/// <summary>How well one quantity was estimated.</summary>
public sealed record Performance
{
    internal Performance()
    {
    }

    /// <summary>The true value; NaN where it differs between replicates, as that of a prediction does.</summary>
    public double Truth { get; internal init; }

    /// <summary>How many replicates gave a finite estimate.</summary>
    public long Estimates { get; internal init; }

    /// <summary>How many replicates gave an interval.</summary>
    public long Intervals { get; internal init; }

    /// <summary>The average estimate.</summary>
    public Measure Mean { get; internal init; }

    /// <summary>The average of the estimate less the truth.</summary>
    public Measure Bias { get; internal init; }

    /// <summary>The standard deviation of the estimates.</summary>
    public Measure StandardDeviation { get; internal init; }

    /// <summary>The average squared error.</summary>
    public Measure MeanSquaredError { get; internal init; }

    /// <summary>The square root of the average squared error.</summary>
    public Measure RootMeanSquaredError { get; internal init; }

    /// <summary>The average loss.</summary>
    public Measure Risk { get; internal init; }

    /// <summary>The fraction of intervals that hold the truth.</summary>
    public Measure Coverage { get; internal init; }

    /// <summary>The average length of the intervals.</summary>
    public Measure Length { get; internal init; }

    /// <summary>The average lower end of the intervals.</summary>
    public Measure Lower { get; internal init; }

    /// <summary>The average upper end of the intervals.</summary>
    public Measure Upper { get; internal init; }

    /// <summary>The average of the standard errors that the estimator gave itself, or of the posterior SDs.</summary>
    public Measure StandardError { get; internal init; }

    /// <summary>The intervals that the study follows besides the usual ones, by name.</summary>
    public IReadOnlyDictionary<string, IntervalPerformance> FurtherIntervals { get; internal init; } = new IntervalsByName([]);
}

/// <summary>The results of one estimator in one cell under one loss.</summary>
public sealed class StudyRow
{
    internal StudyRow(string cell, string estimator, Loss loss, IReadOnlyDictionary<string, Performance> quantities) =>
        (Cell, Estimator, Loss, Quantities) = (cell, estimator, loss, quantities);

    /// <summary>The cell's name.</summary>
    public string Cell { get; }

    /// <summary>The estimator's name.</summary>
    public string Estimator { get; }

    /// <summary>The loss.</summary>
    public Loss Loss { get; }

    /// <summary>The measures of each quantity, by name and in the cell's order.</summary>
    public IReadOnlyDictionary<string, Performance> Quantities { get; }

    /// <summary>The determinant of the covariance matrix of the estimates.</summary>
    public Measure GeneralizedVariance { get; internal init; }

    /// <summary>How many replicates gave no answer. The measures describe the others.</summary>
    public long Failed { get; internal init; }

    /// <summary>How many replicates' chains did not converge. The measures include them.</summary>
    public long Unconverged { get; internal init; }

    /// <summary>The smallest bulk effective sample size of any parameter in any replicate; NaN for an estimator that does not sample.</summary>
    public double SmallestEffectiveSampleSize { get; internal init; }

    /// <summary>The settings that tell the cell from the others. Every row has the same keys.</summary>
    internal IReadOnlyList<KeyValuePair<string, string>> Labels { get; init; } = [];

    /// <inheritdoc cref="StudyCell{TData}.Size"/>
    internal (int Units, int Failures) Size { get; init; }
}

/// <summary>The results of a study.</summary>
public sealed class StudyResult
{
    internal StudyResult(IReadOnlyList<StudyRow> rows, IReadOnlyList<string> warnings) => (Rows, Warnings) = (rows, warnings);

    /// <summary>A row for each cell, estimator and loss, nested in that order.</summary>
    public IReadOnlyList<StudyRow> Rows { get; }

    /// <summary>Failed and unconverged replicates with their causes, and figures that should not be trusted.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal ReplicateEstimates Estimates { get; init; } = null!;

    internal long Replicates { get; init; }

    internal double Level { get; init; }

    internal long Seed { get; init; }
}
