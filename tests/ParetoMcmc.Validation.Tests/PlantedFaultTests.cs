using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Exact;

namespace ParetoMcmc.Validation.Tests;

/// <summary>Amin's example is written out as a user's model, once rightly and once with each fault, and judged as the suites judge theirs.</summary>
public class PlantedFaultTests
{
    private const int Units = 20, FirstRank = 3;

    private static readonly double[] Failures = [10.425, 10.757, 10.946, 11.433, 11.663, 11.945, 14.712, 15.279, 16.121];

    public enum Fault
    {
        None,
        DroppedJacobian,
        OneSurvivorTooMany,
        WrongConditional,
    }

    [Theory]
    [InlineData(Kernel.Slice)]
    [InlineData(Kernel.Gibbs)]
    [InlineData(Kernel.Independence)]
    public void The_right_model_passes(Kernel kernel) => Assert.Empty(Misses(Fault.None, kernel));

    [Theory]
    [InlineData(Fault.DroppedJacobian, Kernel.Slice, "mean of shape")]
    [InlineData(Fault.OneSurvivorTooMany, Kernel.Slice, "mean of shape")]
    [InlineData(Fault.DroppedJacobian, Kernel.Independence, "mean of shape")]
    [InlineData(Fault.OneSurvivorTooMany, Kernel.Independence, "mean of shape")]
    [InlineData(Fault.WrongConditional, Kernel.Gibbs, "mean of scale")]
    public void A_planted_fault_is_caught(Fault fault, Kernel kernel, string check) =>
        Assert.Contains(Misses(fault, kernel), miss => miss.Contains(check, StringComparison.Ordinal));

    private static IReadOnlyList<string> Misses(Fault fault, Kernel kernel)
    {
        Truth[] truths = Truth.Of(ClosedForm.Solve(new Problem { Sample = Sample.LifeTest(Failures, Units, FirstRank) }), null);
        Fit fit = Sampler.Run(LifeTest(fault), new SamplerOptions { Kernel = kernel, Draws = 5000, Seed = TestSeed.Value });

        // As many checks as a whole run makes, so that the limit is as lenient as it is there.
        IEnumerable<Check> others = Enumerable.Repeat(Check.Estimate("another", 0, 0, 1), 5000);
        return Verdict.Of([("planted", new Trial($"{fault}", $"{kernel}", () => DrawChecks.Of(fit.Draws, fit.Summarize(), truths).Concat(others)))])
            .Misses;
    }

    private static Model LifeTest(Fault fault)
    {
        int early = FirstRank - 1, running = Units - early - Failures.Length + (fault == Fault.OneSurvivorTooMany ? 1 : 0);
        int lasting = Failures.Length + running;
        double logFirst = Math.Log(Failures[0]), logTimes = Failures.Sum(time => Math.Log(time)) + (running * Math.Log(Failures[^1]));

        var model = new Model();
        Parameter logShape = model.Scalar("log_shape"), scale = model.Scalar("scale", Constraint.Interval(0, Failures[0]));
        model.Derive("shape", (state, _) => Math.Exp(state[logShape]));

        // The prior is 1 / (shape scale), and sampling the log of the shape multiplies it by the shape.
        model.LogPrior = point => -point[logShape] - point.Log(scale) + (fault == Fault.DroppedJacobian ? 0 : point[logShape]);
        model.LogLikelihood = point =>
        {
            Real shape = RealMath.Exp(point[logShape]), logScale = point.Log(scale);
            return (Failures.Length * point[logShape]) - (shape * (logTimes - (lasting * logScale)))
                + (early * RealMath.Log1mExp(shape * (logScale - logFirst)));
        };

        // Given the shape, the survival at the first recorded failure is a beta variable. The fault forgets that failure itself.
        model.Conditional(
            (state, random) => state[scale] =
                Failures[0] * Math.Pow(random.Beta(lasting, fault == Fault.WrongConditional ? early : early + 1), Math.Exp(-state[logShape])),
            scale);
        return model;
    }
}
