using System.Text.Json;
using MathNet.Numerics.Distributions;

namespace ParetoMcmc.Cli.Tests;

public class BootstrapTests
{
    private const string Times = "1\n2\n4\n7\n", Exponential = "mle - --model exponential --no-profile --json ";

    [Fact]
    public void Under_progressive_censoring_the_intervals_are_those_of_the_gamma_pivot()
    {
        const int Replicates = 1999;
        string line = $"{Exponential}--removals 2,0,1,3 --bootstrap {Replicates} --seed {TestSeed.Value}";
        ToolResult result = Tool.Line(line, Times).Succeeds();
        double estimate = result.Number("scale", "estimate"), error = Math.Sqrt(0.025 * 0.975 / Replicates);

        // The estimate over the truth is gamma(4, 4).
        Assert.Equal(0.025, Gamma.CDF(4, 4, result.Number("scale", "percentile_lower") / estimate), 5 * error);
        Assert.Equal(0.975, Gamma.CDF(4, 4, result.Number("scale", "percentile_upper") / estimate), 5 * error);
        Assert.Equal(0.975, Gamma.CDF(4, 4, estimate / result.Number("scale", "bootstrap_t_lower")), 5 * error);
        Assert.Equal(0.025, Gamma.CDF(4, 4, estimate / result.Number("scale", "bootstrap_t_upper")), 5 * error);
        Assert.Equal(result.Output, Tool.Line(line, Times).Output);
    }

    [Theory]
    [InlineData(Times, "--units 9", "Type II")]
    [InlineData("time,status\n1,1\n2,1\n5,0\n", "", "Type I test")]
    [InlineData("time,removed\n1,2\n2,1\n", "", "progressive")]
    [InlineData("time,status\n1,1\n1.5,0\n2,1\n5,0\n", "", "each unit's own")]
    [InlineData(Times, "--removals 1*4 --stop-time 3 --hybrid adaptive", "adaptive")]
    public void The_bootstrap_names_the_design_that_it_follows(string data, string options, string design) => Assert.Contains(
        design, Tool.Line(Exponential + options, data).Json.GetProperty("bootstrap").GetProperty("design").GetString(), StringComparison.Ordinal);

    [Fact]
    public void An_estimate_on_the_edge_of_the_support_gets_no_interval()
    {
        JsonElement found = Tool.Line("mle - --bootstrap 39 --json", Times).Json.GetProperty("quantities");
        Assert.Equal(JsonValueKind.Null, found.GetProperty("scale").GetProperty("percentile_lower").ValueKind);
        Assert.Equal(JsonValueKind.Number, found.GetProperty("shape").GetProperty("percentile_lower").ValueKind);
        Tool.Line("mle - --bootstrap 10", Times).IsRefused("from 39");
    }

    [Fact]
    public void The_criteria_and_the_distance_are_the_textbook_s()
    {
        JsonElement result = Tool.Line(Exponential + "--units 6", Times).Json;
        const double Scale = 28 / 4.0;
        double[] times = [1, 2, 4, 7];
        double logLikelihood = -4 * (Math.Log(Scale) + 1);
        double distance = times.Select(time => 1 - Math.Exp(-time / Scale)).Select((cdf, i) => Math.Max(cdf - (i / 6.0), ((i + 1) / 6.0) - cdf))
            .Max();
        Assert.Equal(2 - (2 * logLikelihood), result.GetProperty("aic").GetDouble(), 1e-8);
        Assert.Equal(Math.Log(6) - (2 * logLikelihood), result.GetProperty("bic").GetDouble(), 1e-8);
        Assert.Equal(distance, result.GetProperty("kolmogorov_smirnov").GetProperty("distance").GetDouble(), 1e-6);
    }

    /// <summary>The tabulated p-value, which takes the parameters as known, would average about 0.7 here.</summary>
    [Theory]
    [InlineData("removals = ['1*12']")]
    [InlineData("units = 20\ncensor_time = 'uniform(0, 4)'")]
    public void Under_the_model_the_p_value_is_uniform(string design)
    {
        const int DataSets = 150;
        var settings = StudySettings.Parse($"model = 'exponential'\ntruth.scale = 1\nseed = {TestSeed.Value}\n{design}");
        double mean = Enumerable.Range(1, DataSets)
            .Average(replicate => PValue(new Dataset(new Descriptions.Sample(Analysis.Simulate(settings, replicate).Sample.Rows)), replicate));

        // With 19 replicates it is uniform on 1/20, 2/20 and so on.
        Assert.Equal(0.525, mean, 4.5 * Math.Sqrt(1 / 12.0 / DataSets));

        static double PValue(Dataset data, int seed) =>
            Analysis.Mle(data, new() { Model = "exponential" }, new() { Level = 0.9, Bootstrap = 19, Seed = seed, ProfileIntervals = false })
                .Assessment.KsPValue;
    }

    [Fact]
    public void A_wrong_family_is_rejected() => Assert.InRange(
        Tool.Line(Exponential, Tool.Line($"simulate --model weibull --truth shape=4,scale=1 --units 80 --failures 60 --seed {TestSeed.Value}").Output)
            .Json.GetProperty("kolmogorov_smirnov").GetProperty("p_value").GetDouble(),
        0,
        0.01);
}
