using CsCheck;
using MathNet.Numerics;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>What must hold of every family in the catalogue.</summary>
public class FamilyPropertyTests
{
    private static readonly Gen<double> Probability = Gen.Double[0.001, 0.999];

    public static TheoryData<string> Names => [.. ModelCatalogue.Families.Select(family => family.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_density_integrates_to_the_distribution_function(string name) => ForAll(name, (life, first, second) =>
    {
        (double from, double to) = (life.Quantile(Math.Min(first, second)), life.Quantile(Math.Max(first, second)));
        Assert.Equal(life.Cdf(to) - life.Cdf(from), OverLogTime(time => Math.Exp(life.LogDensity(time)), from, to), 1e-7);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void The_quantile_inverts_the_distribution_function(string name) =>
        ForAll(name, (life, probability, _) => Assert.Equal(probability, life.Cdf(life.Quantile(probability)), 1e-9));

    [Theory]
    [MemberData(nameof(Names))]
    public void Nothing_lies_outside_the_support(string name) => ForAll(name, (life, fraction, _) =>
    {
        double below = life.Lowest > 0 ? life.Lowest * fraction : -1, above = life.Highest / fraction;
        Assert.Equal((double.NegativeInfinity, 1, 0), (life.LogDensity(below), life.Survival(below), life.Hazard(below)));
        Assert.Equal((double.NegativeInfinity, 0), (life.LogDensity(above), life.Survival(above)));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void The_far_upper_tail_stays_finite_in_log_space(string name) => ForAll(name, (life, _, _) =>
    {
        // Far enough that the survival itself underflows, where the support and the range of a double allow.
        double logSurvival = double.IsFinite(life.Highest) ? -8 : -Math.Min(2000, 300 * life.TailIndex);
        double time = life.InverseLogSurvival(logSurvival), later = life.InverseLogSurvival(logSurvival - 1);
        Assert.Equal(logSurvival, life.LogSurvival(time), 1e-6);
        Assert.True(double.IsFinite(life.LogDensity(time)));
        if (life.Threshold == 0)
        {
            Assert.Equal(logSurvival + Math.Log(1 - Math.Exp(-1)), life.Family.LogProbability(time, later, life.Values).Value, 1e-6);
        }
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void The_far_lower_tail_stays_finite_in_log_space(string name) => ForAll(name, (life, _, _) =>
    {
        double scale = life.Values[life.Family.Form.Scale!.Value].Value;
        double time = life.Family.Form.StartsAtScale ? scale * (1 + 1e-7) : scale * 1e-120, later = time * (1 + 1e-7);
        double expected = life.Family.LogDensity(Math.Sqrt(time) * Math.Sqrt(later), life.Values).Value + Math.Log(later - time);
        Assert.Equal(expected, life.Family.LogProbability(time, later, life.Values).Value, 1e-3);
        Assert.True(double.IsFinite(life.Family.LogCdf(time, life.Values).Value));
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void A_layer_is_the_integral_of_the_survival(string name) => ForAll(name, (life, first, second) =>
    {
        (double from, double to) = (life.Quantile(Math.Min(first, second)), life.Quantile(Math.Max(first, second)));
        Assert.Equal(OverLogTime(life.Survival, from, to), life.Layer(from, to), 1e-7 * to);
        Assert.Equal(life.LimitedExpectedValue(to) - life.LimitedExpectedValue(from), life.Layer(from, to), 1e-7 * to);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void The_mean_is_the_limit_of_limited_means_or_infinite(string name) => ForAll(name, (life, probability, _) =>
    {
        Assert.Equal(life.TailIndex <= 1, double.IsPositiveInfinity(life.Mean));
        if (life.TailIndex > 1.5)
        {
            double far = life.InverseLogSurvival(-500),
                late = life.InverseLogSurvival(double.IsFinite(life.Highest) ? -probability : -400 * Math.Pow(probability, 3));
            Assert.Equal(1, life.LimitedExpectedValue(far) / life.Mean, 1e-7);
            Assert.Equal(1, life.MeanExcess(late, far) / life.MeanExcess(late), 1e-6);
        }
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void Its_declarations_pass_the_audit_that_a_users_family_gets(string name) =>
        Assert.Null(Record.Exception(() => FamilyAudit.Check(Setup.FamilyNamed(name))));

    [Theory]
    [MemberData(nameof(Names))]
    public void The_numerical_quantiles_and_means_agree_with_the_formulas(string name) => ForAll(name, (life, first, second) =>
    {
        Distribution numerical = life with { Family = new BareCopy(life.Family) };
        Assert.Equal(1, numerical.Quantile(first) / life.Quantile(first), 1e-9);
        Assert.Equal(1, numerical.LimitedExpectedValue(life.Quantile(second)) / life.LimitedExpectedValue(life.Quantile(second)), 1e-7);

        // The mean has a pole at a tail index of 1, so it is its reciprocal that can be computed to a given accuracy.
        double median = life.Quantile(0.5);
        Assert.Equal(median / life.Mean, median / numerical.Mean, 1e-11 + (1e-6 * median / life.Mean));
    });

    [Theory]
    [InlineData("pareto", 0.5, 2, 0, 8, 0.5)]
    [InlineData("lomax", 2, 6, 0, 6, 0.25)]
    [InlineData("gpd", 0.5, 3, 0, 6, 0.25)]
    [InlineData("gpd", -0.5, 3, 0, 3, 0.25)]
    [InlineData("pareto-upper-limit", 1, 1, 4, 2, 1.0 / 3)]
    [InlineData("burr", 2, 5, 3, 10, 1.0 / 81)]
    [InlineData("log-logistic", 3, 5, 0, 10, 1.0 / 9)]
    [InlineData("weibull", 2, 5, 0, 10, 0.01831563888873418)]
    [InlineData("lognormal", 0.5, 1, 0, Math.E, 0.022750131948179195)]
    [InlineData("exponential", 1, 5, 0, 10, 0.1353352832366127)]
    public void The_parameters_mean_what_the_formula_says(string name, double shape, double scale, double extra, double time, double survival) =>
        Assert.Equal(survival, Setup.Member(name, shape, scale, extra).Survival(time), 1e-14);

    [Theory]
    [InlineData("weibull", 0.9, 0, double.PositiveInfinity)]
    [InlineData("weibull", 1, 0, 0.25)]
    [InlineData("log-logistic", 2, 0, 0)]
    [InlineData("burr", 3, 1, 0.75)]
    [InlineData("lomax", 3, 0, 0.75)]
    [InlineData("lognormal", 3, 0, 0)]
    public void The_hazard_at_zero_is_its_limit(string name, double shape, double extra, double hazard) =>
        Assert.Equal(hazard, Setup.Member(name, shape, 4, extra).Hazard(0), 14);

    [Fact]
    public void A_pareto_has_no_density_below_its_scale()
    {
        var life = Distribution.Of(ParetoFamily.Instance, 2, 5);
        Assert.Equal((0, 1), (Math.Exp(life.LogDensity(4)), life.Survival(4)));
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(0)]
    [InlineData(-1e-12)]
    public void The_generalized_pareto_reaches_its_exponential_limit(double xi)
    {
        var life = Distribution.Of(GeneralizedParetoFamily.Instance, xi, 1);
        Assert.Equal(0.6321205588, life.Cdf(1), 1e-10);
        Assert.Equal(1, life.Quantile(0.6321205588), 1e-9);
    }

    [Fact]
    public void A_layer_is_right_where_the_scale_all_but_underflows() =>
        Assert.Equal(5584, (Distribution.Of(LogNormalFamily.Instance, 30.3, 1e-310) with { Threshold = 1000 }).Layer(2e4, 2e5), 1.0);

    [Fact]
    public void A_far_interval_does_not_underflow() =>
        Assert.Equal(-921.03404, LomaxFamily.Instance.LogProbability(1e8, 2e8, FamilyValues.Of(50, 1)).Value, 1e-5);

    [Fact]
    public void The_limited_mean_of_a_pareto_exists_at_shape_1() =>
        Assert.Equal(3.302585, Distribution.Of(ParetoFamily.Instance, 1, 1).LimitedExpectedValue(10), 1e-6);

    [Fact]
    public void The_limited_mean_of_a_pareto_is_finite_however_small_its_scale() =>
        Assert.Equal(1e10 * Math.Pow(10, -0.31) / 0.999, Distribution.Of(ParetoFamily.Instance, 1e-3, 1e-300).LimitedExpectedValue(1e10), 1e-2);

    [Theory]
    [MemberData(nameof(Names))]
    public void Draws_beyond_a_time_follow_the_conditional_survival(string name)
    {
        const int Draws = 4000;
        var life = Setup.Member(name, 0.8, 2, 7);
        var random = new RandomStream(TestSeed.Value);
        double share = Enumerable.Range(0, Draws).Average(_ => life.Draw(random, life.Quantile(0.6)) > life.Quantile(0.9) ? 1 : 0);
        Assert.Equal(0.25, share, 5 * Math.Sqrt(0.25 * 0.75 / Draws));
    }

    private static double OverLogTime(Func<double, double> function, double from, double to) =>
        Integrate.GaussLegendre(log => Math.Exp(log) * function(Math.Exp(log)), Math.Log(from), Math.Log(to), 512);

    /// <summary>Tries members in any units, with and without a threshold, each with two probabilities.</summary>
    private static void ForAll(string name, Action<Distribution, double, double> check)
    {
        Family family = Setup.FamilyNamed(name);
        Gen<Distribution> members = Gen.Select(
            Gen.Double[-1, 2], Gen.Double[-20, 20], Gen.Double[-0.5, 1.5], Gen.Bool, (logShape, logScale, logExtra, cut) =>
        {
            (double shape, double scale, double extra) = (Math.Exp(logShape), Math.Exp(logScale), Math.Exp(logExtra));
            shape = family is GeneralizedParetoFamily ? 0.8 * logShape : family is LogNormalFamily ? 1 / shape : shape;
            var whole = Setup.Member(name, shape, scale, family is UpperLimitParetoFamily ? scale * (1 + (extra * extra)) : extra);
            return cut ? whole with { Threshold = whole.Quantile(0.4) } : whole;
        });
        var random = new PCG(1, (ulong)TestSeed.Value);
        for (int i = 0; i < 100; i++)
        {
            (Distribution life, double first, double second) = Gen.Select(members, Probability, Probability).Generate(random, null, out _);
            Exception? failure = Record.Exception(() => check(life, first, second));
            Assert.True(failure is null, $"{string.Join(", ", life.Cells.Where((_, cell) => cell % 2 == 0))}, threshold {life.Threshold}, at "
                + $"{first} and {second}: {failure}");
        }
    }
}
