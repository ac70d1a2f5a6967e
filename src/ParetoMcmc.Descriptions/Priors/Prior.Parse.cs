namespace ParetoMcmc.Descriptions;

public sealed partial class Prior
{
    /// <summary>Reads a statement such as <c>shape ~ jeffreys * gamma(10, 2) on (1, inf)</c> or <c>scale ~ gamma(3, 1 / shape)</c>.</summary>
    /// <exception cref="InputException">The text is not a prior; the message says why.</exception>
    public static Prior Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var scanner = new Scanner(text);
        if (!text.Contains('~', StringComparison.Ordinal))
        {
            throw scanner.Error("a prior is a parameter, '~' and a distribution, as in 'shape ~ gamma(2, 1)'");
        }

        List<string> parameters = [];
        do
        {
            parameters.Add(scanner.Name() ?? throw scanner.Expected("a parameter's name"));
        }
        while (scanner.Take(','));
        scanner.Expect('~');

        var parser = new ExpressionParser(scanner);
        List<PriorFactor> factors = [];
        AddFactors(parser.Sum(), factors);
        (Expression? lower, Expression? upper) = ReadRange(parser);
        scanner.ExpectEnd();

        double least = lower is null ? double.NegativeInfinity : PriorFactor.ValueOf(lower);
        double greatest = upper is null ? double.PositiveInfinity : PriorFactor.ValueOf(upper);
        if (least >= greatest)
        {
            throw scanner.Error("the range is empty, as its lower end is not below its upper");
        }

        var prior = new Prior(text.Trim(), parameters, factors)
        {
            Lower = double.MaxNumber(least, double.NegativeInfinity),
            Upper = double.MinNumber(greatest, double.PositiveInfinity),
            LowerFormula = double.IsNaN(least) ? lower : null,
            UpperFormula = double.IsNaN(greatest) ? upper : null,
        };
        prior.FindMentions();
        return prior.JointFault(isTruncated: (lower ?? upper) is not null) is { } fault
            ? throw new InputException($"In '{prior.Text}', {fault}.")
            : prior;
    }

    /// <summary>A model's own prior for a parameter, whose name may hold any label from the user's file.</summary>
    internal static Prior Default(string parameter, string density)
    {
        Prior read = Parse("x ~ " + density);
        return new($"{parameter} ~ {density}", [parameter], read.Factors)
        {
            Lower = read.Lower,
            Upper = read.Upper,
            LowerFormula = read.LowerFormula,
            UpperFormula = read.UpperFormula,
            Mentions = read.Mentions,
            IsDefault = true,
        };
    }

    private static void AddFactors(Expression product, List<PriorFactor> factors)
    {
        if (product is BinaryNode { Operator: "*" } both)
        {
            AddFactors(both.Left, factors);
            AddFactors(both.Right, factors);
        }
        else
        {
            factors.Add(PriorFactor.Read(product));
        }
    }

    /// <summary>Reads <c>on (a, b)</c>, or the <c>T[a, b]</c> of Stan and the <c>T(a, b)</c> of JAGS. A blank end is open.</summary>
    private static (Expression? Lower, Expression? Upper) ReadRange(ExpressionParser parser)
    {
        Scanner scanner = parser.Scanner;
        int start = scanner.Position;
        if (scanner.Word() is not ("on" or "T"))
        {
            scanner.Position = start;
            return (null, null);
        }

        if (!scanner.Take('['))
        {
            scanner.Expect('(');
        }

        Expression? lower = scanner.Next == ',' ? null : parser.Sum();
        scanner.Expect(',');
        Expression? upper = scanner.Next is ')' or ']' ? null : parser.Sum();
        if (!scanner.Take(']'))
        {
            scanner.Expect(')');
        }

        return (lower, upper);
    }

    private void FindMentions()
    {
        List<NameNode> mentions = [];
        foreach (PriorFactor factor in Factors)
        {
            if (factor.LogDensity is { } formula)
            {
                // Binding it refuses unknown functions now, before any data are read.
                formula.Evaluate(node => node is NameNode name && !Arithmetic.IsConstant(name.Name) ? 1 : null);
                mentions.AddRange(PriorFactor.NamesIn(formula).Where(name => !IsOwn(name.Name)));
            }
            else if (factor.Arguments.Any(double.IsNaN))
            {
                mentions.AddRange(factor.Typed.SelectMany(PriorFactor.NamesIn));
            }
        }

        mentions.AddRange(LowerFormula is null ? [] : PriorFactor.NamesIn(LowerFormula));
        mentions.AddRange(UpperFormula is null ? [] : PriorFactor.NamesIn(UpperFormula));
        Mentions = mentions;
    }

    private string? JointFault(bool isTruncated)
    {
        bool repeats = Parameters.Count > 1 && Parameters.Distinct().Count() < Parameters.Count;
        if (Factors.Any(factor => factor.Name == PriorCatalog.PowerGamma))
        {
            return this switch
            {
                _ when Parameters.Count != 2 || repeats =>
                    "power_gamma is a prior on two parameters, as in 'shape, scale ~ power_gamma(3, 0.5, 20, 10)'",
                _ when Factors.Count > 1 || isTruncated => "power_gamma cannot be multiplied or truncated",
                { Mentions.Count: > 0 } => "the arguments of power_gamma must be numbers. Write its density with log_density instead",
                _ => null,
            };
        }

        return this switch
        {
            { Parameters.Count: 1 } => null,
            _ when Factors.Any(factor => factor.LogDensity is null) =>
                "only power_gamma and log_density are priors on several parameters; give each its own prior, whose arguments may name the other",
            _ when repeats => "a parameter is named twice",
            _ when isTruncated => "a joint density has no single range. Write it inside, as in log_density(if(a < b, -b, -inf))",
            _ => null,
        };
    }
}
