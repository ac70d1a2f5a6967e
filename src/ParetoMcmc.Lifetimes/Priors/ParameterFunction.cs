using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A formula of some of a model's parameters, as one step of the gradient.</summary>
/// <param name="formula">The formula.</param>
/// <param name="inputs">Its inputs.</param>
/// <param name="readers">The value of each input.</param>
internal sealed class ParameterFunction(Node formula, IReadOnlyList<Node> inputs, Func<Point, Real>[] readers)
{
    private readonly ScalarFunction function = new(formula, inputs);

    public double Value(ReadOnlySpan<double> values) => function.Value(values);

    public Real At(Point point)
    {
        Span<Real> read = stackalloc Real[readers.Length];
        Span<double> values = stackalloc double[readers.Length], gradient = stackalloc double[readers.Length];
        bool needsGradient = false;
        for (int i = 0; i < read.Length; i++)
        {
            read[i] = readers[i](point);
            values[i] = read[i].Value;
            needsGradient |= read[i].NeedsGradient;
        }

        if (!needsGradient)
        {
            return function.Value(values);
        }

        double value = function.Gradient(values, gradient);
        Real result = value;
        for (int i = 0; i < read.Length && double.IsFinite(value); i++)
        {
            result = Real.WithDerivatives(value, result, 1, read[i], gradient[i]);
        }

        return result;
    }
}
