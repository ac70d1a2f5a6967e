using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A posterior median and interval at one time.</summary>
internal readonly record struct CurvePoint(double Time, double Lower, double Median, double Upper);

/// <summary>The survival and hazard of a population under some of the draws, given survival to its earliest entry.</summary>
internal sealed class FittedCurves
{
    private const int MostDraws = 2000;

    /// <summary>Where rows differ, the average is over this many typical units, at fewer draws.</summary>
    private const int TypicalUnits = 100, MostDrawsWhereRowsDiffer = 400;

    private readonly (Distribution Lifetime, double Share)[][] mixtures;
    private readonly double start, level;

    /// <param name="population">The model's account of the rows.</param>
    /// <param name="rows">The rows to average over.</param>
    /// <param name="fit">The draws.</param>
    /// <param name="level">The mass of the intervals.</param>
    public FittedCurves(Population population, IReadOnlyList<(Observation Row, int Index)> rows, Fit fit, double level)
    {
        (start, this.level) = (rows.Min(each => each.Row.Floor), level);
        var state = new State(fit.Model);
        fit.Load(fit.Count / 2, state);
        (int Index, double Share)[] typical = population.VariesByRow
            ? Typical(rows, index => population.LifetimeOfRow(state, index))
            : [(rows[0].Index, 1)];
        mixtures = new (Distribution, double)[Math.Min(fit.Count, typical.Length > 5 ? MostDrawsWhereRowsDiffer : MostDraws)][];
        for (int i = 0; i < mixtures.Length; i++)
        {
            fit.Load((int)((long)i * fit.Count / mixtures.Length), state);
            mixtures[i] = [.. typical.Select(unit => (population.LifetimeOfRow(state, unit.Index), unit.Share))];
            double total = mixtures[i].Sum(part => part.Share * part.Lifetime.Survival(start));
            mixtures[i] = Array.ConvertAll(mixtures[i], part => (part.Lifetime, part.Share / total));
        }
    }

    /// <summary>The time before which the model all but rules out a failure.</summary>
    public double Onset => double.MaxNumber(start, Summarise(0, mixture => mixture.Min(part => part.Lifetime.Lowest)).Lower);

    public CurvePoint Survival(double time) => Summarise(time, mixture => SurvivalOf(mixture, time));

    /// <summary>Infinite where nothing survives.</summary>
    public CurvePoint Hazard(double time) => Summarise(time, mixture => mixture is [var only] ? only.Lifetime.Hazard(time)
        : SurvivalOf(mixture, time) is var survival and > 0 ? mixture.Sum(part => part.Share * Math.Exp(part.Lifetime.LogDensity(time))) / survival
        : double.PositiveInfinity);

    /// <summary>Units evenly spaced in the order of their upper quartiles. A random few would be far noisier.</summary>
    private static (int, double)[] Typical(IReadOnlyList<(Observation Row, int Index)> rows, Func<int, Distribution> lifetimeOf)
    {
        List<(int, double)> typical = [];
        double total = rows.Sum(each => each.Row.Count), passed = 0;
        foreach (var alike in rows.GroupBy(each => lifetimeOf(each.Index).Quantile(0.75)).OrderBy(alike => alike.Key))
        {
            double share = alike.Sum(each => each.Row.Count) / total;
            double taken = Math.Floor((TypicalUnits * (passed + share)) + 0.5) - Math.Floor((TypicalUnits * passed) + 0.5);
            typical.AddRange(taken > 0 ? [(alike.First().Index, taken / TypicalUnits)] : []);
            passed += share;
        }

        return [.. typical];
    }

    private double SurvivalOf((Distribution Lifetime, double Share)[] mixture, double time) =>
        time <= start ? 1 : Math.Min(1, mixture.Sum(part => part.Share * part.Lifetime.Survival(time)));

    private CurvePoint Summarise(double time, Converter<(Distribution Lifetime, double Share)[], double> value)
    {
        double[] sorted = Array.ConvertAll(mixtures, value);
        Array.Sort(sorted);
        return new(time, OrderStatistics.Quantile(sorted, (1 - level) / 2), OrderStatistics.Quantile(sorted, 0.5),
            OrderStatistics.Quantile(sorted, (1 + level) / 2));
    }
}
