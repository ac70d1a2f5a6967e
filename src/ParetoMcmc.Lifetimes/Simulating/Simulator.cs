using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Simulates the data of a built-in model. It shares no likelihood code with the model, so that each can test the other.</summary>
internal abstract class Simulator
{
    /// <summary>The parameters that a data set depends on, with their ranges.</summary>
    public abstract IReadOnlyList<ParameterSpec> Parameters { get; }

    /// <summary>Adds simulated data to a problem, and to <paramref name="values"/> any latent values that it draws.</summary>
    public abstract Problem Simulate(Problem problem, Dictionary<string, double> values, RandomStream random);

    protected static ParameterSpec Positive(string name) => new(name, defaultPrior: null);

    protected static double Pareto(double shape, double scale, RandomStream random) => scale * Math.Exp(random.Exponential() / shape);

    protected static double ChanceOfRemoval(Dictionary<string, double> values) => values.GetValueOrDefault(RemovalProbability.Name);
}
