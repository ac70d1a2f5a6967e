using System.Globalization;
using System.Text.Json;
using ParetoMcmc.Cli;
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Benchmarks;

/// <summary>A posterior that the peers sample too, with the same priors, chains, warm-up and draws.</summary>
/// <param name="Name">Our name for the row.</param>
/// <param name="PeerName">The workload in peers/run.R.</param>
/// <param name="Target">The least multiple of the better peer that we aim for.</param>
/// <param name="Run">One run, from a seed and a number of threads.</param>
internal sealed record Workload(string Name, string PeerName, double Target, Func<long, int, Measurement> Run)
{
    private static readonly string[] LifeTest = ["--units", "20", "--first-rank", "3"];
    private static readonly string[] Lomax = ["--model", "lomax", "--prior", "shape ~ gamma(1, 0.1)"];

    public static IReadOnlyList<Workload> All { get; } =
    [
        new("life-test", "life-test", 20, Fit("life-test", 25_000, LifeTest)),
        new("life-test-slice", "life-test", 5, Fit("life-test", 25_000, [.. LifeTest, "--sampler", "slice"])),
        new("pairs-1000", "pairs-1000", 10, Fit("pairs-1000", 25_000,
        [
            "--model", "bivariate-pareto", "--fix", "scale=2", "--prior", "shape1 ~ gamma(1, 1)", "--prior", "shape2 ~ gamma(1, 1)",
            "--prior", "shape_common ~ gamma(1, 1)", "--prior", "censoring_rate ~ gamma(1, 1)",
        ])),
        new("liability-claims", "liability-claims", 100, Fit("liability-claims", 2500, [.. Lomax, "--prior", "scale ~ lognormal(8, 3)"])),
        new("lomax-100k", "lomax-100k", 300, Fit("lomax-100k", 1000, [.. Lomax, "--prior", "scale ~ lognormal(8, 3)"])),
        new("lomax-regression", "lomax-regression", 25, Fit("lomax-regression", 1000,
        [
            .. Lomax, "--covariates", string.Join(',', Enumerable.Range(1, 20).Select(i => $"x{i}")),
            "--prior", "intercept ~ normal(0, 5)", "--prior", "slope ~ normal(0, 1)",
        ])),
        new("eight-schools", "eight-schools", 2, (seed, threads) =>
            Measurement.Of(Sampler.Run(EightSchools(), new SamplerOptions { Draws = 25_000, Warmup = 1000, Seed = seed, Threads = threads }))),
    ];

    public static IReadOnlyList<Workload> Choose(string[] names) =>
        names.Length == 0 ? All : [.. names.Select(name => All.SingleOrDefault(workload => workload.Name == name) ?? throw new ArgumentException($"There is no workload '{name}'."))];

    /// <summary>Written as in examples/hierarchical.cs, through the public API alone.</summary>
    private static Model EightSchools()
    {
        double[] effect = [28, 8, -3, 7, -1, 1, 18, 12], error = [15, 10, 16, 11, 9, 11, 10, 18];
        var model = new Model();
        Parameter mu = model.Scalar("mu"), tau = model.Scalar("tau", Constraint.Positive);
        VectorParameter z = model.Vector("z", effect.Length);
        model.LogPrior = p => Normal.LogDensity(p[mu], 0, 5) + Cauchy.LogDensity(p[tau], 0, 5) + Normal.LogDensity(p[z], 0, 1);
        model.LogLikelihood = p => Normal.LogDensity(effect, p[mu] + (p[tau] * p[z]), error);
        return model;
    }

    /// <summary>Runs a command of the tool in this process, and returns its JSON.</summary>
    private static JsonElement Command(params string[] arguments)
    {
        StringWriter output = new(), error = new();
        ExitCode code = App.Run([.. arguments, "--json"], new Terminal(() => Stream.Null, output, error), CancellationToken.None);
        return code == ExitCode.Done ? JsonSerializer.Deserialize<JsonElement>(output.ToString()) : throw new InvalidOperationException(error.ToString());
    }

    private static Func<long, int, Measurement> Fit(string data, int draws, string[] options) => (seed, threads) => Measurement.Of(Command(
    [
        "fit", Checkout.File($"data/{data}.csv"), .. options,
        .. string.Create(CultureInfo.InvariantCulture, $"--chains 4 --warmup 1000 --draws {draws} --seed {seed} --threads {threads}").Split(' '),
    ]));
}
