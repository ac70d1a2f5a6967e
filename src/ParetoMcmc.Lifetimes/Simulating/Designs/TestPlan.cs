using System.Globalization;
using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>How units are watched: how many there are, when each enters and leaves, and when the test ends.</summary>
internal sealed class TestPlan : ITestPlan
{
    public const int MostUnits = 5_000_000;
    public const string RemovedFromKey = "removed_from";

    public static readonly string[] Keys =
    [
        "units", "failures", "first_rank", "stop_time", "hybrid", "removals", "removal_probability", "censor_time", "entry", "inspections",
        "first_failure", "records", "samples",
    ];

    private readonly Settings settings;
    private readonly string[] given;

    /// <param name="settings">A cell's settings.</param>
    /// <param name="hasRemovalProbability">Whether the parameters hold a removal probability, which makes the removals binomial.</param>
    public TestPlan(Settings settings, bool hasRemovalProbability)
    {
        this.settings = settings;
        given = [.. Keys.Where(key => settings.Has(key) || (key == "removal_probability" && hasRemovalProbability))];
        Scheme = Scheme.All.FirstOrDefault(scheme => scheme.ChosenBy.Any(given.Contains)) ?? Scheme.All[^1];
        foreach ((string key, string[] excludes) in Scheme.Conflicts.Where(conflict => given.Contains(conflict.Key)))
        {
            Refuse($"A design with {key}", excludes);
        }

        HasLowerRecords = settings.Choice("records", "upper", "lower") == "lower";
        Removals = RemovalsOf(settings);
        Samples = SamplesOf(settings);
        GroupSize = GroupSizeOf(settings);
        Inspections = settings.Numbers("inspections", "a list of positive times", value => value > 0);
        Units = UnitsOf(settings) is { } units and <= MostUnits
            ? (int)units
            : throw new InputException(Invariant($"Say how many units there are, with the setting units. There may be up to {MostUnits:N0}."));
        Failures = (int?)settings.Whole("failures", 1, Units) ?? (Removals.Length > 0 ? Removals.Length : null);
        FirstRank = (int)(settings.Whole("first_rank", 1, Failures ?? Units) ?? 1);
        StopTime = settings.Number("stop_time", "a positive time", value => value > 0);
        string? rule = settings.Choice("hybrid", [.. StoppingRule.All.Select(each => each.Name)]);
        Rule = StoppingRule.All.First(each => rule is null || each.Name == rule);
        CensorTime = Variate.Time(settings, "censor_time");
        Entry = Variate.Time(settings, "entry");
        IsBinomial = hasRemovalProbability;
        if (Fault() is { } fault)
        {
            throw new InputException(fault);
        }
    }

    public Scheme Scheme { get; }

    /// <summary>The units on test, or with a <see cref="GroupSize"/> the groups.</summary>
    public int Units { get; }

    /// <summary>The failure at which the test ends.</summary>
    public int? Failures { get; }

    public int FirstRank { get; }

    public double? StopTime { get; }

    public StoppingRule Rule { get; }

    public int[] Removals { get; }

    public bool IsBinomial { get; }

    public bool HasLowerRecords { get; }

    public bool IsProgressive => IsBinomial || Removals.Length > 0;

    /// <summary>The units of each group whose first failure is seen; 1 where each is seen on its own.</summary>
    public int GroupSize { get; }

    /// <summary>The samples that are on test together, in the order of their units; empty where there is only one.</summary>
    public IReadOnlyList<(string Label, int Units)> Samples { get; }

    /// <summary>For a sample's label, the column of given data that counts its units withdrawn at each failure.</summary>
    public Dictionary<string, string> RemovedFrom => field ??= RemovedFromOf(settings);

    public double[] Inspections { get; }

    public Func<RandomStream, double>? CensorTime { get; }

    public Func<RandomStream, double>? Entry { get; }

    /// <summary>Its name and its settings, for a sentence.</summary>
    public string Description =>
        $"{Scheme.NameOf(this)} ({string.Join("; ", given.Where(key => key is not ("hybrid" or "records") && settings.Has(key)).Select(Shown))})";

    /// <summary>The units that some settings give or imply; null if they do neither.</summary>
    public static long? UnitsOf(Settings settings) =>
        settings.Whole("units", 1, MostUnits)
        ?? new[] { SamplesOf(settings).Sum(sample => (long)sample.Units), RemovalsOf(settings).Sum(removed => removed + 1L) }
            .Cast<long?>().FirstOrDefault(implied => implied > 0);

    public static int GroupSizeOf(Settings settings) => (int)(settings.Whole("first_failure", 1, MostUnits) ?? 1);

    public static Dictionary<string, string> RemovedFromOf(Settings settings) => settings.Values[RemovedFromKey] switch
    {
        null => [],
        JsonObject table when table.All(entry => settings.Named("samples").ContainsKey(entry.Key)) =>
            table.ToDictionary(entry => entry.Key, entry => Settings.Show(entry.Value)),
        var other =>
            throw new InputException($"The setting {RemovedFromKey} must give a column for some of the samples, not '{Settings.Show(other)}'."),
    };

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

    /// <summary>Refuses every setting but the number of units and those named.</summary>
    public void AllowOnly(string subject, params string[] keys) => Refuse(subject, [.. Keys.Except(keys).Except(["units"])]);

    /// <summary>How many units leave at each failure. A test that is not progressive keeps them all until its last.</summary>
    public int[] DrawRemovals(double probability, RandomStream random) =>
        Removals.Length > 0 ? Removals : Withdraw(Units - (Failures ?? Units), Failures ?? Units, IsBinomial ? probability : 0, random);

    /// <summary>A unit's place among the <see cref="Samples"/>.</summary>
    public int SampleOf(int unit)
    {
        int sample = 0;
        while (sample < Samples.Count && unit >= Samples[sample].Units)
        {
            unit -= Samples[sample++].Units;
        }

        return sample;
    }

    /// <summary>Runs the test, and gives a row for each unit or group.</summary>
    public Observation[] Run(UnitLifetime lifetime, double removalProbability, RandomStream random)
    {
        double FirstOfGroup(int group, double above, double below = double.PositiveInfinity) =>
            Enumerable.Range(0, GroupSize).Min(_ => lifetime(group, above));
        return Scheme.Run(this, GroupSize == 1 ? lifetime : FirstOfGroup, removalProbability, random);
    }

    /// <summary>The sample that the rows of a run make.</summary>
    /// <param name="byUnit">The rows.</param>
    /// <param name="covariates">Each unit's covariates.</param>
    /// <param name="outliers">How many of the first units are outliers, if the withdrawals record that.</param>
    public Sample Assemble(Observation[] byUnit, IReadOnlyList<Covariate> covariates, int? outliers = null) => Finish(this switch
    {
        _ when covariates.Count > 0 || Scheme.KeepsOrder => Sample.OnRealLine(byUnit).With(covariates),
        { IsProgressive: true, StopTime: null } => ProgressiveScheme.ByFailure(byUnit, outliers),
        _ => Recording.Pooled(byUnit),
    });

    /// <summary>Marks a sample as this plan's, with the units of any groups counted singly.</summary>
    public Sample Finish(Sample sample) => (GroupSize == 1 ? sample : FirstFailures.OfUnits(sample, GroupSize)).Under(this);

    /// <summary>As in papers, <c>0*9</c> stands for nine zeros.</summary>
    private static int[] RemovalsOf(Settings settings)
    {
        string text = Settings.Show(settings.Values["removals"]);
        List<int> removals = [];
        foreach (string item in text.Length == 0 ? [] : text.Split(','))
        {
            removals.AddRange(Array.ConvertAll(item.Split('*'), Count) switch
            {
                [>= 0 and var removed] => [removed],
                [>= 0 and var removed, > 0 and var times] when removals.Count + times <= MostUnits => Enumerable.Repeat(removed, times),
                _ => throw new InputException(
                    $"The setting removals must be a list of whole numbers, none negative, such as 2,0,0,3 or 0*9,10, not '{text}'."),
            });
        }

        return [.. removals];

        static int Count(string word) => int.TryParse(word, CultureInfo.InvariantCulture, out int count) && count <= MostUnits ? count : -1;
    }

    private static (string Label, int Units)[] SamplesOf(Settings settings)
    {
        Dictionary<string, double> sizes = settings.Named("samples");
        return !settings.Has("samples") || (sizes.Count > 1 && sizes.Values.All(size => size is >= 1 and <= MostUnits && double.IsInteger(size)))
            ? [.. SimulatedColumn.InOrder(sizes.Keys).Select(label => (label, (int)sizes[label]))]
            : throw new InputException("The setting samples must give the whole number of units in each of two or more, as in A=10,B=15.");
    }

    private string Shown(string key) => $"{key} {Settings.Show(settings.Values[key])}";

    private string? Fault()
    {
        long implied = Removals.Sum(removed => removed + 1L), sampled = Samples.Sum(sample => (long)sample.Units);
        return this switch
        {
            { Samples.Count: > 0 } when sampled != Units => Invariant($"The samples have {sampled} units in all, but the design has {Units}."),
            { Removals.Length: > 0 } when implied != Units || Failures != Removals.Length =>
                Invariant($"The removals describe {Removals.Length} failures among {implied} units, but the design has {Failures} among {Units}."),
            { HasLowerRecords: true, GroupSize: > 1 } => "Lower records cannot be those of first failures.",
            { IsBinomial: true, Failures: null } => "Binomial removals need the number of failures.",
            { Rule.WithdrawsAfterStopTime: false } when Removals.Length == 0 || StopTime is null =>
                $"An {Rule.Name} design needs both removals and stop_time.",
            _ when settings.Has("hybrid") && (Failures is null || StopTime is null) => "A hybrid design needs both failures and stop_time.",
            _ when Inspections.Zip(Inspections.Skip(1)).Any(pair => pair.First >= pair.Second) => "The inspections must be in increasing order.",
            _ when (long)Units * GroupSize > MostUnits => Invariant($"{Units} groups of {GroupSize} pass the limit of {MostUnits:N0} units."),
            _ => null,
        };
    }

    private void Refuse(string subject, string[] keys)
    {
        if (given.FirstOrDefault(keys.Contains) is { } extra)
        {
            throw new InputException($"{subject} cannot have the setting {extra}.");
        }
    }
}
