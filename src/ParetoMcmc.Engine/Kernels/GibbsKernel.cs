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
                if (!IsPlainlyInside(variable) && !state.Obeys(variable))
                {
                    throw Outside(variable);
                }
            }

            return new(Acceptance: 1);
        }

        /// <summary>The whole check would be a tenth of a cheap step.</summary>
        private bool IsPlainlyInside(Variable variable) => variable is { Size: 1, Constraint: { Kind: ConstraintKind.Bounded } range }
            && state.Values[variable.Slot] > range.Minimum && state.Values[variable.Slot] < range.Maximum;

        private ModelException Outside(Variable variable) =>
            new($"The Gibbs step for '{variable.Name}' drew a value outside its constraint: {state}.");
    }
}
