using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Studies;

/// <summary>The study that a file's or a command line's settings describe.</summary>
internal static class BuiltInStudy
{
    public const string Command = "study";

    public static readonly string[] CellKeys = [.. Scenario.Keys, "quantities"];

    public static readonly string[] Keys =
        ["title", .. Scenario.Keys, .. BuiltInRun.Keys, .. BuiltInEstimator.Keys, "losses", "linex", "level", "case"];

    /// <summary>Reads the text of a study file.</summary>
    public static Experiment<StudyResult> Prepare(string toml) => Prepare(BuiltInRun.Define(Command, TomlFile.Parse(toml, "study")));

    /// <exception cref="InputException">A setting is bad, a cell cannot be simulated, or an estimator suits no cell.</exception>
    public static Experiment<StudyResult> Prepare(JsonObject definition, Family? family = null)
    {
        Settings settings = BuiltInRun.SettingsOf(definition, family);
        settings.AllowOnly(Keys, "in a study");
        _ = settings.Text("title");
        List<Settings> grid = Grid.Cells(settings, CellKeys);
        StudyCell<Problem>[] cells = [.. grid.Zip(Grid.Labels(grid), Cell)];
        List<BuiltInEstimator> estimators = BuiltInEstimator.Of(settings, [.. cells.SelectMany(cell => cell.Quantities).Distinct()], new());
        var study = new Study<Problem>
        {
            Cells = cells,
            Estimators = estimators.ConvertAll(each => each.Estimator),
            Losses = BuiltInRun.Losses(settings),
            Intervals = IntervalKind.Of(settings),
            Mles = BuiltInEstimator.Mles,
            Replicates = BuiltInRun.Replicates(settings),
            Level = BuiltInRun.Level(settings),
            Seed = BuiltInRun.Seed(settings),
        };

        // The pilots take no notice of the seed, so whether a study is accepted does not depend on it.
        Problem PilotData(int cell, int attempt) => study.Cells[cell].Simulate(new RandomStream(attempt)).Data;
        foreach ((int index, StudyCell<Problem> cell) in study.Cells.Index())
        {
            Pilot.First(attempt => PilotData(index, attempt), grid.Count > 1 ? $"In the cell '{cell.Name}': " : "");
        }

        Request RequestOf(int cell) => new(cells[cell].Quantities, [], study.Level);
        estimators.ForEach(each => Pilot.First(
            attempt => each.Try(PilotData(attempt % grid.Count, attempt), RequestOf(attempt % grid.Count)),
            estimators.Count > 1 ? $"For the estimator '{each.Estimator.Name}': " : ""));
        return study.ToExperiment(definition);
    }

    /// <summary>The data that a replicate, counted from 0, sees in a study with these settings.</summary>
    public static Problem DataOf(Settings settings, long replicate)
    {
        var scenario = new Scenario(settings);
        return scenario.Simulate(scenario.TrueValues(), new ReplicateStreams(BuiltInRun.Seed(settings), scenario.Name).ForData(replicate));
    }

    private static StudyCell<Problem> Cell(Settings settings, KeyValuePair<string, string>[] labels)
    {
        var scenario = new Scenario(settings);
        Dictionary<string, double> truth = scenario.TrueValues();
        string[] unknowns = [.. scenario.Unknowns], names = [.. unknowns.Union(scenario.Problem.Quantities.Select(quantity => quantity.Text))];
        return unknowns.Length == 0
            ? throw new InputException("Every parameter is fixed, so there is nothing to estimate. Give true values with the setting truth.")
            : new(scenario.Name, names, Simulate)
            {
                Labels = labels,
                Joint = [.. unknowns.Except([Scenario.RemovalProbability])],
                Size = (scenario.Design.Units, scenario.Design.Failures ?? 0),
            };

        (Problem, double[]) Simulate(RandomStream random)
        {
            Dictionary<string, double> values = new(truth);
            Problem data = scenario.Simulate(values, random);
            if (names.Length > unknowns.Length)
            {
                AddQuantities(data, values, random);
            }

            return (data, Array.ConvertAll(names, name => values.TryGetValue(name, out double value)
                ? value
                : throw new InputException($"A study cannot follow '{name}', which is not one number.")));
        }
    }

    /// <summary>Each quantity at the true values. For a prediction that is a draw of what then happens.</summary>
    private static void AddQuantities(Problem data, Dictionary<string, double> values, RandomStream random)
    {
        // Priors play no part here. Groups alone cannot be built without them.
        Problem unfixed = data with
        {
            Fixed = data.Fixed.ToDictionary(known => known.Key, known => values.GetValueOrDefault(known.Key, known.Value)),
            Outliers = data.Outliers ?? (values.TryGetValue(OutlierSimulator.Count, out double count) ? (int)count : null),
        };
        LifetimeModel built = LifetimeModel.Build(unfixed, data.Group is null ? Purpose.Likelihood : Purpose.Posterior);
        State state = TrueState.Of(built, values);
        foreach ((string name, ModelQuantity quantity) in built.Quantities)
        {
            values[name] = quantity.Draw(state, random);
        }
    }
}
