using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The ways to give a distribution, with those that need no integral first.</summary>
internal enum DistributionForm
{
    Survival,
    CumulativeHazard,
    Cdf,
    Density,
    Hazard,
}

internal sealed record TypedForm(DistributionForm Form, Expression Formula)
{
    public string Noun => Form switch
    {
        DistributionForm.Survival => "survival function",
        DistributionForm.CumulativeHazard => "cumulative hazard",
        DistributionForm.Cdf => "CDF",
        DistributionForm.Density => "density",
        _ => "hazard",
    };

    /// <summary>The survival function, as text for readers.</summary>
    public string Survival => Form switch
    {
        DistributionForm.Survival => Formula.Source.Trim(),
        DistributionForm.CumulativeHazard => $"exp(-({Formula}))",
        DistributionForm.Cdf => $"1 - ({Formula})",
        DistributionForm.Density => $"the integral from x on of the density {Formula}",
        _ => $"exp(-the integral up to x of the hazard {Formula})",
    };

    public override string ToString() => $"{Noun} '{Scanner.Abridged(Formula.Source.Trim())}'";
}

/// <summary>The formulas of a typed model, parsed. What their names mean is not yet settled.</summary>
internal sealed class ModelSyntax
{
    /// <summary>In the order of <see cref="DistributionForm"/>.</summary>
    public static readonly string[] FormKeys = ["survival", "cumulative_hazard", "cdf", "density", "hazard"];

    private static readonly ConditionalWeakTable<TypedModel, ModelSyntax> Parsed = [];

    private ModelSyntax(TypedModel model)
    {
        string?[] texts = [model.Survival, model.CumulativeHazard, model.Cdf, model.Density, model.Hazard];
        Forms =
        [
            .. texts.Select((text, form) => text is null ? null : new TypedForm((DistributionForm)form, Expression.Parse(text))).OfType<TypedForm>(),
        ];
        Row = model.RowLogLikelihood is null ? null : Expression.Parse(model.RowLogLikelihood);
        if (Row is null ? Forms.Count == 0 : Forms.Count > 0 || model.Support is not null)
        {
            throw new InputException(Row is null
                ? "A typed model needs a formula: its survival, cdf, cumulative hazard, hazard or density, or a row's log-likelihood."
                : "A row's log-likelihood is the whole model, so it takes no survival, cdf, hazard, density or support beside it.");
        }

        var support = new Scanner(model.Support ?? "0, inf");
        (Lowest, Highest) = ReadSupport(support);
        foreach (string text in model.Parameters)
        {
            ReadParameters(new Scanner(text));
        }

        foreach (string text in model.Definitions)
        {
            ReadDefinition(text);
        }

        Formulas = [.. Forms.Select(form => form.Formula), .. Row is null ? [Lowest, Highest] : new[] { Row }];
        List<Expression> parts = [];
        HashSet<string> expanded = [];
        Formulas.ForEach(formula => Collect(formula, parts, expanded, []));
        Parts = parts;
        if (Row is null && parts.Find(part => part is TextNode) is { } label)
        {
            throw label.Fault(
                "a family computes with numbers, not text. Give a parameter a value for each level, as in shape[line], or use a 0/1 column.");
        }
    }

    public List<TypedForm> Forms { get; }

    public Expression? Row { get; }

    public Expression Lowest { get; }

    public Expression Highest { get; }

    /// <summary>The declared parameters, in order, with their ranges.</summary>
    public List<FamilyParameter> Parameters { get; } = [];

    public Dictionary<string, Expression> Definitions { get; } = new(StringComparer.Ordinal);

    /// <summary>A clause to follow a formula; empty if there are none.</summary>
    public string DefinitionsInWords => string.Concat(Definitions.Select((each, i) => $"{(i == 0 ? ", where" : ",")} {each.Key} = {each.Value}"));

    /// <summary>Every node of the formulas, and of the definitions that they use in place of those names.</summary>
    public IReadOnlyList<Expression> Parts { get; }

    public IEnumerable<NameNode> Names => Parts.OfType<NameNode>().Where(name => Row is not null || name.Name != "x");

    private List<Expression> Formulas { get; }

    public static ModelSyntax Of(TypedModel model) => Parsed.GetValue(model, key => new(key));

    /// <summary>The ends may stand bare or in brackets.</summary>
    private static (Expression Lower, Expression Upper) ReadSupport(Scanner scanner)
    {
        string text = scanner.Text.Trim();
        int depth = 0;
        bool isBare = text.Any(symbol => (depth += symbol switch { '(' or '[' => 1, ')' or ']' => -1, _ => 0 }) == 0 && symbol == ',');
        if (!text.Contains(',', StringComparison.Ordinal))
        {
            throw scanner.Error("a support is two ends parted by a comma, as in '0, inf'");
        }

        (Expression, Expression) ends = ReadEnds(scanner, bracketed: !isBare);
        scanner.ExpectEnd();
        return ends;
    }

    private static (Expression Lower, Expression Upper) ReadEnds(Scanner scanner, bool bracketed)
    {
        var parser = new ExpressionParser(scanner);
        if (bracketed && !scanner.Take('['))
        {
            scanner.Expect('(');
        }

        Expression lower = parser.Sum();
        scanner.Expect(',');
        Expression upper = parser.Sum();
        if (bracketed && !scanner.Take(']'))
        {
            scanner.Expect(')');
        }

        return (lower, upper);
    }

    private static double? ConstantOf(Expression end) =>
        end.Descendants().OfType<NameNode>().All(name => Arithmetic.IsConstant(name.Name)) ? end.Constant() : null;

    /// <summary>Reads <c>rate</c>, <c>xi in (-1, inf)</c>, or several such parted by commas.</summary>
    private void ReadParameters(Scanner scanner)
    {
        do
        {
            string name = UserChoices.Stem(scanner.Name() ?? throw scanner.Expected("a parameter's name"));
            var parameter = new FamilyParameter(name);
            if (scanner.TakeWord("in"))
            {
                (Expression lower, Expression upper) = ReadEnds(scanner, bracketed: true);
                parameter = parameter with
                {
                    Lower = ConstantOf(lower) ?? double.NegativeInfinity,
                    Upper = ConstantOf(upper) ?? double.PositiveInfinity,
                    LowerFormula = ConstantOf(lower) is null ? lower.Text : null,
                    UpperFormula = ConstantOf(upper) is null ? upper.Text : null,
                };
            }

            Parameters.Add(parameter switch
            {
                _ when !(parameter.Lower < parameter.Upper) => throw scanner.Error($"the range of {name} is empty"),
                _ when Parameters.Exists(other => other.Name == name) => throw scanner.Error($"{name} is declared twice"),
                _ => parameter,
            });
        }
        while (scanner.Take(','));
        if (scanner.Next != '\0')
        {
            throw scanner.Expected("a range, as in 'xi in (-1, inf)', or the end");
        }
    }

    private void ReadDefinition(string text)
    {
        var scanner = new Scanner(text);
        string name = scanner.Word() ?? throw scanner.Expected("a name, as in 'z = x / scale'");
        scanner.Expect('=');
        Expression formula = new ExpressionParser(scanner).Condition();
        scanner.ExpectEnd();
        if ((name == "x" && Row is null) || Parameters.Exists(parameter => parameter.Name == name) || !Definitions.TryAdd(name, formula))
        {
            throw scanner.Error($"{name} already has a meaning");
        }
    }

    private void Collect(Expression formula, List<Expression> parts, HashSet<string> expanded, List<string> path)
    {
        foreach (Expression part in formula.Descendants())
        {
            if (part is not NameNode { Name: var name } || !Definitions.TryGetValue(name, out Expression? definition))
            {
                parts.Add(part);
            }
            else if (path.Contains(name) || path.Count > 20)
            {
                throw part.Fault(path.Contains(name)
                    ? $"the definitions go round in a circle: {string.Join(" needs ", path.SkipWhile(each => each != name).Append(name))}."
                    : "definitions may rest on one another at most 20 deep.");
            }
            else if (expanded.Add(name))
            {
                Collect(definition, parts, expanded, [.. path, name]);
            }
        }
    }
}
