using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>How units are watched: how many there are, when each enters and leaves, and when the test ends.</summary>
internal sealed class TestPlan
{
    public const int MostUnits = 5_000_000;

    public static readonly string[] Keys =
        ["units", "failures", "first_rank", "stop_time", "hybrid", "removals", "removal_probability", "censor_time", "entry", "inspections"];

    // Pairs of settings that describe no experiment together.
    private static readonly (string Key, string[] Excludes)[] Conflicts =
    [
        ("removals", ["removal_probability", "first_rank", "stop_time", "censor_time", "entry", "inspections"]),
        ("removal_probability", ["first_rank", "stop_time", "censor_time", "entry", "inspections"]),
        ("inspections", ["failures", "first_rank", "stop_time"]),
        ("first_rank", ["censor_time", "entry"]),
        ("entry", ["failures"]),
    ];

    /// <param name="settings">A cell's settings.</param>
    /// <param name="hasRemovalProbability">Whether the parameters hold a removal probability, which makes the removals binomial.</param>
    public TestPlan(Settings settings, bool hasRemovalProbability)
    {
        Given = [.. Keys.Where(key => settings.Has(key) || (key == "removal_probability" && hasRemovalProbability))];
        foreach ((string key, string[] excludes) in Conflicts.Where(conflict => Given.Contains(conflict.Key)))
        {
            Refuse($"A design with {key}", excludes);
        }

        Removals = Array.ConvertAll(settings.Numbers("removals", "a list of whole numbers, none negative", value => value is >= 0 and <= MostUnits && double.IsInteger(value)), value => (int)value);
        Inspections = settings.Numbers("inspections", "a list of positive times", value => value > 0);
        long implied = Removals.Length + Removals.Sum(removed => (long)removed);
        Units = (int)(settings.Whole("units", 1, MostUnits) ?? (implied is > 0 and <= MostUnits ? implied : throw new InputException("Say how many units there are, with the setting units.")));
        Failures = (int?)settings.Whole("failures", 1, Units) ?? (Removals.Length > 0 ? Removals.Length : null);
        FirstRank = (int)(settings.Whole("first_rank", 1, Failures ?? Units) ?? 1);
        StopTime = settings.Number("stop_time", "a positive time", value => value > 0);
        StopsAtLater = settings.Choice("hybrid", "earlier", "later") == "later";
        CensorTime = Variate.Time(settings, "censor_time");
        Entry = Variate.Time(settings, "entry");
        IsBinomial = hasRemovalProbability;
        string? fault = Removals.Length > 0 && (implied != Units || Failures != Removals.Length)
                ? Invariant($"The removals describe {Removals.Length} failures among {implied} units, but the design has {Failures} among {Units}.")
            : IsBinomial && Failures is null ? "Binomial removals need the number of failures."
            : settings.Has("hybrid") && (Failures is null || StopTime is null) ? "A hybrid design needs both failures and stop_time."
            : Inspections.Zip(Inspections.Skip(1)).Any(pair => pair.First >= pair.Second) ? "The inspections must be in increasing order."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    public int Units { get; }

    /// <summary>The failure at which the test ends.</summary>
    public int? Failures { get; }

    public int FirstRank { get; }

    public double? StopTime { get; }

    /// <summary>Whether a hybrid test waits for both its failure and its time.</summary>
    public bool StopsAtLater { get; }

    public int[] Removals { get; }

    public bool IsBinomial { get; }

    public bool IsProgressive => IsBinomial || Removals.Length > 0;

    public double[] Inspections { get; }

    public Func<RandomStream, double>? CensorTime { get; }

    public Func<RandomStream, double>? Entry { get; }

    private string[] Given { get; }

    /// <summary>Refuses every setting but the number of units and those named.</summary>
    public void AllowOnly(string subject, params string[] keys) => Refuse(subject, [.. Keys.Except(keys).Except(["units"])]);

    /// <summary>How many units leave at each failure. A test that is not progressive keeps them all until its last.</summary>
    public int[] DrawRemovals(double probability, RandomStream random) =>
        Removals.Length > 0 ? Removals : Withdraw(Units - (Failures ?? Units), Failures ?? Units, IsBinomial ? probability : 0, random);

    /// <summary>Each unit that can be spared leaves at each failure with one probability, and at the last for certain.</summary>
    public static int[] Withdraw(int spare, int failures, double probability, RandomStream random)
    {
        int[] removed = new int[failures];
        for (int i = 0; i < failures; i++)
        {
            spare -= removed[i] = i == failures - 1 ? spare : (int)random.Binomial(spare, probability);
        }

        return removed;
    }

    private void Refuse(string subject, string[] keys)
    {
        if (Given.FirstOrDefault(keys.Contains) is { } extra)
        {
            throw new InputException($"{subject} cannot have the setting {extra}.");
        }
    }
}
