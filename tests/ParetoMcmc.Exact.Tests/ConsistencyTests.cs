using CsCheck;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact.Tests;

/// <summary>Identities between separately derived densities, over designs from two units to millions and any units of time.</summary>
public class ConsistencyTests
{
    private static readonly Gen<long> Counts = Gen.Double[0, 1].Select(share => (long)Math.Pow(1e6, share * share * share));

    private static readonly Gen<Design> Designs = Gen.Select(
        Gen.Double[-100, 100].Select(Math.Exp), Gen.Double[-6, 3].Select(Math.Exp), Counts, Counts, Counts, Gen.Int[0, 4], Gen.Double[-2, 2],
        (unit, spread, early, failed, running, variant, place) => new Design(unit, spread, early - 1, failed, running, variant, place));

    [Fact]
    public void Quantities_that_are_tied_together_agree() => Sample(design =>
    {
        string time = FormattableString.Invariant($"{design.Time:R}");
        ExactPosterior posterior = ClosedForm.Solve(design.Problem.Asking($"survival({time})", $"hazard({time})", "quantile(0.2)", "new_unit"));
        Marginal survival = posterior[$"survival({time})"];
        Assert.Equal(1 - survival.Mean, posterior["new_unit"].Cdf(design.Time), 1e-7);
        Assert.Equal(survival.Cdf(0.8), posterior["quantile(0.2)"].Cdf(design.Time), 1e-7);
        if (posterior.TryGet("scale", out Marginal? scale))
        {
            Assert.Equal(1 - scale.Cdf(design.Time), survival.Atoms.Where(atom => atom.Value == 1).Sum(atom => atom.Probability), 1e-7);
            Assert.Equal(1 - scale.Cdf(design.Time), posterior[$"hazard({time})"].Cdf(0), 1e-7);
        }
    });

    [Fact]
    public void Quantiles_invert_the_distribution_and_intervals_hold_their_level() => Sample(design =>
    {
        ExactPosterior posterior = ClosedForm.Solve(design.Problem.Asking("survivor", "quantile(0.5)"));
        foreach (Marginal marginal in posterior.Names.Select(name => posterior[name])
            .Where(each => each.Quantile(0.001) > 1e-300 && each.Quantile(0.999) < 1e300))
        {
            Assert.All([0.001, 0.3, 0.975], probability => Assert.Equal(probability, marginal.Cdf(marginal.Quantile(probability)), 1e-5));
            (double lower, double upper) = marginal.ShortestInterval(0.9);
            (double equalLower, double equalUpper) = marginal.EqualTailedInterval(0.9);
            Assert.Equal(0.9, marginal.Cdf(upper) - marginal.Cdf(lower), 1e-5);
            Assert.True(upper - lower <= (equalUpper - equalLower) * (1 + 1e-9));

            // Jensen's inequality, with room for rounding in the mean.
            Assert.True(marginal.TryLinex(1 / (upper - lower), out double linex, out _));
            Assert.InRange(linex, marginal.Quantile(0), marginal.Mean * (1 + 1e-12));
        }
    });

    private static void Sample(Action<Design> check)
    {
        var random = new PCG(1, (ulong)TestSeed.Value);
        for (int i = 0; i < 40; i++)
        {
            Design design = Designs.Generate(random, null, out _);
            Exception? fault = Record.Exception(() => check(design));
            Assert.True(fault is null, $"{design}\n{fault}");
        }
    }

    private sealed record Design(double Unit, double Spread, long Early, long Failed, long Running, int Variant, double Place)
    {
        public double Time => At(Place);

        public Problem Problem => new()
        {
            Sample = new([Observation.FailedBefore(Unit, Early), Observation.Failed(Unit), Observation.Failed(At(1), Failed),
                Observation.Outlived(At(2), Running)]),
            Priors = Variant switch
            {
                1 => [Prior.Parse("shape ~ gamma(0.3, 0.01)")],
                2 => [Prior.Parse(FormattableString.Invariant($"scale ~ jeffreys on (0, {At(-0.3):R})"))],
                _ => [],
            },
            Fixed = Variant switch
            {
                3 => new Dictionary<string, double> { ["scale"] = At(-0.5) },
                4 => new Dictionary<string, double> { ["shape"] = 1 / Spread },
                _ => [],
            },
        };

        private double At(double spreads) => Unit * Math.Exp(spreads * Spread);
    }
}
