using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

/// <summary>Slips in a model give the right answer, an error that names them, or a warning.</summary>
public class SlipTests
{
    private static readonly double[] Ones = [1, 1, 1, 1, 1];

    // Each is log(1 - logistic(b)), which is -b to rounding where b is large.
    private static readonly Dictionary<string, Func<Real, Real>> Saturated = new()
    {
        ["Bernoulli"] = b => Bernoulli.LogDensity(0, Logistic(b)),
        ["vector"] = b => Bernoulli.LogDensity([0, 1, 1, 1, 1], Logistic(b * Ones)),
        ["gathered"] = b => Bernoulli.LogDensity([1, 0], Logistic(b * Ones)[[4, 2]]),
        ["collected"] = b => Bernoulli.LogDensity([1, 0], RealVector.Generate(2, _ => Logistic(b))),
        ["joined"] = b => Bernoulli.LogDensity([1, 0], RealVector.Concat(Logistic(b), Logistic(b))),
        ["transposed"] = b => Bernoulli.LogDensity([1, 0, 1, 1], Logistic(b * (RealMatrix.Zeros(2, 2) + 1)).Transpose()),
        ["binomial"] = b => Binomial.LogDensity(2, 3, Logistic(b)) - Math.Log(3),
        ["complement"] = b => Bernoulli.LogDensity(1, 1 - Logistic(b)),
        ["by hand"] = b => Log(1 - Logistic(b)),
        ["vector by hand"] = b => Log(1 - Logistic(b * Ones))[3],
        ["Log1m"] = b => Log1m(Logistic(b * Ones))[3],
        ["low side"] = b => Bernoulli.LogDensity(1, Logistic(-20 * b)) / 20,
    };

    public static TheoryData<string> SaturatedNames => [.. Saturated.Keys];

    [Theory]
    [MemberData(nameof(SaturatedNames))]
    public void A_logistic_that_rounds_keeps_its_log_and_its_complement(string name)
    {
        UnconstrainedDensity density = Gradients.DensityOf(x => Saturated[name](x[0]), 1);
        double[] slope = new double[1];
        Assert.Equal(-50, density.Evaluate([50]), 1e-12);
        Assert.Equal(-50, density.Evaluate([50], slope), 1e-12);
        Assert.Equal(-1, slope[0], 1e-12);
    }

    [Theory]
    [InlineData(Kernel.Slice)]
    [InlineData(Kernel.Nuts)]
    public void One_outlying_row_does_not_wall_in_a_logistic_regression(Kernel kernel)
    {
        Fit fit = Run(kernel, 50, b => Bernoulli.LogDensity(0, Logistic(b)));
        Assert.Empty(fit.Warnings);
        Posterior.AssertMoments(49, 1, fit, state => state.Values[0]);
    }

    [Fact]
    public void Another_link_that_rounds_where_the_draws_lie_is_a_warning()
    {
        Func<Real, Real>[] links =
        [
            b => Bernoulli.LogDensity(0, Phi(b)), b => Bernoulli.LogDensity([0, 1], Phi(b)), b => Log(1 - Phi(b * Ones))[0], b => Log1p(-Logistic(b)),
            b => Bernoulli.LogDensity(0, 1 - Exp(-Exp(b))),
        ];
        Assert.All(links, link =>
            Assert.Contains(Run(Kernel.Slice, 50, link, 50).Warnings, warning => warning.Contains("rounded", StringComparison.Ordinal)));
        Assert.Empty(Run(Kernel.Slice, 50, b => Bernoulli.LogDensity([1, 1], Phi(b)), 50).Warnings);
    }

    [Theory]
    [InlineData(Kernel.Slice)]
    [InlineData(Kernel.Nuts)]
    public void What_is_kept_from_an_earlier_evaluation_is_an_error(Kernel kernel)
    {
        static Func<Real, Real> Keeping<T>(Func<Real, T> make, Func<T, Real, Real> use)
            where T : struct
        {
            T? kept = null;
            return b => use(kept ??= make(b), b);
        }

        Func<Real, Real>[] slips =
        [
            Keeping(b => 1 * b, (kept, _) => Normal.LogDensity(3, kept, 1)),
            Keeping(b => b, (kept, b) => -Square(kept - b)),
            Keeping(b => Sum(b * Ones), (kept, _) => Normal.LogDensity(Ones, kept, 1)),
            Keeping(b => b * Ones, (kept, _) => kept[2]),
            Keeping(b => b * Ones, (kept, _) => Sum(kept)),
            Keeping(b => b * RealMatrix.Identity(2), (kept, _) => Trace(kept * kept)),
            Keeping(_ => Log(Ones), (kept, b) => Normal.LogDensity(kept, b, 1)),
            Keeping(_ => Log(Ones), (kept, b) => b * kept[0]),
            Keeping(_ => Log(Ones), (kept, b) => b * kept.Values[0]),
        ];
        Assert.All(slips, slip =>
            Assert.Contains("kept from an earlier evaluation", Assert.Throws<ModelException>(() => Run(kernel, 0, slip)).Message));
    }

    [Fact]
    public void A_number_of_the_data_alone_may_be_kept_and_so_may_a_vector_made_beforehand()
    {
        Real? total = null;
        RealVector logs = Log(Ones) + 1;
        Fit fit = Run(Kernel.Nuts, 0, b => b * ((total ??= Sum(Exp(Log(Ones)))) + Sum(logs)));
        Posterior.AssertMoments(10, 1, fit, state => state.Values[0]);
    }

    [Fact]
    public void Bad_data_name_the_density_and_the_element()
    {
        double[] missing = [1, 2, double.NaN, 4, 5];
        (Func<Real, Real> Density, string Message)[] slips =
        [
            (b => Normal.LogDensity(missing, b, 1), "Normal gives NaN at element [2], where x = NaN"),
            (b => Normal.LogDensity(Ones, b * missing, 1), "Normal gives NaN at element [2], where x = 1, mean = NaN"),
            (b => Bernoulli.LogDensity([1, 2, 1], Logistic(b)), "Bernoulli gives -Infinity at element [1], where x = 2"),
            (b => BernoulliLogit.LogDensity([1, 1, 1, 2, 1], b), "BernoulliLogit gives -Infinity at element [3], where x = 2"),
            (b => Poisson.LogDensity([1, 0, 1.5], Exp(b)), "Poisson gives -Infinity at element [2], where x = 1.5"),
            (b => PoissonLog.LogDensity(1.5, b), "PoissonLog gives -Infinity, where x = 1.5"),
            (b => Weibull.Of(2, Exp(b)).Truncated(lower: 2).LogDensity([3, 1]), "Weibull gives -Infinity at element [1], where x = 1"),
            (b => Categorical.LogDensity([1, 2], Softmax([0, b])), "Categorical has x = 2 at element [1]"),
            (b => Multinomial.LogDensity([1, -2], Softmax([0, b])), "Multinomial gives -Infinity at element [1]"),
            (b => MultivariateNormal.LogDensity(missing, b, RealMatrix.Identity(5)), "MultivariateNormal has NaN in x or its centre, at element [2]"),
        ];
        Assert.All(slips, slip => Assert.Contains(slip.Message, Assert.Throws<ModelException>(() => Run(Kernel.Auto, 0, slip.Density)).Message));
    }

    [Fact]
    public void An_index_out_of_range_names_the_array()
    {
        var model = new Model();
        VectorParameter effect = model.Vector("effect", 3);
        MatrixParameter table = model.Matrix("table", 2, 3);
        int[] county = [1, 2, 3];
        (Func<Point, Real> Density, string Message)[] slips =
        [
            (p => p[effect][3], "index 3 is outside 'effect', whose 3 elements"),
            (p => Sum(p[effect][county]), "index county[2] = 3 is outside 'effect'"),
            (p => Sum(p[effect][1..4]), "index 1..4 is outside 'effect'"),
            (p => p[table][0, 3], "index 3 is outside 'table', whose 3 columns"),
            (p => Sum(p[table][county]), "index 2 is outside 'table', whose 2 rows"),
            (p => p[effect][0] * Ones[7], "Ones[7]"),
        ];
        Assert.All(slips, slip =>
        {
            model.LogLikelihood = slip.Density;
            Assert.Contains(slip.Message, Assert.Throws<ModelException>(() => Sampler.Run(model)).Message);
        });
    }

    private static Fit Run(Kernel kernel, double priorMean, Func<Real, Real> likelihood, int draws = 2000)
    {
        var model = new Model();
        Parameter b = model.Scalar("b");
        model.LogPrior = p => Normal.LogDensity(p[b], priorMean, 1);
        model.LogLikelihood = p => likelihood(p[b]);
        return Sampler.Run(model, Posterior.Options(kernel, draws));
    }
}
