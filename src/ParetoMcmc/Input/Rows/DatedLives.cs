using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Works out lives from a start and an end: dates, or readings of one clock such as an odometer.</summary>
internal sealed class DatedLives(DataRows rows, ColumnMap columns, ReadOptions settings)
{
    private const double Day = 86_400;

    private readonly int start = columns[Role.Start], end = columns[Role.End];
    private readonly DateSurvey dates = new(settings.DateOrder);
    private bool hasDates, hasPunctuatedDates, hasClocks, hasStoredDates, hasStoredDayPast12, hasTypedDates;
    private InputException? firstNumber;
    private DateOrder order;
    private double? asOf;
    private int dateCells, numberCells, sameDay, afterAsOf, running;

    private TimeUnit Unit => settings.TimeUnit ?? TimeUnit.Days;

    /// <summary>How many of the clock's ticks make one unit of life.</summary>
    private double Ticks => hasDates ? Unit.Seconds() : 1;

    /// <summary>Looks at the current row, in the pass before reading.</summary>
    public void Observe(NumberSurvey numbers)
    {
        Observe(start, numbers);
        if (!IsOpen(end))
        {
            Observe(end, numbers);
        }

        if (columns[Role.Entry] is >= 0 and var entry && DateText.Parse(rows[entry]) is not null)
        {
            Observe(entry, numbers);
        }

        if (columns[Role.Ceiling] is >= 0 and var ceiling && DateText.Parse(rows[ceiling]) is not null)
        {
            Observe(ceiling, numbers);
        }
    }

    /// <summary>Ends that pass.</summary>
    public void Settle()
    {
        // Among readings of an odometer, a few such as 200312 look like dates by chance.
        hasDates = hasPunctuatedDates || dateCells > numberCells;
        if (hasDates && firstNumber is not null)
        {
            throw firstNumber;
        }

        order = dates.Decide();
        if (settings.AsOf is not { } text)
        {
            return;
        }

        if (!hasDates)
        {
            asOf = Numbers.Parse(text) ?? throw new InputException($"The starts are plain numbers, so --as-of must be one too, not '{text}'.");
            return;
        }

        // The file's order of day and month need not be that of the person who types the option.
        var own = new DateSurvey(settings.DateOrder);
        DateText date = DateText.Parse(text) ?? throw new InputException($"--as-of must be a date such as 2024-12-31, not '{text}'.");
        own.Observe(date, () => $"--as-of {Quote.Text(text)}");
        asOf = SecondsOf(date, own.Decide());
    }

    /// <param name="stated">What a status column says of the row, if there is one.</param>
    public Observation Read(Censoring? stated)
    {
        double from = Moment(start);
        if (from - asOf >= (hasDates ? Day : double.Epsilon))
        {
            throw rows.Fault(start, "is after --as-of. Correct one of them, or leave such rows out with --where.");
        }

        bool isOpen = IsOpen(end);
        if (isOpen && stated is not (null or Censoring.Right))
        {
            throw rows.Fault(end, "gives no end, but the status says that the unit failed. Fill it in, or give --skip-incomplete.");
        }

        double to = isOpen
            ? Math.Max(from, asOf ?? throw rows.Fault(end, "gives no end. If the unit is still running, say when that was known with --as-of DATE."))
            : Moment(end);
        if (to < from)
        {
            throw rows.Fault(end, $"is before the start, {Quote.Text(rows[start])}.");
        }

        Censoring kind = isOpen ? Censoring.Right : stated ?? Censoring.Exact;
        running += isOpen ? 1 : 0;
        if (asOf is { } known && to - known >= (hasDates ? Day : double.Epsilon))
        {
            (to, kind) = (Math.Max(from, known), Censoring.Right);
            afterAsOf++;
        }

        double life = (to - from) / Ticks;
        if (life == 0 && kind != Censoring.Right && hasDates && !hasClocks)
        {
            (life, kind) = (Day / Ticks, Censoring.Left);
            sameDay++;
        }

        return RowInterpreter.Censored(life, kind) with { Entry = Entry(from), Ceiling = Ceiling(from) };
    }

    public void Report(List<string> notes, List<string> warnings)
    {
        string lives = hasDates ? $"Lives are in {Unit.Name()}, from the start to the end." : "A life is the end less the start, in their own unit.";
        notes.Add(running == 0 ? lives : $"{lives} {Numbers.Count(running, "row")} with no end ran until {settings.AsOf}.");
        if (sameDay > 0)
        {
            notes.Add($"{Numbers.Count(sameDay, "row")} failed on the day of the start, and so counted as failing within one day.");
        }

        if (afterAsOf > 0)
        {
            warnings.Add(
                $"{Numbers.Count(afterAsOf, "row")} ended after --as-of, and so counted as still running then. "
                + "If that is wrong, give a later --as-of.");
        }

        if (!hasDates && settings.TimeUnit is not null)
        {
            warnings.Add("The starts and ends are plain numbers, not dates, so --time-unit converted nothing.");
        }

        if (hasStoredDates && hasTypedDates && !hasStoredDayPast12)
        {
            warnings.Add(
                "Some dates are stored as dates, all on days 1 to 12, and others as text. "
                + "A spreadsheet does that when it has swapped days and months.");
        }
    }

    private static double SecondsOf(DateText date, DateOrder order) => (date.Read(order)!.Value - DateTime.UnixEpoch).TotalSeconds;

    /// <summary>Databases often write a far date, or zeros, for "no end yet".</summary>
    private bool IsOpen(int column) =>
        NumberText.IsMissing(rows[column]) || rows[column].Contains("9999", StringComparison.Ordinal) && !NumberText.IsNumber(rows[column])
        || rows[column] is "99991231" or "NaT" || rows[column].StartsWith("0000-00-00") || CensoringSigns.SaysRunning(rows[column]);

    private void Observe(int column, NumberSurvey numbers)
    {
        if (DateText.Parse(rows[column]) is { } date)
        {
            dates.Observe(date, () => Invariant($"{Quote.Text(rows[column])} in row {rows.Number}"));
            bool isStored = rows.KindOf(column) == CellKind.Date;
            dateCells++;
            (hasPunctuatedDates, hasClocks) = (hasPunctuatedDates || !NumberText.IsNumber(rows[column]), hasClocks || date.HasClock);
            (hasStoredDates, hasTypedDates) = (hasStoredDates || isStored, hasTypedDates || !isStored);
            hasStoredDayPast12 |= isStored && date.Read(DateOrder.Ymd)!.Value.Day > 12;
        }
        else if (NumberText.IsNumber(rows[column]))
        {
            numberCells++;
            firstNumber ??= rows.Fault(column, "is a plain number, though other rows hold dates. Write it as a date, such as 2024-01-31.");
            rows.Survey(column, numbers);
        }
        else
        {
            throw rows.Fault(column, "is not a date. Write it as in 2024-01-31" + (rows.IsMissing(column) ? ", or give --skip-incomplete." : "."));
        }
    }

    private double Moment(int column) => hasDates ? SecondsOf(DateText.Parse(rows[column])!, order) : rows.Value(column);

    /// <summary>A ceiling is an age, or the date by which the unit had to fail to be seen.</summary>
    private double Ceiling(double from) => columns[Role.Ceiling] switch
    {
        var ceiling when ceiling < 0 || rows.IsMissing(ceiling) => double.PositiveInfinity,
        var ceiling when hasDates && DateText.Parse(rows[ceiling]) is not null => (Moment(ceiling) - from) / Ticks,
        var ceiling => rows.Value(ceiling),
    };

    /// <summary>An entry is an age, or the date from which the unit was watched.</summary>
    private double Entry(double from) => columns[Role.Entry] switch
    {
        var entry when entry < 0 || rows[entry].IsEmpty => 0,
        var entry when hasDates && DateText.Parse(rows[entry]) is not null => Math.Max(0, Moment(entry) - from) / Ticks,
        var entry => rows.Value(entry),
    };
}
