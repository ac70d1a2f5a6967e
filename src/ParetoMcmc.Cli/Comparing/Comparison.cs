using System.Text.Json;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Cli;

/// <summary>All that <c>compare</c> found. The table, the JSON and the report are three views of it.</summary>
internal sealed class Comparison
{
    /// <summary>A smaller difference in predictive score matters little, and its standard error is unreliable.</summary>
    private const double ClearDifference = 4;

    /// <summary>The log of a Bayes factor of 20.</summary>
    private const double ClearLogFactor = 3;

    private readonly SamplerOptions sampling;

    public Comparison(string command, LoadedData data, SamplerOptions sampling, IEnumerable<ScoredCandidate> candidates, bool byEvidence)
    {
        Command = command;
        this.sampling = sampling;
        IsByEvidence = byEvidence;
        Ranked = [.. candidates.OrderByDescending(each => byEvidence ? each.Evidence!.Log : each.Loo!.Elpd)];
        Data = data with { Problem = Ranked[0].Model.Problem };
    }

    public string Command { get; }

    public LoadedData Data { get; }

    /// <summary>The candidates, best first.</summary>
    public IReadOnlyList<ScoredCandidate> Ranked { get; }

    public bool IsByEvidence { get; }

    public bool Converged => Ranked.All(each => each.Converged);

    public IReadOnlyList<string> Warnings => [.. Data.Warnings, .. Ranked.SelectMany(each => each.Model.Warnings.Concat(each.Warnings).Select(warning => $"{each.Label}: {warning}"))];

    /// <summary>The data, and each candidate's formula and priors.</summary>
    public IReadOnlyList<(string Label, string Text)> Lines
    {
        get
        {
            List<(string Label, string Text)> lines = [.. Data.Lines, .. Ranked.SelectMany(each => ModelAccount.Lines(each.Model))];
            Labelled.Add(lines, "Notes", Notes);
            return lines;
        }
    }

    public Table Table
    {
        get
        {
            bool loo = Ranked[0].Loo is not null, evidence = Ranked[0].Evidence is not null;
            string[] Line(string label, string[] predictive, string[] marginal) => [label, .. loo ? predictive : [], .. evidence ? marginal : []];
            var table = new Table(Line("model", ["elpd", "se", "difference", "se", "p_loo", "largest k", "refits"], ["log evidence", "MCSE", "probability"]));
            foreach (ScoredCandidate each in Ranked)
            {
                (double difference, double error) = Difference(each);
                double?[] predictive = [each.Loo?.Elpd, each.Loo?.StandardError, difference, error, each.Loo?.EffectiveParameters, each.LargestParetoK];
                table.Add(Line(
                    each.Label,
                    [.. predictive.Select(figure => Numbers.Fixed(figure, 2)), Numbers.Fixed(each.Loo?.RefittedRows.Count, 0)],
                    [Numbers.Fixed(each.Evidence?.Log, 3), Numbers.Format(each.Evidence?.StandardError, 2), Numbers.Fixed(Probability(each), 3)]));
            }

            return table;
        }
    }

    /// <summary>What the ranking amounts to, in plain words.</summary>
    public string Verdict
    {
        get
        {
            string best = $"'{Ranked[0].Label}' {(IsByEvidence ? "has the most evidence" : "predicts best")}";
            List<string> close = [.. Ranked.Skip(1).Where(each => !IsClearlyBehind(each)).Select(each => $"'{each.Label}'")];
            return !Converged ? "Do not trust this ranking: some chains have not converged. The warnings say which."
                : (close.Count == 0 ? $"{best}, and is clearly ahead." : $"{best}, but these data do not clearly tell it from {Wording.List(close)}.")
                    + (Warnings.Count > 0 ? " Read the warnings before you rely on this." : "");
        }
    }

    private IEnumerable<string> Notes => Data.Notes.Concat(Ranked.SelectMany(each => each.Model.Notes, (each, note) => (each.Label, Note: note))
        .GroupBy(each => each.Note, each => each.Label)
        .Select(shared => shared.Count() == Ranked.Count ? shared.Key : $"{string.Join(", ", shared)}: {shared.Key}"));

    /// <summary>A candidate's predictive score less the first's, with the standard error of that; NaN without cross-validation.</summary>
    public (double Difference, double StandardError) Difference(ScoredCandidate candidate) => candidate.Loo?.Minus(Ranked[0].Loo!) ?? (double.NaN, double.NaN);

    public void WriteText(TextWriter output)
    {
        Labelled.Write(output, Lines);
        Table.Write(output);
        output.WriteLine();
        output.WriteLine(Verdict);
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("version", Invocation.Version);
        json.WriteString("command", Command);
        json.WriteNumber("seed", sampling.Seed);
        Data.WriteInputJson(json);
        Data.WriteJson(json);
        json.WriteString("ranked_by", IsByEvidence ? "log_evidence" : "elpd_loo");
        json.WriteObjects("models", Ranked, each => WriteCandidate(json, each));
        json.WriteString("verdict", Verdict);
        json.WriteStrings("notes", Notes);
        json.WriteStrings("warnings", Warnings);
        json.WriteBoolean("converged", Converged);
    }

    private void WriteCandidate(Utf8JsonWriter json, ScoredCandidate candidate)
    {
        json.WriteString("name", candidate.Label);
        ModelAccount.WriteJson(json, candidate.Model);
        if (candidate.Loo is { } loo)
        {
            (double difference, double error) = Difference(candidate);
            json.WriteFinite("elpd_loo", loo.Elpd);
            json.WriteFinite("se_elpd_loo", loo.StandardError);
            json.WriteFinite("elpd_diff", difference);
            json.WriteFinite("se_diff", error);
            json.WriteFinite("p_loo", loo.EffectiveParameters);
            json.WriteFinite("largest_pareto_k", candidate.LargestParetoK);
            json.WriteStrings("refitted", candidate.RefittedRows);
        }

        if (candidate.Evidence is { } evidence)
        {
            json.WriteFinite("log_evidence", evidence.Log);
            json.WriteFinite("mcse_log_evidence", evidence.StandardError);
            json.WriteFinite("probability", Probability(candidate));
        }

        json.WriteBoolean("converged", candidate.Converged);
    }

    /// <summary>The posterior probability, if one of the candidates is true and each was as likely beforehand.</summary>
    private double? Probability(ScoredCandidate candidate) =>
        candidate.Evidence is { Log: var own } ? 1 / Ranked.Sum(each => Math.Exp(each.Evidence!.Log - own)) : null;

    private bool IsClearlyBehind(ScoredCandidate candidate) =>
        IsByEvidence
            ? Ranked[0].Evidence!.Log - candidate.Evidence!.Log > ClearLogFactor
            : Difference(candidate) is var (difference, error) && -difference > Math.Max(ClearDifference, 2 * error);
}
