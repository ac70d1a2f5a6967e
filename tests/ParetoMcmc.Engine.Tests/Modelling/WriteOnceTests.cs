using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

public class WriteOnceTests
{
    [Fact]
    public void Observed_arrays_may_be_refilled_between_runs()
    {
        (double[] sizes, int[] counts) = ([1, 2], [3, 4]);
        var model = new Model();
        Parameter mu = model.Scalar("mu");
        model.Observe(sizes, p => Normal.Of(p[mu], 1));
        model.Observe(counts, p => Normal.Of(p[mu], 1));
        var state = new State(model) { [mu] = 0 };
        double before = state.LogPosterior();
        (sizes[0], counts[0]) = (0, 0);
        Assert.Equal((1 + 9) / 2.0, state.LogPosterior() - before, 1e-12);
    }

    [Fact]
    public void Another_model_s_handle_is_refused_unless_it_is_a_twin()
    {
        Parameter stranger = new Model().Scalar("mu"), twin = new Model().Scalar("tau");
        var model = new Model();
        Parameter tau = model.Scalar("tau");
        var state = new State(model) { [tau] = 2 };
        Assert.Equal(2, state.Point[twin].Value);
        Assert.Contains("another model", Assert.Throws<ModelException>(() => state.Point[stranger]).Message);
    }

    [Fact]
    public void Observations_give_the_likelihood_and_its_rows()
    {
        double[] y = [1, 2, 4];
        int[] counts = [0, 3];
        var model = new Model();
        Parameter mu = model.Scalar("mu");
        model.Observe(y, p => Normal.Of(p[mu], 2));
        model.Observe(counts.Length, p => PoissonLog.LogDensities(counts, p[mu]));
        var state = new State(model) { [mu] = 0.5 };
        double[] terms = new double[model.Pointwise!.Rows];
        model.Pointwise.Evaluate(state, terms);

        Real[] expected = [.. y.Select(x => Normal.LogDensity(x, 0.5, 2)), .. counts.Select(k => Poisson.LogDensity(k, Math.Exp(0.5)))];
        Assert.Equal(expected.Select(term => term.Value), terms, (a, b) => Math.Abs(a - b) < 1e-13);
        Assert.Equal(terms.Sum(), state.Evaluate(model.LogLikelihood), 1e-13);
    }

    [Fact]
    public void Observations_refuse_a_second_likelihood_a_missing_value_and_a_wrong_count()
    {
        var model = new Model();
        Parameter mu = model.Scalar("mu");
        Assert.Contains("[1]", Assert.Throws<ModelException>(() => model.Observe([1, double.NaN], p => Normal.Of(p[mu], 1))).Message);
        model.Observe(3, p => Normal.LogDensities([1, 2], p[mu], 1));
        Assert.Throws<ModelException>(() => model.LogLikelihood = p => p[mu]);
        Assert.Contains("3 rows, but has 2", Assert.Throws<ModelException>(() => Sampler.Run(model)).Message);
        Assert.Throws<ModelException>(() => new Model { LogLikelihood = _ => 0 }.Observe([1, 2], _ => Normal.Of(0, 1)));
    }

    [Fact]
    public void Derived_arrays_are_computed_once_a_draw_and_draws_are_read_by_handle()
    {
        var model = new Model();
        Parameter s = model.Scalar("s");
        VectorParameter v = model.Vector("v", 2);
        MatrixParameter m = model.Matrix("m", 2, 3);
        model.LogPrior = p => Normal.LogDensity(RealVector.Concat(p[s], p[v], p[m]), 0, 1);
        int calls = 0;
        RealVector Product(Point p)
        {
            calls++;
            return p[v] * p[m];
        }

        model.Derive("product", Product);
        model.Derive("turned", p => p[m].Transpose());
        model.Derive("twice", p => 2 * p[s]);
        model.Predict("new", (p, random) => Normal.Of(p[v], 1e-9).Draw(random));
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 20) with { Warmup = 20, MaxRuns = 1 });

        Draws draws = fit.Draws;
        Assert.Equal(1 + fit.Count, calls);
        Assert.Equal(model.ColumnNames(), draws.Names);
        Assert.Equal(["s", "v.1", "v.2", "m.1.1", "m.2.1", "m.1.2"], StanNames.Respell(draws.Names)[..6]);
        Assert.Equal(fit.Evaluate(state => state[m, 0, 2]), draws[m, 0, 2].ToArray());
        Assert.Equal(draws["m[1,3]"], draws["turned[3,1]"]);
        Assert.Equal(draws["m[1,3]"], draws[m, 0, 2]);
        Assert.Equal(2 * draws[s][7], draws["twice"][7]);
        Assert.Equal((draws[v, 0][7] * draws[m, 0, 1][7]) + (draws[v][1][7] * draws[m, 1, 1][7]), draws["product[2]"][7], 1e-13);
        Assert.Equal(draws[v, 1][7], draws["new[2]"][7], 1e-8);
        Assert.Equal(fit.Evaluate(state => model.Derived[1].Compute(state, new RandomStream(1))), draws["product[2]"].ToArray());
        Assert.Equal("m[2,1]", fit.Summarize()[m, 1, 0].Name);
    }

    [Fact]
    public void A_constraint_of_the_wrong_shape_is_refused()
    {
        var model = new Model();
        Assert.Throws<ModelException>(() => model.Vector("a", 4, Constraint.Correlation));
        Assert.Throws<ModelException>(() => model.Matrix("b", 2, 3, Constraint.Covariance));
        Assert.Throws<ModelException>(() => model.Matrix("c", 3, 1, Constraint.Simplex));
        Assert.Throws<ModelException>(() => model.Scalar("d", Constraint.SumToZero));
    }
}
