using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>The report of <c>compare</c>.</summary>
internal sealed class CompareReport(Comparison result, CancellationToken cancellation)
{
    private const int MostCurves = 6;

    private static readonly string[] Dashes = ["none", "7 3", "2 2", "9 3 2 3", "4 4", "12 3"];

    public void Write(TextWriter output)
    {
        var page = new Page($"Models compared on {FitReport.DataName(result.Account)}");
        page.Findings([Finding.Of(result.Converged ? Standing.Good : Standing.Bad, result.Verdict), .. result.Warnings.Select(Finding.Warning)]);
        page.Heading("The ranking");
        page.Table(result.Tables[0], string.Join(' ', TableCaption()));
        page.Figure(new("ranking", [RankingPlot()], result.IsByEvidence
            ? "The log of each candidate's Bayes factor against the first, with two Monte Carlo errors either side."
            : "Each candidate's predictive score less that of the first, with two standard errors either side."));
        page.Paragraph($"The best of these may still fit badly. '{Product.Name} fit --predictive-check' tests one model against the data.");
        foreach (Figure figure in Curves())
        {
            page.Figure(figure);
        }

        page.Heading("What was compared");
        page.Facts(result.Lines);
        page.Write(output, result.Command, result.Ranked[0].Fit.Options.Seed);
    }

    private IEnumerable<string> TableCaption()
    {
        yield return "The candidates, best first.";
        if (result.Ranked[0].LeaveOneOut is not null)
        {
            yield return "elpd sums the log density of each unit as predicted from the others, and p_loo is the effective number of parameters. "
                + "Rows that importance sampling cannot score are refitted.";
        }

        if (result.Ranked[0].Evidence is not null)
        {
            yield return "The probability holds if one candidate is true and all were equally likely beforehand.";
        }
    }

    private Plot RankingPlot()
    {
        Interval Behind(ScoredCandidate each)
        {
            (double difference, double error) = (each.ElpdDifference, each.DifferenceError);
            if (result.IsByEvidence)
            {
                difference = each.Evidence!.Log - result.Best.Evidence!.Log;
                error = each == result.Best ? 0 : double.Hypot(each.Evidence.StandardError, result.Best.Evidence.StandardError);
            }

            return new(each.Label, difference - (2 * error), difference, difference + (2 * error));
        }

        return IntervalPlot.Of("", result.IsByEvidence ? "log Bayes factor" : "difference in elpd", [.. result.Ranked.Select(Behind)], reference: 0);
    }

    private IEnumerable<Figure> Curves()
    {
        const double Level = 0.95;
        ScoredCandidate[] shown = [.. result.Ranked.Take(MostCurves)];
        Population[][] populations = Array.ConvertAll(shown, each => Population.Of(each.Model));
        foreach ((int number, Population population) in populations[0].Index().Where(each => each.Item.Sample.Units > 0))
        {
            var rows = SurvivalFigures.RowsToDraw(population, shown[0].Fit);
            var view = new SurvivalView(population, rows, shown[0].Fit, Level, FitReport.TimeName(result.Account), cancellation)
            {
                Rivals =
                [
                    .. shown.Select(
                        (each, rank) => (
                            new FittedCurves(populations[rank][number], rows, each.Fit, Level),
                            new Pen(each.Label, Pen.Colour(rank), 1.8, Dashes: Dashes[rank]))),
                ],
            };
            yield return new(
                SurvivalFigures.IdOf(number),
                [view.Survival("(a) Survival"), view.LogSurvival($"(b) Survival, {view.LogAxes}")],
                "The posterior median survival under "
                + $"{(shown.Length < result.Ranked.Count ? $"the first {shown.Length} candidates" : "each candidate")}, "
                + $"over the {view.Empirical.Method} estimate. {SurvivalFigures.Caveats(population, view, rows)}");
        }
    }
}
