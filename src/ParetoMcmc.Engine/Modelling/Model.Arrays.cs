using static System.FormattableString;

namespace ParetoMcmc.Engine;

public sealed partial class Model
{
    /// <summary>Declares a matrix parameter, or an array of vectors. A constraint for vectors holds for each row.</summary>
    /// <param name="name">Its name; the elements are <c>name[1,1]</c>, <c>name[2,1]</c> and so on.</param>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="constraint">Its possible values; any real numbers when null.</param>
    /// <param name="start">Plausible values, around which the chains start. The engine searches without them.</param>
    public MatrixParameter Matrix(string name, int rows, int columns, Constraint? constraint = null, double[,]? start = null)
    {
        constraint ??= Constraint.Unbounded;
        if (rows < 1 || columns < constraint.LeastSize)
        {
            throw new ModelException(Invariant($"'{name}' must be at least 1 by {constraint.LeastSize}, not {rows} by {columns}."));
        }

        if (constraint.Structure is { IsForMatrices: true } && rows != columns)
        {
            throw new ModelException(Invariant($"'{name}' is {rows} by {columns}, but its constraint is for square matrices."));
        }

        return start is not null && (start.GetLength(0), start.GetLength(1)) != (rows, columns)
            ? throw new ModelException(Invariant($"'{name}' is {rows} by {columns}, but its starting values are {((RealMatrix)start).Shape}."))
            : Add(new MatrixParameter(name, Slots, rows, columns, constraint, start is null ? null : [.. start.Cast<double>()]));
    }

    /// <summary>Declares a quantity that is written as a density is, so that the two can share their code.</summary>
    public void Derive(string name, Func<Point, Real> compute) => Derive(name, (state, _) => state.Evaluate(compute));

    /// <summary>Declares a vector of quantities, computed once a draw. It is also computed once here, to learn its length.</summary>
    public void Derive(string name, Func<Point, RealVector> compute) => Predict(name, (point, _) => compute(point));

    /// <summary>Declares a matrix of quantities, computed once a draw. It is also computed once here, to learn its shape.</summary>
    public void Derive(string name, Func<Point, RealMatrix> compute) =>
        Derive(new DerivedArray(name, isMatrix: true, (point, _) => compute(point), this));

    /// <summary>Declares a vector of random quantities, such as new data. It is also drawn once here, to learn its length.</summary>
    public void Predict(string name, Func<Point, RandomStream, RealVector> draw) =>
        Derive(new DerivedArray(name, isMatrix: false, (point, random) => RealMatrix.OfColumn(draw(point, random)), this));

    /// <summary>Declares a random quantity that is written as a density is.</summary>
    public void Predict(string name, Func<Point, RandomStream, Real> draw) =>
        Derive(name, (state, random) => state.Evaluate(point => draw(point, random)));

    private void Derive(DerivedArray array)
    {
        Claim(array.Name);
        foreach (DerivedQuantity element in array.Elements())
        {
            Claim(element.Name);
            derived.Add(element);
        }
    }
}
