using System.Globalization;
using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

public class MultivariateTests
{
    // Two upper triangles, two rows, a centre, two shares, and a number of degrees.
    private static readonly double[] At = [2, 0.6, -0.4, 1.5, 0.3, 0.9, 1.2, -0.2, 0.5, 3, 1, 2.5, 0.3, -1, 2, 40, 0.5, -0.7, 0.1, 0.2, -0.3, 0.2,
        0.5, 4.5];

    private static readonly (string Reference, Func<Arguments, Real> Density)[] Cases =
    [
        ("normal", x => MultivariateNormal.LogDensity(x.Rows[0], x.Centre, x.Scale)),
        ("normal", x => MultivariateNormalCholesky.LogDensity(x.Rows[0] - x.Centre, 0, Cholesky(x.Scale))),
        ("normal rows", x => MultivariateNormal.LogDensity(x.Rows, x.Centre, x.Scale)),
        ("normal rows", x => MultivariateNormalCholesky.LogDensity(x.Rows, RealMatrix.RepeatRow(x.Centre, 2), Cholesky(x.Scale))),
        ("t", x => MultivariateStudentT.LogDensity(x.Rows[0], x.Degrees, x.Centre, x.Scale)),
        ("t", x => MultivariateStudentT.LogDensities(x.Rows, x.Degrees, x.Centre, x.Scale)[0]),
        ("t rows", x => MultivariateStudentTCholesky.LogDensity(x.Rows, x.Degrees, x.Centre, Cholesky(x.Scale))),
        ("wishart", x => Wishart.LogDensity(x.Other, x.Degrees, x.Scale)),
        ("inverse wishart", x => InverseWishart.LogDensity(x.Other, x.Degrees, x.Scale)),
        ("dirichlet", x => Dirichlet.LogDensity(x.Shares, [x.Degrees, 0.3, 2])),
        ("dirichlet", x => Dirichlet.LogDensity(RealMatrix.RepeatRow(x.Shares, 2), [x.Degrees, 0.3, 2]) / 2),
        ("multinomial", x => Multinomial.LogDensity([2, 0, 7], x.Shares)),
        ("categorical", x => Categorical.LogDensity(2, x.Shares) + Categorical.LogDensity(0, x.Shares)),
        ("categorical", x => Categorical.LogDensity([2, 0], x.Shares)),
        ("categorical", x => Categorical.LogDensity([2, 2], RealMatrix.FromRows(x.Shares, x.Shares.Reverse()))),
        ("categorical", x => CategoricalLogit.LogDensity(2, Log(x.Shares) + 800) + CategoricalLogit.LogDensity([0], Log(x.Shares) - 800)),
        ("categorical", x => CategoricalLogit.LogDensity([2, 2], Log(RealMatrix.FromRows(x.Shares, 3 * x.Shares.Reverse())))),
    ];

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Cases.Length)];

    [Theory]
    [MemberData(nameof(Indices))]
    public void Values_match_SciPy_and_gradients_match_finite_differences(int index)
    {
        (string reference, Func<Arguments, Real> density) = Cases[index];
        string expected = File.ReadLines(Repository.File("tests/ParetoMcmc.Engine.Tests/Densities/Fixtures/multivariate.csv"))
            .Select(line => line.Split(',')).Single(cells => cells[0] == reference)[1];
        Assert.Equal(double.Parse(expected, CultureInfo.InvariantCulture), density(new(At)).Value, 1e-11);
        Gradients.AssertMatchFiniteDifferences(x => density(new(x)), At);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_LKJ_correlation_has_its_known_beta_marginal(bool byFactor)
    {
        const int Size = 4;
        const double Shape = 1.5, Variance = 1 / ((2 * Shape) + Size - 1);
        var model = new Model();
        MatrixParameter m = model.Matrix("m", Size, Size, byFactor ? Constraint.CholeskyCorrelation : Constraint.Correlation);
        model.LogPrior = p => byFactor ? LkjCholesky.LogDensity(p[m], Shape) : Lkj.LogDensity(p[m], Shape);
        model.Derive("product", p => p[m] * p[m].Transpose());
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 1500));
        Assert.DoesNotContain(fit.Summarize().Warnings, warning => warning.Contains("stuck", StringComparison.Ordinal));
        foreach ((int i, int j) in new[] { (1, 0), (3, 0), (2, 1), (3, 2) })
        {
            Posterior.AssertMoments(0, Math.Sqrt(Variance), fit, state =>
                byFactor ? Dot(state.Point[m][i], state.Point[m][j]).Value : state[m, i, j]);
        }
    }

    [Fact]
    public void The_LKJ_is_normalised_and_its_two_forms_agree_on_the_coordinates()
    {
        // The correlation matrices of order 3 and 4 have the volumes π²/2 and 32π²/27.
        Assert.Equal(-Math.Log(Math.PI * Math.PI / 2), Lkj.LogDensity(RealMatrix.Identity(3), 1).Value, 1e-13);
        Assert.Equal(-Math.Log(32 * Math.PI * Math.PI / 27), Lkj.LogDensity(RealMatrix.Identity(4), 1).Value, 1e-13);
        Assert.Equal(Math.Log(0.75 * (1 - 0.16)), Lkj.LogDensity(new[,] { { 1, 0.4 }, { 0.4, 1 } }, 2).Value, 1e-13);

        double[] at = [0.7, 0.3, -1, 0.5, 0.2, 0.9, -0.4];
        double Height(Constraint constraint, Func<RealMatrix, Real, Real> density)
        {
            var model = new Model();
            Parameter shape = model.Scalar("shape", Constraint.Positive);
            MatrixParameter m = model.Matrix("m", 4, 4, constraint);
            model.LogPrior = p => density(p[m], p[shape]);
            Gradients.AssertMatchFiniteDifferences(new UnconstrainedDensity(model), at);
            return new UnconstrainedDensity(model).Evaluate(at);
        }

        Assert.Equal(Height(Constraint.Correlation, Lkj.LogDensity), Height(Constraint.CholeskyCorrelation, LkjCholesky.LogDensity), 1e-12);
    }

    [Fact]
    public void A_Wishart_covariance_parameter_has_the_known_moments()
    {
        double[,] scale = { { 2, 0.6 }, { 0.6, 1 } };
        var model = new Model();
        MatrixParameter m = model.Matrix("m", 2, 2, Constraint.Covariance);
        model.LogPrior = p => Wishart.LogDensity(p[m], 7, scale);
        Fit fit = Sampler.Run(model, Posterior.Options());
        Posterior.AssertMoments(7 * 0.6, Math.Sqrt(7 * (0.36 + 2)), fit, state => state[m, 0, 1]);
        Posterior.AssertMoments(7, Math.Sqrt(7 * 2), fit, state => state[m, 1, 1]);
    }

    [Fact]
    public void Multivariate_draws_have_their_covariance()
    {
        const int Count = 20_000;
        var random = new RandomStream(TestSeed.Value);
        RealMatrix scale = new[,] { { 2, 0.6 }, { 0.6, 1 } };
        foreach (double degrees in new[] { 12, double.PositiveInfinity })
        {
            RealVector products = RealVector.Generate(Count, _ => Product(
                (degrees == 12 ? MultivariateStudentT.Draw(random, degrees, [1, 1], scale) : MultivariateNormal.Draw(random, [1, 1], scale)) - 1));
            Assert.Equal(0.6 / (1 - (2 / degrees)), Mean(products).Value, 5 * Sd(products).Value / Math.Sqrt(Count));
        }
    }

    [Fact]
    public void A_factor_and_its_covariance_cannot_be_mistaken_for_each_other()
    {
        RealMatrix covariance = new Arguments(At).Scale, factor = Cholesky(covariance);
        Assert.Contains("symmetric", Assert.Throws<ArgumentException>(() => MultivariateNormal.LogDensity([1, 2, 3], 0, factor)).Message);
        Assert.Contains(
            "triangular", Assert.Throws<ArgumentException>(() => MultivariateNormalCholesky.LogDensity([1, 2, 3], 0, covariance)).Message);
        Assert.Contains("correlations", Assert.Throws<ArgumentException>(() => LkjCholesky.LogDensity(factor, 2)).Message);
    }

    private sealed record Arguments(RealVector X)
    {
        public RealMatrix Scale => Symmetric(X[..6]);

        public RealMatrix Other => Symmetric(X[6..12]);

        public RealMatrix Rows => RealMatrix.Reshape(X[12..18], 2, 3);

        public RealVector Centre => X[18..21];

        public RealVector Shares => [X[21], X[22], 1 - X[21] - X[22]];

        public Real Degrees => X[23];

        private static RealMatrix Symmetric(RealVector upper) => RealMatrix.Reshape(upper[[0, 1, 2, 1, 3, 4, 2, 4, 5]], 3, 3);
    }
}
