using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Engine.Tests;

public class UnconstrainedDensityTests
{
    private readonly Model model = new();
    private readonly Parameter rate;
    private readonly VectorParameter effects;

    public UnconstrainedDensityTests()
    {
        rate = model.Scalar("rate", Constraint.Positive);
        effects = model.Vector("effects", 2);
        model.LogPrior = p => -p[rate];
        model.LogLikelihood = p => (3 * p.Log(rate)) + MinusHalfSquares(p[effects]);
    }

    [Fact]
    public void The_posterior_has_the_Jacobian_and_the_likelihood_has_none()
    {
        var density = new UnconstrainedDensity(model);
        double[] position = [Math.Log(2), 1, -3], gradient = new double[3];
        Assert.Equal((4 * Math.Log(2)) - 2 - 5, density.Evaluate(position, gradient), 1e-12);
        Assert.Equal([2, -1, 3], gradient, Close);
        Assert.Equal((3 * Math.Log(2)) - 5, density.LogLikelihood(position, gradient), 1e-12);
        Assert.Equal([3, -1, 3], gradient, Close);
        Assert.Equal((3 * Math.Log(2)) - 5, density.LogLikelihood(position), 1e-12);
        Assert.Equal((3 * Math.Log(2)) - 2 - 5, density.State.LogPosterior(), 1e-12);
    }

    [Fact]
    public void A_held_parameter_that_is_set_anew_leaves_no_stale_log()
    {
        var state = new State(model);
        var whole = new UnconstrainedDensity(state);
        var block = new UnconstrainedDensity(state, [effects]);
        whole.MoveTo([1, 0, 0]);
        state[rate] = 5;
        Assert.Equal(3 * Math.Log(5), block.LogLikelihood([0, 0]), 1e-12);
        whole.MoveTo([1, 0, 0]);
        state.Of(rate)[0] = 7;
        Assert.Equal(3 * Math.Log(7), block.LogLikelihood([0, 0]), 1e-12);
    }

    [Fact]
    public void A_start_leads_to_the_bulk_and_its_scale_in_any_units()
    {
        var far = new Model();
        Parameter x = far.Scalar("x");
        far.LogPrior = p => Normal.LogDensity(p[x], 1e6, 100);
        var density = new UnconstrainedDensity(far);
        double[] position = density.Start(new RandomStream(TestSeed.Value));
        Assert.Equal(100, density.ApproachBulk(position)[0], 1e-3);
        Assert.Equal(1e6, density.State[x], 1000.0);
    }

    [Fact]
    public void A_draw_loads_into_a_state_of_its_own_model_alone()
    {
        effects.Hidden = true;
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 3));
        var state = new State(model);
        fit.Load(7, state);
        Assert.Equal(["rate"], fit.Draws.Names);
        Assert.Equal(fit.Draws["rate"][7], state[rate]);
        Assert.True(double.IsFinite(state.LogPosterior()));
        Assert.Throws<ArgumentOutOfRangeException>(() => fit.Load(fit.Count, state));
        Assert.Throws<ArgumentException>(() => fit.Load(0, new State(new Model())));
    }

    private static bool Close(double expected, double actual) => Math.Abs(expected - actual) < 1e-12;

    private static Real MinusHalfSquares(RealVector input)
    {
        RealVector gradient = RealVector.Scratch(input.Length, out Span<double> slopes);
        double sum = 0;
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = -input.Values[i];
            sum -= slopes[i] * slopes[i] / 2;
        }

        return Real.WithGradient(sum, input, gradient);
    }
}
