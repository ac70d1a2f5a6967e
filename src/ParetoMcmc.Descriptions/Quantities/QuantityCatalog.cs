namespace ParetoMcmc.Descriptions;

/// <summary>The quantities of a univariate model, and the arguments that each accepts.</summary>
internal static class QuantityCatalog
{
    public const string Probability = "probability";

    /// <summary>Each quantity with the names of its arguments.</summary>
    public static IReadOnlyDictionary<string, string[]> Univariate { get; } = new Dictionary<string, string[]>(StringComparer.Ordinal)
    {
        ["survival"] = ["T"],
        ["hazard"] = ["T"],
        ["quantile"] = ["P"],
        ["mean_life"] = [],
        ["b_life"] = ["PERCENT"],
        ["conditional_reliability"] = ["AGE", "PERIOD"],
        ["expected_failures"] = ["PERIOD"],
        ["value_at_risk"] = ["P"],
        ["tail_value_at_risk"] = ["P"],
        ["limited_expected_value"] = ["LIMIT"],
        ["layer_cost"] = ["FROM", "TO"],
        ["new_unit"] = [],
        ["survivor"] = [],
        ["remaining_life"] = ["AGE"],
        ["failure"] = ["S"],
        ["future_failures"] = ["PERIOD"],
    };

    /// <summary>The error for a quantity that a model does not have.</summary>
    /// <param name="quantity">What was asked for.</param>
    /// <param name="offered">The names that the model has.</param>
    public static InputException Unknown(Quantity quantity, IEnumerable<string> offered)
    {
        string[] names = [.. offered];
        return new($"This model has no quantity '{quantity.Name}'.{Spelling.Suggest(quantity.Name, names)} Its quantities are {string.Join(", ", names)}.");
    }

    /// <summary>Refuses the wrong number of arguments, and values that their names rule out.</summary>
    public static void CheckArguments(Quantity quantity, string[] names)
    {
        if (quantity.Arguments.Count != names.Length)
        {
            string usage = names.Length == 0 ? $"{quantity.Name}, with no arguments" : $"{quantity.Name}({string.Join(", ", names)})";
            throw new InputException($"'{quantity}' has the wrong number of arguments: write {usage}.");
        }

        for (int i = 0; i < names.Length; i++)
        {
            double value = quantity.Arguments[i];
            string? wanted = names[i] switch
            {
                "P" => value is > 0 and < 1 ? null : "a probability between 0 and 1",
                "PERCENT" => value is > 0 and < 100 ? null : "between 0 and 100",
                "S" => value is >= 1 and < 1e18 && double.IsInteger(value) ? null : "a rank: 1, 2, 3 and so on",
                "TO" => value > quantity.Arguments[i - 1] ? null : "above FROM: it is the top of the layer, not its width",
                "PERIOD" or "LIMIT" => value > 0 && double.IsFinite(value) ? null : "finite and above 0",
                _ => value >= 0 && double.IsFinite(value) ? null : "finite and not negative",
            };
            if (wanted is not null)
            {
                throw new InputException($"In '{quantity}', {names[i]} of {quantity.Name}({string.Join(", ", names)}) must be {wanted}.");
            }
        }
    }
}
