namespace ParetoMcmc.Descriptions;

public sealed partial class Prior
{
    /// <summary>Reads a statement such as <c>shape ~ jeffreys * gamma(10, 2) on (1, inf)</c>.</summary>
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
        (double lower, double upper) = ReadRange(parser);
        scanner.ExpectEnd();

        var prior = new Prior(text.Trim(), parameters, factors) { Lower = lower, Upper = upper };
        prior.CheckJoint();
        foreach (PriorFactor factor in factors)
        {
            (factor as ExpressionFactor)?.Check(parameters[0]);
        }

        return prior;
    }

    /// <summary>A model's own prior for a parameter, whose name may hold any label from the user's file.</summary>
    internal static Prior Default(string parameter, string density)
    {
        Prior read = Parse("x ~ " + density);
        return new($"{parameter} ~ {density}", [parameter], read.Factors) { Lower = read.Lower, Upper = read.Upper, IsDefault = true };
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
            factors.Add(PriorCatalog.Read(product));
        }
    }

    /// <summary>Reads <c>on (a, b)</c>, or the <c>T[a, b]</c> of Stan and the <c>T(a, b)</c> of JAGS. A blank end is open.</summary>
    private static (double Lower, double Upper) ReadRange(ExpressionParser parser)
    {
        Scanner scanner = parser.Scanner;
        int start = scanner.Position;
        if (scanner.Word() is not ("on" or "T"))
        {
            scanner.Position = start;
            return (double.NegativeInfinity, double.PositiveInfinity);
        }

        if (!scanner.Take('['))
        {
            scanner.Expect('(');
        }

        double lower = scanner.Next == ',' ? double.NegativeInfinity : parser.Sum().Constant();
        scanner.Expect(',');
        double upper = scanner.Next is ')' or ']' ? double.PositiveInfinity : parser.Sum().Constant();
        if (!scanner.Take(']'))
        {
            scanner.Expect(')');
        }

        return lower < upper ? (lower, upper) : throw scanner.Error("the range is empty, as its lower end is not below its upper");
    }

    private void CheckJoint()
    {
        bool joint = Factors.Any(factor => factor.Name == PriorCatalog.PowerGamma);
        string? fault =
            !joint ? (Parameters.Count > 1 ? "only power_gamma is a prior on several parameters; give each its own prior" : null)
            : Parameters.Count != 2 || Parameters[0] == Parameters[1] ? "power_gamma is a prior on two parameters, as in 'shape, scale ~ power_gamma(3, 0.5, 20, 10)'"
            : Factors.Count > 1 || double.IsFinite(Lower) || double.IsFinite(Upper) ? "power_gamma cannot be multiplied or truncated"
            : null;
        if (fault is not null)
        {
            throw new InputException($"In '{Text}', {fault}.");
        }
    }
}
