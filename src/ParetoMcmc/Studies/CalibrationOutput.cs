using System.Text.Json;
using System.Text.Json.Nodes;
using ParetoMcmc.Studies;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>The result of a calibration.</summary>
public sealed class CalibrationOutput : RunOutput
{
    private const int Bins = 10;

    private readonly CalibrationResult result;

    internal CalibrationOutput(JsonObject definition, CalibrationResult result)
        : base(definition) => this.result = result;

    /// <summary>The verdict, and the ranks of each quantity.</summary>
    public CalibrationResult Result => result;

    internal override IReadOnlyList<string> Lines =>
    [
        result.Verdict switch
        {
            CalibrationVerdict.Passed => "Calibration passed: the ranks of the true values are uniform, as far as this many replicates can show.",
            CalibrationVerdict.Failed =>
                "Calibration FAILED: the ranks of the true values are not uniform, so the simulator, the model and the sampler do not all agree.",
            _ => "Calibration is undecided: too many replicates failed or did not converge.",
        },
        Invariant($"{Numbers.Count(result.Replicates, "replicate")}, seed {result.Seed}: ")
        + Invariant($"{result.Failed} failed and {result.Unconverged} did not converge. ")
        + $"A correct sampler fails at most {Numbers.Percent(result.FalseAlarmRate)} of such runs. An excursion of 1 is the edge of the band.",
    ];

    internal override IReadOnlyList<Table> Tables => [NewTable(excursion => Numbers.Fixed(excursion, 2))];

    internal override Table Flat => NewTable(Numbers.Full);

    /// <inheritdoc/>
    public override IReadOnlyList<string> Warnings => [.. result.Warnings, .. Lifetimes.StudyModels.Changed(Definition)];

    /// <inheritdoc/>
    public override ResultStatus Status => result.Verdict switch
    {
        CalibrationVerdict.Passed => ResultStatus.Sound,
        CalibrationVerdict.Failed => ResultStatus.Failed,
        _ => ResultStatus.Doubtful,
    };

    private protected override void WriteResults(Utf8JsonWriter json)
    {
        json.WriteString("verdict", result.Verdict.ToString().ToLowerInvariant());
        json.WriteNumber("replicates", result.Replicates);
        json.WriteNumber("failed", result.Failed);
        json.WriteNumber("unconverged", result.Unconverged);
        json.WriteNumber("false_alarm_rate", result.FalseAlarmRate);
        json.WriteObject("quantities", () => result.Quantities.ToList().ForEach(test => json.WriteObject(test.Name, () =>
        {
            json.WriteBoolean("passed", test.Passed);
            json.WriteNumber("excursion", test.Excursion);
            json.WriteString("symptom", test.Passed ? null : test.Symptom);
            WriteCounts("rank_counts", test.Counts);
        })));
        json.WriteObject("band", () =>
        {
            WriteCounts("lower", result.Band.Select(limits => limits.Lower));
            WriteCounts("upper", result.Band.Select(limits => limits.Upper));
        });

        void WriteCounts(string name, IEnumerable<long> counts)
        {
            json.WritePropertyName(name);
            json.WriteRawValue($"[{string.Join(", ", counts)}]");
        }
    }

    private Table NewTable(Func<double, string> format)
    {
        const int Width = Calibration.Ranks / Bins;
        IEnumerable<string> bins = Enumerable.Range(0, Bins).Select(bin => Invariant($"{bin * Width}-{(bin * Width) + Width - 1}"));
        var table = new Table(["quantity", .. bins, "excursion", "verdict"]) { EndsWithText = true };
        foreach (RankTest test in result.Quantities)
        {
            table.Add(
                [
                    test.Name, .. test.Counts.Chunk(Width).Select(bin => Numbers.Full(bin.Sum())), format(test.Excursion),
                    test.Passed ? "uniform" : test.Symptom,
                ]);
        }

        return table;
    }
}
