using System.Text.Json;
using System.Text.Json.Serialization;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies.Tests;

/// <summary>A study in which everything is known: the mean of four normal values with SD 2 is normal with SD 1.</summary>
internal static class NormalMeans
{
    private static readonly JsonSerializerOptions Exactly = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public static Estimator<double[]> Average { get; } = new(
        "average", (data, _) => new StudyEstimate(data.Average(), data.Average() - 1.959964, data.Average() + 1.959964));

    public static StudyCell<double[]> Cell(double mean, Action? onSimulate = null) =>
        new($"mean {mean}", new Dictionary<string, double> { ["mean"] = mean }, random =>
    {
        onSimulate?.Invoke();
        return [.. Enumerable.Range(0, 4).Select(_ => random.Normal(mean, 2))];
    });

    public static Study<double[]> Study(long replicates, Action? onSimulate = null, params Estimator<double[]>[] others) =>
        new() { Cells = [Cell(3, onSimulate), Cell(-1, onSimulate)], Estimators = [Average, .. others], Replicates = replicates, Seed = TestSeed.Value };

    /// <summary>The model with a normal prior about 0. An SD of the data other than 2 is wrong.</summary>
    public static Model Model(double[] data, double priorSd, double dataSd = 2)
    {
        var model = new Model();
        Parameter mean = model.Scalar("mean");
        double precision = (1 / (priorSd * priorSd)) + (data.Length / (dataSd * dataSd)), centre = data.Sum() / (dataSd * dataSd) / precision;
        model.LogPrior = point => -0.5 * point[mean] * point[mean] / (priorSd * priorSd);
        model.LogLikelihood = point =>
            data.Aggregate((Real)0, (sum, value) => sum - (0.5 * (value - point[mean]) * (value - point[mean]) / (dataSd * dataSd)));
        model.Conditional((state, random) => state[mean] = random.Normal(centre, 1 / Math.Sqrt(precision)), mean);
        return model;
    }

    /// <summary>Every figure of a result, in text that differs if any bit does.</summary>
    public static string Bits(StudyResult result) => JsonSerializer.Serialize(result, Exactly);

    public static void Near(double expected, Measure measure) =>
        Assert.InRange(measure.Value, expected - (5 * measure.Error), expected + (5 * measure.Error));
}
