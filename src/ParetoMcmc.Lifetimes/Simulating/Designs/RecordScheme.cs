using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The record values of a sequence. Each is a value that is known to pass the one before, so it is a row that is truncated there
/// (Arnold, Balakrishnan and Nagaraja, 1998). Each of several samples is a sequence of its own.
/// </summary>
internal sealed class RecordScheme : Scheme
{
    public override IReadOnlyList<string> ChosenBy { get; } = ["records"];

    public override IReadOnlyList<(string Key, string[] Excludes)> Conflicts { get; } =
    [
        ("records", ["failures", "first_rank", "stop_time", "hybrid", "removals", "removal_probability", "censor_time", "entry", "inspections"]),
    ];

    public override bool KeepsOrder => true;

    public override string NameOf(TestPlan plan) => $"a sequence of {(plan.HasLowerRecords ? "lower" : "upper")} records";

    public override Observation[] Run(TestPlan plan, UnitLifetime lifetime, double removalProbability, RandomStream random)
    {
        var rows = new Observation[plan.Units];
        for (int unit = 0; unit < rows.Length; unit++)
        {
            Observation next = Following(plan, unit > 0 && plan.SampleOf(unit) == plan.SampleOf(unit - 1) ? rows[unit - 1].Lower : null);
            double value = Recording.Checked(lifetime(unit, next.Entry, next.Ceiling));
            rows[unit] = next with { Lower = value, Upper = value };
        }

        return rows;
    }

    public override Sample Complete(TestPlan plan, Sample printed)
    {
        if (printed.Units != plan.Units)
        {
            throw new InputException(Invariant($"The design has {plan.Units} records, but the data have {printed.Units}."));
        }

        Dictionary<string, double?> latest = [];
        return printed.Select((row, index) =>
        {
            string sequence = string.Join(',', printed.Covariates.Where(column => column.Levels is not null).Select(column => column.Values[index]));
            double? previous = latest.GetValueOrDefault(sequence);
            latest[sequence] = row.Lower;
            Observation record = Following(plan, previous) with { Lower = row.Lower, Upper = row.Lower };
            string OutOfOrder(string side) => Invariant($"{row.Lower} is {side} the {previous} before it. List only the records, in their order");
            string? fault = row switch
            {
                not { Kind: Censoring.Exact, Count: 1 } => "it is not one exact value",
                _ when plan.HasLowerRecords && row.Lower > previous => OutOfOrder("above"),
                _ when !plan.HasLowerRecords && row.Lower < previous => OutOfOrder("below"),
                _ when row != record && row != Observation.Failed(row.Lower) => "its entry or ceiling is not the record before it",
                _ => null,
            };
            return fault is null ? record : throw new InputException($"There is no record in {printed.Describe(index)}: {fault}.");
        });
    }

    /// <summary>A row that is truncated at the record before it, if there is one. An entry of 0 would mean none.</summary>
    private static Observation Following(TestPlan plan, double? previous) => previous switch
    {
        null => Observation.Failed(0),
        { } ceiling when plan.HasLowerRecords => Observation.Failed(0) with { Ceiling = ceiling },
        { } entry => Observation.Failed(0) with { Entry = entry == 0 ? double.Epsilon : entry },
    };
}
