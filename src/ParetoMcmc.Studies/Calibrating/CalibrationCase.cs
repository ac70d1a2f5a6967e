using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>Parameters drawn from the prior, and the model of data that were simulated under them.</summary>
/// <param name="model">The model, with its data.</param>
/// <param name="truth">The value of every parameter that is not fixed, by its name in the draws, such as <c>rate</c> or <c>z[1]</c>.</param>
public sealed class CalibrationCase(Model model, IReadOnlyDictionary<string, double> truth)
{
    internal const string LogLikelihood = "log_likelihood";

    internal Model Model => model;

    /// <summary>The true value of each test quantity: the parameters, the derived quantities and the log-likelihood.</summary>
    internal OrderedDictionary<string, double> TestValues(RandomStream random)
    {
        var state = new State(model);
        OrderedDictionary<string, double> values = [];
        foreach (Variable variable in model.Variables.Where(variable => !variable.IsFixed))
        {
            for (int i = 0; i < variable.Size; i++)
            {
                string name = variable.ElementName(i);
                state.Of(variable)[i] = truth.TryGetValue(name, out double value) ? value : throw new ModelException($"The case has no true value for '{name}'.");
                if (!variable.Hidden)
                {
                    values[name] = value;
                }
            }
        }

        foreach (DerivedQuantity quantity in model.Derived)
        {
            values[quantity.Name] = quantity.Compute(state, random);
        }

        // Data that the model calls impossible under the truth get the lowest rank, which shows the disagreement.
        values.TryAdd(LogLikelihood, model.Variables.TrueForAll(state.Obeys) ? state.Evaluate(model.LogLikelihood) : double.NegativeInfinity);
        return values;
    }
}
