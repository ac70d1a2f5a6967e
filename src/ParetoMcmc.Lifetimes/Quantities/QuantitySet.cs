using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The quantities that a model offers, by name. It adds those that the user asked for to the model.</summary>
/// <param name="parameters">The model's parameters, finished.</param>
internal sealed class QuantitySet(ParameterSet parameters)
{
    private readonly OrderedDictionary<string, Func<Quantity, ModelQuantity>> offered = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> refused = new(StringComparer.Ordinal);
    private readonly List<string> notes = [];
    private UnivariateQuantities? univariate;

    /// <summary>How the quantities were understood, where the data left a choice. Complete after <see cref="Declare"/>.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>Offers a quantity of the model's own, in place of any of the same name.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="arguments">The names of its arguments, which are checked as <see cref="QuantityCatalog.CheckArguments"/> says; null to check nothing.</param>
    /// <param name="make">Builds it for the arguments given.</param>
    public void Add(string name, string[]? arguments, Func<Quantity, ModelQuantity> make) => offered[name] = quantity =>
    {
        if (arguments is not null)
        {
            QuantityCatalog.CheckArguments(quantity, arguments);
        }

        return quantity.At.Count == 0 ? make(quantity) : throw new InputException($"'{quantity}' takes no covariate values or group.");
    };

    /// <summary>Offers every quantity and prediction of one family's lifetimes, and declares the tails of its parameters.</summary>
    public void AddUnivariate(ILifetimes lifetimes) => univariate = new(parameters, lifetimes, notes);

    /// <summary>Withholds a quantity, with a cause in words that follow "because".</summary>
    public void Refuse(string name, string cause) => refused[name] = cause;

    /// <summary>Derives each quantity in the model. One that is already a column, as a parameter is, is not added again.</summary>
    /// <returns>The quantities by their text.</returns>
    public IReadOnlyDictionary<string, ModelQuantity> Declare(Model model, IReadOnlyList<Quantity> quantities)
    {
        univariate?.DeclareParameterTails(model);
        OrderedDictionary<string, ModelQuantity> built = new(StringComparer.Ordinal);
        foreach (Quantity quantity in quantities)
        {
            if (parameters.Find(quantity.Text) is { IsFixed: true })
            {
                throw new InputException($"'{quantity}' is fixed, so there is nothing to estimate.");
            }

            if (!built.ContainsKey(quantity.Text) && Column(model, quantity.Text) is null)
            {
                ModelQuantity made = built[quantity.Text] = Make(model, quantity);
                model.Derive(quantity.Text, made.Draw, made.Tails);
            }
        }

        return built;
    }

    private static IEnumerable<(string Name, int Slot)> Elements(Model model) =>
        model.Variables.Where(variable => !variable.Hidden)
            .SelectMany(variable => Enumerable.Range(0, variable.Size).Select(i => (variable.ElementName(i), variable.Slot + i)));

    private static Func<State, RandomStream, double>? Column(Model model, string name)
    {
        foreach ((string element, int slot) in Elements(model))
        {
            if (element == name)
            {
                return (state, _) => state.Values[slot];
            }
        }

        return model.Derived.Find(derived => derived.Name == name)?.Compute;
    }

    private ModelQuantity Make(Model model, Quantity quantity)
    {
        if (refused.TryGetValue(quantity.Name, out string? cause))
        {
            throw new InputException($"The model {parameters.Problem.Model} cannot give '{quantity}', because {cause}.");
        }

        if (quantity.Comparison is { } comparison)
        {
            return new(Compile(model, comparison));
        }

        if (offered.TryGetValue(quantity.Name, out Func<Quantity, ModelQuantity>? make))
        {
            return make(quantity);
        }

        IEnumerable<string> general = univariate is null ? [] : QuantityCatalog.Univariate.Keys;
        return general.Contains(quantity.Name)
            ? univariate!.Make(quantity)
            : throw QuantityCatalog.Unknown(
                quantity,
                parameters.All.Select(parameter => parameter.Name).Union(general).Union(offered.Keys).Append(QuantityCatalog.Probability).Except(refused.Keys));
    }

    /// <summary>Arithmetic on parameters and quantities. A prediction named twice would be drawn twice, so that is refused.</summary>
    private Func<State, RandomStream, double> Compile(Model model, Expression node, HashSet<string>? predictions = null)
    {
        predictions ??= [];
        if (node is BinaryNode or NegationNode or NotNode || (node is CallNode call && Arithmetic.IsFunction(call.Name)))
        {
            var graph = new Graph();
            Node[] inputs = [.. node.Children.Select(_ => graph.Input(Extent.Exactly(double.NaN)))];
            int next = 0;
            var operation = new Interpreter([graph.Bind(node, part => ReferenceEquals(part, node) ? null : inputs[next++])], inputs);
            Func<State, RandomStream, double>[] operands = [.. node.Children.Select(child => Compile(model, child, predictions))];
            return (state, random) => operation.Evaluate(Array.ConvertAll(operands, operand => operand(state, random)));
        }

        if ((node is NumberNode || Arithmetic.IsConstant(node.Text) ? node.Constant() : parameters.Find(node.Text)?.Fixed) is { } constant)
        {
            return (_, _) => constant;
        }

        if (node is NameNode && !QuantityCatalog.Univariate.ContainsKey(node.Text) && Column(model, node.Text) is { } column)
        {
            return column;
        }

        ModelQuantity quantity = Make(model, Quantity.Read(node));
        return quantity.Value is not null || predictions.Add(node.Text)
            ? quantity.Draw
            : throw new InputException($"A comparison may name the prediction '{node}' only once.");
    }
}
