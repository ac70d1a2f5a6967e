using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A model's log-likelihood in unconstrained coordinates, with what an optimiser asks of it.</summary>
/// <param name="model">The model.</param>
/// <param name="profileOut">Sets any fixed parameters that are maximised over at each position; null when there are none.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class LikelihoodSurface(Model model, Action<State>? profileOut, CancellationToken cancellation)
{
    private readonly UnconstrainedDensity density = new(model);

    public int Dimension => density.Dimension;

    /// <summary>A point of positive likelihood near the model's starting values. The same attempt always gives the same point.</summary>
    public double[] Start(int attempt)
    {
        Prepare(new double[Dimension]);
        return density.Start(new RandomStream(0, attempt), cancellation);
    }

    /// <summary>The position at which some parameters have given values, and the others those they last had.</summary>
    public double[] PositionOf(ReadOnlySpan<(Parameter Parameter, double Value)> values)
    {
        foreach ((Parameter parameter, double value) in values)
        {
            density.State[parameter] = value;
        }

        double[] position = new double[Dimension];
        density.Read(position);
        return position;
    }

    /// <summary>A function of the parameters at a position; NaN where a value rounds onto its bound.</summary>
    public double Evaluate(Func<State, double> function, double[] position)
    {
        Prepare(position);
        return density.MoveTo(position) > double.NegativeInfinity ? function(density.State) : double.NaN;
    }

    /// <summary>Whether a coordinate has pressed its parameter against a bound other than 0, so that it no longer moves it.</summary>
    public bool IsAgainstBound(double[] position, int coordinate)
    {
        double[] inward = [.. position];
        inward[coordinate] -= Math.Sign(inward[coordinate]);
        (Variable variable, int index) = density.Variables
            .SelectMany(each => Enumerable.Range(0, each.Dimension).Select(i => (each, i)))
            .ElementAt(coordinate);
        double Value(State at) => at.Of(variable)[index];
        return Math.Abs((Evaluate(Value, inward) / Evaluate(Value, position)) - 1) < 1e-5;
    }

    public double LogLikelihood(double[] position)
    {
        Prepare(position);
        return density.LogLikelihood(position);
    }

    /// <summary>The log-likelihood and its gradient; -infinity where either is out of range.</summary>
    public double LogLikelihood(double[] position, double[] gradient)
    {
        Prepare(position);
        double value = density.LogLikelihood(position, gradient);
        return Array.TrueForAll(gradient, double.IsFinite) ? value : double.NegativeInfinity;
    }

    private void Prepare(double[] position)
    {
        cancellation.ThrowIfCancellationRequested();
        if (profileOut is not null && density.MoveTo(position) > double.NegativeInfinity)
        {
            profileOut(density.State);
        }
    }
}
