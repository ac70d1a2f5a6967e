using MathNet.Numerics;

namespace ParetoMcmc.Descriptions;

/// <summary>The operators, functions and constants that an expression may use.</summary>
internal static class Arithmetic
{
    private static readonly string[] Constants = ["pi", "e", "inf"];

    public static string[] Functions { get; } = ["exp", "expm1", "log", "ln", "log1p", "log10", "sqrt", "abs", "sin", "cos", "atan", "tanh", "lgamma", "pow", "min", "max"];

    public static bool IsFunction(string name) => Functions.Contains(name);

    public static bool IsConstant(string name) => FindConstant(name) is not null;

    public static double Constant(string name) =>
        FindConstant(name) ?? throw new InputException($"'{name}' is not a number or a known name.{Spelling.Suggest(name, Constants)}");

    public static Func<double, double, double> Operator(string symbol) => symbol switch
    {
        "+" => (a, b) => a + b,
        "-" => (a, b) => a - b,
        "*" => (a, b) => a * b,
        "/" => (a, b) => a / b,
        "^" => Math.Pow,
        "<" => (a, b) => Truth(a < b, a, b),
        "<=" => (a, b) => Truth(a <= b, a, b),
        ">" => (a, b) => Truth(a > b, a, b),
        ">=" => (a, b) => Truth(a >= b, a, b),
        _ => (a, b) => Truth(a == b, a, b),
    };

    /// <summary>The function that a call names. One that takes a single argument ignores the second.</summary>
    public static Func<double, double, double> Function(CallNode call)
    {
        Func<double, double, double> function = call.Name switch
        {
            "exp" => (x, _) => Math.Exp(x),
            "expm1" => (x, _) => SpecialFunctions.Expm1(x),
            "log" or "ln" => (x, _) => Math.Log(x),
            "log1p" => (x, _) => SpecialFunctions.Log1p(x),
            "log10" => (x, _) => Math.Log10(x),
            "sqrt" => (x, _) => Math.Sqrt(x),
            "abs" => (x, _) => Math.Abs(x),
            "sin" => (x, _) => Math.Sin(x),
            "cos" => (x, _) => Math.Cos(x),
            "atan" => (x, _) => Math.Atan(x),
            "tanh" => (x, _) => Math.Tanh(x),
            "lgamma" => (x, _) => x > 0 ? SpecialFunctions.GammaLn(x) : double.NaN,
            "pow" => Math.Pow,
            "min" => Math.Min,
            "max" => Math.Max,
            _ => throw new InputException(
                $"There is no function '{call.Name}'.{Spelling.Suggest(call.Name, Functions)} The functions are {string.Join(", ", Functions)}."),
        };
        int wanted = call.Name is "pow" or "min" or "max" ? 2 : 1;
        return call.Arguments.Count == wanted && call.Named.Count == 0
            ? function
            : throw new InputException($"'{call.Text}': {call.Name} takes {(wanted == 1 ? "one argument" : "two arguments")}.");
    }

    private static double Truth(bool holds, double a, double b) => double.IsNaN(a) || double.IsNaN(b) ? double.NaN : holds ? 1 : 0;

    private static double? FindConstant(string name) => name switch
    {
        "pi" => Math.PI,
        "e" => Math.E,
        "inf" or "Inf" or "infinity" or "Infinity" => double.PositiveInfinity,
        _ => null,
    };
}
