using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Decides which rows are read, and counts those that are not.</summary>
internal sealed class RowSelection
{
    private readonly DataRows rows;
    private readonly ColumnMap columns;
    private readonly ReadOptions settings;
    private readonly RowCondition[] conditions;

    /// <summary>The columns in which every row needs a value.</summary>
    private readonly int[] required;

    private int firstIncomplete, valueless, incompleteSurvivors;

    public RowSelection(DataRows rows, ColumnMap columns, ReadOptions settings)
    {
        (this.rows, this.columns, this.settings) = (rows, columns, settings);
        conditions = [.. settings.Where.Select(text => new RowCondition(text, rows, columns, settings.DateOrder))];
        Role[] roles = [Role.Time, Role.Start, Role.Count, Role.Inspected, Role.Removed, Role.RemovedOutliers, Role.Time1, Role.Time2];
        required = [.. roles.Where(columns.Has).Select(role => columns[role]), .. columns.Covariates.Select(each => each.Column)];
        KeepsAll = conditions.Length == 0 && !settings.SkipIncomplete && settings.Threshold is null;
    }

    public bool KeepsAll { get; }

    public bool HasConditions => conditions.Length > 0;

    public IEnumerable<int> ConditionColumns => conditions.SelectMany(condition => condition.Columns);

    /// <summary>The rows of this pass that a condition ruled out.</summary>
    public int Excluded { get; private set; }

    public int Incomplete { get; private set; }

    /// <summary>Rows that were negative or incomplete, but are not above the threshold and so do not matter.</summary>
    public int BelowThreshold { get; private set; }

    /// <summary>The least threshold under which those rows do not matter; null if there are none.</summary>
    public double? LeastThreshold { get; private set; }

    /// <summary>Looks at the current row, in a pass before any row is judged.</summary>
    public void Observe(NumberSurvey numbers) => Array.ForEach(conditions, condition => condition.Observe(numbers));

    public void Settle(List<string> warnings) => Array.ForEach(conditions, condition => condition.Settle(warnings));

    public void Rewind()
    {
        rows.Rewind();
        Excluded = Incomplete = BelowThreshold = firstIncomplete = valueless = incompleteSurvivors = 0;
        LeastThreshold = null;
    }

    /// <summary>Whether to read the current row. Ask once for each row of a pass.</summary>
    public bool Keeps()
    {
        RowCondition? undecided = null;
        foreach (RowCondition condition in conditions)
        {
            bool? holds = condition.Holds();
            undecided ??= holds is null ? condition : null;
            if (holds == false)
            {
                Excluded++;
                return false;
            }
        }

        bool isIncomplete = undecided is not null || IsIncomplete();
        if (settings.Threshold is { } threshold && columns[Role.Time] is >= 0 and var time)
        {
            if (rows.IsMissing(time))
            {
                valueless++;
                return LeaveIncomplete();
            }

            if ((isIncomplete || rows[time] is not [>= '0' and <= '9', ..]) && rows.ValueOrNull(time) is { } value
                && (isIncomplete ? value <= threshold : value < 0))
            {
                BelowThreshold++;
                LeastThreshold = Math.Max(LeastThreshold ?? 0, value);
                return false;
            }
        }

        if (isIncomplete && settings.SkipIncomplete)
        {
            return LeaveIncomplete();
        }

        // Any other gap is refused where it is read, with the remedy for its column.
        return undecided is null ? true : throw undecided.Undecided();
    }

    public void Report(List<string> notes, List<string> warnings)
    {
        if (HasConditions)
        {
            notes.Add(
                $"Only rows with {string.Join(" and ", conditions.Select(each => each.Text))} were read; "
                + $"{Numbers.Count(Excluded, "row")} did not meet that.");
        }

        if (BelowThreshold > 0)
        {
            notes.Add($"Passed over {Numbers.Count(BelowThreshold, "row")} with a negative value or a gap, as not above the threshold.");
        }

        if (Incomplete == 0)
        {
            return;
        }

        notes.Add(Invariant($"Left out {Numbers.Count(Incomplete, "incomplete row")}, of which the first is row {firstIncomplete}."));
        if (settings.Units is not null)
        {
            throw new InputException(
                Invariant($"Row {firstIncomplete} is incomplete, and --units would count it as a survivor. ")
                + "Fill it in, or remove it and lower --units.");
        }

        if (incompleteSurvivors > 0)
        {
            warnings.Add(
                $"{Numbers.Count(incompleteSurvivors, "row")} of units still running had no time. "
                + "Leaving them out makes lives look shorter than they are.");
        }
        else if (valueless > 0 && !settings.SkipIncomplete)
        {
            warnings.Add(
                $"{Numbers.Count(valueless, "row")} had no value, and counted as not above the threshold. "
                + "That is wrong if large values are the ones that go missing; --skip-incomplete silences this.");
        }
    }

    private bool LeaveIncomplete()
    {
        firstIncomplete = Incomplete++ == 0 ? rows.Number : firstIncomplete;
        if (columns[Role.Time] is >= 0 and var time && rows.IsMissing(time) && columns.Statuses[0]?.TryRead(rows, settings) == Censoring.Right)
        {
            incompleteSurvivors++;
        }

        return false;
    }

    private bool IsIncomplete()
    {
        foreach (int column in required)
        {
            if (rows.IsMissing(column) && !(columns.IsCovariate(column) && CovariateColumn.IsCategory(rows[column])))
            {
                return true;
            }
        }

        // A blank entry means none, but "NA" means that it is not known.
        if (columns[Role.Entry] is >= 0 and var entry && !rows[entry].IsEmpty && rows.IsMissing(entry))
        {
            return true;
        }

        if (columns.Has(Role.Lower))
        {
            return rows.IsMissing(columns[Role.Lower]) && rows.IsMissing(columns[Role.Upper]);
        }

        return columns.Has(Role.Inspected) ? rows.IsMissing(columns[Role.Status]) : LacksStatus();
    }

    private bool LacksStatus()
    {
        if (columns.Has(Role.End))
        {
            return columns.Statuses[0] is { } stated && (rows.IsMissing(columns[Role.End])
                ? stated.TryRead(rows, settings) is Censoring.Exact or Censoring.Left
                : rows.IsMissing(stated.Index) && stated.TryRead(rows, settings) is null);
        }

        for (int member = 0; member < columns.Statuses.Length; member++)
        {
            Role time = (settings.WantsPairs, member) switch { (false, _) => Role.Time, (_, 0) => Role.Time1, _ => Role.Time2 };
            if (columns.Statuses[member] is { } status && rows.IsMissing(status.Index) && status.TryRead(rows, settings) is null
                && new NumberText(rows[columns[time]]).Bound == Censoring.Exact)
            {
                return true;
            }
        }

        return false;
    }
}
