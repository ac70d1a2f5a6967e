using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>How a model computes a quantity from one draw of its parameters.</summary>
internal sealed record ModelQuantity : IModelQuantity
{
    /// <summary>A function of the parameters.</summary>
    public ModelQuantity(Func<State, double> value, Growth growth)
        : this((state, _) => value(state), growth) => Value = value;

    /// <summary>A prediction or an event, of which only the posterior distribution has a meaning.</summary>
    public ModelQuantity(Func<State, RandomStream, double> draw, Growth growth)
    {
        Draw = draw;
        Growth = growth;
        Range = growth is Growth.OfProbability ? Extent.Unit : Extent.Positive;
    }

    /// <summary>Null for a prediction or an event.</summary>
    public Func<State, double>? Value { get; }

    public Func<State, RandomStream, double> Draw { get; }

    public Growth Growth { get; }

    /// <summary>The values that it can take.</summary>
    public Extent Range { get; init; }

    /// <summary>Whether it is for one group, and not for the centre of the groups.</summary>
    public bool InGroup { get; init; }

    /// <summary>For a prediction, about the value that it exceeds with probability exp(-level), given the parameters.</summary>
    public Func<State, double, double>? Exceeded { get; init; }

    /// <summary>For a formula, the parameters and quantities that it names.</summary>
    public IReadOnlyList<ModelQuantity> Parts { get; init; } = [];

    /// <summary>For a prediction, its distribution given the parameters; null where there is no formula for that.</summary>
    public PredictiveLaw? Law { get; init; }

    /// <summary>For a formula that steps in several places, a function that steps at each of them.</summary>
    public Func<State, double>? Steps { get; init; }

    public double ExceededAt(State state, double level) => Value?.Invoke(state) ?? Exceeded?.Invoke(state, level) ?? Draw(state, new RandomStream(0));

    /// <summary>
    /// A number whose power of some order has a finite posterior mean exactly when the quantity's has: the quantity itself,
    /// or for a prediction about the root of its moment given the parameters.
    /// </summary>
    public double Size(State state, int order)
    {
        if (Value is not null || Exceeded is null)
        {
            return ExceededAt(state, 1);
        }

        // The moment is the integral of value^order exp(-level), which its largest term stands for.
        double largest = double.NegativeInfinity, last = largest;
        for (double level = 1; level <= 512; level *= 2)
        {
            double term = (order * Math.Log(Math.Abs(Exceeded(state, level)))) - level;
            if (double.IsPositiveInfinity(term))
            {
                break;
            }

            largest = double.MaxNumber(largest, last = term);
        }

        return last >= largest && last > double.NegativeInfinity ? double.PositiveInfinity : Math.Exp(largest / order);
    }
}
