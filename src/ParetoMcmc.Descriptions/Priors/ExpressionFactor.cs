namespace ParetoMcmc.Descriptions;

/// <summary>A factor whose log density, up to a constant, is an expression in the parameter's name or in <c>x</c>.</summary>
internal sealed record ExpressionFactor(Expression LogDensity) : PriorFactor(PriorCatalog.LogDensity, [])
{
    /// <summary>Whether a node stands for the value of the parameter.</summary>
    public static bool IsVariable(Expression node, string parameter) => node is NameNode name && (name.Name == parameter || name.Name == "x");

    /// <summary>Refuses unknown names and functions.</summary>
    public void Check(string parameter)
    {
        if (LogDensity is BinaryNode { IsComparison: true })
        {
            throw new InputException($"'{LogDensity}' is a comparison, not a log density. Give the support after it, as in 'log_density(-x) on (1, inf)'.");
        }

        LogDensity.Evaluate(node =>
            IsVariable(node, parameter) ? 1
            : node is NameNode name && !Arithmetic.IsConstant(name.Name)
                ? throw new InputException(
                    $"The log density '{LogDensity}' uses '{name}', but may use only '{parameter}' (or 'x') and numbers.{Spelling.Suggest(name.Name, [parameter])}")
            : null);
    }
}
