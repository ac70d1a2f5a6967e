using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Declares a built-in model's parameters under the user's fixed values and priors, and builds the log prior.</summary>
/// <param name="model">The model to declare them on.</param>
/// <param name="problem">The source of the priors and fixed values.</param>
/// <param name="withPriors">False for maximum likelihood: every prior is then flat, and none is listed.</param>
internal sealed class ParameterSet(Model model, Problem problem, bool withPriors = true)
{
    private readonly UserChoices choices = new(problem.Fixed, withPriors ? problem.Priors : []);
    private readonly List<ModelParameter> all = [];
    private readonly List<Func<Point, Real>> extraTerms = [];
    private DependentPriors? dependent;

    /// <summary>The parameters in the order of their declaration, fixed ones included.</summary>
    public IReadOnlyList<ModelParameter> All => all;

    /// <summary>The problem; after <see cref="Finish"/>, with the default priors filled in.</summary>
    public Problem Problem { get; private set; } = problem;

    public PowerGamma? Joint { get; private set; }

    /// <summary>Without priors, what a likelihood must add to keep each parameter within a range that depends on others; null if nothing.</summary>
    public Func<Point, Real>? RangeTerm => withPriors ? null : Ties;

    /// <summary>The part of the log prior that comes from statements which name other parameters; null if there are none.</summary>
    public Func<Point, Real>? Ties { get; private set; }

    public bool WithPriors => withPriors;

    /// <summary>Whether some prior names another parameter, so that the priors are not independent.</summary>
    public bool IsCoupled => all.Exists(parameter => parameter.IsCoupled);

    /// <summary>What a reader must know of the priors.</summary>
    public IEnumerable<string> Notes => withPriors ? dependent?.Notes ?? [] : [];

    public bool IsProper => all.TrueForAll(parameter => parameter.Prior is not { IsProper: false });

    public IReadOnlyList<Prior> ImproperPriors =>
        [.. all.Where(parameter => parameter.Prior is { IsProper: false }).Select(parameter => parameter.Prior!.Source).Distinct()];

    /// <summary>Whether the user fixed a parameter or gave it a prior.</summary>
    public bool IsGiven(string name) => choices.IsGiven(name);

    public ModelParameter? Find(string name) => all.Find(parameter => parameter.Name == name);

    /// <summary>Adds a parameter to the model, and its prior to the log prior.</summary>
    public ModelParameter Declare(ParameterSpec spec)
    {
        ModelParameter parameter = Resolve(spec);
        if (parameter.Prior is { IsStandIn: true })
        {
            spec = dependent!.WithMovingBounds(spec);
        }
        else if (parameter.Prior is { } prior && spec.IsClearOfLowerBound?.Invoke(prior) == true)
        {
            spec = spec with { LowerBound = null };
        }

        parameter.Handle = model.Scalar(
            spec.Name, ConstraintOf(parameter, spec), spec.Start > parameter.Lower && spec.Start < parameter.Upper ? spec.Start : null);
        return parameter;
    }

    /// <summary>Settles a parameter that the model samples in another form. The model adds its prior through <see cref="AddLogPrior"/>.</summary>
    public ModelParameter Resolve(ParameterSpec spec)
    {
        (double? value, Prior? prior) = choices.Take(spec.Name);
        ModelParameter parameter = value is { } held ? Hold(spec, held) : Free(spec, prior ?? DefaultFor(spec));
        all.Add(parameter);
        return parameter;
    }

    /// <summary>Adds a term, such as a hierarchy's or a Jacobian's, to the log prior.</summary>
    public void AddLogPrior(Func<Point, Real> term) => extraTerms.Add(term);

    /// <summary>Refuses choices that name no parameter, and sets the model's log prior.</summary>
    public void Finish()
    {
        dependent?.DeclareHyperparameters();
        choices.RefuseUnused(Problem.Model, all.Select(parameter => parameter.Name));
        Func<Point, Real>[] ties = dependent?.Terms(model) ?? [];
        extraTerms.AddRange(ties);
        Ties = ties.Length == 0 ? null : LogPrior(0, [], ties);
        if (!withPriors)
        {
            Problem = Problem with { Priors = [] };
            return;
        }

        if (Joint is { } joint)
        {
            joint.Attach(JointMember(0), JointMember(1));
            if (joint.Lambda != 0)
            {
                extraTerms.Add(joint.LogCoupling);
            }
        }

        List<Prior> listed = [];
        List<Term> terms = [];
        double constant = Joint?.LogConstant ?? 0;
        foreach (ModelParameter parameter in all)
        {
            if (parameter.Prior is { } prior && !listed.Contains(prior.Source))
            {
                listed.Add(prior.Source);
            }

            if (parameter is { IsDeclared: true, Prior: { } density })
            {
                terms.Add(new(density, parameter.Handle));
                constant += density.LogConstant;
            }
        }

        Problem = Problem with { Priors = listed };
        model.LogPrior = LogPrior(constant, [.. terms], [.. extraTerms]);
        model.BatchLogPrior = extraTerms.Count == 0 ? BatchLogPrior(constant, terms) : null;
    }

    /// <summary>A value for each parameter from its prior, which no data bound.</summary>
    /// <exception cref="InputException">A prior is improper.</exception>
    public Dictionary<string, double> Draw(RandomStream random)
    {
        if (!IsProper)
        {
            throw new InputException(ImproperPriors[0].IsDependent
                ? $"Nothing can be drawn from '{ImproperPriors[0]}'. Write it as one named distribution for each parameter, given the others."
                : $"Nothing can be drawn from the improper prior '{ImproperPriors[0]}'. Give a proper one.");
        }

        Dictionary<string, double> values = new(StringComparer.Ordinal);
        if (Joint is { } joint)
        {
            (values[joint.Shape.Name], values[joint.Scale.Name]) = joint.Draw(random);
        }

        foreach (ModelParameter parameter in all.Where(parameter => !values.ContainsKey(parameter.Name)
            && parameter.Prior is not { IsStandIn: true }))
        {
            values[parameter.Name] = parameter.Fixed ?? parameter.Prior!.Quantile(random.Uniform());
        }

        dependent?.Draw(values, random);
        return values;
    }

    /// <summary>A parameter's marginal prior density; null if it is unknown, fixed or has an improper prior.</summary>
    public Func<double, double>? MarginalDensity(string name) => Find(name) switch
    {
        not { Prior: { IsProper: true, IsStandIn: false } } => null,
        var parameter when parameter.Prior.Source == Joint?.Source => x => Joint.MarginalDensity(parameter, x),
        _ when !IsProper && IsCoupled => null,
        { Prior: var prior } => x => x > prior.Lower && x < prior.Upper ? Math.Exp(prior.LogDensity(x).Value) : 0,
    };

    private static Func<Point, Real> LogPrior(double constant, Term[] terms, Func<Point, Real>[] extras) => point =>
    {
        Real sum = constant;
        foreach (Term term in terms)
        {
            sum += term.Density.Unnormalised(point, term.Parameter);
        }

        foreach (Func<Point, Real> extra in extras)
        {
            sum += extra(point);
        }

        return sum;
    };

    private static BatchDensity BatchLogPrior(double constant, List<Term> terms) => (points, sums) =>
    {
        sums.Fill(constant);
        foreach (Term term in terms)
        {
            term.Density.AddUnnormalised(points, term.Parameter, sums);
        }
    };

    private static ModelParameter Hold(ParameterSpec spec, double value)
    {
        if (!((value > spec.Lower || (spec.MayBeFixedAtLower && value == spec.Lower)) && value < spec.Upper))
        {
            string least = double.IsInfinity(spec.Lower) ? "" : Invariant($" and {(spec.MayBeFixedAtLower ? "at least" : "above")} {spec.Lower}");
            throw new InputException(Invariant($"Cannot fix {spec.Name} at {value}: ")
                + Invariant($"it must be {(double.IsInfinity(spec.Upper) ? "finite" : Invariant($"below {spec.Upper}"))}{least}."));
        }

        return value >= spec.DataLower && value <= spec.DataUpper
            ? new(spec.Name, value, value, null)
            : throw new InputException(Invariant($"Cannot fix {spec.Name} at {value}: {DataLimit(spec, value > spec.DataUpper)}."));
    }

    private static string DataLimit(ParameterSpec spec, bool upper) =>
        Invariant($"the data need {spec.Name} to be {(upper ? "at most" : "at least")} {(upper ? spec.DataUpper : spec.DataLower)}")
        + (spec.DataReason is null ? "" : $", because {spec.DataReason}");

    private static Constraint ConstraintOf(ModelParameter parameter, ParameterSpec spec)
    {
        (double lower, double upper) = (parameter.Lower, parameter.Upper);
        if (parameter.IsFixed)
        {
            return Constraint.Fixed(lower);
        }

        return spec.LowerBound is null && spec.UpperBound is null
            ? Constraint.Interval(lower, upper)
            : Constraint.Interval(
                spec.LowerBound is { } below ? point => RealMath.Max(below(point), lower) : _ => lower,
                spec.UpperBound is { } above ? point => RealMath.Min(above(point), upper) : _ => upper);
    }

    private Prior DefaultFor(ParameterSpec spec) => Prior.Default(
        spec.Name,
        (withPriors ? spec.DefaultPrior() : "flat")
            ?? throw new InputException($"'{spec.Name}' has no default prior in the model {Problem.Model}. Give it a prior, or fix it."));

    private ModelParameter Free(ParameterSpec spec, Prior prior)
    {
        PriorDensity density = DensityOf(spec, prior);
        double lower = Math.Max(density.Lower, spec.DataLower), upper = Math.Min(density.Upper, spec.DataUpper);
        return lower < upper
            ? new(spec.Name, lower, upper, density)
            {
                NaturalUpper = spec.Upper,
                Tilt = prior.IsDefault && withPriors ? spec.DefaultTilt : 0,
                NeedsPlainPrior = spec.NeedsPlainPrior,
                LimitedByPrior = (lower > Math.Max(spec.Lower, spec.DataLower), upper < Math.Min(spec.Upper, spec.DataUpper)),
            }
            : throw new InputException(
                Invariant($"No value of {spec.Name} is possible: the prior '{prior}' keeps it between {density.Lower} and {density.Upper}, but ")
                + Invariant($"{DataLimit(spec, spec.DataUpper <= lower)}."));
    }

    private PriorDensity DensityOf(ParameterSpec spec, Prior prior)
    {
        if (prior.IsDependent || (spec.LowerFormula ?? spec.UpperFormula) is not null)
        {
            return (dependent ??= new(this)).Add(spec, prior);
        }

        if (!prior.IsPowerGamma)
        {
            return PriorDensity.Of(prior, spec.Lower, spec.Upper);
        }

        return (Joint ??= new(prior)).Source == prior
            ? Joint.PartFor(spec)
            : throw new InputException($"A model can have only one power_gamma prior, but both '{Joint.Source}' and '{prior}' are given.");
    }

    private ModelParameter JointMember(int index) =>
        Find(Joint!.Source.Parameters[index]) is { IsDeclared: true, IsFixed: false } member
            ? member
            : throw new InputException(
                $"This model cannot take the joint prior '{Joint.Source}'. Give {string.Join(" and ", Joint.Source.Parameters)} a prior each.");

    private readonly record struct Term(PriorDensity Density, Parameter Parameter);
}
