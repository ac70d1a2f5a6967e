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
    private readonly Option<string[]> column = NewOption.Repeated(
        "--column", "[ROLE=]NAME", $"The column of observations, or of a role: {string.Join(", ", Roles.Names[1..])}. NAME may be a position; repeatable");

    private readonly Option<string[]> ignore = NewOption.Repeated("--ignore-column", "NAME", "Leave a column unused whatever its header says; repeatable");
    private readonly Option<string[]> categorical = NewOption.Repeated("--categorical", "NAMES", "Covariates whose numbers are categories");
    private readonly Option<string[]> failedCode = NewOption.Repeated("--failed-code", "CODE", "A status that means failed; repeatable");
    private readonly Option<string[]> censoredCode = NewOption.Repeated("--censored-code", "CODE", "A status that means still running; repeatable");
    private readonly Option<string?> sheet = NewOption.Text("--sheet", "NAME", "The workbook's sheet, by name or position");
    private readonly Option<int?> headerRow = NewOption.Integer("--header-row", "N", "The row of the header; 0 for none", 0);
    private readonly Option<bool> list = NewOption.Flag("--list", "Every number in the file is an observation");
    private readonly Option<string?> encoding = NewOption.Text("--encoding", "NAME", "The text's encoding, such as windows-1251");
    private readonly Option<string?> separator = NewOption.Parsed(
        "--separator", "NAME", $"What parts the cells: {string.Join(", ", SeparatorNames)}, or one character", $"one of {string.Join(", ", SeparatorNames)}, or one character",
        text => Array.IndexOf(SeparatorNames, text) is >= 0 and var named ? ",;\t |\n"[named].ToString() : text == @"\t" ? "\t" : text is [not ('"' or '\r')] ? text : null);

    private readonly Option<string?> decimalMark = NewOption.Parsed(
        "--decimal", "point|comma", "The decimal mark; the other one then parts thousands", "point or comma",
        text => text is "point" or "." ? "." : text is "comma" or "," ? "," : null);

    public DataOptions(Command command)
    {
        command.Add(file);
        command.AddAll(units, firstRank, column, ignore, categorical, failedCode, censoredCode, sheet, headerRow, list, separator, decimalMark, encoding);
    }

    /// <summary>Reads the file as the problem's model needs it, and puts the data into the problem.</summary>
    public LoadedData Read(Invocation call, Problem problem)
    {
        ReadSettings settings = Settings(call, problem);
        if (settings.WantsPairs && (call.Has(units) || call.Has(firstRank) || settings.Covariates.Count > 0))
        {
            throw new InputException("--units, --first-rank, covariates and groups do not apply to pairs.");
        }

        using Stream stream = InputFile.Open(call.Get(file), call.Terminal, settings.Limits);
        FileContents contents = DataFile.Read(stream, settings, call.Cancellation);
        Sample sample = contents.Sample.OnTest(call.Get(units), call.Get(firstRank) ?? 1);
        IReadOnlyList<string> warnings = contents.HasDecimalComma ? [.. contents.Warnings, .. LikeThousands(problem)] : contents.Warnings;
        return new LoadedData(call.Get(file), contents with { Sample = sample, Warnings = warnings }, problem with { Sample = sample, Pairs = contents.Pairs });
    }

    /// <summary>Where a file writes 100.000 for a hundred thousand, its owner may do so in a quantity too.</summary>
    private static IEnumerable<string> LikeThousands(Problem problem) =>
        from quantity in problem.Quantities
        let number = quantity.Text.Split('(', ')', ',', '=', '<', '>', ' ').FirstOrDefault(word => word is [>= '1' and <= '9', .., '.', _, '0', '0'] and { Length: <= 7 })
        where number is not null
        select $"The file has decimal commas, but in '{quantity.Text}' the point in {number} is a decimal point. If it parts thousands, write {number.Replace(".", "", StringComparison.Ordinal)}.";

    private static ColumnChoice ParseChoice(string text) =>
        text.Split('=', 2) is [var role, var name] && Roles.OfChoice(role) is { } known ? new(known, name.Trim()) : new(Role.Time, text);

    private ReadSettings Settings(Invocation call, Problem problem)
    {
        string[] group = problem.Group is null ? [] : [problem.Group], categories = NewOption.SplitNames(call.Get(categorical)!);
        string[] covariates = [.. problem.ScaleCovariates.Concat(problem.ShapeCovariates).Concat(group).Distinct()];
        if (Array.Find(categories, name => !covariates.Contains(name)) is { } stray)
        {
            throw new InputException($"--categorical names '{stray}', which is not among the covariates.");
        }

        if (Array.Find(call.Get(failedCode)!, code => call.Get(censoredCode)!.Contains(code, StringComparer.OrdinalIgnoreCase)) is { } both)
        {
            throw new InputException($"'{both}' cannot be both a --failed-code and a --censored-code.");
        }

        return new ReadSettings
        {
            Chosen = Array.ConvertAll(call.Get(column)!, ParseChoice),
            Ignored = call.Get(ignore)!,
            Covariates = covariates,
            Categorical = [.. categories, .. group],
            FailedCodes = call.Get(failedCode)!,
            CensoredCodes = call.Get(censoredCode)!,
            WantsPairs = problem.Model.StartsWith("bivariate", StringComparison.Ordinal),
            IsList = call.Get(list),
            Sheet = call.Get(sheet),
            Encoding = call.Get(encoding),
            Separator = call.Get(separator)?[0],
            DecimalMark = call.Get(decimalMark)?[0],
            HeaderRow = call.Get(headerRow),
        };
    }
}
