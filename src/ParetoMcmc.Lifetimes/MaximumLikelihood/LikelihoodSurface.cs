using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A model's log-likelihood in unconstrained coordinates. There is no Jacobian, so its maximum is that of the parameters.</summary>
internal sealed class LikelihoodSurface
{
    private readonly Model model;
    private readonly Transform[] transforms;
    private readonly CancellationToken cancellation;
    private readonly State state;
    private readonly Point point;
    private readonly List<int> slots = [];

    public LikelihoodSurface(Model model, CancellationToken cancellation)
    {
        (this.model, this.cancellation) = (model, cancellation);
        state = new State(model);
        point = state.Point;
        List<Variable> free = model.Variables.FindAll(variable => variable.IsContinuous);
        transforms = new Transform[free.Count];
        for (int i = 0; i < free.Count; Dimension += free[i++].Dimension)
        {
            transforms[i] = Transform.For(free[i], Dimension);
            slots.AddRange(Enumerable.Range(free[i].Slot, free[i].Dimension));
        }
    }

    public int Dimension { get; }

    /// <summary>A point of positive likelihood near the model's starting values. The same attempt always gives the same point.</summary>
    public double[] Start(int attempt)
    {
        _ = new StartingPoint(state, new RandomStream(0, attempt), cancellation);
        return PositionOf([]);
    }

    /// <summary>The position at which some parameters have given values, and the others those they last had.</summary>
    public double[] PositionOf(ReadOnlySpan<(Parameter Parameter, double Value)> values)
    {
        foreach ((Parameter parameter, double value) in values)
        {
            state[parameter] = value;
        }

        double[] position = new double[Dimension];
        new BlockDensity(state).Read(position);
        return position;
    }

    /// <summary>A function of the parameters at a position; NaN where a value rounds onto its bound.</summary>
    public double Evaluate(Func<State, double> function, double[] position)
    {
        using Tape.Scope scope = state.Tape.Begin(0);
        return MoveTo(position, 0) ? function(state) : double.NaN;
    }

    /// <summary>Whether a coordinate has pressed its parameter against a bound other than 0, so that it no longer moves it.</summary>
    public bool IsAgainstBound(double[] position, int coordinate)
    {
        double[] inward = [.. position];
        inward[coordinate] -= Math.Sign(inward[coordinate]);
        double Value(State at) => at.Values[slots[coordinate]];
        return Math.Abs((Evaluate(Value, inward) / Evaluate(Value, position)) - 1) < 1e-5;
    }

    public double Height(double[] position)
    {
        using Tape.Scope scope = state.Tape.Begin(0);
        return Compute(position, 0).Value;
    }

    /// <summary>The log-likelihood and its gradient; -infinity where either is out of range.</summary>
    public double Height(double[] position, double[] gradient)
    {
        int firstCoordinate = model.Slots + 1;
        using Tape.Scope scope = state.Tape.Begin(model.Slots + Dimension);
        point.NodeMask = -1;
        Real height = Compute(position, firstCoordinate);
        point.NodeMask = 0;
        ReadOnlySpan<double> adjoints = state.Tape.Differentiate(height);
        foreach (Transform transform in transforms)
        {
            transform.Differentiate(adjoints, firstCoordinate, gradient, withJacobian: false);
        }

        return Array.TrueForAll(gradient, double.IsFinite) ? height.Value : double.NegativeInfinity;
    }

    private Real Compute(double[] position, int node) =>
        MoveTo(position, node) && model.LogLikelihood!(point) is var height && double.IsFinite(height.Value)
            ? height
            : double.NegativeInfinity;

    private bool MoveTo(double[] position, int node)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (Transform transform in transforms)
        {
            if (!(transform.Apply(point, position, node).Value > double.NegativeInfinity))
            {
                return false;
            }
        }

        return true;
    }
}
