using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

/// <summary>Each continuous kernel, on posteriors whose moments are known.</summary>
public class KernelTests
{
    public static TheoryData<Kernel> Kernels => [Kernel.Slice, Kernel.Metropolis, Kernel.Nuts, Kernel.Independence];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Bounded_parameters_have_their_moments(Kernel kernel)
    {
        var model = new Model();
        Parameter rate = model.Scalar("rate", Constraint.Positive), share = model.Scalar("share", Constraint.Interval(0, 1));
        Parameter capped = model.Scalar("capped", Constraint.Upper(3)), held = model.Scalar("held", Constraint.Fixed(2));
        model.LogPrior = p => Gamma.LogDensity(p[rate], 3, p[held]) + Beta.LogDensity(p[share], 2, 6) + p[capped];
        Fit fit = Sampler.Run(model, Posterior.Options(kernel));
        Assert.Equal(["rate", "share", "capped"], fit.Draws.Names);
        Posterior.AssertMoments(1.5, Math.Sqrt(0.75), fit, s => s[rate]);
        Posterior.AssertMoments(0.25, Math.Sqrt(12.0 / 576), fit, s => s[share]);
        Posterior.AssertMean(2, fit, s => s[capped]);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void A_simplex_and_an_ordered_vector_have_their_moments(Kernel kernel)
    {
        var model = new Model();
        VectorParameter shares = model.Vector("shares", 3, Constraint.Simplex), sorted = model.Vector("sorted", 3, Constraint.Ordered);
        double[] counts = [0, 2, 5];
        model.LogPrior = p => Dot(counts, Log(p[shares])) + Normal.LogDensity(p[sorted], 0, 1);
        Fit fit = Sampler.Run(model, Posterior.Options(kernel));
        for (int i = 0; i < 3; i++)
        {
            Posterior.AssertMean((counts[i] + 1) / 10, fit, s => s[shares][i]);
            Posterior.AssertMean((i - 1) * 1.5 / Math.Sqrt(Math.PI), fit, s => s[sorted][i]);
        }
    }

    [Theory]
    [InlineData(Kernel.Slice, false)]
    [InlineData(Kernel.Metropolis, false)]
    [InlineData(Kernel.Nuts, false)]
    [InlineData(Kernel.Independence, false)]
    [InlineData(Kernel.Independence, true)]
    [InlineData(Kernel.Slice, true)]
    [InlineData(Kernel.Metropolis, true)]
    public void One_parameter_may_bound_another_in_one_block_or_two(Kernel kernel, bool apart)
    {
        var model = new Model();
        Parameter k = model.Scalar("k", Constraint.Interval(1, 2)), x = model.Scalar("x", Constraint.Lower(p => p[k]));
        model.LogPrior = p => Pareto.LogDensity(p[x], 3, p[k]);
        Fit fit = Sampler.Run(model, Posterior.Options(kernel, 16_000) with { Blocks = apart ? [new Block(kernel, k)] : [] });
        Posterior.AssertMean(1.5, fit, s => s[k]);
        Posterior.AssertMean(2.25, fit, s => s[x]);
        Posterior.AssertMean(1.0 / 3, fit, s => Math.Log(s[x] / s[k]));
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Any_scale_of_units_is_found_without_starting_values(Kernel kernel)
    {
        var model = new Model();
        Parameter far = model.Scalar("far"), tiny = model.Scalar("tiny");
        Parameter huge = model.Scalar("huge", Constraint.Positive), minute = model.Scalar("minute", Constraint.Positive);
        model.LogLikelihood = p => Normal.LogDensity(p[far], 4e12, 1e5) + Normal.LogDensity(p[tiny], -3e-15, 1e-16)
            + Gamma.LogDensity(p[huge], 100, 1e-78) + Gamma.LogDensity(p[minute], 100, 1e42);
        Fit fit = Sampler.Run(model, Posterior.Options(kernel));
        Posterior.AssertMoments(4e12, 1e5, fit, s => s[far]);
        Posterior.AssertMoments(-3e-15, 1e-16, fit, s => s[tiny]);
        Posterior.AssertMoments(1e80, 1e79, fit, s => s[huge]);
        Posterior.AssertMoments(1e-40, 1e-41, fit, s => s[minute]);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void An_extreme_correlation_is_learnt(Kernel kernel)
    {
        var model = new Model();
        Parameter x = model.Scalar("x"), y = model.Scalar("y");
        model.LogLikelihood = p => Normal.LogDensity(p[x], 50, 10) + Normal.LogDensity(p[y], 3 * p[x], 0.1);
        Fit fit = Sampler.Run(model, Posterior.Options(kernel));
        Posterior.AssertMoments(50, 10, fit, s => s[x]);
        Posterior.AssertMoments(0, 0.1, fit, s => s[y] - (3 * s[x]));
    }

    [Fact]
    public void Slice_gives_the_tail_beyond_its_middle_cell_the_right_mass()
    {
        var model = new Model();
        Parameter x = model.Scalar("x");
        model.LogPrior = p => -Abs(p[x]);
        Fit fit = Sampler.Run(model, Posterior.Options(Kernel.Slice, 200_000));
        Posterior.AssertMean(Math.Exp(-6.5), fit, s => Math.Abs(s[x]) > 6.5 ? 1 : 0);
        Posterior.AssertMoments(0, Math.Sqrt(2), fit, s => s[x]);
    }

    [Theory]
    [InlineData(Kernel.Slice)]
    [InlineData(Kernel.Metropolis)]
    [InlineData(Kernel.Independence)]
    public void A_plain_double_density_with_an_undeclared_edge_works(Kernel kernel)
    {
        var model = new Model();
        Parameter x = model.Scalar("x");
        model.LogLikelihood = p => p[x].Value is var value && value > 1e6 ? -(value - 1e6) / 50 : double.NegativeInfinity;
        Posterior.AssertMean(1e6 + 50, Sampler.Run(model, Posterior.Options(kernel)), s => s[x]);
    }

    [Theory]
    [InlineData(Kernel.Auto)]
    [InlineData(Kernel.Slice)]
    [InlineData(Kernel.Metropolis)]
    [InlineData(Kernel.Nuts)]
    public void A_transition_allocates_nothing(Kernel kernel)
    {
        var model = new Model();
        Parameter mean = model.Scalar("mean"), sd = model.Scalar("sd", Constraint.Positive), count = model.Scalar("count", Constraint.Integer(0, 9));
        Parameter drawn = model.Scalar("drawn"), proposed = model.Scalar("proposed");
        VectorParameter shares = model.Vector("shares", 3, Constraint.Simplex), effects = model.Vector("effects",
            9, Constraint.Lower(p => p[mean] - 50));
        model.LogPrior = p =>
            Normal.LogDensity(RealVector.Of(p[mean], p[drawn], p[proposed]), 0, 1) + Gamma.LogDensity(p[sd], 20, 20) + Sum(Log(p[shares]));
        model.LogLikelihood = p => StudentT.LogDensity(p[effects], 5, p[mean], p[sd]) + Poisson.LogCdf(p[count], p[sd]);
        model.Conditional((state, random) => state[drawn] = random.Normal(), drawn);
        SamplerOptions options =
            Posterior.Options(kernel) with { Blocks = [new Block((state, random) => 0 * (state[proposed] += random.Normal()), proposed)] };
        var chain = new Chain(new State(model), new Planner(model, options, default).Plan(), options, 0, default);
        chain.WarmUp(200, new IterationCounter(200, _ => { }, default));

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 100; i++)
        {
            chain.Sweep();
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
