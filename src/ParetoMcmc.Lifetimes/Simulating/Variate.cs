using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Random values of a design, such as censoring times, whose distribution is written as a prior is.</summary>
internal static class Variate
{
    /// <summary>A time that a setting gives as a number or as a distribution; null when the setting is absent.</summary>
    public static Func<RandomStream, double>? Time(Settings settings, string key)
    {
        if (settings.Values[key]?.GetValueKind() == System.Text.Json.JsonValueKind.String)
        {
            return Of(Prior.Parse($"{key} ~ {settings.Text(key)}"), lowest: 0);
        }

        return settings.Number(key, "a positive number or a distribution such as 'uniform(1, 5)'", value => value > 0) is { } time ? _ => time : null;
    }

    public static Func<RandomStream, double> Of(Prior statement, double lowest) =>
        statement is { Parameters.Count: 1, IsDependent: false }
            && PriorDensity.Of(statement, lowest, double.PositiveInfinity) is { IsProper: true } density
            ? random => density.Quantile(random.Uniform())
            : throw new InputException($"Nothing can be drawn from '{statement}': it must be a proper distribution of one variable.");
}
