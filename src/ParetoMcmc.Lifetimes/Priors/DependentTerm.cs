using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The term of the log prior for one statement that names other parameters. One named distribution is a conditional density, normalised
/// on the range that is left to it. A product or a typed density is a factor of the joint density, as it stands.
/// </summary>
internal sealed class DependentTerm
{
    private readonly Graph graph = new();
    private readonly LogSpace logs = new();
    private readonly OrderedDictionary<string, (ModelParameter Parameter, Node Input)> inputs = new(StringComparer.Ordinal);
    private readonly List<Node> arguments = [];
    private readonly Func<string, ModelParameter?> find;
    private readonly Prior prior;
    private readonly ParameterFunction logDensity;
    private readonly Interpreter settings;

    /// <param name="own">The parameter, or one of those of a joint density.</param>
    /// <param name="spec">Its natural range.</param>
    /// <param name="find">Finds the other parameters.</param>
    /// <param name="withDensity">False where another parameter's term holds the joint density, and this one only the range.</param>
    public DependentTerm(ModelParameter own, ParameterSpec spec, Func<string, ModelParameter?> find, bool withDensity)
    {
        this.find = find;
        Own = own;
        prior = own.Prior!.Source;
        Node x = InputOf(own), sum = graph.Zero;
        Node lower = graph.Constant(Math.Max(spec.Lower, prior.Lower)), upper = graph.Constant(Math.Min(spec.Upper, prior.Upper));
        lower = DependentPriors.LowerFormulas(spec, prior).Aggregate(lower, (bound, formula) => bound.Max(Bind(formula)));
        upper = DependentPriors.UpperFormulas(spec, prior).Aggregate(upper, (bound, formula) => bound.Min(Bind(formula)));
        foreach (PriorFactor factor in withDensity ? prior.Factors : [])
        {
            sum += LogFactor(factor, x, ref lower, ref upper);
        }

        Node impossible = graph.Constant(double.NegativeInfinity);
        HasMovingRange = !lower.IsConstant || !upper.IsConstant;
        Node term = (x >= lower).Select((x <= upper).Select(sum, impossible), impossible);
        Node[] all = [.. inputs.Values.Select(each => each.Input)];
        settings = new([lower, upper, .. arguments], all);
        Inputs = [.. inputs.Values.Select(each => each.Parameter)];
        logDensity = new(term, all, [.. Inputs.Select(parameter => parameter.Read!)]);
    }

    public ModelParameter Own { get; }

    /// <summary>The free parameters that it reads, its own first.</summary>
    public IReadOnlyList<ModelParameter> Inputs { get; }

    public bool HasMovingRange { get; }

    /// <summary>The arguments were checked over their ranges, so what is left undefined here is overflow.</summary>
    public Real At(Point point) => logDensity.At(point) is { Value: < double.PositiveInfinity } term ? term : double.NegativeInfinity;

    public double LogDensity(Func<ModelParameter, double> valueOf) => logDensity.Value([.. Inputs.Select(valueOf)]);

    /// <summary>What is wrong with the distribution at given values of the other parameters; null if nothing is.</summary>
    public string? Fault(Func<ModelParameter, double> valueOf)
    {
        double[] found = SettingsAt(valueOf);
        int next = 2;
        foreach (PriorFactor factor in arguments.Count == 0 ? [] : prior.Factors.Where(factor => factor.LogDensity is null))
        {
            double[] own = found[next..(next += factor.Typed.Count)];
            if (Array.Exists(own, double.IsNaN))
            {
                return "an argument is not a number";
            }

            // An argument that overflows or underflows is no fault of the formula.
            if (!Array.Exists(own, value => double.IsInfinity(value) || value == 0) && factor.Distribution.FaultOf(own) is { } fault)
            {
                return fault;
            }
        }

        return found[0] > found[1] && DependentPriors.IsConditional(prior) ? "its range is empty" : null;
    }

    /// <summary>A draw from a conditional distribution, given the other parameters.</summary>
    public double Draw(Func<ModelParameter, double> valueOf, RandomStream random)
    {
        double[] found = SettingsAt(parameter => parameter == Own ? double.NaN : valueOf(parameter));
        var given = new Prior(prior.Text, [Own.Name], [prior.Factors[0] with { Arguments = found[2..] }]);
        return PriorDensity.Of(given, found[0], found[1]).Quantile(random.Uniform());
    }

    private double[] SettingsAt(Func<ModelParameter, double> valueOf)
    {
        double[] found = new double[2 + arguments.Count];
        settings.EvaluateAll([.. Inputs.Select(valueOf)], found);
        return found;
    }

    private Node InputOf(ModelParameter parameter)
    {
        if (parameter.Fixed is { } value)
        {
            return graph.Constant(value);
        }

        if (!inputs.TryGetValue(parameter.Name, out (ModelParameter, Node Input) known))
        {
            inputs[parameter.Name] = known = (parameter, graph.Input(new(parameter.Prior!.Lower, parameter.Prior.Upper)));
        }

        return known.Input;
    }

    private Node Bind(Expression formula, Node? x = null) => graph.Bind(formula, part => part switch
    {
        NameNode name when x is not null && prior.Parameters.Count == 1 && prior.IsOwn(name.Name) => x,
        NameNode name when find(name.Name) is { } parameter => InputOf(parameter),
        _ => null,
    });

    /// <summary>The log of one factor, which also narrows the range to its support.</summary>
    private Node LogFactor(PriorFactor factor, Node x, ref Node lower, ref Node upper)
    {
        if (factor.LogDensity is { } typed)
        {
            return logs.Stable(Bind(typed, x));
        }

        if (factor.Distribution.Formulas is not { } formulas)
        {
            DensityFactor improper = factor.Distribution.Factor!(factor.Arguments);
            lower = lower.Max(graph.Constant(improper.Lower));
            return improper.Power == 0 ? graph.Zero : improper.Power * x.Log();
        }

        Node[] given = [.. factor.Typed.Select(argument => Bind(argument))];
        arguments.AddRange(given);
        Node Of(string text, Node at) => graph.Bind(Expression.Parse(text), part => part switch
        {
            NameNode { Name: "x" } => at,
            NameNode name when Array.FindIndex(factor.Distribution.Arguments, each => each.Name == name.Name) is >= 0 and var index => given[index],
            _ => null,
        });

        Node lowest = Of(formulas.Lowest, x), highest = Of(formulas.Highest, x), log = logs.Stable(Of(formulas.LogDensity, x));
        bool cutsBelow = !(lower.Extent.Upper <= lowest.Extent.Lower), cutsAbove = !(upper.Extent.Lower >= highest.Extent.Upper);
        lower = cutsBelow ? lower.Max(lowest) : lowest;
        upper = cutsAbove ? upper.Min(highest) : highest;
        return DependentPriors.IsConditional(prior)
            ? log - LogMass(cutsBelow ? Of(formulas.Cdf, lower) : null, cutsAbove ? Of(formulas.Cdf, upper) : null)
            : log;
    }

    /// <summary>The log of the difference of two values of a distribution function, from whichever tail keeps its digits.</summary>
    private Node LogMass(Node? below, Node? upTo)
    {
        if (below is null)
        {
            return upTo is null ? graph.Zero : logs.Log(upTo);
        }

        if (upTo is null)
        {
            return logs.Log(1 - below);
        }

        static Node Difference(Node larger, Node smaller) => larger + (smaller - larger).Apply(Op.Log1mExp);
        return (below < 0.5).Select(Difference(logs.Log(upTo), logs.Log(below)), Difference(logs.Log(1 - below), logs.Log(1 - upTo)));
    }
}
