namespace ParetoMcmc.Engine;

/// <summary>A draw from a full conditional that the model declared.</summary>
internal sealed class GibbsKernel(State state, Conditional conditional) : BlockKernel
{
    public override void Step(RandomStream random)
    {
        conditional.Draw(state, random);
        foreach (Variable variable in conditional.Variables)
        {
            if (!state.Obeys(variable))
            {
                throw new ModelException($"The Gibbs step for '{variable.Name}' drew a value outside its constraint: {state}.");
            }
        }
    }
}
