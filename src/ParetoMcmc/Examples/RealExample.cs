using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>The real example of a study file: the study's model and estimators, and the example's own data and design.</summary>
internal sealed class RealExample
{
    public const string FileKey = "data";

    private static readonly string[] DataKeys = [FileKey, "times", "columns"];

    private readonly Settings own;

    public RealExample(StudySettings study)
    {
        JsonObject values = StudyModels.Keep(study.Copy(), "");
        own = values.Remove(BuiltInRun.ExampleKey, out JsonNode? table) && table is JsonObject example
            ? new(example)
            : throw new InputException("The study has no real example. Add a table headed [example], with its times or data and its design.");
        new Settings(values).AllowOnly(BuiltInStudy.Keys, "in a study");
        string[] simulatedOnly = [.. TestPlan.Keys, "values", "case", "replicates"];
        own.AllowOnly([.. DataKeys, .. PrintedTest.Keys, .. BuiltInStudy.Keys.Except(simulatedOnly).Except(["truth"])], "in an example");

        // The study's own sampling effort is meant for thousands of fits.
        foreach (string key in simulatedOnly.Concat(["draws", "effective_draws", "warmup", "chains"]))
        {
            values.Remove(key);
        }

        foreach ((string key, JsonNode? value) in example.Where(entry => !DataKeys.Contains(entry.Key) && !PrintedTest.Keys.Contains(entry.Key)))
        {
            values[key] = value?.DeepClone();
        }

        Settings = new(values) { Family = study.Family };
        List<Settings> cells = Grid.Cells(Settings, BuiltInStudy.CellKeys);
        Problem = Grid.Labels(cells)[0].FirstOrDefault(label => !label.Key.StartsWith("true ", StringComparison.Ordinal)).Key is { } varying
            ? throw new InputException($"The study has several values of {varying}. Choose one in its [example].")
            : Scenario.ProblemOf(cells[0], []);
    }

    /// <summary>The study's settings, with the example's in their place.</summary>
    public Settings Settings { get; }

    /// <summary>The model, without the data or the priors of each set.</summary>
    public Problem Problem { get; }

    public Dataset Read(CancellationToken cancellation)
    {
        if (own.Has(FileKey) == own.Has("times"))
        {
            throw new InputException($"An example needs either {FileKey}, the path of a file, or times, a list of its failure times.");
        }

        StudySettings? design = null;
        foreach (string key in PrintedTest.Keys.Where(own.Has))
        {
            design = (design ?? new()).With(key, own.Values[key]!);
        }

        if (own.Text(FileKey) is { } path)
        {
            return Dataset.Read(path, Problem, new ReadOptions { Design = design, Columns = own.Texts("columns") }, cancellation);
        }

        double[] times = own.Numbers("times", "a list of times, none negative", time => time >= 0);
        Dataset listed = new Sample(times.Select(time => Observation.Failed(time)));
        return design is null ? listed : listed.Under(design);
    }
}
