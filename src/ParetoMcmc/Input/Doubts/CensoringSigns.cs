using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Looks in an unused column for signs that rows which were read as failures are censored.</summary>
internal sealed class CensoringSigns(DataRows rows, int column, string handle)
{
    private static readonly string[] FailureHeaders = ["fail", "fault", "defect", "mode", "cause", "return", "repair"];
    private static readonly string[] SurvivorHeaders = ["susp", "censor", "surviv"];
    private static readonly string[] LimitHeaders = ["limit", "cap", "insured", "cover", "deckung", "plafond"];
    private static readonly string[] DetectionHeaders = ["detect", "lod", "loq", "mdl", "reporting"];
    private static readonly string[] RunningWords =
        ["running", "in service", "suspen", "censored", "survived", "no fail", "not fail", "runout", "run-out"];

    private static readonly string[] OutcomeHeaders =
        ["state", "reason", "result", "outcome", "condition", "removal", "zustand", "grund", "ergebnis", "etat", "estado", "stato"];

    /// <summary>The first three different cells beside rows that were read as failures.</summary>
    private readonly List<string> kinds = [];

    private long failures, blanks, atLimit, beyondLimit;
    private (int Row, string Cell)? above, below;
    private bool couldBeLimit = true, couldBeFloor = true, repeatsLimit;
    private double lastReached = double.NaN;

    public static bool SaysRunning(ReadOnlySpan<char> cell)
    {
        for (int i = 0; i < RunningWords.Length && cell.Length >= 6 && char.IsLetter(cell[0]); i++)
        {
            if (cell.Contains(RunningWords[i], StringComparison.OrdinalIgnoreCase) && !cell.StartsWith("un", StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    public void Observe(Observation row)
    {
        if (row.Kind != Censoring.Exact)
        {
            return;
        }

        failures++;
        ReadOnlySpan<char> cell = rows[column];
        if (cell is [not (>= '0' and <= '9'), ..])
        {
            above ??= cell is ">" or "≥" or ">=" or "+" || SaysRunning(cell) ? (rows.Number, cell.ToString()) : null;
            below ??= SaysBelow(cell) ? (rows.Number, cell.ToString()) : null;
        }

        if (kinds.Count < 3 && !NumberText.IsMissing(cell) && !StatusColumn.Contains(kinds, cell))
        {
            kinds.Add(cell.ToString());
        }

        if (NumberText.IsMissing(cell))
        {
            blanks++;
        }
        else if (couldBeLimit || couldBeFloor || failures < 1000)
        {
            ObserveLimit(row.Lower, rows.ValueOrNull(column));
        }
    }

    /// <summary>What the column suggests and how to use it; null if it suggests nothing.</summary>
    /// <param name="columns">The roles.</param>
    /// <param name="hasSurvivors">Whether any row was read as still running.</param>
    public string? Advice(ColumnMap columns, bool hasSurvivors)
    {
        string key = Roles.Key(rows.Header[column]), status = Quote.Argument($"status={handle}"), limit = Quote.Argument($"limit={handle}");
        bool HeaderHas(string[] parts) => Array.Exists(parts, part => key.Contains(part, StringComparison.Ordinal));
        bool lacksStatus = columns.Statuses[0] is null, lacksLimit = !columns.Has(Role.Limit) && columns.Has(Role.Time);
        bool isPartlyBlank = lacksStatus && !hasSurvivors && blanks > 0 && blanks < failures;
        bool oftenReached = repeatsLimit && atLimit >= 3 && atLimit < failures - blanks;
        if (below is { } small)
        {
            return Invariant($"Row {small.Row} says {Quote.Text(small.Cell)} there, but was read as an exact value. ")
                + $"If it means below that value, give --left-censored-code {Quote.Argument(small.Cell)}";
        }

        if (above is { } large)
        {
            return Invariant($"Row {large.Row} says {Quote.Text(large.Cell)} there, but was read as a failure. ")
                + (lacksStatus ? "Add a status column, with 0 for a unit still running" : "Correct its status if it is still running");
        }

        if (HeaderHas(DetectionHeaders))
        {
            return atLimit > 0 || !couldBeFloor && beyondLimit > 0
                ? "Some values are not above it. If they are below a limit of detection, write each as in '<0.5', "
                    + "or flag them for --left-censored-code"
                : null;
        }

        return true switch
        {
            _ when lacksLimit && couldBeLimit && oftenReached =>
                Invariant($"It is never below the observation, and equals it in {atLimit:N0} rows that were read as failures. ")
                + $"If it is a limit at which they are censored, give --column {limit}",
            _ when lacksLimit && HeaderHas(LimitHeaders)
                && (atLimit > 0 || (key.EndsWith("limit", StringComparison.Ordinal) && (lacksStatus || beyondLimit > 0))) =>
                $"If a loss that reached its limit is censored there, give --column {limit}",
            _ when isPartlyBlank && HeaderHas(SurvivorHeaders) =>
                $"It is filled in {Numbers.Count(failures - blanks, "row")}, but every row was read as a failure. "
                + "Add a status column, with 0 for a unit still running",
            _ when isPartlyBlank && HeaderHas(FailureHeaders) && !key.Contains("model", StringComparison.Ordinal) =>
                $"It is blank in {Numbers.Count(blanks, "row")}, but every row was read as a failure. "
                + $"If a blank means still running, give --column {status} --censored-code ''",
            _ when lacksStatus && columns.Suits(Role.Status) && !columns.Has(Role.Cause) && CouldBeOutcomes(HeaderHas(OutcomeHeaders)) =>
                $"It holds {Quote.Text(kinds[0])} and {Quote.Text(kinds[1])}, and both were read as failures. "
                + $"If one of them is not, give --column {status} --failed-code with the other",
            _ => null,
        };
    }

    /// <summary>The marks that laboratories put beside a value below their limit of detection.</summary>
    public static bool SaysBelow(ReadOnlySpan<char> cell) =>
        cell is "<" or "≤" or "<=" or "ND" or "nd" or "N.D." or "n.d." or "BDL" or "bdl" or "LT" or "BLQ" or "BQL"
        || (cell[0] == '<' && !cell.ContainsAnyInRange('0', '9') && cell[^1] != '>')
        || cell.StartsWith("below", StringComparison.OrdinalIgnoreCase)
        || cell.StartsWith("less than", StringComparison.OrdinalIgnoreCase) && !cell.ContainsAnyInRange('0', '9')
        || (cell.StartsWith("no", StringComparison.OrdinalIgnoreCase) && cell.Contains("detect", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether the cells could say how each life ended: R's codes 1 and 2, or a few words of which the header or one says so.</summary>
    private bool CouldBeOutcomes(bool isNamedSo) =>
        kinds is ["1", "2"] or ["2", "1"]
        || (kinds.Count == 2 && isNamedSo)
        || (kinds.Count > 1 && kinds.Exists(kind => kind.Length > 1 && (StatusColumn.IsCode(kind) || kind is "OK" or "ok")));

    /// <summary>Limits are shared by many rows, which tells them from a column that only happens to meet the observations.</summary>
    private void ObserveLimit(double value, double? limit)
    {
        couldBeLimit &= limit >= value;
        couldBeFloor &= limit <= value;
        beyondLimit += limit > 0 && limit < value ? 1 : 0;
        if (limit == value)
        {
            atLimit++;
            repeatsLimit |= value == lastReached;
            lastReached = value;
        }
    }
}
