using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>
/// A model as a declaration: named parameters with constraints, a log prior and a log-likelihood. A density of
/// -infinity marks an impossible value; NaN is an error. Chains call the model's functions from several threads at once.
/// </summary>
public sealed partial class Model
{
    private readonly Dictionary<string, Tails> tails = new(StringComparer.Ordinal);
    private readonly HashSet<string> names = new(StringComparer.Ordinal);
    private readonly List<DerivedQuantity> derived = [];

    /// <summary>The log prior density, up to a constant; flat when null. The marginal likelihood needs it normalised.</summary>
    public Func<Point, Real>? LogPrior { get; set => (field, BatchLogPrior) = (One(value), null); }

    /// <summary>The log-likelihood, up to a constant; 0 when null. It is not called where the prior is zero.</summary>
    public Func<Point, Real>? LogLikelihood
    {
        get;
        set => (field, BatchLogLikelihood) = (observations.Count == 0 ? One(value) : throw TwoLikelihoods(), null);
    }

    /// <summary>
    /// A faster way to <see cref="LogLikelihood"/> at several points at once. The two must agree, constants included, and each run
    /// checks that they do. Set it second, since setting the other clears it.
    /// </summary>
    public BatchDensity? BatchLogLikelihood { get; set; }

    /// <summary>As <see cref="BatchLogLikelihood"/>, for <see cref="LogPrior"/>.</summary>
    public BatchDensity? BatchLogPrior { get; set; }

    /// <summary>The log-likelihood row by row, where the model offers it.</summary>
    public PointwiseLikelihood? Pointwise { get; set; }

    /// <summary>Declares that the density jumps, so that <see cref="Kernel.Auto"/> keeps away from NUTS without having to find out.</summary>
    public bool HasSteps { get; set; }

    /// <summary>
    /// Declares that the prior is proper and keeps its constants, so that the evidence need not sample it to find out.
    /// </summary>
    public bool PriorIsNormalised { get; set; }

    /// <summary>The acceptance rate at which a gradient kernel aims in its first run, unless the options name one.</summary>
    public double TargetAcceptance
    {
        get;
        set => field = value is > 0 and < 1 ? value : throw new ModelException("The target acceptance must lie between 0 and 1.");
    } = 0.8;

    /// <summary>The parameters, in the order of their declaration.</summary>
    public IReadOnlyList<Variable> Variables => Declared;

    /// <summary>The derived quantities, in the order of their declaration.</summary>
    public IReadOnlyList<DerivedQuantity> Derived => derived;

    internal List<Variable> Declared { get; } = [];

    internal List<Conditional> Conditionals { get; } = [];

    internal List<Conditional> SlowConditionals { get; } = [];

    internal List<Block> ExtraMoves { get; } = [];

    internal bool NeedsExtraMoves { get; private set; }

    internal List<Func<Fit, string?>> Audits { get; } = [];

    internal List<Func<Fit, bool>> Approximations { get; } = [];

    /// <summary>Rises with each declaration of tails, after which an earlier summary no longer holds.</summary>
    internal int TailsVersion { get; private set; }

    /// <summary>Whether any evaluation has taken the log of a number that rounding had emptied.</summary>
    internal bool HasRounded { get; set; }

    /// <summary>How many numbers a state holds.</summary>
    internal int Slots { get; private set; }

    /// <summary>Declares a scalar parameter.</summary>
    /// <param name="name">Its name in draws and summaries.</param>
    /// <param name="constraint">Its possible values; any real number when null.</param>
    /// <param name="start">A plausible value, around which the chains start. The engine searches without one.</param>
    public Parameter Scalar(string name, Constraint? constraint = null, double? start = null) =>
        constraint?.Structure is not null
            ? throw new ModelException($"'{name}' is a scalar, but its constraint is for vectors or matrices.")
            : Add(new Parameter(name, Slots, constraint ?? Constraint.Unbounded, start));

    /// <summary>Declares a vector parameter.</summary>
    /// <param name="name">Its name; the elements are <c>name[1]</c>, <c>name[2]</c> and so on.</param>
    /// <param name="length">The number of elements.</param>
    /// <param name="constraint">Its possible values; any real numbers when null.</param>
    /// <param name="start">Plausible values, around which the chains start. The engine searches without them.</param>
    public VectorParameter Vector(string name, int length, Constraint? constraint = null, double[]? start = null)
    {
        if (constraint?.Structure is { IsForMatrices: true })
        {
            throw new ModelException($"'{name}' is a vector, but its constraint is for matrices.");
        }

        int fewest = constraint?.LeastSize ?? 1;
        if (length < fewest)
        {
            throw new ModelException($"'{name}' needs at least {fewest} element{(fewest == 1 ? "" : "s")}, not {length}.");
        }

        return start is not null && start.Length != length
            ? throw new ModelException($"'{name}' has {length} elements, but {start.Length} starting values.")
            : Add(new VectorParameter(name, Slots, length, constraint ?? Constraint.Unbounded, start));
    }

    /// <summary>Declares a Gibbs step: <paramref name="draw"/> sets the parameters to a draw from their joint full conditional.</summary>
    public void Conditional(Action<State, RandomStream> draw, params Variable[] parameters) => Conditionals.Add(new(draw, Own(parameters)));

    /// <summary>Declares a Gibbs step that is right but slower than slicing, so that only <see cref="Kernel.Gibbs"/> uses it.</summary>
    public void SlowConditional(Action<State, RandomStream> draw, params Variable[] parameters) => SlowConditionals.Add(new(draw, Own(parameters)));

    /// <summary>
    /// Declares a move, such as a jump between modes, that <see cref="Kernel.Auto"/> and <see cref="Kernel.Gibbs"/> make at the end of each sweep.
    /// </summary>
    /// <param name="move">The move.</param>
    /// <param name="isEssential">False if it only speeds up local moves, so that independent proposals which fit closely may do without it.</param>
    public void ExtraMove(Block move, bool isEssential = true)
    {
        Own(move.Variables);
        ExtraMoves.Add(move);
        NeedsExtraMoves |= isEssential;
    }

    /// <summary>
    /// Declares a check of each finished run that needs the model's own knowledge, such as of a mode that no chain found.
    /// It gives a reason to distrust the run, or null.
    /// </summary>
    public void Audit(Func<Fit, string?> audit) => Audits.Add(audit);

    /// <summary>
    /// Declares that the density takes a shortcut, and gives its check of each finished run. A check that fails must make the
    /// density more accurate and return false: the draws are then dropped, and the run is made again.
    /// </summary>
    public void Approximation(Func<Fit, bool> holds) => Approximations.Add(holds);

    /// <summary>Declares a quantity that is computed from each draw. It may be random, as a prediction is, and infinite.</summary>
    /// <param name="name">Its name in draws and summaries.</param>
    /// <param name="compute">Its value for one draw of the parameters.</param>
    /// <param name="tails">What is known beforehand of its posterior moments.</param>
    public void Derive(string name, Func<State, RandomStream, double> compute, Tails? tails = null)
    {
        Claim(name);
        derived.Add(new(name, compute));
        if (tails is not null)
        {
            DeclareTails(name, tails);
        }
    }

    /// <summary>Declares what is known beforehand of the posterior moments of a parameter or quantity.</summary>
    public void DeclareTails(string name, Tails tails)
    {
        this.tails[name] = tails;
        TailsVersion++;
    }

    /// <summary>What was declared of the posterior moments of a parameter or quantity.</summary>
    public Tails TailsOf(string name) => tails.GetValueOrDefault(name) ?? Tails.Unknown;

    /// <summary>The names that the draws will have: the parameters that are neither fixed nor hidden, then the derived quantities.</summary>
    public IReadOnlyList<string> ColumnNames() => [.. ParameterNames(), .. derived.ConvertAll(quantity => quantity.Name)];

    internal IEnumerable<string> ParameterNames(bool continuousOnly = false) =>
        Declared.Where(variable => !variable.IsFixed && !variable.Hidden)
            .SelectMany(variable => Enumerable.Range(0, variable.Size).Select(variable.ElementInPlace)
                .Where(index => !continuousOnly || variable.Moves(index)).Select(variable.ElementName));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Real LogPosterior(Point point)
    {
        Real prior = LogPrior is null ? 0 : LogPrior(point);
        return LogLikelihood is null || double.IsNegativeInfinity(prior.Value) ? prior : prior + LogLikelihood(point);
    }

    internal Variable[] Own(Variable[] parameters)
    {
        if (parameters.Length == 0)
        {
            throw new ModelException("A Gibbs step or a block must name the parameters that it changes.");
        }

        return Array.Find(parameters, parameter => !Declared.Contains(parameter)) is { } stranger
            ? throw new ModelException($"'{stranger.Name}' was declared by another model.")
            : parameters;
    }

    // Combining delegates compiles, and would keep only the last one's result.
    private static Func<Point, Real>? One(Func<Point, Real>? density) =>
        density is { HasSingleTarget: false } ? throw new ModelException("'+=' does not add densities. Write the sum inside one function.") : density;

    private T Add<T>(T variable)
        where T : Variable
    {
        Claim(variable.Name);
        variable.Owner = this;
        Declared.Add(variable);
        Slots += variable.Size;
        return variable;
    }

    private void Claim(string name)
    {
        if (string.IsNullOrWhiteSpace(name) || !names.Add(name))
        {
            throw new ModelException($"Each parameter and quantity needs a name of its own, and '{name}' is empty or taken.");
        }
    }
}

internal sealed record Conditional(Action<State, RandomStream> Draw, Variable[] Variables);

/// <summary>A quantity that is computed from each draw.</summary>
/// <param name="Name">Its name in draws and summaries.</param>
/// <param name="Compute">Its value for one draw of the parameters.</param>
public sealed record DerivedQuantity(string Name, Func<State, RandomStream, double> Compute)
{
    /// <summary>The array of which this is the first element, so that the rest need not each compute it again.</summary>
    internal DerivedArray? Leads { get; init; }
}
