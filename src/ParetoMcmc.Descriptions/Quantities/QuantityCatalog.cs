namespace ParetoMcmc.Descriptions;

/// <summary>The quantities of a univariate model. A new one is one more entry here.</summary>
internal static class QuantityCatalog
{
    public const string Probability = "probability";

    private static readonly QuantityArgument Share = new("P", "a probability between 0 and 1", (value, _) => value is > 0 and < 1);
    private static readonly QuantityArgument Percent = new("PERCENT", "between 0 and 100", (value, _) => value is > 0 and < 100);
    private static readonly QuantityArgument Rank = new(
        "S", "a rank: 1, 2, 3 and so on", (value, _) => value is >= 1 and < 1e18 && double.IsInteger(value));
    private static readonly QuantityArgument Size =
        new("M", "a whole number of units, at least S", (value, rank) => Rank.Allows(value, 0) && value >= rank);
    private static readonly QuantityArgument Top = new("TO", "above FROM: it is the top of the layer, not its width", (value, from) => value > from);
    private static readonly QuantityArgument Time = QuantityArgument.Time("T"), Age = QuantityArgument.Time("AGE");
    private static readonly QuantityArgument Period = QuantityArgument.Positive("PERIOD");

    public static IReadOnlyList<QuantityDefinition> All { get; } =
    [
        new("survival", [Time], (model, a) => model.OfLifetime(life => life.Survival(a[0]), new Growth.OfProbability())),
        new("hazard", [Time], (model, a) => model.OfLifetime(life => life.Hazard(a[0]), new Growth.OfHazard(a[0]))),
        new("quantile", [Share], (model, a) => Quantile(model, a[0])),
        new("mean_life", [], (model, _) => model.OfLifetime(life => life.Mean, new Growth.OfMean())),
        new("b_life", [Percent], (model, a) => Quantile(model, a[0] / 100))
        {
            Meaning = w => $"the time by which {w[0]}% of {w.Units} have failed",
        },
        new(
            "conditional_reliability",
            [Age, Period],
            (model, a) => model.OfLifetime(life => Math.Exp(life.LogSurvivalBeyond(a[0], a[1])), new Growth.OfProbability()))
        {
            Meaning = w => $"the chance that a unit of age {w[0]} lasts a further {w[1]}",
        },
        new("expected_failures", [Period], (model, a) => model.ExpectedFailures(a[0]))
        {
            Meaning = w => $"the expected number of the running units that fail within a further {w[0]}",
        },
        new("value_at_risk", [Share], (model, a) => Quantile(model, a[0]))
        {
            Meaning = w => $"the size that a share of {w[0]} of {w.Losses} stays below. It is for one loss, not for a year's total",
        },
        new("tail_value_at_risk", [Share], (model, a) => model.OfLifetime(life => TailValueAtRisk(life, a[0]), new Growth.OfMean()))
        {
            Meaning = w => $"the mean of one loss, given that it exceeds value_at_risk({w[0]})",
        },
        new(
            "limited_expected_value",
            [QuantityArgument.Positive("LIMIT")],
            (model, a) => model.OfLifetime(life => life.LimitedExpectedValue(a[0]), new Growth.Capped()))
        {
            Meaning = w => $"the mean of {w.Losses}, each capped at {w[0]}",
        },
        new(
            "layer_cost",
            [QuantityArgument.Time("FROM"), Top],
            (model, a) => model.OfLifetime(life => life.Layer(a[0], a[1]), double.IsInfinity(a[1]) ? new Growth.OfMean() : new Growth.Capped()))
        {
            Meaning = w => "the part of one loss that lies "
                + (double.IsInfinity(w.Arguments[1]) ? $"above {w[0]}" : $"between {w[0]} and {w[1]}") + $", averaged over {w.Losses}",
        },
        new("new_unit", [], (model, _) => model.NewUnit()),
        new("survivor", [], (model, _) => model.Survivor()),
        new("remaining_life", [Age], (model, a) => model.RemainingLife(a[0])),
        new("failure", [Rank], (model, _) => model.Failure()),
        new("future_failures", [Period], (model, a) => model.FutureFailures(a[0])),
        new("future_order", [Rank, Size], (model, a) => model.FutureOrder((long)a[0], (long)a[1]))
        {
            Meaning = w => $"the time of failure number {w[0]} among {w[1]} new units",
        },
        new("withdrawn", [Rank with { Name = "I" }, Rank], (model, a) => model.Withdrawn((long)a[0], (long)a[1]))
        {
            Meaning = w => $"the time of failure number {w[1]} among the units withdrawn at the test's failure number {w[0]}",
        },
        new("stress_strength", [], (model, _) => model.StressStrength())
        {
            Meaning = _ => "P(Y < X), for a strength X and an independent stress Y",
        },
    ];

    public static QuantityDefinition? Find(string name) => All.FirstOrDefault(definition => definition.Name == name);

    /// <summary>A sentence for each of a problem's quantities that needs one.</summary>
    public static IEnumerable<string> Meanings(Problem problem, Func<double, string> number)
    {
        foreach (Quantity quantity in problem.Quantities)
        {
            if (quantity.Formula is { } formula && formula.Text != quantity.Text && quantity.Comparison is null)
            {
                yield return $"{quantity.Text} is {formula.Text}.";
            }
            else if (Find(quantity.Name)?.Meaning is { } meaning)
            {
                yield return $"{quantity.Text} is {meaning(new(quantity.Arguments, problem.Threshold, number))}.";
            }
        }
    }

    /// <summary>The error for a quantity that a model does not have.</summary>
    /// <param name="quantity">What was asked for.</param>
    /// <param name="offered">The names that the model has.</param>
    public static InputException Unknown(Quantity quantity, IEnumerable<string> offered)
    {
        string[] names = [.. offered];
        return new(
            $"This model has no quantity '{quantity.Name}'.{Spelling.Suggest(quantity.Name, names)} Its quantities are {string.Join(", ", names)}.");
    }

    private static IModelQuantity Quantile(IQuantitySource model, double probability) =>
        model.OfLifetime(life => life.Quantile(probability), new Growth.OfQuantile(probability));

    private static double TailValueAtRisk(ILifetime life, double probability) =>
        life.Quantile(probability) is var valueAtRisk and < double.PositiveInfinity
            ? valueAtRisk + life.MeanExcess(valueAtRisk)
            : double.PositiveInfinity;
}
