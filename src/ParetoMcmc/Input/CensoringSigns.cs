using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>In a file that says nothing of censoring, looks in an unused column for signs that not every row is a failure.</summary>
internal sealed class CensoringSigns(DataRows rows, int column, string handle)
{
    private static readonly string[] FailureHeaders = ["fail", "fault", "defect", "mode", "cause", "return", "repair"];
    private static readonly string[] SurvivorHeaders = ["susp", "censor", "surviv"];
    private static readonly string[] RunningWords = ["running", "in service", "suspen", "censored", "survived", "no fail", "not fail"];

    private long seen;
    private long blanks;
    private (int Row, string Cell)? running;
    private bool couldBeLimit = true;
    private long atLimit;
    private double lastReached = double.NaN;
    private bool repeatsLimit;

    public int Column => column;

    public static bool SaysRunning(ReadOnlySpan<char> cell)
    {
        for (int i = 0; i < RunningWords.Length && char.IsLetter(cell[0]); i++)
        {
            if (cell.Contains(RunningWords[i], StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    public void Observe(Observation row)
    {
        seen++;
        ReadOnlySpan<char> cell = rows[column];
        if (NumberText.IsMissing(cell))
        {
            blanks++;
            return;
        }

        if (running is null && SaysRunning(cell))
        {
            running = (rows.Number, cell.ToString());
        }

        if (couldBeLimit)
        {
            ObserveLimit(row.Lower, rows.ValueOrNull(column));
        }
    }

    /// <summary>What the column suggests and how to use it; null if it suggests nothing.</summary>
    public string? Advice()
    {
        string key = Roles.Key(rows.Header[column]), status = Quote.Argument($"status={handle}");
        bool HeaderHas(string[] parts) => Array.Exists(parts, part => key.Contains(part, StringComparison.Ordinal));
        bool isPartlyBlank = blanks > 0 && blanks < seen;
        return running is { } sign
                ? Invariant($"Row {sign.Row} says {Quote.Text(sign.Cell)} there, but was read as a failure. Add a status column, with 0 for a unit still running")
            : couldBeLimit && repeatsLimit && atLimit >= 3 && atLimit < seen - blanks
                ? Invariant($"It is never below the observation, and equals it in {atLimit:N0} rows. If it is a limit at which they are censored, give --column {Quote.Argument($"limit={handle}")}")
            : isPartlyBlank && HeaderHas(SurvivorHeaders)
                ? $"It is filled in {Numbers.Count(seen - blanks, "row")}, but every row was read as a failure. Add a status column, with 0 for a unit still running"
            : isPartlyBlank && HeaderHas(FailureHeaders) && !key.Contains("model", StringComparison.Ordinal)
                ? $"It is blank in {Numbers.Count(blanks, "row")}, but every row was read as a failure. If a blank means still running, give --column {status} --censored-code ''"
            : null;
    }

    /// <summary>Limits are shared by many rows, which tells them from a column that only happens to meet the observations.</summary>
    private void ObserveLimit(double value, double? limit)
    {
        couldBeLimit = limit >= value;
        if (limit == value)
        {
            atLimit++;
            repeatsLimit |= value == lastReached;
            lastReached = value;
        }
    }
}
