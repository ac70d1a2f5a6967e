using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>Short ways to state, evaluate and sample the papers' models.</summary>
internal static class PaperChecks
{
    public static Problem Given(this Problem problem, params string[] priors) =>
        problem with { Priors = [.. problem.Priors, .. priors.Select(Prior.Parse)] };

    public static Problem Asking(this Problem problem, params string[] quantities) =>
        problem with { Quantities = [.. quantities.Select(Quantity.Parse)] };

    public static Problem Holding(this Problem problem, string name, double value) =>
        problem with { Fixed = new Dictionary<string, double>(problem.Fixed) { [name] = value } };

    public static Sample Failures(params IEnumerable<double> times) => new(times.Select(time => Observation.Failed(time)));

    /// <summary>A state with the values of the free parameters, in the order of their declaration.</summary>
    public static State StateOf(Model model, params double[] values)
    {
        var state = new State(model);
        foreach ((Variable variable, double value) in model.Variables.Where(variable => !variable.IsFixed).Zip(values))
        {
            state.Values[variable.Slot] = value;
        }

        return state;
    }

    public static Fit Run(Problem problem, Kernel kernel = Kernel.Auto, int draws = 2500) =>
        Sampler.Run(LifetimeModel.Build(problem).Model, new SamplerOptions { Kernel = kernel, Draws = draws, Warmup = 400, Seed = TestSeed.Value });

    public static void HasMean(this Summary summary, string name, double expected) =>
        Assert.InRange(summary[name].Mean, expected - (5 * summary[name].McseMean), expected + (5 * summary[name].McseMean));

    public static void AgreesWith(this Summary summary, Summary other)
    {
        foreach (QuantitySummary quantity in summary.Quantities)
        {
            double reach = 5 * double.Hypot(quantity.McseMean, other[quantity.Name].McseMean);
            Assert.InRange(quantity.Mean - other[quantity.Name].Mean, -reach, reach);
        }
    }

    public static void IsRefused(this Problem problem, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => LifetimeModel.Build(problem)).Message, StringComparison.Ordinal);

    public static double[] Pointwise(Problem problem, params double[] values)
    {
        Model model = LifetimeModel.Build(problem).Model;
        double[] rows = new double[model.Pointwise!.Rows];
        model.Pointwise.Evaluate(StateOf(model, values), rows);
        return rows;
    }

    public static void PointwiseAddsUp(Problem problem, params double[] values)
    {
        Model model = LifetimeModel.Build(problem).Model;
        Assert.Equal(StateOf(model, values).Evaluate(model.LogLikelihood),
            Pointwise(problem, values).Zip(model.Pointwise!.Counts!, (row, count) => row * count).Sum(), 1e-10);
    }

    public static void AllocatesNothing(Problem problem, params double[] values)
    {
        Model model = LifetimeModel.Build(problem).Model;
        State state = StateOf(model, values);
        var random = new RandomStream(TestSeed.Value);
        long Sweep()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.True(double.IsFinite(state.LogPosterior()));
            foreach (Conditional conditional in model.Conditionals)
            {
                conditional.Draw(state, random);
            }

            foreach (Block move in model.ExtraMoves)
            {
                ((ProposalKernel)move.CustomKernel!).Proposal(state, random);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        double[] start = [.. state.Values];
        Sweep();
        start.CopyTo(state.Values, 0);
        Assert.Equal(0, Sweep());
    }
}
