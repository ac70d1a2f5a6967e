using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>
/// Reads rows under a known layout in two passes. The first sizes the data and settles how numbers are written; the second keeps them.
/// </summary>
internal sealed class TableReader
{
    private readonly DataRows rows;
    private readonly ColumnMap columns;
    private readonly ReadOptions settings;
    private readonly char separator;
    private readonly CovariateColumn[] covariates;
    private readonly RowSelection selection;
    private readonly DatedLives? dated;
    private readonly CauseColumn? causes;
    private readonly ColumnDoubts doubts;
    private readonly bool hasTypedCells;
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];

    public TableReader(RowReader reader, Layout layout, ReadOptions settings, CancellationToken cancellation)
    {
        layout.CheckNothingIsLost();
        this.settings = settings;
        separator = (reader as DelimitedReader)?.Separator ?? DelimitedReader.NoSeparator;
        hasTypedCells = reader is not DelimitedReader || settings.TimeUnit is not null;
        rows = new DataRows(reader, layout, settings.TimeUnit, cancellation);
        columns = new ColumnMap(layout, settings);
        covariates =
            [.. columns.Covariates.Select(each => new CovariateColumn(each.Name, each.Column, columns.IsCategory(each.Column), settings.Limits))];
        selection = new RowSelection(rows, columns, settings);
        columns.Excuse(selection.ConditionColumns);
        LeftFlags.Assign(rows, columns, settings, warnings);
        dated = columns.Has(Role.Start) ? new DatedLives(rows, columns, settings) : null;
        causes = columns.Has(Role.Cause) ? new CauseColumn(rows, columns, settings) : null;
        doubts = new ColumnDoubts(rows, columns, layout, settings);
        doubts.RaiseOnHeader(separator, warnings);
        if (layout.HasTitles)
        {
            notes.Add(Invariant($"The header is row {layout.HeaderRow}; the rows above it were taken for titles."));
        }

        if (layout.RowNames != RowNames.None)
        {
            (layout.RowNames == RowNames.Quoted ? notes : warnings)
                .Add("Each row has one more field than the header, so the first was taken for a row name, as R writes them.");
        }
    }

    public Dataset Read()
    {
        int count = Survey();
        Dataset contents = settings.WantsPairs ? new(ReadPairs()) : new(ReadSample());
        doubts.RaiseOnContent(contents.Sample, warnings);
        selection.Report(notes, warnings);
        dated?.Report(notes, warnings);
        if (rows.Comments > 0)
        {
            notes.Add($"Passed over {Numbers.Count(rows.Comments, "comment line")}.");
        }

        if (rows.FirstBlank > 0 && rows.Header.Length == 1)
        {
            // In a lone column, a blank row is also what a missing value looks like.
            notes.Add(Invariant($"Blank rows, of which the first is row {rows.FirstBlank}, were not counted as units."));
        }

        return contents with
        {
            Rows = count,
            ExcludedRows = selection.Excluded,
            IncompleteRows = selection.Incomplete,
            RowsBelowThreshold = selection.BelowThreshold,
            LeastThreshold = selection.LeastThreshold,
            IsTable = settings.IsTable,
            Columns = columns.InUse(),
            UnusedColumns = [.. columns.Unused().Except(selection.ConditionColumns).Select(columns.Name)],
            HasDecimalComma = rows.DecimalMark == ',',
            Notes = notes,
            Warnings = warnings,
        };
    }

    private int Survey()
    {
        List<int> numeric = columns.Numeric();
        if (!selection.KeepsAll)
        {
            SurveyForSelection(numeric);
        }

        var survey = new NumberSurvey(rows.Header.Length);
        StoredCells? stored = hasTypedCells ? new(rows, columns, numeric, settings) : null;
        int count = 0, kept = 0;
        for (selection.Rewind(); rows.Next();)
        {
            RequireRoom(++count);
            if (!selection.KeepsAll && !selection.Keeps())
            {
                continue;
            }

            kept++;
            foreach (int column in numeric)
            {
                rows.Survey(column, survey);
            }

            foreach (CovariateColumn covariate in covariates)
            {
                covariate.Observe(rows, survey);
            }

            stored?.Observe();
            dated?.Observe(survey);
        }

        if (kept == 0)
        {
            throw new InputException(count == 0 ? "The file holds no data." : NothingKept(count));
        }

        rows.DecimalMark = selection.KeepsAll ? settings.DecimalMark ?? survey.Decide(separator, warnings) : rows.DecimalMark;
        if (rows.DecimalMark == ',')
        {
            notes.Add("Numbers were read with a decimal comma.");
        }

        stored?.Report(notes, warnings);
        dated?.Settle();
        return count;
    }

    /// <summary>To choose rows their numbers must be read, so the decimal mark is settled first, by all rows.</summary>
    private void SurveyForSelection(List<int> numeric)
    {
        var survey = new NumberSurvey(rows.Header.Length) { AllowsSeveralCurrencies = true };
        int[] surveyed = [.. numeric, .. columns.Covariates.Select(each => each.Column).Where(column => !columns.IsCategory(column))];
        int[] readings = dated is null ? [] : [columns[Role.Start], columns[Role.End]];
        int count = 0;
        for (rows.Rewind(); rows.Next(); RequireRoom(++count))
        {
            foreach (int column in surveyed)
            {
                rows.Survey(column, survey);
            }

            foreach (int column in readings)
            {
                rows.Survey(column, survey);
            }

            selection.Observe(survey);
        }

        rows.DecimalMark = settings.DecimalMark ?? survey.Decide(separator, warnings);
        selection.Settle(warnings);
    }

    private string NothingKept(int count)
    {
        (int Rows, string Why)[] parts =
        [
            (selection.Excluded, "did not meet --where"), (selection.Incomplete, "had a gap"), (selection.BelowThreshold, "lay below the threshold"),
        ];
        string why = string.Join(", and ", parts.Where(part => part.Rows > 0).Select(part => Invariant($"{part.Rows:N0} {part.Why}")));
        return $"No row is left: of {Numbers.Count(count, "row")}, {why}. {string.Join(' ', warnings)}".TrimEnd();
    }

    private void RequireRoom(int count)
    {
        if (count > settings.Limits.Rows)
        {
            throw new InputException(
                Invariant($"The file has more than the limit of {settings.Limits.Rows:N0} rows. ")
                + "Join equal rows with a count column, or fit a part.");
        }

        if ((long)count * covariates.Length > settings.Limits.CovariateValues)
        {
            throw new InputException(Invariant($"Rows times covariates pass the limit of {settings.Limits.CovariateValues:N0} values."));
        }
    }

    private List<Pair> ReadPairs()
    {
        var interpreter = new RowInterpreter(rows, columns, settings, dated);
        List<Pair> pairs = [];
        ReadEach(() =>
        {
            pairs.Add(interpreter.Pair());
            doubts.Observe(Observation.Outlived(pairs[^1].Time1));
            return pairs[^1].Time1;
        });
        return pairs;
    }

    private Sample ReadSample()
    {
        if (columns.Has(Role.Inspected))
        {
            var visits = new VisitTable(rows, columns);
            return visits.Finish(settings.Visits, ReadEach(visits.Add), notes, warnings);
        }

        var interpreter = new RowInterpreter(rows, columns, settings, dated);
        if (columns.Has(Role.Removed))
        {
            return ReadProgressive(interpreter);
        }

        var sample = new SampleRows { IsOnRealLine = settings.AllowsNegative };
        Covariate[] values = ReadEach(() =>
        {
            Observation row = interpreter.Observation();
            row = causes?.Read(row) ?? row;
            sample.Add(row, rows.Number);
            doubts.Observe(row);
            return settings.IsTable ? double.NaN : row.Lower;
        });
        if (columns.Has(Role.Limit))
        {
            notes.Add($"The limit censored {Numbers.Count(interpreter.AtLimit, "row")}.");
        }

        return Sample.From(sample, values);
    }

    private Sample ReadProgressive(RowInterpreter interpreter)
    {
        List<Removal> removals = [];
        List<int> sources = [];
        Covariate[] values = ReadEach(() =>
        {
            removals.Add(interpreter.Removal());
            if (causes?.Read(Observation.Failed(removals[^1].Time)).Kind == Censoring.Right)
            {
                throw rows.Fault(columns[Role.Cause], "names no cause, but each row of a progressive test is a failure. Write 'unknown'.");
            }

            sources.Add(rows.Number);
            doubts.Observe(Observation.Failed(removals[^1].Time));
            return removals[^1].Time;
        });
        return Sample.Progressive(removals, index => sources[index], values, settings.AllowsNegative);
    }

    /// <summary>Runs the second pass. <paramref name="keep"/> stores the current row and returns its time.</summary>
    private Covariate[] ReadEach(Func<double> keep)
    {
        var audit = new RowAudit(rows, columns, separator);
        for (selection.Rewind(); rows.Next();)
        {
            if (!selection.KeepsAll && !selection.Keeps())
            {
                audit.Pass();
                continue;
            }

            audit.Check(keep());
            foreach (CovariateColumn covariate in covariates)
            {
                covariate.Read(rows);
            }
        }

        audit.Finish(warnings);
        Covariate[] read = Array.ConvertAll(covariates, covariate => covariate.Finish(warnings));
        return causes is null ? read : [.. read, causes.Finish(notes, warnings)];
    }
}
