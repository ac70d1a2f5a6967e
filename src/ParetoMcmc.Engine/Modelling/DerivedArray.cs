using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>A vector or matrix of derived quantities that one function computes together.</summary>
internal sealed class DerivedArray
{
    private readonly bool isMatrix;
    private readonly Func<Point, RandomStream, RealMatrix> compute;
    private readonly int rows;
    private readonly int columns;

    /// <summary>Learns the shape at the origin of the coordinates, where the values need not be plausible.</summary>
    public DerivedArray(string name, bool isMatrix, Func<Point, RandomStream, RealMatrix> compute, Model model)
    {
        (Name, this.isMatrix, this.compute) = (name, isMatrix, compute);
        var density = new UnconstrainedDensity(model);
        State state = density.State;
        try
        {
            model.Declared.FindAll(variable => variable.IsInteger).ForEach(variable => state.Of(variable).Fill(variable.Constraint.Minimum));
            density.MoveTo(new double[density.Dimension]);
            using Tape.Scope scope = state.Tape.Begin(0);
            RealMatrix values = compute(state.Point, new RandomStream(0));
            (rows, columns) = (values.Rows, values.Columns);
        }
        catch (Exception cause) when (cause is not (ModelException or OutOfMemoryException))
        {
            throw state.Failed(cause);
        }
    }

    public string Name { get; }

    public int Length => rows * columns;

    /// <summary>A quantity for each element, with the first index changing fastest.</summary>
    public IEnumerable<DerivedQuantity> Elements() => Enumerable.Range(0, Length).Select(place =>
    {
        string name = isMatrix ? MatrixParameter.NameOf(Name, place % rows, place / rows) : Invariant($"{Name}[{place + 1}]");
        return new DerivedQuantity(name, (state, random) => ComputeOne(state, random, place)) { Leads = place == 0 ? this : null };
    });

    /// <summary>Writes every element, in the order of <see cref="Elements"/>.</summary>
    public void Compute(State state, RandomStream random, Span<double> values)
    {
        using Tape.Scope scope = state.Tape.Begin(0);
        RealMatrix result = compute(state.Point, random);
        if (result.Rows != rows || result.Columns != columns)
        {
            throw new ModelException(Invariant($"The quantity '{Name}' was {rows} by {columns}, but is {result.Shape} at {state}."));
        }

        result.Transpose().Elements.Values.CopyTo(values);
    }

    private double ComputeOne(State state, RandomStream random, int place)
    {
        double[] values = new double[Length];
        Compute(state, random, values);
        return values[place];
    }
}
