namespace ParetoMcmc.Engine;

/// <summary>Slice sampling (Neal, 2003) of each whole number in turn, shrinking from its full range, so that it can jump between modes.</summary>
internal sealed class IntegerSliceKernel : TransitionKernel
{
    public override string Name => "discrete slice";

    public override bool UsesCoordinates => false;

    public override ChainKernel Start(KernelContext context) => new(new IntegerSliceTransition(context.State, [.. context.Variables]));
}

internal sealed class IntegerSliceTransition(State state, Variable[] variables) : Transition
{
    public override StepOutcome Step(RandomStream random, Span<double> statistics)
    {
        double logDensity = state.LogPosterior();
        foreach (Variable variable in variables)
        {
            foreach (ref double value in state.Of(variable))
            {
                logDensity = Update(ref value, variable.Constraint, logDensity, random);
            }
        }

        return new(Acceptance: 1);
    }

    private double Update(ref double value, Constraint range, double logDensity, RandomStream random)
    {
        double level = logDensity - random.Exponential(), start = value, lowest = range.Minimum, highest = range.Maximum;
        while ((value = lowest + random.Index((long)(highest - lowest) + 1)) != start)
        {
            double candidate = state.LogPosterior();
            if (!(candidate < double.PositiveInfinity))
            {
                throw state.Undefined(candidate);
            }

            if (candidate > level)
            {
                return candidate;
            }

            (lowest, highest) = value < start ? (value + 1, highest) : (lowest, value - 1);
        }

        return logDensity;
    }
}
