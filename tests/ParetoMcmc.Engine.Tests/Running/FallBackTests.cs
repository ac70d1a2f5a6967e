using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

public class FallBackTests
{
    [Theory]
    [InlineData(false, "plain doubles")]
    [InlineData(true, "falls to zero")]
    public void A_fall_back_to_slice_says_why_but_casts_no_doubt(bool edge, string reason)
    {
        var model = new Model();
        VectorParameter x = model.Vector("x", 4);
        model.LogPrior = p => edge ? Normal.LogDensity(p[x], 0, 1) : Normal.LogDensity(p[x], 0, 1).Value;
        model.LogLikelihood = p => edge && p[x][0] < 0 ? double.NegativeInfinity : 0;

        // Tuning NUTS keeps independent proposals out of the choice.
        Fit fit = Sampler.Run(model, Posterior.Options() with { Metric = Metric.Diagonal });
        Assert.Contains(reason, Assert.Single(fit.Warnings), StringComparison.Ordinal);

        var text = new StringWriter();
        StanCsv.Write(fit, 0, text);
        Assert.All([fit.Summarize(), StoredDraws.ReadFrom(["one"], _ => new StringReader(text.ToString())).Summarize()], summary =>
        {
            Assert.True(summary.Converged);
            Assert.Contains(fit.Warnings[0], summary.Warnings);
        });

        model.HasSteps = true;
        Assert.Empty(Sampler.Run(model, Posterior.Options(draws: 1)).Warnings);
    }

    [Theory]
    [InlineData(1e-8)]
    [InlineData(1e-10)]
    [InlineData(1e-12)]
    public void An_ill_conditioned_density_keeps_its_gradient(double jitter)
    {
        Model model = PoissonProcess(jitter, plainKernel: false);
        Assert.All(Enumerable.Range(0, 12), offset => Assert.IsType<NutsKernel>(Chosen(model, offset)));
    }

    [Fact]
    public void An_ill_conditioned_density_that_lacks_part_of_its_gradient_is_found_out() =>
        Assert.All(Enumerable.Range(0, 12), offset => Assert.IsType<SliceKernel>(Chosen(PoissonProcess(1e-10, plainKernel: true), offset)));

    private static TransitionKernel Chosen(Model model, int offset) =>
        new Planner(model, new SamplerOptions { Seed = TestSeed.Value + offset }, default).Plan().Single().Kernel;

    /// <summary>Counts whose log rates are a Gaussian process, with a covariance that only the jitter keeps from being singular.</summary>
    /// <remarks>The size is kept from 0, where the length would not matter, and a gradient without it would be right.</remarks>
    private static Model PoissonProcess(double jitter, bool plainKernel)
    {
        double[] counts = [40, 37, 29, 12, 4, 3, 9, 19, 77, 82, 33, 21, 15, 30];
        var model = new Model();
        Parameter length = model.Scalar("length", Constraint.Positive), size = model.Scalar("size", Constraint.Positive);
        VectorParameter z = model.Vector("z", counts.Length);
        model.LogPrior = p => Gamma.LogDensity(p[length], 25, 4) + Gamma.LogDensity(p[size], 8, 4) + Normal.LogDensity(p[z], 0, 1);
        model.LogLikelihood = p =>
        {
            Real span = plainKernel ? p[length].Value : p[length], sum = 0;
            var factor = new Real[counts.Length, counts.Length];
            for (int i = 0; i < counts.Length; i++)
            {
                Real logRate = 0;
                for (int j = 0; j <= i; j++)
                {
                    Real rest = (Square(p[size]) * Exp(-0.5 * Square((i - j) / span))) + (i == j ? jitter : 0);
                    for (int k = 0; k < j; k++)
                    {
                        rest -= factor[i, k] * factor[j, k];
                    }

                    factor[i, j] = i == j ? Sqrt(rest) : rest / factor[j, j];
                    logRate += factor[i, j] * p[z][j];
                }

                sum += (counts[i] * logRate) - Exp(logRate);
            }

            return sum;
        };
        return model;
    }
}
