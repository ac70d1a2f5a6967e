using System.Text.Json;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Validation;

/// <summary>Ten posteriors of stan-dev/posteriordb at default settings, against its reference means.</summary>
internal static class PosteriorDbSuite
{
    // Slice is tried where it is cheap enough, since auto picks NUTS for nearly all.
    private static readonly (string Name, Func<PosteriorDbData, Model> Build, bool BySlice)[] Posteriors =
    [
        ("arK", PosteriorDbModels.Autoregression, false),
        ("eight_schools", PosteriorDbModels.EightSchools, true),
        ("garch", PosteriorDbModels.Garch, true),
        ("gp_pois_regr", PosteriorDbModels.PoissonGaussianProcess, false),
        ("hmm_drive_0", PosteriorDbModels.BasketballDrive, false),
        ("hmm_example", PosteriorDbModels.HiddenMarkov, false),
        ("kidiq", PosteriorDbModels.KidIq, true),
        ("low_dim_gauss_mix", PosteriorDbModels.GaussianMixture, false),
        ("radon", PosteriorDbModels.Radon, false),
        ("wells", PosteriorDbModels.Wells, false),
    ];

    public static IEnumerable<Trial> Trials(Settings settings) =>
        from posterior in settings.PosteriorDb is null ? [] : Posteriors
        from kernel in posterior.BySlice ? new[] { Kernel.Auto, Kernel.Slice } : [Kernel.Auto]
        select new Trial(posterior.Name, kernel.ToString().ToLowerInvariant(), () => Run(settings, posterior.Name, posterior.Build, kernel));

    private static IEnumerable<Check> Run(Settings settings, string name, Func<PosteriorDbData, Model> build, Kernel kernel)
    {
        JsonElement file = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(settings.PosteriorDb!, $"{name}.json")));
        var options = new SamplerOptions { Kernel = kernel, Seed = settings.SeedFor($"{name} {kernel}"), Threads = 1 };
        Summary summary = Sampler.Run(build(new(file.GetProperty("data"))), settings.Deep ? options with { Draws = 25_000 } : options).Summarize();
        yield return Check.That("convergence", summary.Converged, string.Join(' ', summary.Warnings));
        foreach (JsonProperty reference in file.GetProperty("reference").EnumerateObject())
        {
            QuantitySummary ours = summary[reference.Name];
            double error = double.Hypot(ours.McseMean, reference.Value.GetProperty("mcse_mean").GetDouble());
            yield return Check.Estimate($"mean of {reference.Name}", ours.Mean, reference.Value.GetProperty("mean").GetDouble(), error);
        }
    }
}

/// <summary>The data of one posterior, by name.</summary>
internal sealed class PosteriorDbData(JsonElement data)
{
    public T Get<T>(string name) => data.GetProperty(name).Deserialize<T>()!;

    public double[] Numbers(string name) => Get<double[]>(name);
}
