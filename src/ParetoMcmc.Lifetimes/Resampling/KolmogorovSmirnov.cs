using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The greatest gap between a fitted distribution and the nonparametric estimate, as far as the data reach. Each row is first mapped
/// through its own distribution given its entry and ceiling, so units with different covariates or truncation share one uniform scale.
/// </summary>
internal static class KolmogorovSmirnov
{
    /// <summary>Added to each probability, since a row that begins at 0 would count as left-censored.</summary>
    private const double Shift = 1;

    /// <summary>For pairs, the greater of the two members' distances. NaN where there is no fitted distribution of lifetimes.</summary>
    public static double Of(MaximumLikelihood fit, CancellationToken cancellation)
    {
        ModelDefinition model = ModelCatalogue.Of(fit.Built.Problem);
        return double.IsNaN(fit.LogLikelihood) || (model.Family is null && (model.Settings.Count > 0 || model.TableColumns is not null))
            ? double.NaN
            : fit.AtMaximum(state => Population.Of(fit.Built)
                .Select(population => FromUniform(Mapped(population, state), cancellation)).DefaultIfEmpty(double.NaN).Max());
    }

    private static Sample Mapped(Population population, State state)
    {
        Distribution? shared = population.VariesByRow ? null : population.LifetimeOfRow(state, 0);
        return new(population.Sample.Rows.Select((row, index) =>
        {
            Distribution life = shared ?? population.LifetimeOfRow(state, index);
            double atEntry = life.LogSurvival(row.Floor);
            double Reached(double time) => -Special.Expm1(life.LogSurvival(time) - atEntry);
            double Map(double time) => Shift + double.MaxNumber(0, Reached(time) / Reached(row.Ceiling));
            return row.Kind switch
            {
                Censoring.Exact => Observation.Failed(Map(row.Lower), row.Count),
                Censoring.Right => Observation.Outlived(Map(row.Lower), row.Count),

                // Strictly before, or the estimate would put the untimed failures of a doubly censored test at the first timed one.
                Censoring.Left => Observation.FailedBefore(Math.BitDecrement(Map(row.Upper)), row.Count),
                _ => new Observation(Map(row.Lower), Math.Max(Map(row.Lower), Map(row.Upper)), row.Count),
            };
        }));
    }

    /// <summary>Inside a step that spans an interval the data do not settle the estimate, so only its ends are compared.</summary>
    private static double FromUniform(Sample mapped, CancellationToken cancellation)
    {
        static double Gap(double survival, double at) => double.IsFinite(at) ? Math.Abs(survival - 1 + Math.Max(0, at - Shift)) : 0;
        var estimate = EmpiricalSurvival.Of(mapped, cancellation);
        double distance = Gap(estimate.At(estimate.End), estimate.End), before = 1;
        foreach (SurvivalStep step in estimate.Steps)
        {
            distance = Math.Max(distance, Math.Max(Gap(before, step.From), Gap(step.Survival, step.To)));
            before = step.Survival;
        }

        return distance;
    }
}
