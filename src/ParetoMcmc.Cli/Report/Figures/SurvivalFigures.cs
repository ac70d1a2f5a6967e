using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>The survival and hazard of each population of a fit, and of each level of its groups.</summary>
internal sealed class SurvivalFigures(LifetimeModel built, Fit fit, double level, string timeName, CancellationToken cancellation)
{
    private const int MostRows = 200_000;
    private const int MostLevels = 12;

    public IEnumerable<Figure> All()
    {
        foreach ((int number, Population population) in Population.Of(built).Index().Where(each => each.Item.Sample.Units > 0))
        {
            List<(Observation Row, int Index)> rows = Subsample.Within(population.Sample, MostRows, _ => 1, new RandomStream(fit.Options.Seed, -1));
            var view = new SurvivalView(population, rows, fit, level, timeName, cancellation);
            yield return new(
                number == 0 ? "survival" : "survival-second",
                [view.Survival("(a) Survival"), view.LogSurvival("(b) Survival, log-log"), view.Hazard("(c) Hazard"), view.CumulativeHazard("(d) Cumulative hazard, log-log")],
                string.Join(' ', Caption(population, view, rows.Sum(each => each.Row.Count))));
            if (Categories() is { Levels: { } levels } column)
            {
                var largest = rows.GroupBy(each => (int)column.Values[each.Index]).OrderByDescending(group => group.Sum(each => each.Row.Count)).Take(MostLevels);
                string which = levels.Count > MostLevels ? $"the {MostLevels} largest of the {Numbers.Count(levels.Count, "level")}" : "each level";
                yield return new(
                    "survival-by-level",
                    [.. largest.OrderBy(group => group.Key).Select(group =>
                        new SurvivalView(population, [.. group], fit, level, timeName, cancellation).SurvivalOn(view.Linear, levels[group.Key]))],
                    $"Survival in {which} of {column.Name}, averaged over the level's units and given survival to its earliest entry.");
            }
        }
    }

    private static IEnumerable<string> Caption(Population population, SurvivalView view, long units)
    {
        EmpiricalSurvival empirical = view.Empirical;
        string whose = population.Label.Length > 0 ? $" of the {population.Label}" : "";
        (bool Applies, string Sentence)[] sentences =
        [
            (true, $"The fitted distribution{whose} over the {empirical.Method} estimate, which assumes no family."),
            (empirical.Start > 0, $"Both are conditional on a value above {Numbers.Full(empirical.Start)}."),
            (true, "A Pareto tail is a straight line in (b), and a Weibull distribution in (d)."),
            (view.Linear.To < empirical.End, "The largest values lie beyond (a) and (c)."),
            (population.VariesByRow, "The fitted curves average over the sample's covariates and groups; they should follow the estimate unless entry or censoring depends on those too."),
            (population.Mixture is not null, "The fitted curves mix ordinary units and outliers in their shares of the test."),
            (units < population.Sample.Units, $"The {empirical.Method} estimate uses {Numbers.Count(units, "unit")} taken at random; the fit uses all."),
            (empirical.EndsBeforeLaterEntries, "The estimate falls to 0 too soon: all units at risk had failed before others entered. Do not judge the fit by it."),
            (!empirical.Converged, "The estimate's iteration stopped short of convergence."),
        ];
        return sentences.Where(each => each.Applies).Select(each => each.Sentence);
    }

    /// <summary>The grouping column, or else the first categorical covariate.</summary>
    private Covariate? Categories() =>
        built.Problem.Sample.Covariates.Where(column => column.Levels is not null).OrderBy(column => column.Name != built.Problem.Group).FirstOrDefault();
}
