using System.Globalization;
using System.Text.Json;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>How some claims fared over many simulated data sets.</summary>
public sealed class FormulaCheck : AnalysisResult
{
    private const string CsvName = "counterexample.csv";

    private readonly string design;
    private readonly IReadOnlyList<ClaimsResult> judged;
    private readonly IReadOnlyList<string> refusals;

    internal FormulaCheck(string design, IReadOnlyList<ClaimsResult> judged, IReadOnlyList<string> refusals, ClaimsResult? smallest) =>
        (this.design, this.judged, this.refusals, Counterexample) = (design, judged, refusals, smallest);

    /// <summary>The verdicts on the smallest data set found on which a claim fails; null if there is none.</summary>
    public ClaimsResult? Counterexample { get; }

    /// <summary>The options of the model and its priors, for the command that shows the counterexample.</summary>
    public IReadOnlyList<string> ModelOptions { get; set; } = [];

    /// <summary>It is sound only if every claim agreed on every data set that the model accepts.</summary>
    public override ResultStatus Status => this switch
    {
        { Counterexample: not null } => ResultStatus.Failed,
        _ => judged.All(result => result.Status == ResultStatus.Sound) ? ResultStatus.Sound : ResultStatus.Doubtful,
    };

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings =>
    [
        .. refusals.Take(1).Select(cause => $"{Numbers.Count(refusals.Count, "data set")} could not be checked. The first: {cause}"),
        .. Claims.SelectMany((claim, i) => judged.Select(result => result.Claims[i]).Where(result => result.Verdict == Verdict.Undecided).Take(1)
            .Select(result => $"Where '{claim}' was first undecided: {result.Note?.TrimEnd('.')}.")),
    ];

    internal override IReadOnlyList<Table> Tables
    {
        get
        {
            var table = new Table("claim", "verdict", "agreed", "disagreed", "undecided") { LabelColumns = 2 };
            foreach ((int i, WrittenClaim claim) in Claims.Index())
            {
                table.Add([claim.Text, VerdictOf(i), .. Counts(i).Select(count => Numbers.Full(count))]);
            }

            return [table, .. Counterexample?.Tables ?? []];
        }
    }

    private IReadOnlyList<WrittenClaim> Claims => judged[0].Written;

    private string Csv
    {
        get
        {
            var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
            Counterexample!.Data.WriteCsv(text);
            return text.ToString();
        }
    }

    private long Size => Counterexample!.Data.Sample.Units + Counterexample.Data.Pairs.Count;

    private protected override void WriteText(TextWriter output)
    {
        Labelled.Write(output, [("Data", $"{Numbers.Count(judged.Count, "data set")} from {design}"), .. ModelAccount.Lines(judged[0].Built)]);
        Tables[0].Write(output);
        output.WriteLine();
        if (Counterexample is null)
        {
            output.WriteLine(Status == ResultStatus.Sound ? "Every claim agreed on every data set." : "No claim failed, but some stayed undecided.");
            return;
        }

        string size = Numbers.Count(Size, Counterexample.Data.Pairs.Count > 0 ? "pair" : "unit");
        output.WriteLine($"The smallest counterexample found has {size}:\n");
        Tables[1].Write(output);
        output.WriteLine($"\nThis command holds its data as CSV, and shows it:\n\n{CommandFor("-")} <<'EOF'\n{Csv}EOF");
    }

    private protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("version", Product.Version);
        json.WriteString("command", Command);
        json.WriteString("design", design);
        json.WriteNumber("data_sets", judged.Count);
        json.WriteNumber("refused", refusals.Count);
        json.WriteObjects("claims", Claims.Index(), claim =>
        {
            json.WriteString("claim", claim.Item.Text);
            json.WriteString("verdict", VerdictOf(claim.Index));
            foreach ((string name, int count) in ((string[])["agreed", "disagreed", "undecided"]).Zip(Counts(claim.Index)))
            {
                json.WriteNumber(name, count);
            }
        });
        if (Counterexample is null)
        {
            json.WriteNull("counterexample");
        }
        else
        {
            json.WriteObject("counterexample", () =>
            {
                json.WriteNumber("size", Size);
                json.WriteString("csv", Csv);
                json.WriteString("command", CommandFor(CsvName));
                Counterexample.WriteClaims(json);
            });
        }

        json.WriteStrings("warnings", Warnings);
    }

    private protected override void AddFiles(OutputFolder folder, CancellationToken cancellation)
    {
        base.AddFiles(folder, cancellation);
        if (Counterexample is not null)
        {
            folder.Add(CsvName, Counterexample.Data.WriteCsv);
        }
    }

    private int[] Counts(int claim) => Array.ConvertAll(
        [Verdict.Agrees, Verdict.Disagrees, Verdict.Undecided], verdict => judged.Count(result => result.Claims[claim].Verdict == verdict));

    private string VerdictOf(int claim) => Counts(claim) switch
    {
        [_, > 0, _] => "disagrees",
        [_, _, > 0] => "undecided",
        _ => "agrees",
    };

    private string CommandFor(string file)
    {
        IEnumerable<string> failing = Counterexample!.Written.Where((_, i) => Counterexample.Claims[i].Verdict == Verdict.Disagrees)
            .SelectMany(claim => new[] { "--claim", claim.WithDefinitions });
        return Invariant($"{Product.Name} check {file} {string.Join(' ', ModelOptions.Concat(failing).Select(Escape.ForShell))}");
    }
}
