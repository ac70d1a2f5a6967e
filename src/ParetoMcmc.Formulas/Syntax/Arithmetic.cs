namespace ParetoMcmc.Formulas;

/// <summary>The operators, functions and constants that a formula may use, each as the nodes that it stands for.</summary>
internal static class Arithmetic
{
    public static string[] Constants { get; } = ["pi", "e", "inf"];

    /// <summary>One name for each function; the others are aliases.</summary>
    public static string[] Functions { get; } =
    [
        "exp", "expm1", "log", "log1p", "log2", "log10", "sqrt", "pow", "abs", "sign", "floor", "ceil", "min", "max", "if", "sin", "cos", "tan",
        "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "logit", "logistic", "gamma", "lgamma", "digamma", "trigamma", "factorial",
        "choose", "lchoose", "beta", "lbeta", "gamma_p", "gamma_q", "gamma_lower", "gamma_upper", "pgamma", "beta_p", "beta_q", "beta_lower",
        "beta_upper", "pbeta", "Phi", "phi", "pnorm", "dnorm", "qnorm", "erf", "erfc",
    ];

    public static bool IsFunction(string name) => Functions.Contains(Canonical(name));

    public static bool IsConstant(string name) => FindConstant(name) is not null;

    public static double? FindConstant(string name) => name switch
    {
        "pi" or "π" => Math.PI,
        "e" => Math.E,
        "inf" or "Inf" or "infinity" or "Infinity" => double.PositiveInfinity,
        _ => null,
    };

    /// <summary>An operator on two operands. A comparison with an undefined side is undefined, not false.</summary>
    public static Node Apply(string symbol, Node a, Node b) => symbol switch
    {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "^" => a.Pow(b),
        "and" => If(a, Apply("!=", b, a.Graph.Zero), a.Graph.Zero),
        "or" => If(a, a.Graph.One, Apply("!=", b, a.Graph.Zero)),
        _ => WhereDefined(a, WhereDefined(b, symbol switch
        {
            "<" => a < b,
            "<=" => a <= b,
            ">" => a > b,
            ">=" => a >= b,
            "!=" => 1 - a.EqualTo(b),
            _ => a.EqualTo(b),
        })),
    };

    /// <summary>A call of a function for which <see cref="IsFunction"/> holds.</summary>
    public static Node Apply(CallNode call, Node[] arguments)
    {
        string name = Canonical(call.Name);
        Node? result = call.Named.Count > 0 ? null : arguments switch
        {
            [var x] => OfOne(name, x),
            [var a, var b] => OfTwo(name, a, b),
            [var a, var b, var c] => OfThree(name, a, b, c),
            _ => null,
        };
        return result ?? throw call.Fault($"{call.Name} takes {Usage(name)}.");
    }

    private static Node If(Node condition, Node then, Node otherwise) => WhereDefined(condition, condition.Select(then, otherwise));

    private static Node WhereDefined(Node tested, Node result) =>
        tested.Extent.MayBeUndefined ? tested.EqualTo(tested).Select(result, result.Graph.Undefined) : result;

    private static string Canonical(string name) => name switch
    {
        "ln" => "log",
        "ifelse" => "if",
        "ceiling" => "ceil",
        "arcsin" or "arccos" or "arctan" or "arcsinh" => "a" + name[3..],
        "inv_logit" or "expit" or "plogis" => "logistic",
        "Gamma" or "tgamma" or "Γ" => "gamma",
        "gammaln" or "loggamma" or "log_gamma" => "lgamma",
        "psi" => "digamma",
        "Beta" => "beta",
        "betaln" or "log_beta" => "lbeta",
        "gammap" or "regularized_gamma" => "gamma_p",
        "gammaq" or "gammaincc" => "gamma_q",
        "lowergamma" or "lower_gamma" => "gamma_lower",
        "uppergamma" or "upper_gamma" => "gamma_upper",
        "inc_beta" or "ibeta" or "regularized_beta" => "beta_p",
        "ibetac" => "beta_q",
        "Φ" => "Phi",
        "φ" or "ϕ" => "phi",
        "normal_cdf" or "normcdf" => "pnorm",
        "normal_pdf" or "normpdf" => "dnorm",
        "normal_quantile" or "norminv" or "probit" or "inv_Phi" => "qnorm",
        _ => name,
    };

    private static string Usage(string name) => name switch
    {
        "gamma" => "one argument; the incomplete functions are gamma_lower(a, x) and gamma_upper(a, x), or regularised, gamma_p and gamma_q",
        "beta" => "two arguments; the incomplete functions are beta_lower(a, b, x) and beta_upper(a, b, x), or regularised, beta_p and beta_q",
        "pow" or "min" or "max" or "choose" or "lchoose" or "lbeta" => "two arguments",
        "gamma_p" or "gamma_q" or "gamma_lower" or "gamma_upper" => "two arguments, the shape and then x",
        "beta_p" or "beta_q" or "beta_lower" or "beta_upper" => "three arguments: a, b and then x",
        "pgamma" => "x, the shape and perhaps the rate, without names",
        "pbeta" => "x, a and b, without names",
        "pnorm" or "dnorm" or "qnorm" => "one argument, or that and a mean and a standard deviation, without names",
        "if" => "a condition, the value where it holds, and the value elsewhere",
        _ => "one argument",
    };

    private static Node? OfOne(string name, Node x) => name switch
    {
        "exp" => x.Exp(),
        "expm1" => x.Expm1(),
        "log" => x.Log(),
        "log1p" => x.Log1p(),
        "log2" => x.Log() / Math.Log(2),
        "log10" => x.Apply(Op.Log10),
        "sqrt" => x.Sqrt(),
        "abs" => x.Abs(),
        "sign" => x.Apply(Op.Sign),
        "floor" => x.Apply(Op.Floor),
        "ceil" => -(-x).Apply(Op.Floor),
        "sin" => x.Apply(Op.Sin),
        "cos" => x.Apply(Op.Cos),
        "tan" => x.Apply(Op.Sin) / x.Apply(Op.Cos),
        "asin" => 2 * (x / (1 + ((1 - x) * (1 + x)).Sqrt())).Apply(Op.Atan),
        "acos" => 2 * ((1 - x) / (1 + x)).Sqrt().Apply(Op.Atan),
        "atan" => x.Apply(Op.Atan),
        "sinh" => 0.5 * (x.Expm1() - (-x).Expm1()),
        "cosh" => 1 + (0.5 * (x.Expm1() * -(-x).Expm1())),
        "tanh" => x.Apply(Op.Tanh),
        "asinh" => x.Apply(Op.Asinh),
        "logit" => x.Log() - (1 - x).Log(),
        "logistic" => (-(-x).Log1pExp()).Exp(),
        "gamma" => Gamma(x),
        "lgamma" => x.LogGamma(),
        "digamma" => x.Polygamma(0),
        "trigamma" => x.Polygamma(1),
        "factorial" => Gamma(x + 1),
        "Phi" or "pnorm" => x.LogPhi().Exp(),
        "phi" or "dnorm" => x.LogNormalDensity().Exp(),
        "qnorm" => x.Log().Apply(Op.NormalQuantileOfLog),
        "erf" => x.Apply(Op.Erf),
        "erfc" => 2 * (-Math.Sqrt(2) * x).LogPhi().Exp(),
        _ => null,
    };

    private static Node? OfTwo(string name, Node a, Node b) => name switch
    {
        "pow" => a.Pow(b),
        "min" => a.Min(b),
        "max" => a.Max(b),
        "choose" => OfTwo("lchoose", a, b)!.Exp(),
        "lchoose" => (a + 1).LogGamma() - (b + 1).LogGamma() - (a - b + 1).LogGamma(),
        "beta" => a.LogBeta(b).Exp(),
        "lbeta" => a.LogBeta(b),
        "gamma_p" => a.Apply(Op.LogGammaLower, b.Log()).Exp(),
        "gamma_q" => a.Apply(Op.LogGammaUpper, b.Log()).Exp(),
        "gamma_lower" => a.LogGamma().Exp() * OfTwo("gamma_p", a, b)!,
        "gamma_upper" => a.LogGamma().Exp() * OfTwo("gamma_q", a, b)!,
        "pgamma" => OfTwo("gamma_p", b, a),
        _ => null,
    };

    private static Node? OfThree(string name, Node a, Node b, Node c) => name switch
    {
        "if" => If(a, b, c),
        "pgamma" => OfTwo("gamma_p", b, a * c),
        "beta_p" => a.Apply(Op.LogBetaLower, b, OfOne("logit", c)).Exp(),
        "beta_q" => b.Apply(Op.LogBetaLower, a, -OfOne("logit", c)!).Exp(),
        "beta_lower" => a.LogBeta(b).Exp() * OfThree("beta_p", a, b, c)!,
        "beta_upper" => a.LogBeta(b).Exp() * OfThree("beta_q", a, b, c)!,
        "pbeta" => OfThree("beta_p", b, c, a),
        "pnorm" => OfOne(name, (a - b) / c),
        "dnorm" => OfOne(name, (a - b) / c)! / c,
        "qnorm" => b + (c * OfOne(name, a)!),
        _ => null,
    };

    /// <summary>Below zero, by the reflection formula.</summary>
    private static Node Gamma(Node x) =>
        x.Extent.Lower >= 0
            ? x.LogGamma().Exp()
            : (x > 0).Select(x.LogGamma().Exp(), Math.PI * (-(1 - x).LogGamma()).Exp() / (Math.PI * x).Apply(Op.Sin));
}
