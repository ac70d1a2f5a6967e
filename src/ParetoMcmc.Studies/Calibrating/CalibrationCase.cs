using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>Parameters drawn from the prior, and the model of data that were simulated under them.</summary>
public sealed class CalibrationCase
{
    internal const string LogLikelihood = "log_likelihood";

    private readonly Func<State> trueState;

    /// <summary>Creates a case.</summary>
    /// <param name="model">The model, with its data.</param>
    /// <param name="truth">The value of every parameter that is not fixed, by its name in the draws, such as <c>rate</c> or <c>z[1]</c>.</param>
    public CalibrationCase(Model model, IReadOnlyDictionary<string, double> truth)
        : this(model, () => StateOf(model, truth))
    {
    }

    internal CalibrationCase(Model model, Func<State> trueState) => (Model, this.trueState) = (model, trueState);

    internal Model Model { get; }

    /// <summary>The true value of each test quantity: the parameters, the derived quantities and the log-likelihood.</summary>
    internal OrderedDictionary<string, double> TestValues(RandomStream random)
    {
        State state = trueState();
        OrderedDictionary<string, double> values = [];
        foreach ((Variable variable, int index) in Elements(Model).Where(element => !element.Variable.Hidden))
        {
            values[variable.ElementName(index)] = state.Of(variable)[index];
        }

        foreach (DerivedQuantity quantity in Model.Derived)
        {
            values[quantity.Name] = quantity.Compute(state, random);
        }

        // Data that the model calls impossible under the truth get the lowest rank, which shows the disagreement.
        values.TryAdd(LogLikelihood, Model.Variables.All(state.Obeys) ? state.Evaluate(Model.LogLikelihood) : double.NegativeInfinity);
        return values;
    }

    private static IEnumerable<(Variable Variable, int Index)> Elements(Model model) =>
        model.Variables.Where(variable => !variable.IsFixed)
            .SelectMany(variable => Enumerable.Range(0, variable.Size).Select(index => (variable, index)));

    private static State StateOf(Model model, IReadOnlyDictionary<string, double> truth)
    {
        var state = new State(model);
        foreach ((Variable variable, int index) in Elements(model))
        {
            string name = variable.ElementName(index);
            state.Of(variable)[index] = truth.TryGetValue(name, out double value)
                ? value
                : throw new ModelException($"The case has no true value for '{name}'.");
        }

        return state;
    }
}
