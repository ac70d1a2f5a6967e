using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>Settles the order of day and month from all of a file's dates, because 01/02/2024 cannot settle it alone.</summary>
internal sealed class DateSurvey(DateOrder? given)
{
    private readonly List<DateOrder> possible = given is { } order ? [order] : [.. Enum.GetValues<DateOrder>()];

    /// <summary>For each two orders, the first date that they read differently.</summary>
    private readonly Dictionary<(DateOrder, DateOrder), (DateText Date, string Place)> disputed = [];

    private string? narrowedBy;

    /// <param name="date">A date.</param>
    /// <param name="place">Quotes it with its place, for a message.</param>
    public void Observe(DateText date, Func<string> place)
    {
        if (possible.RemoveAll(order => date.Read(order) is null) > 0)
        {
            narrowedBy = possible.Count > 0 ? place() : throw Contradiction(place());
        }

        for (int i = 0; i < possible.Count; i++)
        {
            for (int j = i + 1; j < possible.Count; j++)
            {
                if (!disputed.ContainsKey((possible[i], possible[j])) && date.Read(possible[i]) != date.Read(possible[j]))
                {
                    disputed[(possible[i], possible[j])] = (date, place());
                }
            }
        }
    }

    public DateOrder Decide()
    {
        foreach (((DateOrder one, DateOrder other), (DateText date, string place)) in disputed)
        {
            if (possible.Contains(one) && possible.Contains(other))
            {
                throw new InputException(
                    FormattableString.Invariant($"{place} could be {date.Read(one):d MMMM yyyy} or {date.Read(other):d MMMM yyyy}. ")
                    + $"Give --date-order {Name(one)} for the first, or --date-order {Name(other)} for the second.");
            }
        }

        return possible[0];
    }

    private static string Name(DateOrder order) => order.ToString().ToLowerInvariant();

    private InputException Contradiction(string place) => new(given is { } order
        ? $"{place} is no date under --date-order {Name(order)}."
        : $"The dates mix two orders of day and month: no one order fits both {narrowedBy} and {place}. Write them alike, as in 2024-01-31.");
}
