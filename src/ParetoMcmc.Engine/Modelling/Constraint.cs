namespace ParetoMcmc.Engine;

internal enum ConstraintKind
{
    Bounded,
    Dependent,
    Ordered,
    Simplex,
    Integer,
    Fixed,
}

/// <summary>
/// The values that a parameter can take. The engine owns the transform and its Jacobian, so a density is
/// written for the parameter itself. Bounds apply to each element of a vector.
/// </summary>
public sealed class Constraint
{
    private Constraint(ConstraintKind kind, double minimum = double.NegativeInfinity, double maximum = double.PositiveInfinity)
    {
        Kind = kind;
        Minimum = minimum;
        Maximum = maximum;
    }

    /// <summary>Any real number.</summary>
    public static Constraint Unbounded { get; } = new(ConstraintKind.Bounded);

    /// <summary>Above 0.</summary>
    public static Constraint Positive { get; } = Lower(0);

    /// <summary>A vector in increasing order.</summary>
    public static Constraint Ordered { get; } = new(ConstraintKind.Ordered);

    /// <summary>A vector of positive numbers that sum to 1.</summary>
    public static Constraint Simplex { get; } = new(ConstraintKind.Simplex, 0, 1);

    internal ConstraintKind Kind { get; }

    /// <summary>The constant lower bound of each element; -infinity where there is none, or where it is computed.</summary>
    public double Minimum { get; }

    /// <summary>The constant upper bound of each element; infinity where there is none, or where it is computed.</summary>
    public double Maximum { get; }

    internal Func<Point, Real>? LowerBound { get; private init; }

    internal Func<Point, Real>? UpperBound { get; private init; }

    /// <summary>Above a bound.</summary>
    public static Constraint Lower(double bound) => Interval(bound, double.PositiveInfinity);

    /// <summary>Above a bound computed from parameters declared earlier.</summary>
    public static Constraint Lower(Func<Point, Real> bound) => new(ConstraintKind.Dependent) { LowerBound = bound };

    /// <summary>Below a bound.</summary>
    public static Constraint Upper(double bound) => Interval(double.NegativeInfinity, bound);

    /// <summary>Below a bound computed from parameters declared earlier.</summary>
    public static Constraint Upper(Func<Point, Real> bound) => new(ConstraintKind.Dependent) { UpperBound = bound };

    /// <summary>Between two bounds, either of which may be infinite.</summary>
    public static Constraint Interval(double lower, double upper) =>
        lower < upper
            ? new(ConstraintKind.Bounded, lower, upper)
            : throw new ModelException(FormattableString.Invariant($"The interval from {lower} to {upper} is empty."));

    /// <summary>Between two bounds computed from parameters declared earlier.</summary>
    public static Constraint Interval(Func<Point, Real> lower, Func<Point, Real> upper) =>
        new(ConstraintKind.Dependent) { LowerBound = lower, UpperBound = upper };

    /// <summary>A whole number, both ends included.</summary>
    public static Constraint Integer(int minimum, int maximum) =>
        minimum <= maximum
            ? new(ConstraintKind.Integer, minimum, maximum)
            : throw new ModelException(FormattableString.Invariant($"There is no whole number from {minimum} to {maximum}."));

    /// <summary>Held at one value: not sampled, and left out of the draws.</summary>
    public static Constraint Fixed(double value) =>
        double.IsNaN(value) ? throw new ModelException("A parameter cannot be fixed at NaN.") : new(ConstraintKind.Fixed, value, value);

    internal (Real Lower, Real Upper) BoundsAt(Point point) => (LowerBound?.Invoke(point) ?? Minimum, UpperBound?.Invoke(point) ?? Maximum);

    /// <summary>Whether values obey the constraint. The bounds themselves count, as a draw may round to one.</summary>
    internal bool Allows(ReadOnlySpan<double> values, Point point)
    {
        double lower = Minimum, upper = Maximum, sum = 0;
        if (Kind == ConstraintKind.Dependent)
        {
            (Real low, Real high) = BoundsAt(point);
            (lower, upper) = (low.Value, high.Value);
        }

        foreach (double value in values)
        {
            if (!(value >= lower && value <= upper && double.IsFinite(value)) || (Kind == ConstraintKind.Integer && !double.IsInteger(value)))
            {
                return false;
            }

            lower = Kind == ConstraintKind.Ordered ? value : lower;
            sum += value;
        }

        return Kind != ConstraintKind.Simplex || Math.Abs(sum - 1) < 1e-9;
    }
}
