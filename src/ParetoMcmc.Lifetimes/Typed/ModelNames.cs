using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>What each name in a typed model means under a problem's priors and fixed values: a parameter with its range, or a column.</summary>
internal sealed class ModelNames
{
    private readonly TypedModel model;
    private readonly Problem problem;

    public ModelNames(TypedModel model, Problem problem)
    {
        (this.model, this.problem, Syntax) = (model, problem, ModelSyntax.Of(model));
        IEnumerable<string> declared = Syntax.Parameters.Select(parameter => parameter.Name)
            .Concat(problem.Priors.SelectMany(prior => prior.Parameters))
            .Concat([.. problem.Fixed.Keys, .. model.Extras.Truth.Keys, .. model.Extras.DefaultPriors.Keys])
            .Select(UserChoices.Stem);
        Declared = [.. declared.Distinct()];
        if (Syntax.Row is null && Declared.Contains("x"))
        {
            throw new InputException("x is the variable of a typed family, so no parameter can have that name.");
        }

        List<NameNode> names = [.. Syntax.Names];
        Parameters = [.. Declared.Where(name => names.Exists(use => use.Stem == name)).Select(name => Describe(name, names))];
        Columns = [.. names.Where(use => !Declared.Contains(use.Stem) && !Arithmetic.IsConstant(use.Name)).Select(use => use.Name).Distinct()];
    }

    public ModelSyntax Syntax { get; }

    public List<FamilyParameter> Parameters { get; }

    /// <summary>The names that are not parameters.</summary>
    public List<string> Columns { get; }

    /// <summary>Each parameter as a declaration, which keeps its meaning in a problem that has lost its priors.</summary>
    public List<string> Declarations => Parameters.ConvertAll(
        each => Invariant($"{each.Name} in ({each.LowerFormula ?? (object)each.Lower}, {each.UpperFormula ?? (object)each.Upper})"));

    private List<string> Declared { get; }

    /// <summary>A prior to begin with, for a parameter that has none.</summary>
    public static string SuggestedPrior(FamilyParameter parameter) => (double.IsFinite(parameter.Lower), double.IsFinite(parameter.Upper)) switch
    {
        (true, true) => Invariant($"{parameter.Name} ~ uniform({parameter.Lower}, {parameter.Upper})"),
        (true, false) when parameter.Lower == 0 => $"{parameter.Name} ~ lognormal(0, 3)",
        _ => $"{parameter.Name} ~ normal(0, 10)",
    };

    /// <summary>The refusal of a name that is no parameter, where the data have no such column either; null if no formula has the name.</summary>
    /// <param name="column">The name.</param>
    /// <param name="present">The columns that there are.</param>
    public InputException? Unknown(string column, IReadOnlyList<string> present)
    {
        string listing = present.Count == 0 ? "" : $" The columns are {string.Join(", ", present.Take(30))}.";
        if (Syntax.Names.FirstOrDefault(use => use.Name == column || use.Label == column) is not { } use)
        {
            return null;
        }

        if (use.Name != column)
        {
            return use.Fault(
                $"{use.Stem} is to have a value for each level of '{column}', which is no column.{Spelling.Suggest(column, present)}{listing}");
        }

        string[] known = [.. Declared.Concat(present).Concat(Syntax.Definitions.Keys).Concat(Syntax.Row is null ? ["x"] : [])];
        string[] missing =
            [.. Syntax.Names.Where(name => Columns.Contains(name.Name) && !present.Contains(name.Name)).Select(name => name.Stem).Distinct()];
        string advice = Binding.Advice(use.Stem, known);
        return use.Fault($"'{use.Stem}' is not {(Syntax.Row is null ? "x, " : "")}a column or a declared parameter.{advice}"
            + (advice.Length == 0 && Syntax.Row is null && use.Stem is "t" or "y" ? " The variable of a family is x." : "")
            + $" A typed model has no default priors: if {string.Join(" and ", missing)} "
            + $"{(missing.Length > 1 ? "are parameters" : "is a parameter")}, give "
            + string.Join(' ', missing.Select(name => $"--prior '{SuggestedPrior(new(name))}'"))
            + $" or the like, or for mle --parameter {string.Join(',', missing)}.{listing}");
    }

    /// <summary>Refuses a declared parameter that is in no formula, and would only repeat its prior.</summary>
    public void RefuseUnused()
    {
        if (Syntax.Parameters.Find(declared => !Parameters.Exists(used => used.Name == declared.Name)) is { Name: var unused })
        {
            throw new InputException($"The parameter '{unused}' is in no formula of the model.{Spelling.Suggest(unused, Columns)}");
        }
    }

    /// <summary>Names all that lack a prior at once.</summary>
    public void RequirePriors(Func<FamilyParameter, bool> isReplaced)
    {
        bool IsGiven(string name) =>
            problem.Priors.SelectMany(prior => prior.Parameters).Concat(problem.Fixed.Keys).Any(given => UserChoices.Stem(given) == name);
        if (Parameters.FindAll(parameter => parameter.DefaultPrior is null && !IsGiven(parameter.Name) && !isReplaced(parameter)) is [_, ..] missing)
        {
            throw new InputException(
                $"A typed model has no default priors, and there is none for {string.Join(" or ", missing.Select(parameter => parameter.Name))}. "
                + "Give priors that suit the units of the data, such as "
                + $"{string.Join(' ', missing.Select(each => $"--prior '{SuggestedPrior(each)}'"))}, "
                + "or use --fix.");
        }
    }

    /// <summary>The priors of a parameter, or of its levels.</summary>
    public IEnumerable<Prior> PriorsOf(string name) => problem.Priors.Concat(model.Extras.StudyPriors)
        .Where(prior => !prior.IsDefault && prior.Parameters.Any(each => UserChoices.Stem(each) == name));

    /// <summary>The fixed values of a parameter, or of its levels.</summary>
    public IEnumerable<double> FixedValuesOf(string name) => ValuesOf(problem.Fixed, name);

    public IEnumerable<double> TrueValuesOf(string name) => ValuesOf(model.Extras.Truth, name);

    private static IEnumerable<double> ValuesOf(IReadOnlyDictionary<string, double> values, string name) =>
        values.Where(value => UserChoices.Stem(value.Key) == name).Select(value => value.Value);

    private FamilyParameter Describe(string name, List<NameNode> names)
    {
        List<NameNode> uses = names.FindAll(use => use.Stem == name);
        if (uses.Find(use => use.Label != uses[0].Label) is { } other)
        {
            throw other.Fault($"{name} is written both as {uses[0]} and as {other}. Write it in one way throughout.");
        }

        FamilyParameter parameter = Syntax.Parameters.Find(declared => declared.Name == name) ?? WithImpliedRange(name);
        Func<SampleOutline, double>? truth = TrueValuesOf(name).Any() ? _ => TrueValuesOf(name).First() : null;
        return parameter with
        {
            ForEachLevelOf = uses[0].Label,
            DefaultPrior = model.Extras.DefaultPriors.TryGetValue(name, out string? prior) ? SampleFormulas.Template(prior) : null,
            Guess = model.Extras.Starts.TryGetValue(name, out string? start) ? SampleFormulas.Number(start) : truth,
        };
    }

    /// <summary>The support of the prior. A fixed value shows only its sign, and a true value nothing.</summary>
    private FamilyParameter WithImpliedRange(string name)
    {
        List<(double Lower, double Upper)> ranges = [.. PriorsOf(name).Select(PriorRanges.Support)];
        ranges.AddRange(FixedValuesOf(name).Select(value => (value > 0 ? 0 : double.NegativeInfinity, double.PositiveInfinity)));
        if (ranges.Count == 0)
        {
            return new(name) { Lower = model.Extras.DefaultPriors.ContainsKey(name) ? 0 : double.NegativeInfinity };
        }

        // A true value may lie outside a prior, which is then a poor one.
        double least = ranges.Min(range => range.Lower), most = ranges.Max(range => range.Upper);
        return TrueValuesOf(name).All(value => value > least && value < most)
            ? new(name) { Lower = least, Upper = most }
            : new(name) { Lower = double.NegativeInfinity };
    }
}
