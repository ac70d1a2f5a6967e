using System.CommandLine;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

/// <summary><c>FILE</c>, and the options that say how to read it and what test it comes from.</summary>
internal sealed class DataOptions
{
    private static readonly string[] SeparatorNames = ["comma", "semicolon", "tab", "space", "pipe", "none"];

    private readonly Argument<string> file = new("FILE") { Description = "CSV, TSV, an Excel workbook or a list of numbers; - for standard input" };
    private readonly Option<long?> units = NewOption.Long("--units", "N", "Units on test; those not in the file outlived its last failure", 1);
    private readonly Option<long?> firstRank = NewOption.Long("--first-rank", "K", "The file starts at the K-th failure", 1);
    private readonly SettingOptions design;
    private readonly Option<bool> planned = NewOption.Flag("--planned-removals", "The file's removals were planned, so they have no probability");
    private readonly Option<string[]> column = NewOption.Repeated(
        "--column",
        "[ROLE=]NAME",
        $"The column of observations, or of a role: {string.Join(", ", ReadOptions.RoleNames.Skip(1))}. NAME may be a position; repeatable");

    private readonly Option<string[]> ignore = NewOption.Repeated(
        "--ignore-column", "NAME", "Leave a column unused whatever its header says; repeatable");
    private readonly Option<string[]> categorical = NewOption.Repeated("--categorical", "NAMES", "Covariates whose numbers are categories");
    private readonly Option<string[]> failedCode = NewOption.Repeated("--failed-code", "CODE", "A status that means failed; repeatable");
    private readonly Option<string[]> censoredCode = NewOption.Repeated("--censored-code", "CODE", "A status that means still running; repeatable");
    private readonly Option<string[]> leftCode = NewOption.Repeated(
        "--left-censored-code", "CODE", "A status or flag that means below this value; repeatable");
    private readonly Option<string[]> where = NewOption.Repeated(
        "--where", "CONDITION", "Read only the rows that meet this, such as 'sex == 1'; repeatable");
    private readonly Option<bool> skipIncomplete = NewOption.Flag("--skip-incomplete", "Leave out the rows that lack a value, and count them");
    private readonly Option<string?> asOf = NewOption.Text("--as-of", "DATE", "When the units with a start and no end were still running");
    private readonly Option<TimeUnit?> timeUnit = NewOption.Choice<TimeUnit>(
        "--time-unit", "The unit of lives from dates [default: days], or from elapsed times [default: hours]");
    private readonly Option<DateOrder?> dateOrder = NewOption.Choice<DateOrder>(
        "--date-order", "The order of day, month and year, where the dates leave it open");
    private readonly Option<Visits?> visits = NewOption.Choice<Visits>(
        "--visits", "Whether a table of inspected and failed is of other units each time, or the same");
    private readonly Option<string?> sheet = NewOption.Text("--sheet", "NAME", "The workbook's sheet, by name or position");
    private readonly Option<int?> headerRow = NewOption.Integer("--header-row", "N", "The row of the header; 0 for none", 0);
    private readonly Option<bool> list = NewOption.Flag("--list", "Every number in the file is an observation");
    private readonly Option<string?> encoding = NewOption.Text("--encoding", "NAME", "The text's encoding, such as windows-1251");
    private readonly Option<string?> separator = NewOption.Parsed(
        "--separator",
        "NAME",
        $"What parts the cells: {string.Join(", ", SeparatorNames)}, or one character",
        $"one of {string.Join(", ", SeparatorNames)}, or one character",
        ParseSeparator);

    private readonly Option<string?> decimalMark = NewOption.Parsed(
        "--decimal", "point|comma", "The decimal mark; the other one then parts thousands", "point or comma",
        text => text switch { "point" or "." => ".", "comma" or "," => ",", _ => null });

    /// <param name="command">The command that takes the options.</param>
    /// <param name="needsFile">False for a command that can do without data.</param>
    public DataOptions(Command command, bool needsFile = true)
    {
        file.DefaultValueFactory = needsFile ? null : _ => "";
        command.Add(file);
        command.AddAll(units, firstRank);
        design = SettingOptions.OfGivenData(command);
        command.AddAll(planned, column, ignore, categorical, failedCode, censoredCode, leftCode, where, skipIncomplete);
        command.AddAll(asOf, timeUnit, dateOrder, visits, sheet, headerRow, list, separator, decimalMark, encoding);
    }

    public bool HasFile(Invocation call) => call.Get(file).Length > 0;

    /// <summary>Reads the file as the problem's model needs it.</summary>
    public Dataset Read(Invocation call, Problem problem, params IReadOnlyList<Problem> rivals)
    {
        var options = new ReadOptions
        {
            Rivals = rivals,
            Units = call.Get(units),
            FirstRank = call.Get(firstRank),
            Design = call.Get(planned) || design.Options.Any(call.Has) ? design.Read(call) : null,
            Columns = call.Get(column)!,
            IgnoredColumns = call.Get(ignore)!,
            Categorical = NewOption.SplitNames(call.Get(categorical)!),
            FailedCodes = call.Get(failedCode)!,
            CensoredCodes = call.Get(censoredCode)!,
            LeftCensoredCodes = call.Get(leftCode)!,
            Where = call.Get(where)!,
            SkipIncomplete = call.Get(skipIncomplete),
            AsOf = call.Get(asOf),
            TimeUnit = call.Get(timeUnit),
            DateOrder = call.Get(dateOrder),
            Visits = call.Get(visits),
            IsList = call.Get(list),
            Sheet = call.Get(sheet),
            Encoding = call.Get(encoding),
            Separator = call.Get(separator)?[0],
            DecimalMark = call.Get(decimalMark)?[0],
            HeaderRow = call.Get(headerRow),
        };
        return Dataset.Read(call.File(call.Get(file)), problem, options, call.Cancellation);
    }

    private static string? ParseSeparator(string text) => text switch
    {
        _ when Array.IndexOf(SeparatorNames, text) is >= 0 and var named => ",;\t |\n"[named].ToString(),
        @"\t" => "\t",
        [not ('"' or '\r')] => text,
        _ => null,
    };
}
