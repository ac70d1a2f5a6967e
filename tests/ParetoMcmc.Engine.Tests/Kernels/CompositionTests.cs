using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

/// <summary>Kernels together, on a count that is Poisson about a gamma rate, with a normal about the count.</summary>
public class CompositionTests
{
    private readonly Model model = new();
    private readonly Parameter rate;
    private readonly Parameter count;
    private readonly Parameter reading;

    public CompositionTests()
    {
        rate = model.Scalar("rate", Constraint.Positive);
        count = model.Scalar("count", Constraint.Integer(0, 200));
        reading = model.Scalar("reading");
        model.LogPrior = p => Gamma.LogDensity(p[rate], 6, 2) + Poisson.LogDensity(p[count], p[rate]) + Normal.LogDensity(p[reading], p[count], 2);
        model.Conditional((state, random) => state[rate] = random.Gamma(6 + state[count], 3), rate);
    }

    [Theory]
    [InlineData(Kernel.Auto, "Gibbs on rate|discrete slice on count|slice on reading (few dimensions)")]
    [InlineData(Kernel.Gibbs, "Gibbs on rate|discrete slice on count|slice on reading (no full conditional)")]
    [InlineData(Kernel.Slice, "discrete slice on count|slice on rate, reading")]
    [InlineData(Kernel.Metropolis, "discrete slice on count|adaptive Metropolis on rate, reading")]
    [InlineData(Kernel.Nuts, "discrete slice on count|NUTS on rate, reading")]
    public void Each_choice_says_what_it_used_and_is_right(Kernel kernel, string expected)
    {
        Fit fit = Sampler.Run(model, Posterior.Options(kernel, 8000));
        Assert.StartsWith(expected, string.Join('|', fit.Kernels), StringComparison.Ordinal);
        AssertRight(fit);
    }

    [Fact]
    public void Nuts_composes_with_Gibbs() =>
        AssertRight(Sampler.Run(model, Posterior.Options(Kernel.Gibbs, 8000) with { Blocks = [new Block(Kernel.Nuts, reading)] }));

    [Fact]
    public void An_asymmetric_proposal_is_corrected_by_its_ratio()
    {
        double Stretch(State state, RandomStream random)
        {
            double logFactor = 0.7 * random.Normal();
            state[rate] *= Math.Exp(logFactor);
            return logFactor;
        }

        Fit fit = Sampler.Run(model, Posterior.Options(Kernel.Slice, 16_000) with { Blocks = [new Block(Stretch, rate)] });
        Assert.Equal("Metropolis-Hastings on rate", fit.Kernels[0]);
        AssertRight(fit);
    }

    [Theory]
    [InlineData("smooth", "NUTS on x (a smooth density)")]
    [InlineData("kink", "NUTS on x (a smooth density)")]
    [InlineData("declared steps", "slice on x (the density has steps)")]
    [InlineData("step", "slice on x (the density has steps)")]
    [InlineData("edge", "slice on x (the density has steps)")]
    [InlineData("plain", "slice on x (the density has no gradient)")]
    [InlineData("partly plain", "slice on x (the density has no gradient)")]
    public void Auto_takes_NUTS_only_for_a_smooth_density_with_a_gradient(string kind, string expected)
    {
        var other = new Model { HasSteps = kind == "declared steps" };
        VectorParameter x = other.Vector("x", 6);
        other.LogPrior = p => kind == "plain" ? Normal.LogDensity(p[x], 0, 1).Value : Normal.LogDensity(p[x], 0, 1);
        other.LogLikelihood = p => kind switch
        {
            "kink" => -Abs(p[x][0]),
            "step" => p[x][0] > 0.3 ? 0.5 : 0,
            "edge" => p[x][0] > 0 ? 0 : double.NegativeInfinity,
            "partly plain" => Math.Sin(p[x][2].Value),
            _ => 0,
        };
        Assert.StartsWith(expected, Sampler.Run(other, Posterior.Options(draws: 1) with { Warmup = 0 }).Kernels.Single(), StringComparison.Ordinal);
    }

    private void AssertRight(Fit fit)
    {
        Posterior.AssertMoments(3, Math.Sqrt(1.5), fit, s => s[rate]);
        Posterior.AssertMoments(3, Math.Sqrt(4.5), fit, s => s[count]);
        Posterior.AssertMoments(3, Math.Sqrt(8.5), fit, s => s[reading]);
    }
}
