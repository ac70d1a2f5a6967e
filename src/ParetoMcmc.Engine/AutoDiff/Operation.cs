namespace ParetoMcmc.Engine;

/// <summary>Adds to the adjoints of an operation's inputs, given those of its result, which it may overwrite.</summary>
internal delegate void Pullback(in Operation operation, Span<double> adjoints);

/// <summary>A step of the tape that is not element by element, such as a gather or a factorisation.</summary>
internal readonly record struct Operation(Pullback Pullback, RealMatrix Result, RealMatrix First, RealMatrix Second, object? Data)
{
    /// <summary>Its rough cost, taken as that of a matrix product.</summary>
    public double Work => Data is DataMatrix data ? (double)data.Rows * data.Columns : (double)First.Elements.Length * Result.Columns;

    /// <summary>Puts on the tape a result that was computed from one or two inputs, and returns it.</summary>
    public static RealMatrix Record(Pullback pullback, RealMatrix result, RealMatrix first, RealMatrix second = default, object? data = null)
    {
        result = result.With(result.Elements.After(first.Elements).After(second.Elements));
        if (result.Elements.Node != 0)
        {
            Tape.Active.Link(new Operation(pullback, result, first, second, data));
        }

        return result;
    }

    /// <summary>As for matrices, with each vector as one column.</summary>
    public static RealVector Record(Pullback pullback, RealVector result, RealVector first, RealVector second = default, object? data = null) =>
        Record(pullback, RealMatrix.OfColumn(result), RealMatrix.OfColumn(first), RealMatrix.OfColumn(second), data).Elements;
}
