using System.Text.Json;
using ParetoMcmc.Engine;

namespace ParetoMcmc;

/// <summary>Candidates in the order of their scores, and what that order amounts to.</summary>
public sealed class Comparison : AnalysisResult
{
    /// <summary>A smaller difference in predictive score matters little, and its standard error is unreliable (Sivula et al. 2020).</summary>
    private const double ClearDifference = 4;

    /// <summary>The log of a Bayes factor of 20, which is "strong" on the scale of Kass and Raftery (1995).</summary>
    private const double ClearLogFactor = 3;

    internal Comparison(Dataset data, IEnumerable<ScoredCandidate> candidates, bool byEvidence)
    {
        IsByEvidence = byEvidence;
        Ranked = [.. candidates.OrderByDescending(each => byEvidence ? each.Evidence!.Log : each.LeaveOneOut!.Elpd)];
        Account = new DataAccount(data, Best.Model.Problem);
        foreach (ScoredCandidate each in Ranked)
        {
            (each.ElpdDifference, each.DifferenceError) = each.LeaveOneOut?.Minus(Best.LeaveOneOut!) ?? (double.NaN, double.NaN);
            each.Probability = each.Evidence is { Log: var own } ? 1 / Ranked.Sum(rival => Math.Exp(rival.Evidence!.Log - own)) : null;
            each.IsClearlyBehind = byEvidence
                ? Best.Evidence!.Log - each.Evidence!.Log > ClearLogFactor
                : -each.ElpdDifference > Math.Max(ClearDifference, 2 * each.DifferenceError);
        }
    }

    /// <summary>The data as they were read.</summary>
    public Dataset Data => Account.Contents;

    /// <summary>The candidates, best first.</summary>
    public IReadOnlyList<ScoredCandidate> Ranked { get; }

    /// <summary>The first of the ranking. It may still fit badly, which a predictive check would show.</summary>
    public ScoredCandidate Best => Ranked[0];

    /// <summary>Whether the ranking is by the marginal likelihood, and not by cross-validation.</summary>
    public bool IsByEvidence { get; }

    /// <inheritdoc/>
    public override ResultStatus Status => Converged ? ResultStatus.Sound : ResultStatus.Doubtful;

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings =>
        [.. Account.Warnings, .. Ranked.SelectMany(each => each.Warnings.Select(warning => $"{each.Label}: {warning}"))];

    /// <summary>Facts about the reading and the models, in plain sentences.</summary>
    public IReadOnlyList<string> Notes =>
    [
        .. Account.Notes,
        .. Ranked.SelectMany(each => each.Model.Notes, (each, note) => (each.Label, Note: note))
            .GroupBy(each => each.Note, each => each.Label)
            .Select(shared => shared.Count() == Ranked.Count ? shared.Key : $"{string.Join(", ", shared)}: {shared.Key}"),
    ];

    /// <summary>What the ranking amounts to, in plain words.</summary>
    public string Verdict
    {
        get
        {
            if (!Converged)
            {
                return "Do not trust this ranking: some chains have not converged. The warnings say which.";
            }

            string best = $"'{Best.Label}' {(IsByEvidence ? "has the most evidence" : "predicts best")}";
            List<string> close = [.. Ranked.Skip(1).Where(each => !each.IsClearlyBehind).Select(each => $"'{each.Label}'")];
            return (
                close.Count == 0 ? $"{best}, and is clearly ahead." : $"{best}, but these data do not clearly tell it from {Wording.List(close)}.")
                + (Warnings.Count > 0 ? " Read the warnings before you rely on this." : "");
        }
    }

    internal DataAccount Account { get; }

    internal bool Converged => Ranked.All(each => each.Summary.Converged);

    /// <summary>The data, and each candidate's formula and priors.</summary>
    internal IReadOnlyList<(string Label, string Text)> Lines
    {
        get
        {
            List<(string Label, string Text)> lines = [.. Account.Lines, .. Ranked.SelectMany(each => ModelAccount.Lines(each.Model))];
            Labelled.Add(lines, "Notes", Notes);
            return lines;
        }
    }

    internal override IReadOnlyList<Table> Tables
    {
        get
        {
            string[] Line(string label, string[] predictive, string[] marginal) =>
                [label, .. Best.LeaveOneOut is null ? [] : predictive, .. Best.Evidence is null ? [] : marginal];

            var table = new Table(
                Line("model", ["elpd", "se", "difference", "se", "p_loo", "largest k", "refits"], ["log evidence", "MCSE", "probability"]));
            foreach (ScoredCandidate each in Ranked)
            {
                LeaveOneOut? loo = each.LeaveOneOut;
                double?[] predictive =
                    [loo?.Elpd, loo?.StandardError, each.ElpdDifference, each.DifferenceError, loo?.EffectiveParameters, each.LargestParetoK];
                table.Add(Line(
                    each.Label,
                    [.. predictive.Select(figure => Numbers.Fixed(figure, 2)), Numbers.Fixed(loo?.RefittedRows.Count, 0)],
                    [Numbers.Fixed(each.Evidence?.Log, 3), Numbers.Format(each.Evidence?.StandardError, 2), Numbers.Fixed(each.Probability, 3)]));
            }

            return [table];
        }
    }

    private protected override void WriteText(TextWriter output)
    {
        Labelled.Write(output, Lines);
        Tables[0].Write(output);
        output.WriteLine();
        output.WriteLine(Verdict);
    }

    private protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("version", Product.Version);
        json.WriteString("command", Command);
        json.WriteNumber("seed", Best.Fit.Options.Seed);
        Account.WriteInputJson(json);
        Account.WriteJson(json);
        json.WriteString("ranked_by", IsByEvidence ? "log_evidence" : "elpd_loo");
        json.WriteObjects("models", Ranked, each => WriteCandidate(json, each));
        json.WriteString("verdict", Verdict);
        json.WriteStrings("notes", Notes);
        json.WriteStrings("warnings", Warnings);
        json.WriteBoolean("converged", Converged);
    }

    private protected override void WriteHtml(TextWriter output, CancellationToken cancellation) =>
        new CompareReport(this, cancellation).Write(output);

    private protected override void AddFiles(OutputFolder folder, CancellationToken cancellation)
    {
        folder.Add(OutputFolder.ReportName, file => WriteHtml(file, cancellation));
        base.AddFiles(folder, cancellation);
    }

    private static void WriteCandidate(Utf8JsonWriter json, ScoredCandidate candidate)
    {
        json.WriteString("name", candidate.Label);
        ModelAccount.WriteJson(json, candidate.Model);
        if (candidate.LeaveOneOut is { } loo)
        {
            json.WriteFinite("elpd_loo", loo.Elpd);
            json.WriteFinite("se_elpd_loo", loo.StandardError);
            json.WriteFinite("elpd_diff", candidate.ElpdDifference);
            json.WriteFinite("se_diff", candidate.DifferenceError);
            json.WriteFinite("p_loo", loo.EffectiveParameters);
            json.WriteFinite("largest_pareto_k", candidate.LargestParetoK);
            json.WriteStrings("refitted", candidate.RefittedRows);
        }

        if (candidate.Evidence is { } evidence)
        {
            json.WriteFinite("log_evidence", evidence.Log);
            json.WriteFinite("mcse_log_evidence", evidence.StandardError);
            json.WriteFinite("probability", candidate.Probability);
        }

        json.WriteBoolean("converged", candidate.Summary.Converged);
    }
}
