namespace ParetoMcmc.Engine;

/// <summary>A draw from a full conditional that the model declared (Geman and Geman, 1984; Gelfand and Smith, 1990).</summary>
internal sealed class GibbsKernel(Conditional conditional) : TransitionKernel
{
    public override string Name => "Gibbs";

    public override bool UsesCoordinates => false;

    public override ChainKernel Start(KernelContext context) => new(new ConditionalDraw(context.State, conditional));

    private sealed class ConditionalDraw(State state, Conditional conditional) : Transition
    {
        public override StepOutcome Step(RandomStream random, Span<double> statistics)
        {
            conditional.Draw(state, random);
            foreach (Variable variable in conditional.Variables)
            {
                if (!state.Obeys(variable))
                {
                    throw new ModelException($"The Gibbs step for '{variable.Name}' drew a value outside its constraint: {state}.");
                }
            }

            return new(Acceptance: 1);
        }
    }
}
