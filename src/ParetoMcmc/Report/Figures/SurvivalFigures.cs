using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>The survival and hazard of each population of a fit, and of each level of its groups.</summary>
internal sealed class SurvivalFigures(LifetimeModel built, Fit fit, double level, string timeName, CancellationToken cancellation)
{
    private const int MostRows = 200_000;
    private const int MostLevels = 12;

    /// <summary>All rows, or a subsample of very many.</summary>
    public static List<(Observation Row, int Index)> RowsToDraw(Population population, Fit fit) =>
        Subsample.Within(population.Sample, MostRows, _ => 1, new RandomStream(fit.Options.Seed, -1));

    public IEnumerable<Figure> All()
    {
        foreach ((int number, Population population) in Population.Of(built).Index().Where(each => each.Item.Sample.Units > 0))
        {
            List<(Observation Row, int Index)> rows = RowsToDraw(population, fit);
            var view = new SurvivalView(population, rows, fit, level, timeName, cancellation);
            yield return new(
                IdOf(number),
                [
                    view.Survival("(a) Survival"), view.LogSurvival($"(b) Survival, {view.LogAxes}"), view.Hazard("(c) Hazard"),
                    view.CumulativeHazard($"(d) Cumulative hazard, {view.LogAxes}"),
                ],
                $"The fitted distribution over the {view.Empirical.Method} estimate, which assumes no family. "
                + (view.Empirical.Start < 0 ? "" : "A Pareto tail is a straight line in (b), and a Weibull distribution in (d). ")
                + Caveats(population, view, rows));
            if (Categories() is { Levels: { } levels } column)
            {
                var largest = rows.GroupBy(each => (int)column.Values[each.Index])
                    .OrderByDescending(group => group.Sum(each => each.Row.Count)).Take(MostLevels);
                string which = levels.Count > MostLevels ? $"the {MostLevels} largest of the {Numbers.Count(levels.Count, "level")}" : "each level";
                yield return new(
                    "survival-by-level",
                    [.. largest.OrderBy(group => group.Key).Select(group =>
                        new SurvivalView(population, [.. group], fit, level, timeName, cancellation).SurvivalOn(view.Linear, levels[group.Key]))],
                    $"Survival in {which} of {column.Name}, averaged over the level's units and given survival to its earliest entry.");
            }
        }
    }

    public static string IdOf(int population) => population == 0 ? "survival" : "survival-second";

    /// <summary>What a caption must add for these data.</summary>
    public static string Caveats(Population population, SurvivalView view, List<(Observation Row, int Index)> rows)
    {
        EmpiricalSurvival empirical = view.Empirical;
        long units = rows.Sum(each => each.Row.Count);
        (bool Applies, string Sentence)[] sentences =
        [
            (population.Label.Length > 0, $"These are the {population.Label} of the pairs."),
            (empirical.Start > 0, $"All curves are conditional on a value above {Numbers.Full(empirical.Start)}."),
            (view.Linear.To < empirical.End, "The largest values lie beyond the linear axis."),
            (population.VariesByRow,
                "The fitted curves average over the sample's covariates and groups; "
                + "they should follow the estimate unless entry or censoring depends on those too."),
            (population.HasOutliers, "The fitted curves mix ordinary units and outliers in their shares of the test."),
            (units < population.Sample.Units,
                $"The {empirical.Method} estimate uses {Numbers.Count(units, "unit")} taken at random; the fit uses all."),
            (empirical.EndsBeforeLaterEntries,
                "The estimate falls to 0 too soon: all units at risk had failed before others entered. Do not judge the fit by it."),
            (!empirical.Converged, "The estimate's iteration stopped short of convergence."),
        ];
        return string.Join(' ', sentences.Where(each => each.Applies).Select(each => each.Sentence));
    }

    /// <summary>The grouping column, or else the first categorical covariate.</summary>
    private Covariate? Categories() =>
        built.Problem.Sample.Covariates.Where(column => column.Levels is not null)
            .OrderBy(column => column.Name != built.Problem.Group).FirstOrDefault();
}
