using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A function of the parameters to estimate, whose values are any numbers, positive numbers or probabilities.</summary>
internal sealed record Estimand(string Name, Func<State, double> Value, double Least, double Greatest)
{
    /// <summary>Why it has neither a standard error nor a profile interval, where that is known beforehand.</summary>
    public string? NoTheory { get; init; }

    public static Estimand Of(string name, Func<State, double> value, ModelParameter? parameter) =>
        new(name, value, parameter is { Lower: >= 0 } ? 0 : double.NegativeInfinity,
            parameter is { Lower: >= 0, NaturalUpper: 1 } ? 1 : double.PositiveInfinity);

    public static Estimand Of(string name, ModelQuantity quantity) => new(
        name,
        quantity.Value ?? throw new Descriptions.InputException(
            $"'{name}' is not a function of the parameters, so it has no maximum-likelihood estimate. Use fit, or ask for a quantile."),
        quantity.Range.Lower >= 0 ? 0 : double.NegativeInfinity,
        quantity.Range is { Lower: >= 0, Upper: <= 1 } ? 1 : double.PositiveInfinity);

    /// <summary>Maps its range onto the whole line.</summary>
    public double Link(double value) => Greatest == 1 ? Math.Log(value / (1 - value)) : Least == 0 ? Math.Log(value) : value;

    public double Unlink(double linked) => Greatest == 1 ? Special.Logistic(linked) : Least == 0 ? Math.Exp(linked) : linked;
}
