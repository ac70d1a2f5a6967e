using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>One vector operation on the tape: how a run of target nodes depends on a run of source nodes.</summary>
/// <remarks>A negative source counts the tape's operations from 1 instead.</remarks>
internal record struct VectorStep(
    int ScalarStepsBefore, int Target, int TargetLength, int Source, int SourceLength, RealVector Derivatives)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Propagate(Span<double> adjoints, Operation[] operations)
    {
        ReadOnlySpan<double> target = adjoints.Slice(Target, TargetLength);

        // An unused result may have infinite derivatives, and 0 times those is NaN.
        if (target.IsEmpty || (target[0] == 0 && !target.ContainsAnyExcept(0.0)))
        {
            return;
        }

        if (Source < 0)
        {
            ref readonly Operation operation = ref operations[-Source - 1];
            operation.Pullback(operation, adjoints);
            return;
        }

        Span<double> source = adjoints.Slice(Source, SourceLength);
        ReadOnlySpan<double> derivatives = Derivatives.Raw;
        if (target.Length == source.Length)
        {
            if (derivatives.Length == 1)
            {
                Spans.AddScaled(source, derivatives[0], target);
            }
            else
            {
                Spans.AddProduct(source, derivatives, target);
            }
        }
        else if (source.Length == 1)
        {
            source[0] += derivatives.Length == 1 ? derivatives[0] * Spans.Sum(target) : Spans.Dot(derivatives, target);
        }
        else if (derivatives.Length == 1)
        {
            double each = derivatives[0] * target[0];
            foreach (ref double adjoint in source)
            {
                adjoint += each;
            }
        }
        else
        {
            Spans.AddScaled(source, target[0], derivatives);
        }
    }
}
