using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The quantities that a model offers, by name. It adds those that the user asked for to the model.</summary>
/// <param name="parameters">The model's parameters, finished.</param>
/// <param name="edges">The judge of their moments.</param>
internal sealed class QuantitySet(ParameterSet parameters, PosteriorEdges edges)
{
    private readonly OrderedDictionary<string, Func<Quantity, ModelQuantity>> offered = new(StringComparer.Ordinal);
    private readonly OrderedDictionary<string, ModelQuantity> built = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> refused = new(StringComparer.Ordinal);
    private readonly List<string> notes = [];
    private Func<Quantity, IQuantitySource>? univariate;

    public PosteriorEdges Edges => edges;

    /// <summary>Readers of the parameters that are derived from working ones.</summary>
    public IReadOnlyDictionary<string, Func<State, double>>? Derived { get; init; }

    /// <summary>How the quantities were understood, where the data left a choice. Complete after <see cref="Declare"/>.</summary>
    public IEnumerable<string> Notes => notes.Distinct();

    /// <summary>Offers a quantity of the model's own, in place of any of the same name.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="arguments">Its arguments; null to check nothing.</param>
    /// <param name="make">Builds it for the arguments given.</param>
    public void Add(string name, QuantityArgument[]? arguments, Func<Quantity, ModelQuantity> make) => offered[name] = quantity =>
    {
        if (arguments is not null)
        {
            QuantityArgument.Check(quantity, arguments);
        }

        return quantity.At.Count == 0 ? make(quantity) : throw new InputException($"'{quantity}' takes no covariate values or group.");
    };

    /// <summary>Offers every quantity and prediction of one family's lifetimes.</summary>
    public void AddUnivariate(ILifetimes lifetimes)
    {
        var running = new Lazy<Survivors>(() => new(parameters.Problem, lifetimes));
        univariate = quantity => new UnivariateQuantities(quantity, parameters.Problem, lifetimes, running, notes);
    }

    /// <summary>Withholds a quantity, with a cause in words that follow "because".</summary>
    public void Refuse(string name, string cause) => refused[name] = cause;

    /// <summary>
    /// Derives each quantity in the model, and declares the tails of those and of the parameters.
    /// A quantity that is already a column, as a parameter is, is not added again.
    /// </summary>
    /// <returns>The quantities by their text.</returns>
    public IReadOnlyDictionary<string, ModelQuantity> Declare(Model model, IReadOnlyList<Quantity> quantities)
    {
        foreach (ModelParameter parameter in parameters.All)
        {
            if (!parameter.IsFixed && edges.OfParameter(parameter) is { } tails)
            {
                model.DeclareTails(parameter.Name, tails);
            }
        }

        foreach (Quantity quantity in quantities.DistinctBy(quantity => quantity.Definition))
        {
            if (quantity.Definition != quantity.Text && IsTaken(model, quantity.Text))
            {
                throw new InputException(
                    $"In '{quantity.Definition}', the name {quantity.Text} is taken by a parameter or another quantity. Choose another.");
            }

            if (parameters.Find(quantity.Text) is { IsFixed: true })
            {
                throw new InputException($"'{quantity}' is fixed, so there is nothing to estimate.");
            }

            if (Known(model, quantity.Text) is null)
            {
                ModelQuantity made = built[quantity.Text] = Make(model, quantity);
                model.Derive(quantity.Text, made.Draw, TailsOf(made));
                if (made.Law is { } law)
                {
                    model.DeclareLaw(quantity.Text, law);
                }

                if (made.Steps is { } steps)
                {
                    model.DeclareSteps(quantity.Text, steps);
                }
            }
        }

        return built;
    }

    private Tails? TailsOf(ModelQuantity quantity) => quantity.Growth switch
    {
        Growth.OfProbability => new() { Bounded = true },
        Growth.Capped => null,
        _ => edges.OfQuantity(quantity),
    };

    private bool IsTaken(Model model, string name) => Known(model, name) is not null || QuantityCatalog.Find(name) is { Arguments: [] };

    /// <summary>A parameter, fixed or not, or a quantity that was asked for earlier.</summary>
    private ModelQuantity? Known(Model model, string name)
    {
        if (built.TryGetValue(name, out ModelQuantity? earlier))
        {
            return earlier;
        }

        Func<State, double>? read = Derived?.GetValueOrDefault(name);
        ModelParameter? parameter = parameters.Find(name);
        if (parameter?.Fixed is { } value)
        {
            read = _ => value;
        }
        else if (model.Variables.FirstOrDefault(variable => variable.Name == name && !variable.Hidden) is Parameter handle)
        {
            read = state => state[handle];
        }

        return read is null
            ? null
            : new(read, new Growth.Unknown()) { Range = parameter is null ? Extent.Real : new(parameter.Lower, parameter.Upper) };
    }

    private ModelQuantity Make(Model model, Quantity quantity)
    {
        if (refused.TryGetValue(quantity.Name, out string? cause))
        {
            throw new InputException($"The model {parameters.Problem.Model} cannot give '{quantity}', because {cause}.");
        }

        if ((quantity.Comparison ?? quantity.Formula) is { } formula)
        {
            ModelQuantity Part(Expression node) => Known(model, node is NameNode name ? name.Name : node.Text) ?? Make(model, Quantity.Read(node));
            if (quantity.Comparison is null && formula is NameNode or CallNode && Quantity.Read(formula).Formula is null)
            {
                return Part(formula);
            }

            ModelQuantity made = FormulaQuantity.Of(formula, Part, name => Known(model, name) is not null);

            // An event has a posterior probability, but no estimate as a function of the parameters.
            return quantity.Comparison is null ? made : new(made.Draw, new Growth.OfProbability()) { Steps = made.Steps };
        }

        if (offered.TryGetValue(quantity.Name, out Func<Quantity, ModelQuantity>? make))
        {
            return make(quantity);
        }

        if (univariate is not null && QuantityCatalog.Find(quantity.Name) is { } definition)
        {
            return (ModelQuantity)definition.Make(univariate(quantity), quantity.Arguments);
        }

        IEnumerable<string> general = univariate is null ? [] : QuantityCatalog.All.Select(each => each.Name);
        throw QuantityCatalog.Unknown(
            quantity,
            parameters.All.Select(parameter => parameter.Name).Union(general).Union(offered.Keys)
                .Append(QuantityCatalog.Probability).Except(refused.Keys));
    }
}
