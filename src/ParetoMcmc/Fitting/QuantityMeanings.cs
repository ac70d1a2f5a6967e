using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Says in words what a quantity is, where its name or the order of its arguments could mislead a reader.</summary>
internal static class QuantityMeanings
{
    public static IEnumerable<string> Of(Problem problem)
    {
        string losses = problem.Threshold is { } threshold ? $"the losses above {Numbers.Full(threshold)}" : "all losses from the ground up";
        string units = problem.Threshold is { } age ? $"the units that outlive {Numbers.Full(age)}" : "all units";
        foreach (Quantity quantity in problem.Quantities)
        {
            string? meaning = (quantity.Name, quantity.Arguments.Select(value => Numbers.Full(value)).ToArray()) switch
            {
                ("b_life", [var percent]) => $"the time by which {percent}% of {units} have failed",
                ("conditional_reliability", [var reached, var period]) => $"the chance that a unit of age {reached} lasts a further {period}",
                ("expected_failures", [var period]) => $"the expected number of the running units that fail within a further {period}",
                ("value_at_risk", [var share]) =>
                    $"the size that a share of {share} of {losses} stays below. It is for one loss, not for a year's total",
                ("tail_value_at_risk", [var share]) => $"the mean of one loss, given that it exceeds value_at_risk({share})",
                ("limited_expected_value", [var limit]) => $"the mean of {losses}, each capped at {limit}",
                ("layer_cost", [var from, _]) when double.IsInfinity(quantity.Arguments[1]) =>
                    $"the part of one loss that lies above {from}, averaged over {losses}",
                ("layer_cost", [var from, var to]) => $"the part of one loss that lies between {from} and {to}, averaged over {losses}",
                _ => null,
            };
            if (meaning is not null)
            {
                yield return $"{quantity.Text} is {meaning}.";
            }
        }
    }
}
