using System.Text.Json;
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Validation;

/// <summary>Four posteriors of stan-dev/posteriordb, written through the public API alone, against its reference means.</summary>
internal static class PosteriorDbSuite
{
    private static readonly (string Name, Func<JsonElement, Model> Build)[] Posteriors =
    [
        ("eight_schools", EightSchools),
        ("garch", Garch),
        ("kidiq", KidIq),
        ("low_dim_gauss_mix", GaussianMixture),
    ];

    public static IEnumerable<Trial> Trials(Settings settings) =>
        from posterior in settings.PosteriorDb is null ? [] : Posteriors
        from kernel in new[] { Kernel.Auto, Kernel.Nuts, Kernel.Slice }
        select new Trial(posterior.Name, kernel.ToString().ToLowerInvariant(), () => Run(settings, posterior.Name, posterior.Build, kernel));

    private static IEnumerable<Check> Run(Settings settings, string name, Func<JsonElement, Model> build, Kernel kernel)
    {
        JsonElement file = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(settings.PosteriorDb!, $"{name}.json")));
        var options = new SamplerOptions
        {
            Kernel = kernel,
            Draws = settings.Deep ? 25_000 : 2500,
            Seed = settings.SeedFor($"{name} {kernel}"),
            Threads = 1,

            // At the default, the hierarchy has a divergence in every few thousand draws, and rightly warns of it.
            TargetAcceptance = name == "eight_schools" ? 0.99 : null,
        };
        Summary summary = Sampler.Run(build(file.GetProperty("data")), options).Summarize();
        foreach (JsonProperty reference in file.GetProperty("reference").EnumerateObject())
        {
            QuantitySummary ours = summary[reference.Name];
            double error = double.Hypot(ours.McseMean, reference.Value.GetProperty("mcse_mean").GetDouble());
            yield return Check.Estimate($"mean of {reference.Name}", ours.Mean, reference.Value.GetProperty("mean").GetDouble(), error);
            yield return Check.That($"mixing of {reference.Name}", ours is { Rhat: < 1.02, EssBulk: > 400 }, ours.ToString());
        }
    }

    private static double[] Column(JsonElement data, string name) => [.. data.GetProperty(name).EnumerateArray().Select(value => value.GetDouble())];

    private static Model EightSchools(JsonElement data)
    {
        double[] y = Column(data, "y"), sigma = Column(data, "sigma");
        var model = new Model();
        Parameter mu = model.Scalar("mu"), tau = model.Scalar("tau", Constraint.Positive);
        VectorParameter z = model.Vector("z", y.Length);
        model.LogPrior = p => Normal.LogDensity(p[mu], 0, 5) + Cauchy.LogDensity(p[tau], 0, 5) + Normal.LogDensity(p[z], 0, 1);
        model.LogLikelihood = p => Normal.LogDensity(y, p[mu] + (p[tau] * p[z]), sigma);
        foreach (int school in Enumerable.Range(0, y.Length))
        {
            model.Derive($"theta[{school + 1}]", (state, _) => state[mu] + (state[tau] * state[z][school]));
        }

        return model;
    }

    private static Model Garch(JsonElement data)
    {
        double[] y = Column(data, "y");
        double firstSd = data.GetProperty("sigma1").GetDouble();
        var model = new Model();
        Parameter mu = model.Scalar("mu"), alpha0 = model.Scalar("alpha0", Constraint.Positive), alpha1 = model.Scalar("alpha1", Constraint.Interval(0, 1));
        Parameter beta1 = model.Scalar("beta1", Constraint.Interval(_ => 0, p => 1 - p[alpha1]));
        model.LogLikelihood = p =>
        {
            Real sum = 0, variance = firstSd * firstSd;
            foreach (double value in y)
            {
                sum += Normal.LogDensity(value, p[mu], Sqrt(variance));
                variance = p[alpha0] + (p[alpha1] * Square(value - p[mu])) + (p[beta1] * variance);
            }

            return sum;
        };
        return model;
    }

    private static Model KidIq(JsonElement data)
    {
        double[] score = Column(data, "kid_score"), motherIq = Column(data, "mom_iq");
        var model = new Model();
        VectorParameter beta = model.Vector("beta", 2);
        Parameter sigma = model.Scalar("sigma", Constraint.Positive);
        model.LogPrior = p => Cauchy.LogDensity(p[sigma], 0, 2.5);
        model.LogLikelihood = p => Normal.LogDensity(score, p[beta][0] + (p[beta][1] * motherIq), p[sigma]);
        return model;
    }

    private static Model GaussianMixture(JsonElement data)
    {
        double[] y = Column(data, "y");
        var model = new Model();
        VectorParameter mu = model.Vector("mu", 2, Constraint.Ordered), sigma = model.Vector("sigma", 2, Constraint.Positive);
        Parameter theta = model.Scalar("theta", Constraint.Interval(0, 1));
        model.LogPrior = p => Normal.LogDensity(p[mu], 0, 2) + Normal.LogDensity(p[sigma], 0, 2) + Beta.LogDensity(p[theta], 5, 5);
        model.LogLikelihood = p =>
        {
            RealVector Component(int i, Real weight) => Exp(-0.5 * Square((y - p[mu][i]) / p[sigma][i])) * (weight / p[sigma][i]);
            return Sum(Log(Component(0, p[theta]) + Component(1, 1 - p[theta])));
        };
        return model;
    }
}
