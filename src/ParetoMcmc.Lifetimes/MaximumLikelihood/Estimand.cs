using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A function of the parameters to estimate, whose values are any numbers, positive numbers or probabilities.</summary>
internal sealed record Estimand(string Name, Func<State, double> Value, double Least, double Greatest)
{
    /// <summary>Why it has neither a standard error nor a profile interval, where that is known beforehand.</summary>
    public string? NoTheory { get; init; }

    public static Estimand Of(string name, Func<State, double> value, ModelParameter? parameter) =>
        new(name, value, parameter is { Lower: >= 0 } ? 0 : double.NegativeInfinity, name == RemovalProbability.Name ? 1 : double.PositiveInfinity);

    public static Estimand Of(Descriptions.Quantity quantity, Func<State, double> value) =>
        new(quantity.Text, value, 0, IsProbability(quantity.Name) ? 1 : double.PositiveInfinity);

    /// <summary>Maps its range onto the whole line.</summary>
    public double Link(double value) => Greatest == 1 ? Math.Log(value / (1 - value)) : Least == 0 ? Math.Log(value) : value;

    public double Unlink(double linked) => Greatest == 1 ? Special.Logistic(linked) : Least == 0 ? Math.Exp(linked) : linked;

    private static bool IsProbability(string name) =>
        name.EndsWith("survival", StringComparison.Ordinal) || name.Contains("prob", StringComparison.Ordinal) || name == "conditional_reliability";
}
