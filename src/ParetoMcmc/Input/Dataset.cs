using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>Observations, and where they came from. A <see cref="Descriptions.Sample"/> converts to one.</summary>
public sealed record Dataset
{
    /// <summary>Lifetimes or losses that are already in memory.</summary>
    public Dataset(Sample sample) => (Sample, Rows) = (sample, sample.Rows.Count);

    /// <summary>Pairs of lifetimes that are already in memory.</summary>
    public Dataset(IReadOnlyList<Pair> pairs) => (Pairs, Rows) = (pairs, pairs.Count);

    /// <summary>The lifetimes or losses; empty for pairs.</summary>
    public Sample Sample { get; internal init; } = new([]);

    /// <summary>The pairs, for a bivariate model; otherwise empty.</summary>
    public IReadOnlyList<Pair> Pairs { get; } = [];

    /// <summary>The file's name as it was given; null for data that came from none.</summary>
    public string? Source { get; internal init; }

    /// <summary>The workbook's sheet; null for any other source.</summary>
    public string? Sheet { get; internal init; }

    /// <summary>The rows of data in the file, with any that were left out.</summary>
    public int Rows { get; internal init; }

    /// <summary>The rows that did not meet <see cref="ReadOptions.Where"/>.</summary>
    public int ExcludedRows { get; internal init; }

    /// <summary>The rows that were left out because they lacked a value.</summary>
    public int IncompleteRows { get; internal init; }

    /// <summary>The rows that were negative or had a gap, and were left out because they are not above the problem's threshold.</summary>
    public int RowsBelowThreshold { get; internal init; }

    /// <summary>Each role that a column has, and that column's header.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Columns { get; internal init; } = [];

    /// <summary>The headers of the columns that have no role.</summary>
    public IReadOnlyList<string> UnusedColumns { get; internal init; } = [];

    /// <summary>Choices made in reading, such as title rows passed over.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Guesses that the user should look at. Every result repeats them.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal bool HasDecimalComma { get; init; }

    /// <summary>Whether the file was read as a plain table, so that the sample's rows only carry its covariates.</summary>
    internal bool IsTable { get; init; }

    /// <summary>The least threshold for which no row that matters was left out; null if any will do, or none.</summary>
    internal double? LeastThreshold { get; init; }

    /// <summary>Wraps a sample.</summary>
    public static implicit operator Dataset(Sample sample) => new(sample);

    /// <summary>Reads CSV, TSV, a workbook or a list of numbers. The content decides the kind, and a file that is ambiguous is refused.</summary>
    /// <param name="file">A path converts to one.</param>
    /// <param name="problem">
    /// Says which covariates, group and threshold to read for, and whether the data are pairs. Leave it out where there are none.
    /// </param>
    /// <param name="options">What the file cannot say for itself. Whatever is left open is detected.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">The file cannot be read; the message names the row and the remedy.</exception>
    public static Dataset Read(InputFile file, Problem? problem = null, ReadOptions? options = null, CancellationToken cancellation = default)
    {
        options = (options ?? new()).For(problem ?? new());
        using Stream stream = file.Open(options.Limits);
        Dataset read = DataFile.Read(stream, options, cancellation);
        if (options.Design is not { } design)
        {
            Sample sample = read.Sample.OnTest(options.Units, options.FirstRank ?? 1);
            return read with { Source = file.Name, Sample = sample.WithUnitsBelow(read.RowsBelowThreshold) };
        }

        design = options.Units is { } units ? design.With("units", units) : design;
        return read.Under(options.FirstRank is { } rank ? design.With("first_rank", rank) : design) with { Source = file.Name };
    }

    /// <summary>
    /// These data as the printed part of a test: the units that its design censored are added, or checked if they are listed.
    /// Any removals then count as planned, and a bootstrap follows the design.
    /// </summary>
    /// <param name="design">The design, under the names that a study file gives it, such as <c>removals</c> and <c>stop_time</c>.</param>
    /// <exception cref="InputException">The data cannot come from that design.</exception>
    public Dataset Under(StudySettings design)
    {
        List<string> notes = [.. Notes], warnings = [.. Warnings];
        Sample whole = Pairs.Count + RowsBelowThreshold == 0
            ? PrintedTest.Complete(design.Copy(), Sample, notes, warnings)
            : throw new InputException("A test's design does not apply to pairs, or to a file with rows passed over below a threshold.");
        return this with { Sample = whole, Notes = notes, Warnings = warnings };
    }

    /// <summary>Writes CSV with every digit, in columns that <see cref="Read"/> needs no option for, apart from ceilings and causes.</summary>
    public void WriteCsv(TextWriter output) => DataCsv.Write(this, output);

    /// <summary>Writes that CSV to a file, which appears whole or not at all.</summary>
    /// <exception cref="InputException">The file exists and <paramref name="overwrite"/> is false.</exception>
    public void Save(string path, bool overwrite = false)
    {
        AtomicFile.RequireWritable(path, overwrite);
        AtomicFile.Write(path, overwrite, WriteCsv);
    }

    /// <summary>The source, the units and the columns, in words.</summary>
    public override string ToString() =>
        string.Join("; ", new DataAccount(this, new() { Sample = Sample, Pairs = Pairs }).Lines.Select(line => line.Text));

    /// <summary>The data of a problem.</summary>
    internal static Dataset Of(Problem problem) => problem.Pairs.Count > 0 ? new(problem.Pairs) : new(problem.Sample);

    /// <summary>Puts these data into a problem.</summary>
    internal DataAccount With(Problem problem)
    {
        bool Has(string name) => Sample.Covariates.Any(column => column.Name == name);
        RequireRowsAbove(problem.Threshold);
        if (IsTable && Lifetimes.ModelCatalogue.Of(problem).TableColumns is null)
        {
            throw new InputException($"The data were read for a row's log-likelihood, and hold no lifetimes for the model {problem.Model}.");
        }

        string? unread = ReadOptions.CovariatesOf(problem)
            .FirstOrDefault(name => !Has(name) && CovariateFormula.TryParse(name)?.Columns.All(Has) != true);
        if (unread is not null && Source is not null)
        {
            throw new InputException($"The data were read without the covariate '{unread}'. Give Dataset.Read a problem that names it.");
        }

        Dataset contents = HasDecimalComma ? this with { Warnings = [.. Warnings, .. LikeThousands(problem)] } : this;
        if (problem.Years is not null && IncompleteRows > 0)
        {
            string doubt = $"The annual rate does not count the {Numbers.Count(IncompleteRows, "incomplete row")}, so it may be too low.";
            contents = contents with { Warnings = [.. contents.Warnings, doubt] };
        }

        return new DataAccount(contents, problem with { Sample = Sample, Pairs = Pairs });
    }

    internal void RequireRowsAbove(double? threshold)
    {
        if (LeastThreshold is { } least && !(threshold >= least))
        {
            throw new InputException(
                $"Rows with a gap or a negative value were passed over, so these data suit only a threshold of {Numbers.Full(least)} or more.");
        }
    }

    /// <summary>Where a file writes 100.000 for a hundred thousand, its owner may do so in a quantity too.</summary>
    private static IEnumerable<string> LikeThousands(Problem problem) =>
        from quantity in problem.Quantities
        let words = quantity.Text.Split('(', ')', ',', '=', '<', '>', ' ')
        let number = words.FirstOrDefault(word => word is [>= '1' and <= '9', .., '.', _, '0', '0'] and { Length: <= 7 })
        where number is not null
        select $"The file has decimal commas, but in '{quantity.Text}' the point in {number} is a decimal point. "
            + $"If it parts thousands, write {number.Replace(".", "", StringComparison.Ordinal)}.";
}
