using ParetoMcmc.Engine;
using ParetoMcmc.Exact;

namespace ParetoMcmc;

/// <summary>The report of <c>fit</c>: what was done and whether to trust it, then the evidence.</summary>
internal sealed class FitReport(FitResult result, Fit fit, Summary summary, CancellationToken cancellation)
{
    private const int MostParameters = 24;
    private const int MostQuantities = 24;
    private const int MostListed = 60;

    private readonly Page page = new($"The {result.Model.Problem.Model} model fitted to {DataName(result.Account)}");
    private readonly string timeName = TimeName(result.Account);

    public static string DataName(DataAccount data) => Path.GetFileName(data.Name);

    /// <summary>The header of the observations' column, which labels the axes.</summary>
    public static string TimeName(DataAccount data) =>
        data.Contents.Columns.FirstOrDefault(column => column.Key == Role.Time.Name()).Value is { Length: > 0 } header ? header : "time";

    public void Write(TextWriter output)
    {
        page.Facts(result.Lines);
        page.List(result.Notes);
        page.Heading("Whether to trust it");
        page.Findings(Findings());
        AddEstimates();
        page.Heading("The fitted distribution");
        foreach (Figure figure in new SurvivalFigures(result.Model, fit, summary.Options.Level, timeName, cancellation).All())
        {
            page.Figure(figure);
        }

        AddSections();
        AddDraws();
        page.Write(output, result.Command, fit.Options.Seed);
    }

    private static string InWords(QuantitySummary quantity)
    {
        // Enough digits to tell the interval's ends apart.
        int digits = Enumerable.Range(3, 12)
            .FirstOrDefault(count => Numbers.Format(quantity.Lower, count - 1) != Numbers.Format(quantity.Upper, count - 1), 3);
        string lower = Numbers.Format(quantity.Lower, digits);
        string range = double.IsFinite(quantity.Upper) ? $"between {lower} and {Numbers.Format(quantity.Upper, digits)}" : $"above {lower}";
        return $"{quantity.Name} is {range} (median {(double.IsFinite(quantity.Median) ? Numbers.Format(quantity.Median, digits) : "infinite")})";
    }

    private bool IsParameter(QuantitySummary quantity) => result.Model.Reported.ContainsKey(quantity.Name);

    private List<Finding> Findings()
    {
        PredictiveSection[] predictive = [.. result.Sections.OfType<PredictiveSection>()];
        QuantitySummary[] mixed = [.. summary.Quantities.Where(quantity => double.IsFinite(quantity.Rhat) && double.IsFinite(quantity.EssBulk))];
        string diagnostics = mixed.Length == 0
            ? ""
            : FormattableString.Invariant($"The largest R-hat is {mixed.Max(quantity => quantity.Rhat):F3}, ")
                + FormattableString.Invariant($"and the smallest effective sample size {mixed.Min(quantity => quantity.EssBulk):N0}.");
        return
        [
            Finding.Of(result.IsTrusted ? Standing.Good : Standing.Bad, $"{result.Verdict} {diagnostics}"),
            .. predictive.SelectMany(section => section.Findings),
            .. result.Warnings.Except(predictive.SelectMany(section => section.Warnings)).Select(Finding.Warning),
        ];
    }

    private void AddEstimates()
    {
        string level = Numbers.Percent(summary.Options.Level);
        page.Heading("Estimates");
        IEnumerable<QuantitySummary> leading = summary.Quantities.Where(quantity => !IsParameter(quantity)).Take(3)
            .Prepend(summary.Quantities.FirstOrDefault(quantity => quantity.Name is "shape" or "xi", summary.Quantities[0])).Distinct();
        if (result.IsTrusted
            && leading.Where(quantity => double.IsFinite(quantity.Lower) && quantity.Lower < quantity.Upper).ToList() is [_, ..] told)
        {
            page.Paragraph(
                $"Given this model and these priors, {(told.Count > 1 ? "each of these holds " : "")}with probability {level}: "
                + $"{string.Join("; ", told.Select(InWords))}.");
        }

        page.Table(
            result.EstimateTable.ToTable(),
            $"Posterior summaries. HPD is the shortest {level} interval. "
            + "MCSE is the Monte Carlo error of the mean, ESS the effective number of draws, and R-hat is near 1 when the chains agree.");
        page.List(result.EstimateTable.Notes.Take(MostListed).Select(note => $"{note.TrimEnd('.')}."));
        var vectors = summary.Quantities.Where(quantity => quantity.Name.EndsWith(']'))
            .GroupBy(quantity => quantity.Name.Split('[')[0]).Where(vector => vector.Count() > 1).ToList();
        page.Figure(new(
            "intervals",
            [.. vectors.Select(vector => IntervalPlot.Of(
                "",
                vector.Key,
                [
                    .. vector.Take(MostListed)
                    .Select(each => new Interval(each.Name[(vector.Key.Length + 1)..^1], each.Lower, each.Median, each.Upper)),
                ],
                vector.Key.EndsWith("slope", StringComparison.Ordinal) ? 0 : null))],
            $"Posterior medians and {level} "
            + $"intervals.{(vectors.Exists(vector => vector.Count() > MostListed) ? $" The first {MostListed} are shown." : "")}"));
    }

    private void AddSections()
    {
        page.Heading("Checks of the model");
        foreach (IResultSection section in result.Sections)
        {
            switch (section)
            {
                case PredictiveSection { Table: { } table } predictive:
                    page.Figure(ModelCheckFigures.Predictive(predictive.Checks, timeName));
                    page.Table(
                        table,
                        "Failures seen and expected in each period. p is the share of replicates with as great an excess of failures; "
                        + "near 0 or 1 marks a misfit.");
                    break;
                case ThresholdSection thresholds:
                    page.Figure(ModelCheckFigures.Thresholds(thresholds, result.Model.Problem.Threshold));
                    page.Table(thresholds.Table, $"The estimate of {thresholds.Parameter} against the threshold.");
                    break;
                case LossSection losses:
                    page.Table(losses.Table, "The Bayes estimate under each loss, with its Monte Carlo error in parentheses.");
                    page.List(losses.Lines.Skip(1).Select(line => line.Text));
                    break;
                case { Table: { } table }:
                    page.Table(table, string.Join(' ', section.Lines.Select(line => $"{line.Label}: {line.Text}.")));
                    break;
                case { Lines.Count: > 0 }:
                    page.Facts(section.Lines);
                    break;
            }
        }
    }

    private void AddDraws()
    {
        // Where not all can be drawn, those that mixed worst matter most.
        ILookup<bool, QuantitySummary> isParameter = summary.Quantities.ToLookup(IsParameter);
        HashSet<QuantitySummary> chosen =
            [.. isParameter[true].OrderBy(quantity => quantity.Name.EndsWith(']')).ThenByDescending(quantity => quantity.Rhat).Take(MostParameters)];
        List<DrawnColumn> parameters = [.. isParameter[true].Where(chosen.Contains).Select(Load)];
        List<DrawnColumn> columns = [.. parameters, .. isParameter[false].Take(MostQuantities).Select(Load)];
        string which = chosen.Count < isParameter[true].Count()
            ? $"{chosen.Count} of the {isParameter[true].Count()} parameters (among vectors, those that mixed worst)"
            : "the parameters";
        string left = columns.Count < summary.Quantities.Count ? $" {columns.Count} of the {summary.Quantities.Count} columns are shown." : "";

        page.Heading("The posterior");
        page.Figure(new(
            "posteriors",
            [.. columns.Select(column => new PosteriorPlot(column, result.Model.Parameters, ExactOf(column.Name)).Draw())],
            $"Marginal posteriors, with each parameter's prior{(result.Exact is null ? "" : " and the closed form")}. "
            + $"A prior much wider than the posterior lies along the axis.{left}"));
        var chains = new ChainFigures(fit, parameters.Count > 0 ? parameters : columns, parameters.Count > 0 ? which : "the quantities");
        page.Figure(chains.Pairs());
        page.Heading("The chains");
        page.Figure(chains.Traces());
        page.Figure(chains.Ranks());
    }

    private DrawnColumn Load(QuantitySummary quantity)
    {
        cancellation.ThrowIfCancellationRequested();
        return new(quantity.Name, fit.Draws);
    }

    private Marginal? ExactOf(string name) => result.Exact is { } exact && exact.Rows.Any(row => row.Name == name) ? exact.Posterior[name] : null;
}
