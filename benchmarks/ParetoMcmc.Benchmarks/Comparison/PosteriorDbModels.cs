using System.Text.Json;
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Benchmarks;

/// <summary>Four posteriors of stan-dev/posteriordb, written as a user would first write them, through the public API alone.</summary>
internal static class PosteriorDbModels
{
    public static IReadOnlyDictionary<string, Func<JsonElement, Model>> ByName { get; } = new Dictionary<string, Func<JsonElement, Model>>
    {
        ["wells"] = Wells,
        ["arK"] = Autoregression,
        ["hmm_example"] = HiddenMarkov,
        ["radon"] = Radon,
    };

    public static Model Read(string folder, string name) =>
        ByName[name](JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(folder, $"{name}.json"))).GetProperty("data"));

    private static double[] Column(JsonElement data, string name, double unit = 1) =>
        [.. data.GetProperty(name).EnumerateArray().Select(value => value.GetDouble() / unit)];

    private static Model Wells(JsonElement data)
    {
        double[] switched = Column(data, "switched"), distance = Column(data, "dist", 100), arsenic = Column(data, "arsenic");
        double[] education = Column(data, "educ", 4);
        var model = new Model();
        Parameter alpha = model.Scalar("alpha");
        VectorParameter beta = model.Vector("beta", 3);
        model.LogLikelihood = p =>
            BernoulliLogit.LogDensity(switched, p[alpha] + (p[beta][0] * distance) + (p[beta][1] * arsenic) + (p[beta][2] * education));
        return model;
    }

    private static Model Autoregression(JsonElement data)
    {
        double[] y = Column(data, "y");
        int lags = data.GetProperty("K").GetInt32();
        var model = new Model();
        Parameter alpha = model.Scalar("alpha");
        VectorParameter beta = model.Vector("beta", lags);
        Parameter sigma = model.Scalar("sigma", Constraint.Positive);
        model.LogPrior = p => Normal.LogDensity(p[alpha], 0, 10) + Normal.LogDensity(p[beta], 0, 10) + Cauchy.LogDensity(p[sigma], 0, 2.5);
        model.LogLikelihood = p =>
        {
            Real sum = 0;
            for (int t = lags; t < y.Length; t++)
            {
                Real mean = p[alpha];
                for (int k = 0; k < lags; k++)
                {
                    mean += p[beta][k] * y[t - k - 1];
                }

                sum += Normal.LogDensity(y[t], mean, p[sigma]);
            }

            return sum;
        };
        return model;
    }

    private static Model HiddenMarkov(JsonElement data)
    {
        double[] y = Column(data, "y");
        var model = new Model();
        VectorParameter[] theta = [model.Vector("theta1", 2, Constraint.Simplex), model.Vector("theta2", 2, Constraint.Simplex)];
        VectorParameter mu = model.Vector("mu", 2, Constraint.PositiveOrdered);
        model.LogPrior = p => Normal.LogDensity(p[mu][0], 3, 1) + Normal.LogDensity(p[mu][1], 10, 1);
        model.LogLikelihood = p =>
        {
            Real[] forward = [Normal.LogDensity(y[0], p[mu][0], 1), Normal.LogDensity(y[0], p[mu][1], 1)], next = new Real[2];
            for (int t = 1; t < y.Length; t++)
            {
                for (int k = 0; k < 2; k++)
                {
                    next[k] = LogSumExp(forward[0] + Log(p[theta[0]][k]), forward[1] + Log(p[theta[1]][k])) + Normal.LogDensity(y[t], p[mu][k], 1);
                }

                (forward, next) = (next, forward);
            }

            return LogSumExp(forward[0], forward[1]);
        };
        return model;
    }

    private static Model Radon(JsonElement data)
    {
        double[] logRadon = Column(data, "log_radon"), logUranium = Column(data, "log_uppm"), floor = Column(data, "floor_measure");
        int[] county = [.. Column(data, "county_idx").Select(index => (int)index - 1)];
        var model = new Model();
        VectorParameter raw = model.Vector("alpha_raw", data.GetProperty("J").GetInt32()), beta = model.Vector("beta", 2);
        Parameter mu = model.Scalar("mu_alpha"), spread = model.Scalar("sigma_alpha", Constraint.Positive);
        Parameter sigma = model.Scalar("sigma_y", Constraint.Positive);
        model.LogPrior = p => Normal.LogDensity(p[raw], 0, 1) + Normal.LogDensity(p[beta], 0, 10) + Normal.LogDensity(p[mu], 0, 10)
            + Normal.LogDensity(p[spread], 0, 1) + Normal.LogDensity(p[sigma], 0, 1);
        model.LogLikelihood = p =>
        {
            RealVector alpha = p[mu] + (p[spread] * p[raw]);
            return Normal.LogDensity(logRadon, alpha[county] + (p[beta][0] * logUranium) + (p[beta][1] * floor), p[sigma]);
        };
        return model;
    }
}
