using System.Text.Json;
using ParetoMcmc.Engine;

namespace ParetoMcmc;

/// <summary>The quantities of a result as a table or as JSON: from draws, from a closed form, or both side by side.</summary>
internal sealed class EstimateTable(SummaryOptions options, IReadOnlyList<PosteriorEstimate> sampled, IReadOnlyList<PosteriorEstimate> exact)
{
    public const string NotConverged = "Do not trust these figures: the chains have not converged. The warnings say why.";

    public EstimateTable(Summary summary, IReadOnlyList<PosteriorEstimate>? exact = null)
        : this(summary.Options, [.. summary.Quantities.Select(drawn => Beside(drawn, exact ?? []))], exact ?? [])
    {
    }

    public SummaryOptions Options => options;

    /// <summary>The quantities whose draws are 0 or 1, so that only their mean is worth a place in the table.</summary>
    public IReadOnlyCollection<string> Probabilities { get; init; } = [];

    /// <summary>A row for each quantity: from the draws where there are any, and otherwise exact.</summary>
    public IReadOnlyList<PosteriorEstimate> Rows => sampled.Count > 0 ? sampled : exact;

    /// <summary>Whether the table has exact rows below the sampled ones.</summary>
    public bool IsSideBySide => sampled.Count > 0 && exact.Count > 0;

    /// <summary>Each note with its quantity's name, for the foot of the table.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            foreach (PosteriorEstimate row in Rows)
            {
                if (row.Note is not null)
                {
                    yield return $"{row.Name}: {row.Note}";
                }

                if (row.Exact?.Note is { } note && row.Note?.Contains(note, StringComparison.Ordinal) != true)
                {
                    yield return $"{row.Name} (exact): {note}";
                }
            }
        }
    }

    private bool IsExact => sampled.Count == 0 && !IsIntegrated;

    private bool IsIntegrated => Rows is [{ Errors: not null }, ..];

    public PosteriorEstimate this[string name] => Rows.FirstOrDefault(row => row.Name == name)
        ?? throw new KeyNotFoundException($"There is no estimate of '{name}'. There are {Quote.List(Rows.Select(row => row.Name))}.");

    /// <summary>The same table, with more in its <see cref="Rows"/>.</summary>
    public EstimateTable With(IReadOnlyList<PosteriorEstimate> rows) =>
        new(options, sampled.Count > 0 ? rows : [], sampled.Count > 0 ? exact : rows) { Probabilities = Probabilities };

    public Table ToTable()
    {
        double tail = (1 - options.Level) / 2;
        var table = new Table(Line(
            "quantity",
            "",
            ["mean", "sd", "median", Numbers.Percent(tail), Numbers.Percent(1 - tail), "HPD low", "HPD high"],
            "LINEX",
            IsIntegrated ? ["error of mean", "of quantiles"] : ["MCSE", "ESS", "tail ESS", "R-hat"]))
        {
            LabelColumns = IsSideBySide ? 2 : 1,
        };
        foreach (PosteriorEstimate row in Rows)
        {
            table.Add(Cells(row.Name, "sampled", row));
            if (row.Exact is { } closed)
            {
                table.Add(Cells("", "exact", closed));
            }
        }

        return table;
    }

    /// <summary>Writes the table and its notes.</summary>
    public void WriteText(TextWriter output)
    {
        ToTable().Write(output);
        output.WriteLine();
        foreach (string note in Notes)
        {
            output.WriteLine($"{note.TrimEnd('.')}.");
        }
    }

    /// <summary>Writes the <c>level</c> and <c>quantities</c> properties.</summary>
    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteNumber("level", options.Level);
        json.WriteStartObject("quantities");
        foreach (PosteriorEstimate row in Rows)
        {
            WriteRow(json, row.Name, row);
        }

        json.WriteEndObject();
    }

    private static PosteriorEstimate Beside(QuantitySummary drawn, IReadOnlyList<PosteriorEstimate> exact) =>
        PosteriorEstimate.Of(drawn) with { Exact = exact.FirstOrDefault(each => each.Name == drawn.Name) };

    private static void WriteEstimates(Utf8JsonWriter json, PosteriorEstimate row)
    {
        json.WriteObject("estimates", () => row.Estimates.ToList().ForEach(each => json.WriteFinite(each.Key, each.Value)));
        if (row.Sampled is not null)
        {
            json.WriteObject("mcse_estimates", () => row.McseEstimates.ToList().ForEach(each => json.WriteFinite(each.Key, each.Value)));
        }

        json.WriteObject("estimate_notes", () => row.EstimateNotes.ToList().ForEach(each => json.WriteString(each.Key, each.Value)));
    }

    private static string[] ErrorCells(PosteriorEstimate row) => row.Errors is { } errors
        ? [Numbers.Format(errors["mean"], 2), Numbers.Format(new[] { errors["median"], errors["lower"], errors["upper"] }.Max(), 2)]
        : [];

    private void WriteRow(Utf8JsonWriter json, string key, PosteriorEstimate row)
    {
        json.WriteStartObject(key);
        json.WriteFinite("mean", row.Mean);
        json.WriteFinite("sd", row.Sd);
        json.WriteFinite("median", row.Median);
        json.WriteFinite("lower", row.Lower);
        json.WriteFinite("upper", row.Upper);
        json.WriteFinite("hpd_lower", row.HpdLower);
        json.WriteFinite("hpd_upper", row.HpdUpper);
        if (options.Linex is not null)
        {
            json.WriteFinite("linex", row.Linex);
        }

        if (row.Sampled is { } drawn)
        {
            json.WriteFinite("mcse_mean", drawn.McseMean);
            if (options.Linex is not null)
            {
                json.WriteFinite("mcse_linex", drawn.McseLinex);
            }

            json.WriteFinite("ess_bulk", drawn.EssBulk);
            json.WriteFinite("ess_tail", drawn.EssTail);
            json.WriteFinite("rhat", drawn.Rhat);
        }

        if (row.Estimates.Count > 0)
        {
            WriteEstimates(json, row);
        }

        if (row.Errors is { } errors)
        {
            json.WriteObject("errors", () => errors.ToList().ForEach(error => json.WriteFinite(error.Key, error.Value)));
        }

        if (row.Atoms.Count > 0)
        {
            json.WriteStartArray("atoms");
            foreach ((double value, double probability) in row.Atoms)
            {
                json.WriteStartObject();
                json.WriteFinite("value", value);
                json.WriteFinite("probability", probability);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }

        if (row.Note is not null)
        {
            json.WriteString("note", row.Note);
        }

        if (row.Exact is { } closed)
        {
            WriteRow(json, "exact", closed);
        }

        json.WriteEndObject();
    }

    private List<string> Cells(string name, string source, PosteriorEstimate row)
    {
        // A narrow posterior far from zero needs more digits, or its interval would print as one number.
        double spread = Math.Abs(row.Median) / (row.Upper - row.Lower);
        int digits =
            Math.Max(IsExact ? 7 : 5, double.IsFinite(spread) && spread > 1 ? Math.Min(15, 3 + (int)Math.Ceiling(Math.Log10(spread))) : 0);
        string Figure(double value) => Numbers.Format(value, digits);
        bool meanOnly = Probabilities.Contains(row.Name);
        string[] others =
        [
            Numbers.Format(row.Sd, IsExact ? 7 : 4), Figure(row.Median), Figure(row.Lower), Figure(row.Upper),
            Figure(row.HpdLower), Figure(row.HpdUpper),
        ];

        // An infinite mean is right, but the figure to use is then the median.
        string lead = !double.IsFinite(row.Mean) && double.IsFinite(row.Median) ? $"median {Figure(row.Median)}" : Figure(row.Mean);
        return Line(
            name,
            source,
            [lead, .. meanOnly ? Array.ConvertAll(others, _ => "") : others],
            meanOnly ? "" : Figure(row.Linex),
            row.Sampled is { } drawn
                ? [Numbers.Format(drawn.McseMean, 2), Numbers.Fixed(drawn.EssBulk, 0), Numbers.Fixed(drawn.EssTail, 0), Numbers.Fixed(drawn.Rhat, 3)]
                : ErrorCells(row));
    }

    private List<string> Line(string name, string source, string[] figures, string linex, string[] diagnostics)
    {
        List<string> cells = IsSideBySide ? [name, source, .. figures] : [name, .. figures];
        cells.AddRange(options.Linex is null ? [] : [linex]);
        cells.AddRange(IsExact ? [] : diagnostics);
        return cells;
    }
}
