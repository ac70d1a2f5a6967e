using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

public class CensoringTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly double[] X = [1, 2, 4];

    // The exponential's survival is exp(-rate x), so every expected term is in closed form.
    private static readonly (Func<RealDistribution, RealDistribution> Change, double[] Probabilities)[] Cases =
    [
        (law => law.Truncated(lower: 0.5), [F(0.5), F(1.5), F(3.5)]),
        (law => law.Truncated(upper: 5), [F(1) / (1 - S(5)), F(2) / (1 - S(5)), F(4) / (1 - S(5))]),
        (law => law.Truncated(lower: [0.1, 1, 3]).Truncated(0.5, 5), [F(1) / (S(0.5) - S(5)), F(2) / (S(1) - S(5)), F(4) / (S(3) - S(5))]),
        (law => law.Censored(right: new[] { false, false, true }, left: [1, 0, 0]), [1 - S(1), F(2), S(4)]),
        (law => law.CensoredAt(1.5, 3), [1 - S(1.5), F(2), S(3)]),
        (law => law.IntervalCensored([1, 3, Infinity]), [F(1), S(2) - S(3), S(4)]),
        (law => law.Censored(right: [0, 0, 1], left: [1, 0, 0]).Truncated(lower: 0.5), [1 - S(0.5), F(1.5), S(3.5)]),
        (law => law.Truncated(upper: 5).Censored(right: [0, 0, 1]), [F(1) / (1 - S(5)), F(2) / (1 - S(5)), (S(4) - S(5)) / (1 - S(5))]),
    ];

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Cases.Length)];

    [Theory]
    [MemberData(nameof(Indices))]
    public void Censoring_and_truncation_give_the_closed_form_terms_and_their_gradient(int index)
    {
        (Func<RealDistribution, RealDistribution> change, double[] probabilities) = Cases[index];
        RealVector terms = change(Exponential.Of(0.7)).LogDensities(X);
        Assert.All(probabilities.Index(), each => Assert.Equal(Math.Log(each.Item), terms[each.Index].Value, 1e-13));
        Assert.Equal(Sum(change(Normal.Of(1, 2)).LogDensities(X)).Value, change(Normal.Of(1, 2)).LogDensity(X).Value, 1e-13);
        Gradients.AssertMatchFiniteDifferences(x => change(Gamma.Of(x[0], x[1..])).LogDensity(X), 2.5, 0.7, 0.9, 1.1);
    }

    [Fact]
    public void A_truncation_far_in_either_tail_keeps_its_digits_and_excludes_what_is_outside()
    {
        Assert.Equal(Math.Log(F(0.5) / (1 - S(1))), Exponential.Of(0.7).Truncated(5000, 5001).LogDensity(5000.5).Value, 1e-11);
        Assert.Equal(Normal.Of(0, 1).Truncated(50, 51).LogDensity(50.1).Value, Normal.Of(0, 1).Truncated(-51, -50).LogDensity(-50.1).Value, 1e-11);
        Assert.Equal(-Infinity, Normal.Of(0, 1).Truncated(lower: 0).LogDensity([1, -1]).Value);
        Gradients.AssertMatchFiniteDifferences(x => Normal.Of(x[0], x[1]).Truncated(x[2], x[3]).LogDensity(X), 0.3, 2, -1, 6);
    }

    [Fact]
    public void Bounds_and_limits_on_counts_include_their_ends()
    {
        Assert.Equal(1, Sum(Exp(Poisson.Of(2).Truncated(1, 4).LogDensities([1, 2, 3, 4]))).Value, 1e-13);
        Assert.Equal(1, Sum(Exp(Poisson.Of(2).CensoredAt(1, 4).LogDensities([1, 2, 3, 4]))).Value, 1e-13);
    }

    [Fact]
    public void Draws_follow_a_truncation_however_little_of_the_mass_it_holds()
    {
        Distributions.AssertDrawsFollowCdf(Normal.Of(1, 2).Truncated(lower: 0));
        Distributions.AssertDrawsFollowCdf(Normal.Of(1, 2).Truncated(lower: 30), 2000);
        Distributions.AssertDrawsFollowCdf(Poisson.Of(5).Truncated(20, 22), 500);
    }

    [Fact]
    public void A_flag_that_is_not_0_or_1_is_named() =>
        Assert.Contains(
            "right = 2 at element [1]", Assert.Throws<ArgumentException>(() => Normal.Of(0, 1).Censored([0, 2, 1]).LogDensity(X)).Message);

    private static double S(double x) => Math.Exp(-0.7 * x);

    private static double F(double x) => 0.7 * S(x);
}
