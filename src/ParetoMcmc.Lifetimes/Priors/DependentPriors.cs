using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The priors and ranges of a model that name other parameters: conditional priors, hyperpriors and joint densities.</summary>
internal sealed class DependentPriors(ParameterSet parameters)
{
    private const int Trials = 200;

    private readonly List<(ParameterSpec Spec, Prior Prior)> entries = [];
    private readonly HashSet<string> bounded = new(StringComparer.Ordinal);

    /// <summary>Each conditional distribution comes after those that it depends on.</summary>
    private readonly List<DependentTerm> terms = [];

    public IEnumerable<string> Notes => entries.Select(entry => entry.Prior).Where(prior => !IsConditional(prior)).Distinct().Select(
        prior =>
            $"'{prior}' is a factor of the joint prior as it stands: it is not normalised, for each value of the other parameters or as a whole.");

    /// <summary>Whether a statement is one proper named distribution, which can be normalised at any values of the other parameters.</summary>
    public static bool IsConditional(Prior prior) => prior.Factors is [{ Distribution.Formulas: not null }];

    public static IEnumerable<Expression> LowerFormulas(ParameterSpec spec, Prior prior) => Formulas(spec.LowerFormula, prior.LowerFormula);

    public static IEnumerable<Expression> UpperFormulas(ParameterSpec spec, Prior prior) => Formulas(spec.UpperFormula, prior.UpperFormula);

    /// <summary>Where the named factors of a prior allow values, whatever the other parameters.</summary>
    public static (double Lower, double Upper) Support(Prior prior)
    {
        (double lower, double upper) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (PriorFactor factor in prior.Factors.Where(factor => factor.LogDensity is null))
        {
            // An end that an unknown argument sets is NaN here. It has that argument's sign, where the argument must be positive.
            DensityFactor support = factor.Distribution.Factor!(factor.Arguments);
            bool isPositive = Array.TrueForAll(factor.Distribution.Arguments, argument => !argument.AnySign);
            lower = double.MaxNumber(lower, double.IsNaN(support.Lower) && isPositive ? 0 : support.Lower);
            upper = double.MinNumber(upper, support.Upper);
        }

        return (lower, upper);
    }

    /// <summary>Takes on a parameter's prior, and returns what stands for it until every parameter is known.</summary>
    public PriorDensity Add(ParameterSpec spec, Prior prior)
    {
        if (prior.IsPowerGamma)
        {
            throw new InputException($"'{prior}' needs {spec.Name} to be any positive number, but its range depends on another parameter.");
        }

        entries.Add((spec, prior));
        (double lower, double upper) = Support(prior);
        return PriorDensity.StandIn(prior, Math.Max(lower, spec.Lower), Math.Min(upper, spec.Upper), IsConditional(prior) && parameters.WithPriors);
    }

    /// <summary>Makes the ends of a range that depend on parameters declared earlier into bounds, which the sampler then never meets.</summary>
    public ParameterSpec WithMovingBounds(ParameterSpec spec)
    {
        Prior prior = entries[^1].Prior;
        Expression[] lower = [.. LowerFormulas(spec, prior), .. Ends(prior, formulas => formulas.Lowest)];
        Expression[] upper = [.. UpperFormulas(spec, prior), .. Ends(prior, formulas => formulas.Highest)];
        if (!lower.Concat(upper).SelectMany(PriorFactor.NamesIn).All(name => name.Name != spec.Name && parameters.Find(name.Name)?.Read is not null))
        {
            return spec;
        }

        bounded.Add(spec.Name);
        return spec with
        {
            LowerBound = lower.Select(Compile).Aggregate(
                spec.LowerBound, (one, other) => one is null ? other : at => RealMath.Max(one(at), other(at))),
            UpperBound = upper.Select(Compile).Aggregate(
                spec.UpperBound, (one, other) => one is null ? other : at => RealMath.Min(one(at), other(at))),
        };
    }

    /// <summary>Declares each name that a prior mentions, that the model lacks, and that has a prior or a value of its own.</summary>
    public void DeclareHyperparameters()
    {
        // The list grows as hyperpriors mention further names.
        for (int i = 0; i < entries.Count; i++)
        {
            foreach (NameNode name in MentionsOf(entries[i]))
            {
                if (parameters.Find(name.Name) is not null)
                {
                    continue;
                }

                string[] known = [.. parameters.All.Select(parameter => parameter.Name)];
                if (!parameters.IsGiven(name.Name) || name.Label is not null || Array.Exists(known, each => UserChoices.Stem(each) == name.Name))
                {
                    throw name.Fault($"'{name.Name}' is not a parameter.{Spelling.Suggest(name.Name, known)} "
                        + $"The parameters are {string.Join(", ", known.Take(12))}; a new name needs a prior of its own.");
                }

                parameters.Declare(new(name.Name, defaultPrior: null) { Lower = double.NegativeInfinity });
            }
        }
    }

    /// <summary>The terms of the log prior.</summary>
    /// <exception cref="InputException">The priors form a cycle, or an argument can leave its range.</exception>
    public Func<Point, Real>[] Terms(Model model)
    {
        foreach ((ParameterSpec spec, Prior prior) in entries)
        {
            foreach (ModelParameter tied in MentionsOf((spec, prior)).Select(name => name.Name).Append(spec.Name)
                .Select(name => parameters.Find(name)!))
            {
                tied.IsCoupled = tied.NeedsPlainPrior
                    ? throw new InputException($"In '{prior}', {tied.Name} is tied to another parameter, but it must have a prior of its own alone.")
                    : !tied.IsFixed;
            }
        }

        Dictionary<string, (ParameterSpec Spec, Prior Prior)> byName = entries.ToDictionary(entry => entry.Spec.Name, StringComparer.Ordinal);
        HashSet<string> placed = new(StringComparer.Ordinal);
        HashSet<Prior> joint = [];
        entries.ForEach(entry => Place(entry.Spec.Name, []));
        model.HasSteps |= terms.Exists(term => term.HasMovingRange && !bounded.Contains(term.Own.Name));
        if (parameters.WithPriors)
        {
            CheckArguments();
        }

        return [.. terms.Select(Func<Point, Real> (term) => term.At)];

        void Place(string name, string[] path)
        {
            if (placed.Contains(name) || !byName.TryGetValue(name, out (ParameterSpec Spec, Prior Prior) entry))
            {
                return;
            }

            if (path.Contains(name))
            {
                throw new InputException(
                    $"The priors form a cycle: {string.Join(" depends on ", path.SkipWhile(each => each != name).Append(name))}. "
                    + "Give one of them a prior that does not name the others, or write their joint density with log_density.");
            }

            // Factors of a joint density may name each other freely.
            foreach (NameNode mentioned in IsConditional(entry.Prior) ? MentionsOf(entry) : [])
            {
                Place(mentioned.Name, [.. path, name]);
            }

            placed.Add(name);
            terms.Add(new(parameters.Find(name)!, entry.Spec, parameters.Find, entry.Prior.Parameters.Count == 1 || joint.Add(entry.Prior)));
        }
    }

    /// <summary>Adds a draw of each parameter with a conditional prior to the values of the others.</summary>
    public void Draw(Dictionary<string, double> values, RandomStream random) =>
        terms.ForEach(term => values[term.Own.Name] = term.Draw(parameter => values[parameter.Name], random));

    private static IEnumerable<Expression> Formulas(string? range, Expression? truncation) =>
        new[] { range is null ? null : Expression.Parse(range), truncation }.OfType<Expression>();

    /// <summary>The arguments that are ends of a factor's support and not constants.</summary>
    private static IEnumerable<Expression> Ends(Prior prior, Func<PriorFormulas, string> end) =>
        from factor in prior.Factors
        where factor.Distribution.Formulas is not null
        let index = Array.FindIndex(factor.Distribution.Arguments, argument => argument.Name == end(factor.Distribution.Formulas!))
        where index >= 0 && double.IsNaN(factor.Arguments[index])
        select factor.Typed[index];

    private static IEnumerable<NameNode> MentionsOf((ParameterSpec Spec, Prior Prior) entry) => entry.Prior.Mentions.Concat(
        Formulas(entry.Spec.LowerFormula, null).Concat(Formulas(entry.Spec.UpperFormula, null)).SelectMany(PriorFactor.NamesIn));

    private Func<Point, Real> Compile(Expression formula)
    {
        var graph = new Graph();
        string[] names = [.. PriorFactor.NamesIn(formula).Select(name => name.Name).Distinct()];
        Node[] inputs = Array.ConvertAll(names, _ => graph.Input(Extent.Real));
        Node root = graph.Bind(
            formula, part => part is NameNode name && Array.IndexOf(names, name.Name) is >= 0 and var index ? inputs[index] : null);
        return new ParameterFunction(root, inputs, Array.ConvertAll(names, name => parameters.Find(name)!.Read!)).At;
    }

    /// <summary>
    /// A distribution that is undefined at some values of the others would silently cut their priors, and spoil the evidence.
    /// So values are tried all over the priors' ranges, where the earlier terms allow them.
    /// </summary>
    private void CheckArguments()
    {
        var random = new RandomStream(0);
        Dictionary<ModelParameter, double> values = [];
        double ValueOf(ModelParameter parameter) => values.TryGetValue(parameter, out double value)
            ? value
            : values[parameter] = new SupportCoordinate(parameter.Prior!.Lower, parameter.Prior.Upper)
                .ValueAt(random.Normal(0, random.Bernoulli(0.5) ? 1.5 : 5));

        for (int trial = 0; trial < Math.Max(20, Trials / terms.Count); trial++)
        {
            values.Clear();
            HashSet<ModelParameter> impossible = [];
            foreach (DependentTerm term in terms)
            {
                bool isReached = !term.Inputs.Any(impossible.Contains);
                if (isReached && term.Fault(ValueOf) is { } fault)
                {
                    string where = string.Join(
                        " and ", term.Inputs.Skip(1).Select(parameter => Invariant($"{parameter.Name} = {ValueOf(parameter):G4}")));
                    throw new InputException($"In '{term.Own.Prior!.Source}', {fault}" + (where.Length == 0
                        ? "."
                        : $", and that fails at {where}. Rule out such values in their own priors, as with 'on (0, inf)'."));
                }

                if (!isReached || !(term.LogDensity(ValueOf) > double.NegativeInfinity))
                {
                    impossible.Add(term.Own);
                }
            }
        }
    }
}
