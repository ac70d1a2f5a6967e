using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>One Pareto distribution for every unit.</summary>
internal sealed class ParetoLifetimes(Parameter shape, Parameter scale) : ILifetimes
{
    public Family Family => ParetoFamily.Instance;

    public bool AreAlike => true;

    public Func<State, Distribution> At(IReadOnlyDictionary<string, string>? chosen = null) =>
        chosen is { Count: > 0 }
            ? throw new InputException($"This model has no covariates or groups, so '{chosen.Keys.First()}' cannot be chosen.")
            : state => OfRow(state, 0);

    public Distribution OfRow(State state, int row) => Distribution.Of(Family, state[shape], state[scale]);
}
