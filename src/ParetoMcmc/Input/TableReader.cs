using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Reads rows under a known layout in two passes. The first sizes the data and settles how numbers are written; the second keeps them.</summary>
internal sealed class TableReader
{
    private readonly DataRows rows;
    private readonly ColumnMap columns;
    private readonly ReadOptions settings;
    private readonly char separator;
    private readonly CovariateColumn[] covariates;
    private readonly ColumnDoubts doubts;
    private readonly List<string> notes = [];
    private readonly List<string> warnings = [];

    public TableReader(RowReader reader, Layout layout, ReadOptions settings, CancellationToken cancellation)
    {
        layout.CheckNothingIsLost();
        this.settings = settings;
        separator = (reader as DelimitedReader)?.Separator ?? DelimitedReader.NoSeparator;
        rows = new DataRows(reader, layout, cancellation);
        columns = new ColumnMap(layout, settings);
        covariates = [.. settings.Covariates.Select((name, i) => new CovariateColumn(name, columns.Covariates[i], settings.Categorical.Contains(name), settings.Limits))];
        doubts = new ColumnDoubts(columns, layout, settings);
        doubts.Raise(separator, warnings);
        if (layout.HasTitles)
        {
            notes.Add(Invariant($"The header is row {layout.HeaderRow}; the rows above it were taken for titles."));
        }
    }

    public Dataset Read()
    {
        int count = Survey();
        Dataset contents = settings.WantsPairs ? new(ReadPairs()) : new(ReadSample());
        if (rows.Comments > 0)
        {
            notes.Add($"Passed over {Numbers.Count(rows.Comments, "comment line")}.");
        }

        if (rows.FirstBlank > 0 && rows.Header.Length == 1)
        {
            // In a lone column, a blank row is also what a missing value looks like.
            notes.Add(Invariant($"Blank rows, of which the first is row {rows.FirstBlank}, were not counted as units."));
        }

        List<KeyValuePair<string, string>> used = [];
        for (Role role = 0; (int)role < Roles.Names.Length; role++)
        {
            int column = Array.Find(columns.Statuses, status => status?.Role == role && status.OneIsFailure is null)?.Index ?? columns[role];
            if (column >= 0)
            {
                used.Add(new(role.Name(), columns.Name(column)));
            }
        }

        return contents with
        {
            Rows = count,
            Columns = used,
            UnusedColumns = columns.Unused().ConvertAll(columns.Name),
            HasDecimalComma = rows.DecimalMark == ',',
            Notes = notes,
            Warnings = warnings,
        };
    }

    private int Survey()
    {
        List<int> numeric = [];
        for (Role role = 0; (int)role < Roles.Names.Length; role++)
        {
            if (columns.Has(role) && !role.HoldsCodes())
            {
                numeric.Add(columns[role]);
            }
        }

        var survey = new NumberSurvey(rows.Header.Length);
        int count = 0;
        for (rows.Rewind(); rows.Next();)
        {
            if (++count > settings.Limits.Rows || (long)count * covariates.Length > settings.Limits.CovariateValues)
            {
                throw new InputException(count > settings.Limits.Rows
                    ? Invariant($"The file has more than the limit of {settings.Limits.Rows:N0} rows. Join equal rows with a count column, or fit a part.")
                    : Invariant($"Rows times covariates pass the limit of {settings.Limits.CovariateValues:N0} values."));
            }

            foreach (int column in numeric)
            {
                rows.Survey(column, survey);
            }

            foreach (CovariateColumn covariate in covariates)
            {
                covariate.Observe(rows, survey);
            }
        }

        rows.DecimalMark = settings.DecimalMark ?? survey.Decide(separator, warnings);
        if (rows.DecimalMark == ',')
        {
            notes.Add("Numbers were read with a decimal comma.");
        }

        return count > 0 ? count : throw new InputException("The file holds no data.");
    }

    private List<Pair> ReadPairs()
    {
        var interpreter = new RowInterpreter(rows, columns, settings);
        List<Pair> pairs = [];
        ReadEach(() =>
        {
            pairs.Add(interpreter.Pair());
            return pairs[^1].Time1;
        });
        return pairs;
    }

    private Sample ReadSample()
    {
        var interpreter = new RowInterpreter(rows, columns, settings);
        if (columns.Has(Role.Removed))
        {
            List<Removal> removals = [];
            List<int> sources = [];
            Covariate[] collected = ReadEach(() =>
            {
                removals.Add(interpreter.Removal());
                sources.Add(rows.Number);
                return removals[^1].Time;
            });
            return Sample.Progressive(removals, index => sources[index], collected);
        }

        var sample = new SampleRows();
        CensoringSigns[] signs = doubts.Watch(rows);
        Covariate[] values = ReadEach(() =>
        {
            Observation row = interpreter.Observation();
            sample.Add(row, rows.Number);
            foreach (CensoringSigns column in signs)
            {
                column.Observe(row);
            }

            return row.Lower;
        });
        if (sample.UnitsOf(Censoring.Right) == 0)
        {
            doubts.Raise(signs, warnings);
        }

        if (columns.Has(Role.Limit))
        {
            notes.Add($"The limit censored {Numbers.Count(interpreter.AtLimit, "row")}.");
        }

        return Sample.From(sample, values);
    }

    /// <summary>Runs the second pass. <paramref name="keep"/> stores the current row and returns its time.</summary>
    private Covariate[] ReadEach(Func<double> keep)
    {
        var audit = new RowAudit(rows, columns.Unused(), separator);
        for (rows.Rewind(); rows.Next();)
        {
            audit.Check(keep());
            foreach (CovariateColumn covariate in covariates)
            {
                covariate.Read(rows);
            }
        }

        audit.Finish(warnings);
        return Array.ConvertAll(covariates, covariate => covariate.Finish(warnings));
    }
}
