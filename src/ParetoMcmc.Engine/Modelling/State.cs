using System.Globalization;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>The parameters as plain numbers: what a Gibbs step or a proposal changes, and a derived quantity reads.</summary>
public sealed class State
{
    private const int MostValuesDescribed = 40;

    private readonly Point point;

    /// <summary>A state in which fixed parameters have their values, and the others are NaN. It serves one thread at a time.</summary>
    public State(Model model)
    {
        Model = model;
        Values = new double[model.Slots];
        point = new Point(model, Values);
        foreach (Variable variable in model.Declared)
        {
            for (int i = 0; i < variable.Size; i++)
            {
                Values[variable.Slot + i] = variable.IsFixed ? variable.Constraint.Minimum : double.NaN;
            }
        }
    }

    /// <summary>The model whose parameters it holds.</summary>
    public Model Model { get; }

    internal double[] Values { get; }

    /// <summary>The same values as a density reads them.</summary>
    public Point Point
    {
        get
        {
            point.ForgetLogs();
            return point;
        }
    }

    internal Tape Tape { get => field ??= new(point); }

    /// <summary>The value of a scalar parameter.</summary>
    public double this[Parameter parameter]
    {
        get => Values[parameter.SlotIn(Model)];
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Values[parameter.SlotIn(Model)] = value;
            point.ForgetLog(parameter.Slot);
        }
    }

    /// <summary>The elements of a vector parameter.</summary>
    public Span<double> this[VectorParameter parameter] => Of(parameter);

    /// <summary>One element of a matrix parameter, counted from 0.</summary>
    public double this[MatrixParameter parameter, int row, int column]
    {
        get => Values[parameter.SlotIn(Model) + parameter.IndexOf(row, column)];
        set => Values[parameter.SlotIn(Model) + parameter.IndexOf(row, column)] = value;
    }

    /// <summary>Lists the values by name.</summary>
    public override string ToString()
    {
        List<string> parts = [.. Model.Declared.SelectMany(variable => Enumerable.Range(0, variable.Size)
            .Select(i => string.Create(CultureInfo.InvariantCulture, $"{variable.ElementName(i)} = {Values[variable.Slot + i]:R}")))];
        return string.Join(", ", parts.Take(MostValuesDescribed))
            + (parts.Count > MostValuesDescribed ? $" and {parts.Count - MostValuesDescribed} more" : "");
    }

    /// <summary>The elements of any parameter.</summary>
    public Span<double> Of(Variable variable)
    {
        point.ForgetLog(variable.SlotIn(Model));
        return Values.AsSpan(variable.Slot, variable.Size);
    }

    /// <summary>Gives another state of the same model these values.</summary>
    public void CopyTo(State other)
    {
        other.Require(Model);
        Values.CopyTo(other.Values, 0);
        other.ForgetLogs();
    }

    /// <summary>The value of a density, such as <see cref="Model.LogPrior"/>, here; 0 for none.</summary>
    public double Evaluate(Func<Point, Real>? density)
    {
        using Tape.Scope scope = Tape.Begin(0);
        return density is null ? 0 : Tape.Conclude(density(Point)).Value;
    }

    /// <summary>Whether a variable's values obey its constraint.</summary>
    public bool Obeys(Variable variable) =>
        variable.IsFixed || variable.Constraint.Allows(variable, variable.Constraint.Kind == ConstraintKind.Dependent ? Point : point);

    /// <summary>The log posterior on the parameters' own scale, with no Jacobian; -infinity outside the constraints.</summary>
    public double LogPosterior()
    {
        using Tape.Scope scope = Tape.Begin(0);
        foreach (Variable variable in Model.Declared)
        {
            if (!Obeys(variable))
            {
                return double.NegativeInfinity;
            }
        }

        return Tape.Conclude(Model.LogPosterior(Point)).Value;
    }

    internal void ForgetLogs() => point.ForgetLogs();

    internal void Require(Model model)
    {
        if (model != Model)
        {
            throw new ArgumentException("The state belongs to another model.");
        }
    }

    /// <summary>The error for a log posterior that is NaN or +∞ here.</summary>
    internal ModelException Undefined(double logPosterior)
    {
        string part = Evaluate(Model.LogPrior) < double.PositiveInfinity ? "log-likelihood" : "log prior";
        string value = double.IsNaN(logPosterior) ? "NaN" : "+infinity";
        return new ModelException(
            $"The {part} is {value} at {this}.{Explanations.OfDensities(this)} "
            + "Constrain the parameters, or return -infinity where a value is impossible.");
    }

    /// <summary>The error for an exception that the model's code threw here.</summary>
    internal ModelException Failed(Exception cause) =>
        new($"The model threw {cause.GetType().Name} at {this}: {cause.Message}{Explanations.OfPlace(cause)}", cause);
}
