using System.Text.Json.Nodes;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Studies;

/// <summary>A design with fewer units, and all of its counts in proportion.</summary>
internal static class SmallerDesigns
{
    private static readonly int[] Sizes = [1, 2, 3, 4, 5, 7, 10, 15, 25, 50, 100, 300, 1000];

    /// <summary>From the smallest up. Some may be no experiment, as when two samples would share one unit.</summary>
    public static IEnumerable<Settings> Of(Settings settings, TestPlan design) =>
        Sizes.TakeWhile(size => size < design.Units).Select(size => With(settings, design, size));

    private static Settings With(Settings settings, TestPlan design, int units)
    {
        JsonObject values = settings.Values.DeepClone().AsObject();
        int Scaled(double count) => (int)Math.Ceiling(count * units / design.Units);

        // A censored design keeps a censored unit if it can, since that is where a formula is likely to go wrong.
        int failures = Math.Clamp(Scaled(design.Failures ?? design.Units), 1, design.Failures < design.Units ? Math.Max(1, units - 1) : units);
        values["units"] = units;
        Replace("failures", () => failures);
        Replace("first_rank", () => Math.Min(failures, 1 + Scaled(design.FirstRank - 1)));
        Replace("removals", () => new JsonArray([.. Spread(design.Removals, failures, units - failures).Select(count => (JsonNode)count)]));
        Replace("samples", () => new JsonObject(design.Samples.Zip(
            Spread([.. design.Samples.Select(sample => sample.Units)], design.Samples.Count, units),
            (sample, size) => KeyValuePair.Create(sample.Label, (JsonNode?)size))));
        foreach (string key in (string[])[OutlierSimulator.Count, "failed_outliers"])
        {
            Replace(key, () => Scaled(settings.Whole(key, 0, design.Units)!.Value));
        }

        return new(values) { Family = settings.Family };

        void Replace(string key, Func<JsonNode> smaller)
        {
            if (settings.Has(key))
            {
                values[key] = smaller();
            }
        }
    }

    /// <summary>Shares a total among some places, so that its running sum follows that of a pattern.</summary>
    private static IEnumerable<int> Spread(int[] pattern, int places, int total)
    {
        int UpTo(int place) =>
            (int)Math.Round((double)total * pattern.Take((int)((long)pattern.Length * place / places)).Sum() / Math.Max(1, pattern.Sum()));
        return Enumerable.Range(0, places).Select(place => UpTo(place + 1) - UpTo(place));
    }
}
