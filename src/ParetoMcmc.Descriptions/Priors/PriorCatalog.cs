namespace ParetoMcmc.Descriptions;

/// <summary>The named densities, and the arguments that each accepts.</summary>
internal static class PriorCatalog
{
    public const string PowerGamma = "power_gamma";

    public const string LogDensity = "log_density";

    private static readonly string[] Names =
    [
        "gamma", "inverse_gamma", "chi_square", "exponential", "normal", "half_normal", "student_t", "half_student_t", "cauchy", "half_cauchy",
        "lognormal", "weibull", "pareto", "lomax", "beta", "uniform", "log_uniform", "jeffreys", "flat", PowerGamma, LogDensity,
    ];

    /// <summary>Reads one factor of a product.</summary>
    public static PriorFactor Read(Expression factor)
    {
        (string name, IReadOnlyList<Expression> plain, IReadOnlyDictionary<string, string>? named) = factor switch
        {
            CallNode call => (call.Name, call.Arguments, call.Named),
            NameNode bare => (bare.Name, [], null),
            _ => throw new InputException(
                $"'{factor}' is not a distribution. Join distributions with '*', or give the log of your own density as {LogDensity}(...)."),
        };
        string[] wanted = ArgumentsOf(name);
        string usage = wanted.Length == 0 ? $"{name}, with no arguments" : $"{name}({string.Join(", ", wanted)})";
        if (plain.Count + (named?.Count ?? 0) != wanted.Length || (name == LogDensity && plain.Count == 0))
        {
            throw new InputException($"'{factor}' has the wrong number of arguments: write {usage}.");
        }

        if (name == LogDensity)
        {
            return new ExpressionFactor(plain[0]);
        }

        double[] values = new double[wanted.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = i < plain.Count ? plain[i].Constant()
                : named!.TryGetValue(wanted[i], out string? text) ? Expression.Number(text)
                : throw new InputException($"'{factor}' does not give its {wanted[i]}: write {usage}.");
        }

        return Fault(name, wanted, values) is { } fault ? throw new InputException($"In '{factor}', {fault}.") : new PriorFactor(name, values);
    }

    private static string[] ArgumentsOf(string name) => name switch
    {
        "gamma" => ["shape", "rate"],
        "inverse_gamma" or "weibull" or "pareto" or "lomax" => ["shape", "scale"],
        "chi_square" => ["df"],
        "exponential" => ["rate"],
        "normal" => ["mean", "sd"],
        "half_normal" or "half_cauchy" => ["scale"],
        "student_t" => ["df", "location", "scale"],
        "half_student_t" => ["df", "scale"],
        "cauchy" => ["location", "scale"],
        "lognormal" => ["mu", "sigma"],
        "beta" => ["a", "b"],
        "uniform" or "log_uniform" => ["lower", "upper"],
        "jeffreys" or "flat" => [],
        PowerGamma => ["nu", "lambda", "mu", "cap"],
        LogDensity => ["expression"],
        "truncated" or "truncate" => throw new InputException("To truncate a prior, follow it with its range, as in 'normal(0, 1) on (0, inf)'."),
        _ => throw new InputException(
            $"There is no prior named '{name}'.{Spelling.Suggest(name.Replace("inv_", "inverse_", StringComparison.Ordinal), Names)} The priors are {string.Join(", ", Names)}."),
    };

    private static string? Fault(string name, string[] arguments, double[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            bool anySign = arguments[i] is "mean" or "location" or "nu" or "lambda" || name == "uniform" || (name, arguments[i]) is ("lognormal", "mu");
            if (double.IsInfinity(values[i]) && arguments[i] != "cap")
            {
                return $"{arguments[i]} must be finite" + (arguments[i] is "lower" or "upper" ? $"; for an open end write '{(name == "uniform" ? "flat" : "jeffreys")} on (1, inf)'" : "");
            }

            if (!anySign && values[i] <= 0)
            {
                return $"{arguments[i]} must be above 0";
            }
        }

        return name switch
        {
            "uniform" or "log_uniform" when values[0] >= values[1] => "lower must be below upper",
            PowerGamma when values[1] < 0 => "lambda must not be negative",
            PowerGamma when values[1] == 0 && values[2] < 1 => "mu must be at least 1 when lambda is 0",
            PowerGamma when values[1] > 0 && values[1] * Math.Log(values[3]) >= Math.Log(values[2]) => "cap^lambda must be below mu, or the density grows with the shape without end",
            _ => null,
        };
    }
}
