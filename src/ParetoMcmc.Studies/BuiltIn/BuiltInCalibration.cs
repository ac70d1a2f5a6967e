using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Studies;

/// <summary>The calibration of a built-in model under a design and proper priors.</summary>
internal static class BuiltInCalibration
{
    public const string Command = "calibrate";

    /// <param name="definition">The settings.</param>
    /// <param name="tamper">Changes each problem before it is fitted, to show that a fault would be caught.</param>
    /// <param name="family">A family written in C#, in place of the model that the settings name.</param>
    public static Experiment<CalibrationResult> Prepare(JsonObject definition, Func<Problem, Problem>? tamper = null, Family? family = null)
    {
        Settings settings = BuiltInRun.SettingsOf(definition, family);
        settings.AllowOnly([.. Scenario.Keys.Except(["truth"]), .. BuiltInRun.Keys, "false_alarm_rate"], "in a calibration");
        var scenario = new Scenario(settings, BuiltInRun.Priors(settings));
        Func<RandomStream, Dictionary<string, double>> drawTruth = PriorOf(scenario, "A calibration draws the parameters from their priors");
        var calibration = new Calibration(Simulate)
        {
            Replicates = BuiltInRun.Replicates(settings),
            Seed = BuiltInRun.Seed(settings),
            FalseAlarmRate = settings.Number("false_alarm_rate", "a number from 1e-8 to 0.5", value => value is >= 1e-8 and <= 0.5)
                ?? Calibration.UsualFalseAlarmRate,
            Sampling = BuiltInRun.Sampling(settings, Calibration.UsualSampling),
        };
        Pilot.First(attempt => BuiltInRun.TrySampling(Simulate(new RandomStream(attempt)).Model, calibration.Sampling));
        return calibration.ToExperiment(definition);

        CalibrationCase Simulate(RandomStream random)
        {
            Dictionary<string, double> values = drawTruth(random);
            Problem data = scenario.Simulate(values, random);
            LifetimeModel built = LifetimeModel.Build(tamper?.Invoke(data) ?? data);
            return new CalibrationCase(built.Model, () => TrueState.Of(built, values));
        }
    }

    /// <summary>Draws true values from a scenario's priors, and says why if one is missing.</summary>
    public static Func<RandomStream, Dictionary<string, double>> PriorOf(Scenario scenario, string why)
    {
        var parameters = new ParameterSet(new Model(), scenario.Problem);
        foreach (ParameterSpec spec in scenario.Parameters)
        {
            parameters.Declare(spec with
            {
                DefaultPrior = () => throw new InputException($"{why}. Give {spec.Name} a proper prior, or fix it."),
            });
        }

        parameters.Finish();
        if (parameters.Find(OutlierSimulator.Count)?.Prior is not { } count)
        {
            return parameters.Draw;
        }

        // The prior of a count is its density at the whole numbers.
        int first = (int)Math.Ceiling(count.Lower);
        double[] weights = [.. Enumerable.Range(first, (int)count.Upper - first + 1).Select(value => Math.Exp(count.LogDensity(value).Value))];
        return random => new(parameters.Draw(random)) { [OutlierSimulator.Count] = first + random.Categorical(weights) };
    }
}
