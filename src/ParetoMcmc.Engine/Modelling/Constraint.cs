namespace ParetoMcmc.Engine;

internal enum ConstraintKind
{
    Bounded,
    Dependent,
    Structured,
    Integer,
    Fixed,
}

/// <summary>
/// The values that a parameter can take. The engine owns the transform and its Jacobian, so a density is
/// written for the parameter itself. Bounds apply to each element, and a constraint for vectors to each row of a matrix.
/// </summary>
public sealed class Constraint
{
    private Constraint(ConstraintKind kind, double minimum = double.NegativeInfinity, double maximum = double.PositiveInfinity)
    {
        Kind = kind;
        Minimum = minimum;
        Maximum = maximum;
    }

    private Constraint(Structure structure, double minimum = double.NegativeInfinity, double maximum = double.PositiveInfinity)
        : this(ConstraintKind.Structured, minimum, maximum) => Structure = structure;

    /// <summary>Any real number.</summary>
    public static Constraint Unbounded { get; } = new(ConstraintKind.Bounded);

    /// <summary>Above 0.</summary>
    public static Constraint Positive { get; } = Lower(0);

    /// <summary>A vector in increasing order.</summary>
    public static Constraint Ordered { get; } = new(new OrderedStructure(positive: false));

    /// <summary>A vector of positive numbers in increasing order.</summary>
    public static Constraint PositiveOrdered { get; } = new(new OrderedStructure(positive: true), 0);

    /// <summary>A vector of positive numbers that sum to 1.</summary>
    public static Constraint Simplex { get; } = new(new SimplexStructure(), 0, 1);

    /// <summary>A vector that sums to 0. Its density is that of all its elements but the last.</summary>
    public static Constraint SumToZero { get; } = new(new SumToZeroStructure());

    /// <summary>A positive definite matrix with ones on its diagonal. Its density is that of the elements below the diagonal.</summary>
    public static Constraint Correlation { get; } = new(new PositiveDefiniteStructure(ofCorrelation: true), -1, 1);

    /// <summary>The lower Cholesky factor of a correlation matrix. Its density is that of the elements below the diagonal.</summary>
    public static Constraint CholeskyCorrelation { get; } = new(new FactorStructure(ofCorrelation: true), -1, 1);

    /// <summary>A positive definite matrix. Its density is that of its lower triangle.</summary>
    public static Constraint Covariance { get; } = new(new PositiveDefiniteStructure(ofCorrelation: false));

    /// <summary>A lower triangular matrix with a positive diagonal. Its density is that of its lower triangle.</summary>
    public static Constraint CholeskyCovariance { get; } = new(new FactorStructure(ofCorrelation: false));

    internal ConstraintKind Kind { get; }

    /// <summary>The constant lower bound of each element; -infinity where there is none, or where it is computed.</summary>
    public double Minimum { get; }

    /// <summary>The constant upper bound of each element; infinity where there is none, or where it is computed.</summary>
    public double Maximum { get; }

    internal Structure? Structure { get; }

    /// <summary>The fewest elements in a vector, or in a matrix's row, that leave anything to sample.</summary>
    internal int LeastSize => Structure?.Dimension(1) == 0 ? 2 : 1;

    /// <summary>Whether large values need large coordinates, and not only their logs.</summary>
    internal bool IsLinear => Structure?.IsLinear ?? this == Unbounded;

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
    internal bool Allows(Variable variable, Point point)
    {
        ReadOnlySpan<double> values = point.Values.AsSpan(variable.Slot, variable.Size);
        double lower = Minimum, upper = Maximum;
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
        }

        for (int first = 0; Structure is not null && first < values.Length; first += variable.StructureLength)
        {
            if (!Structure.Allows(values.Slice(first, variable.StructureLength), variable.RowLength))
            {
                return false;
            }
        }

        return true;
    }
}
