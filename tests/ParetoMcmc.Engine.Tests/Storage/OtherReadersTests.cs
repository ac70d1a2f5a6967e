using System.Globalization;
using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Engine.Tests;

public class OtherReadersTests
{
    private const string Landmarks = "2 seconds (Total) of the inverse mass matrix";

    private readonly Model model = new();
    private readonly Parameter level;
    private readonly VectorParameter pair;

    public OtherReadersTests()
    {
        level = model.Scalar("level");
        pair = model.Vector("pair", 2);
        model.LogPrior = p => Normal.LogDensity(p[level], 0, 1) + Normal.LogDensity(p[pair][0], 0, 3) + Normal.LogDensity(p[pair][1], p[pair][0], 4);
        model.Conditional((state, random) => state[level] = random.Normal(), level);
        model.Derive(Landmarks, (state, _) => state[level]);
    }

    [Theory]
    [InlineData(Kernel.Gibbs, Metric.Auto, 1)]
    [InlineData(Kernel.Slice, Metric.Auto, 3)]
    [InlineData(Kernel.Metropolis, Metric.Auto, 1)]
    [InlineData(Kernel.Nuts, Metric.Diagonal, 3)]
    [InlineData(Kernel.Nuts, Metric.Dense, 1)]
    public void Every_kernel_writes_what_they_require(Kernel kernel, Metric metric, int thin)
    {
        Fit fit = Sampler.Run(model, Posterior.Options(kernel, draws: 20) with { Metric = metric, Thin = thin, Warmup = 200 });
        Assert.Equal((20, kernel == Kernel.Nuts ? 0 : null), StanReaders.Read(Text(fit, 1)));
        Assert.Equal(fit.Draws.Chain(Landmarks, 1), StoredDraws.ReadFrom(["one"], _ => new StringReader(Text(fit, 1))).Draws[Landmarks]);
    }

    [Fact]
    public void Divergences_reach_them_when_NUTS_is_one_block_of_several()
    {
        model.LogLikelihood = p => p[pair][0] > 1 ? double.NegativeInfinity : 0;
        SamplerOptions options = Posterior.Options(Kernel.Nuts, draws: 200) with { Blocks = [new(Kernel.Gibbs, level)], Chains = 1, MaxRuns = 1 };
        Fit fit = Sampler.Run(model, options);
        Assert.NotEqual(0, fit.Nuts[0].Divergences);
        Assert.Equal(fit.Nuts[0].Divergences, StanReaders.Read(Text(fit, 0)).Divergences);
    }

    [Fact]
    public void The_inverse_mass_matrix_is_the_covariance_of_a_normal_posterior()
    {
        Fit fit = Sampler.Run(model, Posterior.Options(Kernel.Nuts, draws: 1) with { Metric = Metric.Dense });
        double[] last = [.. fit.Nuts[0].Tuning(0).Last().Split(',').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        Assert.Equal([0, 9, 25], last, (expected, actual) => Math.Abs(expected - actual) < 0.05);
    }

    private static string Text(Fit fit, int chain)
    {
        var text = new StringWriter();
        StanCsv.Write(fit, chain, text);
        return text.ToString();
    }
}
