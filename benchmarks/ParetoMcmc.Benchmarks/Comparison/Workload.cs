using System.Globalization;
using System.Text.Json;
using ParetoMcmc.Cli;
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Benchmarks;

/// <summary>A posterior that the peers sample too, with the same priors, chains, warm-up and draws.</summary>
/// <param name="Name">Our name for the row.</param>
/// <param name="PeerName">The workload in peers/run.R.</param>
/// <param name="Run">One run, from a seed and a number of threads.</param>
internal sealed record Workload(string Name, string PeerName, Func<long, int, Measurement> Run)
{
    private static readonly string[] LifeTest = ["--units", "20", "--first-rank", "3"];
    private static readonly string[] Lomax = ["--model", "lomax", "--prior", "shape ~ gamma(1, 0.1)"];
    private static readonly string[] FieldScale = ["--prior", "scale ~ lognormal(7, 3)"];

    public static IReadOnlyList<Workload> All { get; } =
    [
        Fit("life-test", "life-test", 25_000, LifeTest),
        Fit("life-test", "life-test", 25_000, [.. LifeTest, "--sampler", "slice"]) with { Name = "life-test-slice" },
        Fit("pairs-1000", "pairs-1000", 25_000,
        [
            "--model", "bivariate-pareto", "--fix", "scale=2", "--prior", "shape1 ~ gamma(1, 1)", "--prior", "shape2 ~ gamma(1, 1)",
            "--prior", "shape_common ~ gamma(1, 1)", "--prior", "censoring_rate ~ gamma(1, 1)",
        ]),
        Fit("liability-claims", "liability-claims", 2500, [.. Lomax, "--prior", "scale ~ lognormal(8, 3)"]),
        Fit("lomax-100k", "lomax-100k", 1000, [.. Lomax, "--prior", "scale ~ lognormal(8, 3)"]),
        Fit("lomax-regression", "lomax-regression", 1000,
        [
            .. Lomax, "--covariates", string.Join(',', Enumerable.Range(1, 20).Select(i => $"x{i}")),
            "--prior", "intercept ~ normal(0, 5)", "--prior", "slope ~ normal(0, 1)",
        ]),
        Fit("weibull-20k", "field-20k", 1000, ["--model", "weibull", "--prior", "shape ~ lognormal(0, 1.5)", .. FieldScale]),
        Fit("lognormal-20k", "field-20k", 1000, ["--model", "lognormal", "--prior", "sigma ~ lognormal(0, 1.5)", .. FieldScale]),
        Fit("exponentiated-weibull", "exponentiated-weibull", 2500,
        [
            "--cdf", "(1 - exp(-(x / scale)^shape))^power",
            "--prior", "shape ~ lognormal(0, 1)", "--prior", "scale ~ lognormal(4, 1)", "--prior", "power ~ lognormal(0, 1)",
        ]),
        new("eight-schools", "eight-schools", (seed, threads) =>
            Measurement.Of(Sampler.Run(EightSchools(), new SamplerOptions { Draws = 25_000, Warmup = 1000, Seed = seed, Threads = threads }))),
        .. PosteriorDbWorkloads.All,
    ];

    /// <summary>The tool's arguments for a seed and a number of threads; null for a model written in C#.</summary>
    public Func<long, int, string[]>? Command { get; private init; }

    public static IReadOnlyList<Workload> Choose(string[] names) =>
        names.Length == 0 ? All : Array.ConvertAll(names, name =>
            All.SingleOrDefault(workload => workload.Name == name) ?? throw new ArgumentException($"There is no workload '{name}'."));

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
    private static JsonElement RunHere(string[] arguments)
    {
        StringWriter output = new(), error = new();
        ExitCode code = App.Run([.. arguments, "--json"], new Terminal(() => Stream.Null, output, error), CancellationToken.None);
        return code is ExitCode.Done or ExitCode.Doubtful
            ? JsonSerializer.Deserialize<JsonElement>(output.ToString())
            : throw new InvalidOperationException(error.ToString());
    }

    private static Workload Fit(string name, string data, int draws, string[] options)
    {
        string[] Arguments(long seed, int threads) =>
        [
            "fit", Checkout.File($"data/{data}.csv"), .. options,
            .. string.Create(CultureInfo.InvariantCulture, $"--chains 4 --warmup 1000 --draws {draws} --seed {seed} --threads {threads}").Split(' '),
        ];

        return new(name, name, (seed, threads) => Measurement.Of(RunHere(Arguments(seed, threads)))) { Command = Arguments };
    }
}
