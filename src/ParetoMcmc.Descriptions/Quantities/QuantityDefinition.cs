namespace ParetoMcmc.Descriptions;

/// <summary>All that there is to say of one named quantity.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Arguments">Its arguments, in order.</param>
/// <param name="Make">Its maths or its simulator, and how it grows, for given arguments.</param>
internal sealed record QuantityDefinition(
    string Name, QuantityArgument[] Arguments, Func<IQuantitySource, IReadOnlyList<double>, IModelQuantity> Make)
{
    /// <summary>What it is, in words that follow "is"; only where its name or the order of its arguments could mislead a reader.</summary>
    public Func<QuantityWording, string>? Meaning { get; init; }
}

/// <summary>An argument of a quantity.</summary>
/// <param name="Name">Its name in the manual.</param>
/// <param name="Wanted">The values that it may have, in words that follow "must be".</param>
/// <param name="Allows">Whether a value is among those, given the argument before it.</param>
internal sealed record QuantityArgument(string Name, string Wanted, Func<double, double, bool> Allows)
{
    public static QuantityArgument Time(string name) => new(name, "finite and not negative", (value, _) => value >= 0 && double.IsFinite(value));

    public static QuantityArgument Positive(string name) => new(name, "finite and above 0", (value, _) => value > 0 && double.IsFinite(value));

    /// <summary>Refuses the wrong number of arguments, and values that they rule out.</summary>
    public static void Check(Quantity quantity, QuantityArgument[] arguments)
    {
        string Usage() => $"{quantity.Name}({string.Join(", ", arguments.Select(argument => argument.Name))})";
        if (quantity.Arguments.Count != arguments.Length)
        {
            string usage = arguments.Length == 0 ? $"{quantity.Name}, with no arguments" : Usage();
            throw new InputException($"'{quantity}' has the wrong number of arguments: write {usage}.");
        }

        for (int i = 0; i < arguments.Length; i++)
        {
            if (!arguments[i].Allows(quantity.Arguments[i], i == 0 ? double.NaN : quantity.Arguments[i - 1]))
            {
                throw new InputException($"In '{quantity}', {arguments[i].Name} of {Usage()} must be {arguments[i].Wanted}.");
            }
        }
    }
}

/// <summary>The phrases from which a quantity's meaning is put together.</summary>
internal sealed record QuantityWording(IReadOnlyList<double> Arguments, double? Threshold, Func<double, string> Number)
{
    public string Losses => Threshold is { } threshold ? $"the losses above {Number(threshold)}" : "all losses from the ground up";

    public string Units => Threshold is { } age ? $"the units that outlive {Number(age)}" : "all units";

    public string this[int argument] => Number(Arguments[argument]);
}
