using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>How a model computes a quantity from one draw of its parameters.</summary>
internal sealed record ModelQuantity
{
    /// <summary>A function of the parameters.</summary>
    public ModelQuantity(Func<State, double> value, Tails? tails = null)
        : this((state, _) => value(state), tails) => Value = value;

    /// <summary>A prediction or an event, of which only the posterior distribution has a meaning.</summary>
    public ModelQuantity(Func<State, RandomStream, double> draw, Tails? tails = null) => (Draw, Tails) = (draw, tails);

    /// <summary>Null for a prediction or an event.</summary>
    public Func<State, double>? Value { get; }

    public Func<State, RandomStream, double> Draw { get; }

    public Tails? Tails { get; }
}
