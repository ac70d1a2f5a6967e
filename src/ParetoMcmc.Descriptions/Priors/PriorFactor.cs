namespace ParetoMcmc.Descriptions;

/// <summary>One named density of a product, with its arguments in the documented order.</summary>
/// <param name="Distribution">The density.</param>
/// <param name="Typed">The arguments as typed. That of <c>log_density</c> is its formula.</param>
/// <param name="Arguments">Their values; NaN for one that depends on a parameter.</param>
internal sealed record PriorFactor(PriorDistribution Distribution, IReadOnlyList<Expression> Typed, IReadOnlyList<double> Arguments)
{
    public string Name => Distribution.Name;

    /// <summary>The log density, up to a constant, where the user typed it; otherwise null.</summary>
    public Expression? LogDensity => Name == PriorCatalog.LogDensity ? Typed[0] : null;

    /// <summary>Reads one factor of a product.</summary>
    public static PriorFactor Read(Expression factor)
    {
        (string name, IReadOnlyList<Expression> plain, IReadOnlyDictionary<string, string>? named) = factor switch
        {
            CallNode call => (call.Name, call.Arguments, call.Named),
            NameNode bare => (bare.Name, [], null),
            _ => throw new InputException(
                $"'{factor}' is not a distribution. "
                + $"Join distributions with '*', or give the log of your own density as {PriorCatalog.LogDensity}(...)."),
        };
        PriorDistribution distribution = PriorCatalog.Find(name);
        PriorArgument[] wanted = distribution.Arguments;
        if (plain.Count + (named?.Count ?? 0) != wanted.Length || (name == PriorCatalog.LogDensity && plain.Count == 0))
        {
            throw new InputException($"'{factor}' has the wrong number of arguments: write {distribution.Usage}.");
        }

        if (name == PriorCatalog.LogDensity)
        {
            return plain[0] is BinaryNode { IsComparison: true }
                ? throw new InputException(
                    $"'{plain[0]}' is a comparison, not a log density. Give the support after it, as in 'log_density(-x) on (1, inf)'.")
                : new(distribution, plain, []);
        }

        var typed = new Expression[wanted.Length];
        double[] values = new double[wanted.Length];
        for (int i = 0; i < wanted.Length; i++)
        {
            typed[i] = i < plain.Count ? plain[i] : Expression.Parse(named!.GetValueOrDefault(wanted[i].Name)
                ?? throw new InputException($"'{factor}' does not give its {wanted[i].Name}: write {distribution.Usage}."));
            values[i] = ValueOf(typed[i]);
        }

        return distribution.FaultOf(values) is { } fault ? throw new InputException($"In '{factor}', {fault}.") : new(distribution, typed, values);
    }

    /// <summary>The names in a formula that are not constants.</summary>
    public static IEnumerable<NameNode> NamesIn(Expression formula) =>
        formula is NumberNode ? [] : formula.Descendants().OfType<NameNode>().Where(name => !Arithmetic.IsConstant(name.Name));

    /// <summary>NaN for a formula that depends on a parameter.</summary>
    public static double ValueOf(Expression formula) => formula switch
    {
        NumberNode number => number.Value,
        NegationNode { Operand: NumberNode number } => -number.Value,
        _ => NamesIn(formula).Any() ? double.NaN : formula.Constant(),
    };
}
