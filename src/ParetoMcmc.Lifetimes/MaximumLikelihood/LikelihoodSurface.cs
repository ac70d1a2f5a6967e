using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A model's log-likelihood in unconstrained coordinates, with what an optimiser asks of it.</summary>
/// <param name="model">The model.</param>
/// <param name="profileOut">Sets any fixed parameters that are maximised over at each position; null when there are none.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class LikelihoodSurface(Model model, Action<State>? profileOut, CancellationToken cancellation)
{
    private readonly UnconstrainedDensity density = new(model);
    private StandardisedScale? standardised;

    public int Dimension => density.Dimension;

    /// <summary>A copy of a position, moved along one coordinate.</summary>
    public static double[] Shifted(double[] position, int coordinate, double distance)
    {
        double[] shifted = [.. position];
        shifted[coordinate] += distance;
        return shifted;
    }

    /// <summary>A point of positive likelihood near the model's starting values. The same attempt always gives the same point.</summary>
    public double[] Start(int attempt)
    {
        Prepare(new double[Dimension]);
        return FromModel(density.Start(new RandomStream(0, attempt), cancellation));
    }

    /// <summary>Searches in <see cref="StandardisedScale"/> from now on, if both parameters are free on the whole line of their logs.</summary>
    public void Standardise(Variable? scale, Variable? shape, int sign, double centre)
    {
        List<Variable> coordinates = [.. density.Variables.SelectMany(each => Enumerable.Repeat(each, each.Dimension))];
        bool IsOpen(Variable? variable) =>
            variable is { IsContinuous: true, Constraint: { Minimum: 0 or double.NegativeInfinity, Maximum: double.PositiveInfinity } };
        standardised = IsOpen(scale) && IsOpen(shape) ? new(coordinates.IndexOf(scale!), coordinates.IndexOf(shape!), sign, centre) : null;
    }

    /// <inheritdoc cref="StandardisedScale.IsAtEnd"/>
    public bool IsAtEndOfRidge(double[] position) => standardised?.IsAtEnd(position) == true;

    /// <summary>A penalty on logs of parameters beyond some size, whose slope it takes from a gradient.</summary>
    public double Barrier(double[] position, double reach, double[]? gradient = null)
    {
        const double Stiffness = 0.01;
        double[] own = ToModel(position);
        double[]? slopes = null;
        double penalty = 0;
        for (int i = 0; i < own.Length; i++)
        {
            // A log scale that is searched as such cannot overflow, but far enough out it leaves the data no digits.
            double unit = i == standardised?.Scale ? 100 : 1, beyond = (Math.Abs(own[i]) / unit) - reach;
            if (beyond > 0 && (i == standardised?.Scale || IsLog(position, i)))
            {
                penalty += Stiffness * beyond * beyond;
                (slopes ??= new double[own.Length])[i] = 2 * Stiffness * Math.CopySign(beyond, own[i]) / unit;
            }
        }

        if (slopes is not null && gradient is not null)
        {
            standardised?.Chain(position, slopes);
            System.Numerics.Tensors.TensorPrimitives.Subtract(gradient, slopes, gradient);
        }

        return penalty;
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
        return FromModel(position);
    }

    /// <summary>The values of one coordinate that give its parameter these values, for those that lie within its bounds.</summary>
    public double[] Coordinates(int coordinate, double[] position, double[] values)
    {
        (Variable variable, int index) = Element(coordinate);
        double CoordinateAt(double value)
        {
            density.MoveTo(ToModel(position));
            density.State.Of(variable)[index] = value;
            return PositionOf([])[coordinate];
        }

        Constraint range = variable.Constraint;
        return [.. values.Where(value => value > range.Minimum && value < range.Maximum).Select(CoordinateAt).Where(double.IsFinite)];
    }

    /// <summary>Whether a coordinate is a log, and not a parameter in the user's units.</summary>
    public bool IsLog(double[] position, int coordinate)
    {
        double[] far = [.. ToModel(position)];
        far[coordinate] = Math.CopySign(1000, far[coordinate]);
        return !double.IsFinite(density.MoveTo(far));
    }

    /// <summary>A function of the parameters at a position; NaN where a value rounds onto its bound.</summary>
    public double Evaluate(Func<State, double> function, double[] position)
    {
        Prepare(position);
        return density.MoveTo(ToModel(position)) > double.NegativeInfinity ? function(density.State) : double.NaN;
    }

    /// <summary>Whether a coordinate has pressed its parameter against a bound other than 0, so that it no longer moves it.</summary>
    public bool IsAgainstBound(double[] position, int coordinate)
    {
        double[] inward = [.. position];
        inward[coordinate] -= Math.Sign(inward[coordinate]);
        (Variable variable, int index) = Element(coordinate);
        double Value(State at) => at.Of(variable)[index];
        return Math.Abs((Evaluate(Value, inward) / Evaluate(Value, position)) - 1) < 1e-5;
    }

    /// <summary>The parameter that has reached a bound but for rounding, with the likelihood still rising steeply; null for none.</summary>
    public Variable? PoleAt(double[] position)
    {
        const double Retreat = 5, WithinRounding = 25;
        for (int i = 0; i < position.Length; i++)
        {
            double[] inward = [.. position];
            inward[i] -= Math.CopySign(Retreat, position[i]);
            if (Math.Abs(position[i]) > WithinRounding && IsLog(position, i) && IsAgainstBound(inward, i)
                && LogLikelihood(position) - LogLikelihood(inward) > 0.1)
            {
                return Element(i).Variable;
            }
        }

        return null;
    }

    public double LogLikelihood(double[] position)
    {
        Prepare(position);
        return density.LogLikelihood(ToModel(position));
    }

    /// <summary>The log-likelihood and its gradient; -infinity where either is out of range.</summary>
    public double LogLikelihood(double[] position, double[] gradient)
    {
        Prepare(position);
        double value = density.LogLikelihood(ToModel(position), gradient);
        standardised?.Chain(position, gradient);
        return Array.TrueForAll(gradient, double.IsFinite) ? value : double.NegativeInfinity;
    }

    /// <summary>Whether the slopes either side of a position agree with each other, and not with the gradient.</summary>
    public bool HasWrongGradient(double[] position)
    {
        const double Step = 1e-4;
        double[] gradient = new double[Dimension];
        double here = LogLikelihood(position, gradient);
        double Slope(int coordinate, double step) => (LogLikelihood(Shifted(position, coordinate, step)) - here) / step;
        return Enumerable.Range(0, Dimension).Any(i =>
        {
            double ahead = Slope(i, Step), behind = Slope(i, -Step), gap = Math.Abs(((ahead + behind) / 2) - gradient[i]);
            return gap > 0.02 * (1 + Math.Abs(ahead)) && gap > 10 * Math.Abs(ahead - behind);
        });
    }

    /// <summary>A position in the model's own unconstrained coordinates.</summary>
    public double[] ToModel(double[] position) => standardised?.ToModel(position) ?? position;

    private double[] FromModel(double[] position) => standardised?.FromModel(position) ?? position;

    private (Variable Variable, int Index) Element(int coordinate) =>
        density.Variables.SelectMany(each => Enumerable.Range(0, each.Dimension).Select(i => (each, i))).ElementAt(coordinate);

    private void Prepare(double[] position)
    {
        cancellation.ThrowIfCancellationRequested();
        if (profileOut is not null && density.MoveTo(ToModel(position)) > double.NegativeInfinity)
        {
            profileOut(density.State);
        }
    }
}
