using System.Text.Json;
using ParetoMcmc.Engine;

namespace ParetoMcmc;

public sealed partial class FitResult
{
    /// <summary>What was fitted to which data under which priors, and how. A line with no label continues the one above.</summary>
    internal IReadOnlyList<(string Label, string Text)> Lines
    {
        get
        {
            List<(string Label, string Text)> lines = [.. Account.Lines, .. ModelAccount.Lines(Model)];
            if (Fit is { Options: var run })
            {
                string thinned = run.Thin > 1 ? FormattableString.Invariant($", one kept in {run.Thin:N0},") : "";
                string size = $"{Numbers.Count(run.Chains, "chain")} of {Numbers.Count(run.Draws, "draw")}{thinned}"
                    + FormattableString.Invariant($" after {run.Warmup:N0} of warm-up, seed {run.Seed}");
                string[] again = Fit.Retries.Count == 0
                    ? []
                    : [$"a first run fell short, so it was made again {string.Join(", then ", Fit.Retries)}"];
                Labelled.Add(lines, "Sampler", [size, .. again, .. Fit.Kernels]);
            }

            return lines;
        }
    }

    internal override IReadOnlyList<Table> Tables => [EstimateTable.ToTable(), .. Sections.Select(section => section.Table).OfType<Table>()];

    private protected override IEnumerable<(string Label, string Text)> Remarks =>
        [.. EstimateTable.Notes.Select(note => ("", note)), .. Sections.SelectMany(section => section.Lines), ("", Verdict)];

    private protected override void WriteText(TextWriter output)
    {
        List<(string Label, string Text)> head = [.. Lines];
        Labelled.Add(head, "Notes", Notes);
        Labelled.Write(output, head);
        EstimateTable.WriteText(output);
        output.Write(EstimateTable.Notes.Any() ? "\n" : "");
        if (Fit is null && ClosedForm?.LogEvidence is { } evidence)
        {
            Labelled.Write(output, [("Log evidence", Numbers.Fixed(evidence, 6))]);
        }

        foreach (IResultSection section in Sections)
        {
            Labelled.Write(output, section.Lines);
            if (section.Table is { } table)
            {
                table.Write(output);
                output.WriteLine();
            }
        }

        output.WriteLine(Verdict);
    }

    private protected override void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("version", Product.Version);
        json.WriteString("command", Command);
        Account.WriteInputJson(json);
        Account.WriteJson(json);
        ModelAccount.WriteJson(json, Model);
        if (Fit is not null)
        {
            json.WriteObject("sampler", () => WriteSampler(json, Fit));
        }

        EstimateTable.WriteJson(json);
        if (ClosedForm?.LogEvidence is { } evidence)
        {
            json.WriteFinite(Fit is null ? "log_evidence" : "exact_log_evidence", evidence);
        }

        foreach (IResultSection section in Sections)
        {
            section.WriteJson(json);
        }

        json.WriteString("verdict", Verdict);
        json.WriteStrings("notes", Notes);
        json.WriteStrings("warnings", Warnings);
        if (Fit is not null)
        {
            json.WriteBoolean("converged", IsTrusted);
            json.WriteObject("timing", () =>
            {
                json.WriteNumber("sampling_seconds", Fit.SamplingSeconds);
                json.WriteNumber("survey_seconds", Fit.Survey?.Seconds ?? 0);
            });
        }
    }

    private protected override void WriteHtml(TextWriter output, CancellationToken cancellation)
    {
        if (Fit is null)
        {
            base.WriteHtml(output, cancellation);
        }
        else
        {
            new FitReport(WithPredictiveCheck(Fit, cancellation), Fit, Summary!, cancellation).Write(output);
        }
    }

    private protected override void AddFiles(OutputFolder folder, CancellationToken cancellation)
    {
        FitResult saved = this;
        if (Fit is { } fit)
        {
            saved = WithPredictiveCheck(fit, cancellation);
            for (int chain = 0; chain < fit.Draws.Chains; chain++)
            {
                folder.Add(OutputFolder.DrawsName(chain), file => StanCsv.Write(fit, chain, file, SavesLogLikelihood, cancellation));
            }

            folder.Add(OutputFolder.ReportName, file => saved.WriteHtml(file, cancellation));
        }

        folder.Add(OutputFolder.SummaryName, file => saved.Write(file, OutputFormat.Json));
    }

    private static void WriteSampler(Utf8JsonWriter json, Fit fit)
    {
        json.WriteStrings("kernels", fit.Kernels);
        json.WriteNumber("chains", fit.Options.Chains);
        json.WriteNumber("draws", fit.Options.Draws);
        json.WriteNumber("warmup", fit.Options.Warmup);
        json.WriteNumber("thin", fit.Options.Thin);
        json.WriteNumber("seed", fit.Options.Seed);
        if (fit.Survey is { } survey)
        {
            json.WriteObject("survey", () =>
            {
                json.WriteNumber("starts", survey.Starts);
                json.WriteNumber("modes", survey.Modes);
                json.WriteNumber("weighted_points", survey.WeightedPoints);
                json.WriteBoolean("missed_mass", survey.MissedMass);
                json.WriteStrings("far_means", survey.FarMeans);
            });
        }
    }

    /// <summary>A report is read far from its author, so it always says whether the model suits the data.</summary>
    private FitResult WithPredictiveCheck(Fit fit, CancellationToken cancellation)
    {
        if (Section<PredictiveSection>() is not null)
        {
            return this;
        }

        var copy = (FitResult)MemberwiseClone();
        copy.Sections = [.. Sections, PredictiveSection.Of(Model, fit, Summary!.Converged, cancellation)];
        return copy;
    }
}
