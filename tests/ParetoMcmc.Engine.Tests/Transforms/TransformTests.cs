using MathNet.Numerics.LinearAlgebra;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Tests;

public class TransformTests
{
    private static readonly Dictionary<string, Func<Parameter, Constraint>> Constraints = new()
    {
        ["real"] = _ => Constraint.Unbounded,
        ["positive"] = _ => Constraint.Positive,
        ["lower"] = _ => Constraint.Lower(-3),
        ["upper"] = _ => Constraint.Upper(2),
        ["interval"] = _ => Constraint.Interval(-1, 5),
        ["interval from zero"] = _ => Constraint.Interval(0, 5),
        ["ordered"] = _ => Constraint.Ordered,
        ["positive ordered"] = _ => Constraint.PositiveOrdered,
        ["sum to zero"] = _ => Constraint.SumToZero,
        ["simplex"] = _ => Constraint.Simplex,
        ["dependent lower"] = first => Constraint.Lower(p => 2 * p[first]),
        ["dependent upper"] = first => Constraint.Upper(p => p.Log(first)),
        ["dependent interval"] = first => Constraint.Interval(p => -p[first], p => Square(p[first])),
    };

    public static TheoryData<string> Names => [.. Constraints.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_transform_inverts_and_has_the_right_Jacobian_and_gradient(string name)
    {
        var model = new Model();
        Parameter first = model.Scalar("first", Constraint.Interval(0, 4));
        VectorParameter rest = model.Vector("rest", 4, Constraints[name](first));
        double[] weights = [0.3, -1, 0.7, 2];
        model.LogLikelihood = p => Sin(Dot(weights, p[rest])) + (3 * p.Log(first));
        AssertTransform(model, rest, [.. Enumerable.Range(0, 1 + rest.Dimension)]);
    }

    [Theory]
    [InlineData(nameof(Constraint.Correlation), new[] { 4, 8, 9, 12, 13, 14 })]
    [InlineData(nameof(Constraint.CholeskyCorrelation), new[] { 4, 8, 9, 12, 13, 14 })]
    [InlineData(nameof(Constraint.Covariance), new[] { 0, 4, 5, 8, 9, 10, 12, 13, 14, 15 })]
    [InlineData(nameof(Constraint.CholeskyCovariance), new[] { 0, 4, 5, 8, 9, 10, 12, 13, 14, 15 })]
    [InlineData(nameof(Constraint.Simplex), new[] { 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14 })]
    public void A_matrix_transform_inverts_and_has_the_right_Jacobian_and_gradient(string name, int[] freeElements)
    {
        var model = new Model();
        MatrixParameter matrix = model.Matrix("m", 4, 4, (Constraint)typeof(Constraint).GetProperty(name)!.GetValue(null)!);
        model.LogLikelihood = p => Dot(RealVector.Generate(16, i => Math.Cos(i)), Atan(p[matrix]));
        Assert.Equal(freeElements.Length, matrix.Dimension);
        AssertTransform(model, matrix, freeElements, reach: 1);
    }

    private static void AssertTransform(Model model, Variable rest, int[] freeSlots, double reach = 2)
    {
        var state = new State(model);
        var density = new UnconstrainedDensity(state);
        var random = new RandomStream(TestSeed.Value);
        for (int trial = 0; trial < 20; trial++)
        {
            double[] position = [.. Enumerable.Range(0, density.Dimension).Select(_ => trial == 0 ? 0 : random.Uniform(-reach, reach))];
            double logJacobian = density.MoveTo(position);
            Assert.True(state.Obeys(rest));
            Assert.Equal(state.LogPosterior() + logJacobian, density.Evaluate(position), 1e-12);

            double[] back = new double[position.Length];
            density.Read(back);
            Assert.All(position.Index(), coordinate => Assert.Equal(coordinate.Item, back[coordinate.Index], 1e-11));

            double Slope(int value, int coordinate) => (ValueAt(value, coordinate, 1e-6) - ValueAt(value, coordinate, -1e-6)) / 2e-6;
            double ValueAt(int value, int coordinate, double shift)
            {
                density.MoveTo([.. position.Select((at, i) => i == coordinate ? at + shift : at)]);
                return state.Values[freeSlots[value]];
            }

            Assert.Equal(Math.Log(Math.Abs(CreateMatrix.Dense(position.Length, position.Length, Slope).Determinant())), logJacobian, 1e-6);
            Gradients.AssertMatchFiniteDifferences(density, position);
        }
    }

    [Theory]
    [InlineData(-800)]
    [InlineData(800)]
    public void A_value_that_rounds_onto_its_bound_is_impossible_and_never_reaches_the_model(double coordinate)
    {
        foreach (Constraint constraint in new[] { Constraint.Positive, Constraint.Upper(1), Constraint.Interval(1, 2) })
        {
            var model = new Model { LogLikelihood = _ => throw new InvalidOperationException() };
            model.Scalar("x", constraint);
            Assert.Equal(double.NegativeInfinity, new UnconstrainedDensity(new State(model)).Evaluate([coordinate]));
        }
    }
}
