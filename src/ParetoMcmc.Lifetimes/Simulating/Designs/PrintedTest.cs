using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Joins data as a paper prints them to the design that its text describes.</summary>
internal static class PrintedTest
{
    /// <summary>The settings that can describe the test of given data.</summary>
    public static readonly string[] Keys =
        ["units", "failures", "first_rank", "stop_time", "hybrid", "removals", "first_failure", "records", "samples", TestPlan.RemovedFromKey];

    /// <summary>The sample with all of its units, and with its plan. What the settings leave open is taken from the data.</summary>
    public static Sample Complete(JsonObject design, Sample printed, List<string> notes, List<string> warnings)
    {
        var settings = new Settings(design.DeepClone().AsObject());
        settings.AllowOnly(Keys, "in the design of given data");
        int size = TestPlan.GroupSizeOf(settings);
        Sample groups = size > 1 ? AsGroups(settings, printed, size, warnings) : printed;
        if (size > 1 && design.Count == 1 && groups.Removals.Count == 0 && Infer(groups) is null)
        {
            notes.Add(Invariant($"Each row is a group of {size} units, seen until its first failure."));
            return FirstFailures.OfUnits(groups, size);
        }

        FillIn(settings, groups);
        var plan = new TestPlan(settings, hasRemovalProbability: false);
        notes.Add($"The data were read as {plan.Description}.");
        return plan.Finish(plan.Scheme.Complete(plan, groups));
    }

    /// <summary>The simplest test that gives exactly these rows; null if their censoring follows no plan that they show.</summary>
    public static JsonObject? Infer(Sample sample)
    {
        Observation[] rows = [.. sample.Rows.Where(row => row.Count > 0)];
        double[] TimesOf(Censoring kind) =>
            [.. rows.Where(row => row.Kind == kind).Select(row => kind == Censoring.Left ? row.Upper : row.Lower).Distinct().Order()];
        double[] failures = TimesOf(Censoring.Exact), ends = TimesOf(Censoring.Right), starts = TimesOf(Censoring.Left);
        if (sample.Removals.Count > 0)
        {
            // With covariates the file may hold several tests.
            return sample.Covariates.Count > 0 ? null : new() { ["removals"] = RemovalsOf(sample) };
        }

        if (failures.Length == 0 || rows.Any(row => row.Entry != 0 || row.Kind == Censoring.Interval) || sample.HasCeilings
            || starts.Any(time => time != failures[0]))
        {
            return null;
        }

        JsonObject design = new() { ["units"] = sample.Units };
        if (starts.Length > 0)
        {
            design["first_rank"] = sample.UnitsOf(Censoring.Left) + 1;
        }

        if (ends is [var end] && end > failures[^1])
        {
            design["stop_time"] = end;
            return design;
        }

        design["failures"] = sample.Units - sample.UnitsOf(Censoring.Right);
        return ends.All(time => time == failures[^1]) ? design : null;
    }

    private static JsonArray RemovalsOf(Sample sample) => new([.. sample.Removals.Select(at => (JsonNode)at.Removed)]);

    /// <summary>A simulated file already lists the units of each group, and they must not be multiplied again.</summary>
    private static Sample AsGroups(Settings settings, Sample printed, int size, List<string> warnings)
    {
        long? planned = TestPlan.UnitsOf(settings);
        if (printed.Removals.Count > 0 || (planned is { } count && printed.Units != count * size)
            || FirstFailures.OfGroups(printed, size) is not { } groups)
        {
            return printed;
        }

        if (planned is null)
        {
            warnings.Add(Invariant($"The rows fall into whole groups of {size}, so they were taken for units and not for groups. ")
                + "Give the number of groups with --units to settle this.");
        }

        return groups;
    }

    private static void FillIn(Settings settings, Sample groups)
    {
        JsonObject values = settings.Values;
        if (!settings.Has("removals") && groups.Removals.Count > 0)
        {
            // As without a design, the units that the file leaves out were withdrawn at its last failure.
            long unlisted = settings.Has("stop_time") ? 0 : Math.Max(0, (TestPlan.UnitsOf(settings) ?? 0) - groups.Units);
            JsonArray removals = RemovalsOf(groups);
            removals[^1] = groups.Removals[^1].Removed + unlisted;
            values["removals"] = removals;
        }

        if (settings.Has("records") && !settings.Has("samples")
            && groups.Covariates.Where(column => column.Levels?.Count > 1).ToArray() is [_, ..] labels)
        {
            values["samples"] = labels is [var column]
                ? new JsonObject(
                    column.Values.CountBy(level => column.Levels![(int)level]).Select(each => KeyValuePair.Create(each.Key, (JsonNode?)each.Value)))
                : throw new InputException("Only one column can tell sequences of records apart.");
        }

        if (TestPlan.UnitsOf(settings) is null)
        {
            values["units"] =
                groups.Units + (groups.UnitsOf(Censoring.Left) > 0 ? 0 : (settings.Whole("first_rank", 1, TestPlan.MostUnits) ?? 1) - 1);
        }

        if (settings.Has("removals") || settings.Has("records") || settings.Has("failures") || settings.Has("stop_time"))
        {
            return;
        }

        if (Infer(groups)?["stop_time"] is { } stopTime)
        {
            values["stop_time"] = stopTime.DeepClone();
        }
        else
        {
            values["failures"] = groups.UnitsOf(Censoring.Exact) + (settings.Whole("first_rank", 1, TestPlan.MostUnits) ?? 1) - 1;
        }
    }
}
