using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>The verdict on each of some claims.</summary>
public sealed class ClaimsResult : AnalysisResult
{
    private readonly DataAccount data;
    private readonly LifetimeModel built;
    private readonly IReadOnlyList<(string Text, ClaimResult Result)> claims;

    /// <summary>The quantities that were asked for as in a fit.</summary>
    private readonly IReadOnlyList<Quantity> asked;

    internal ClaimsResult(DataAccount data, LifetimeModel built, IReadOnlyList<(string Text, ClaimResult Result)> claims)
    {
        asked = data.Problem.Quantities;
        this.data = data with { Problem = built.Problem };
        this.built = built;
        this.claims = claims;
    }

    /// <summary>The data on which they were judged.</summary>
    public Dataset Data => data.Contents;

    /// <summary>The verdicts and their figures, in the order of the claims.</summary>
    public IReadOnlyList<ClaimResult> Claims => [.. claims.Select(claim => claim.Result)];

    /// <summary>A claim that fails outweighs one that is undecided.</summary>
    public override ResultStatus Status => (CountOf(Verdict.Disagrees), CountOf(Verdict.Undecided)) switch
    {
        ( > 0, _) => ResultStatus.Failed,
        (_, > 0) => ResultStatus.Doubtful,
        _ => ResultStatus.Sound,
    };

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings =>
    [
        .. data.Warnings,
        .. built.Warnings,
        .. asked.Where(quantity => !claims.Any(claim => claim.Text.Contains(quantity.Name, StringComparison.Ordinal)))
            .Select(quantity => $"No claim is about {quantity.Text}, so that --quantity was ignored."),
    ];

    internal IReadOnlyList<WrittenClaim> Written { get; init; } = [];

    internal LifetimeModel Built => built;

    internal override IReadOnlyList<Table> Tables
    {
        get
        {
            var table = new Table("claim", "verdict", "computed", "error", "gap", "in errors", "gap at most", "draws") { LabelColumns = 2 };
            foreach ((string text, ClaimResult result) in claims)
            {
                table.Add(
                    text,
                    InWords(result.Verdict),
                    Numbers.Format(result.Estimate, DigitsOf(result)),
                    Numbers.Format(result.Mcse, 2),
                    Numbers.Format(result.Gap, 3),
                    Numbers.Fixed(result.Mcse > 0 && !result.ByQuadrature ? Math.Abs(result.Gap) / result.Mcse : null, 1),
                    Numbers.Format(result.LargestGap, 2),
                    result.ByQuadrature ? "quadrature" : FormattableString.Invariant($"{result.Draws:N0}"));
            }

            return [table];
        }
    }

    internal void WriteClaims(Utf8JsonWriter json)
    {
        json.WriteObjects("claims", claims, claim =>
        {
            ClaimResult result = claim.Result;
            json.WriteString("claim", claim.Text);
            json.WriteString("verdict", InWords(result.Verdict));
            json.WriteFinite("claimed", result.Claim.Value);
            json.WriteFinite("rounding", result.Claim.Rounding);
            json.WriteFinite("estimate", result.Estimate);
            json.WriteFinite("mcse", result.Mcse);
            json.WriteFinite("gap", result.Gap);
            json.WriteFinite("largest_gap", result.LargestGap);
            json.WriteNumber("draws", result.Draws);
            json.WriteString("method", result.ByQuadrature ? "quadrature" : "draws");
            json.WriteString("note", result.Note);
        });
    }

    private protected override void WriteText(TextWriter output)
    {
        List<(string Label, string Text)> head = [.. data.Lines, .. ModelAccount.Lines(built)];
        Labelled.Add(head, "Notes", [.. data.Notes, .. built.Notes]);
        Labelled.Write(output, head);
        Tables[0].Write(output);
        output.WriteLine();
        foreach ((string text, ClaimResult result) in claims.Where(claim => claim.Result.Note is not null))
        {
            output.WriteLine($"{text}: {result.Note!.TrimEnd('.')}.");
        }

        (int agreed, int disagreed, int undecided) = (CountOf(Verdict.Agrees), CountOf(Verdict.Disagrees), CountOf(Verdict.Undecided));
        output.WriteLine(
            FormattableString.Invariant($"{Numbers.Count(claims.Count, "claim")}: {agreed} agreed, {disagreed} disagreed, {undecided} undecided."));
    }

    private protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("version", Product.Version);
        json.WriteString("command", Command);
        data.WriteInputJson(json);
        data.WriteJson(json);
        ModelAccount.WriteJson(json, built);
        WriteClaims(json);
        json.WriteStrings("notes", [.. data.Notes, .. built.Notes]);
        json.WriteStrings("warnings", Warnings);
    }

    private static string InWords(Verdict verdict) => verdict.ToString().ToLowerInvariant();

    /// <summary>Enough to reach the second digit of the Monte Carlo error.</summary>
    private static int DigitsOf(ClaimResult result) =>
        Math.Log10(Math.Abs(result.Estimate) / result.Mcse) is var ratio && double.IsFinite(ratio)
            ? Math.Clamp((int)ratio + 3, 3, result.ByQuadrature ? 9 : 15)
            : 6;

    private int CountOf(Verdict verdict) => claims.Count(claim => claim.Result.Verdict == verdict);
}
