namespace ParetoMcmc.Engine;

public readonly partial struct RealMatrix
{
    /// <summary>The sums of matching elements.</summary>
    public static RealMatrix operator +(RealMatrix left, RealMatrix right) => left.With(left.Elements + left.Matching(right));

    /// <summary>The differences of matching elements.</summary>
    public static RealMatrix operator -(RealMatrix left, RealMatrix right) => left.With(left.Elements - left.Matching(right));

    /// <summary>The negation.</summary>
    public static RealMatrix operator -(RealMatrix value) => value.With(-value.Elements);

    /// <summary>Adds a number to each element.</summary>
    public static RealMatrix operator +(RealMatrix left, Real right) => left.With(left.Elements + right);

    /// <summary>Adds a number to each element.</summary>
    public static RealMatrix operator +(Real left, RealMatrix right) => right.With(left + right.Elements);

    /// <summary>Subtracts a number from each element.</summary>
    public static RealMatrix operator -(RealMatrix left, Real right) => left.With(left.Elements - right);

    /// <summary>Subtracts each element from a number.</summary>
    public static RealMatrix operator -(Real left, RealMatrix right) => right.With(left - right.Elements);

    /// <summary>Multiplies each element by a number.</summary>
    public static RealMatrix operator *(RealMatrix left, Real right) => left.With(left.Elements * right);

    /// <summary>Multiplies each element by a number.</summary>
    public static RealMatrix operator *(Real left, RealMatrix right) => right.With(left * right.Elements);

    /// <summary>Divides each element by a number.</summary>
    public static RealMatrix operator /(RealMatrix left, Real right) => left.With(left.Elements / right);

    /// <summary>Divides a number by each element.</summary>
    public static RealMatrix operator /(Real left, RealMatrix right) => right.With(left / right.Elements);

    /// <summary>The matrix product.</summary>
    public static RealMatrix operator *(RealMatrix left, RealMatrix right) => MatrixProducts.Multiply(left, right);

    /// <summary>The product of a matrix and a column.</summary>
    public static RealVector operator *(RealMatrix left, RealVector right) => (left * OfColumn(right)).Elements;

    /// <summary>The product of a row and a matrix.</summary>
    public static RealVector operator *(RealVector left, RealMatrix right) => (OfRow(left) * right).Elements;

    /// <summary>The elements of a matrix that must have this one's shape.</summary>
    internal RealVector Matching(RealMatrix other) => other.Rows == Rows && other.Columns == Columns
        ? other.Elements
        : throw new ArgumentException($"Matrices of {Shape} and {other.Shape} cannot be combined element by element.");
}
