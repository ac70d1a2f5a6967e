namespace ParetoMcmc.Formulas;

/// <summary>One formula as an interpreted function of its inputs, with its gradient.</summary>
/// <param name="function">The formula.</param>
/// <param name="inputs">Its inputs, in the order of their values.</param>
/// <param name="differentiated">How many of the first inputs the gradient covers; all of them by default.</param>
internal sealed class ScalarFunction(Node function, IReadOnlyList<Node> inputs, int differentiated = int.MaxValue)
{
    private readonly Interpreter value = new([function], inputs);
    private readonly Interpreter withGradient = new([function, .. function.Gradient([.. inputs.Take(differentiated)])], inputs);

    public double Value(params ReadOnlySpan<double> at) => value.Evaluate(at);

    /// <summary>Returns the value, and overwrites the gradient.</summary>
    public double Gradient(ReadOnlySpan<double> at, Span<double> gradient) => withGradient.Evaluate(at, gradient);
}
