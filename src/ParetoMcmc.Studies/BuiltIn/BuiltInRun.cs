using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Studies;

/// <summary>The settings that studies and calibrations of the built-in models share.</summary>
internal static class BuiltInRun
{
    public const string CommandKey = "command";

    /// <summary>The real example of a study file, which no simulation depends on.</summary>
    public const string ExampleKey = "example";

    public static readonly string[] Keys =
        ["replicates", "seed", "priors", "quantities", "sampler", "chains", "effective_draws", "draws", "warmup", StudyModels.FilesKey];

    private const int MostDraws = 10_000_000;

    /// <summary>A command's settings as they are saved.</summary>
    public static JsonObject Define(string command, JsonObject settings)
    {
        settings.Remove(ExampleKey);
        settings.Insert(
            0, CommandKey, !settings.ContainsKey(CommandKey) ? command : throw new InputException($"There is no setting '{CommandKey}'."));
        return settings;
    }

    /// <summary>The settings of a definition, without its command.</summary>
    public static Settings SettingsOf(JsonObject definition, Family? family)
    {
        JsonObject values = definition.DeepClone().AsObject();
        values.Remove(CommandKey);
        return new Settings(values) { Family = family };
    }

    public static long Replicates(Settings settings) => settings.Whole("replicates", 2, 1_000_000_000_000) ?? 1000;

    public static long Seed(Settings settings) => settings.Whole("seed", long.MinValue, long.MaxValue) ?? 1;

    public static double Level(Settings settings) => settings.Number("level", "between 0 and 1, such as 0.95", value => value is > 0 and < 1) ?? 0.95;

    public static Loss[] Losses(Settings settings) =>
    [
        .. settings.Has("losses") ? settings.Texts("losses").Select(Loss.Parse) : [Loss.Squared],
        .. settings.Numbers("linex", "a number other than 0", value => value != 0).Select(Loss.Linex),
    ];

    public static Prior[] Priors(Settings settings) => Array.ConvertAll(settings.Texts("priors"), Prior.Parse);

    public static ReplicateSampling Sampling(Settings settings, ReplicateSampling defaults) =>
        settings.Has("draws") && settings.Has("effective_draws")
        ? throw new InputException("The settings draws and effective_draws both decide how long a fit runs. Give one of them.")
        : defaults with
        {
            Kernel = Enum.Parse<Kernel>(
                settings.Choice("sampler", "auto", "gibbs", "slice", "metropolis", "nuts", "independence") ?? "auto", ignoreCase: true),
            Chains = (int)(settings.Whole("chains", 1, 1000) ?? defaults.Chains),
            EffectiveDraws = (int)(settings.Whole("effective_draws", 400, MostDraws / 10) ?? defaults.EffectiveDraws),
            Draws = (int?)settings.Whole("draws", 1, MostDraws),
            Warmup = (int?)settings.Whole("warmup", 0, MostDraws),
        };

    /// <summary>Tries the first sweep of a sampler, which shows a kernel that does not suit the model.</summary>
    public static Fit TrySampling(Model model, ReplicateSampling sampling) =>
        Sampler.Run(model, new SamplerOptions { Kernel = sampling.Kernel, Chains = 1, Warmup = 0, Draws = 1, Threads = 1 });
}
