using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A compiled sum over rows as a likelihood.</summary>
/// <param name="sum">The sum with its data.</param>
/// <param name="parameters">How many parameters it takes.</param>
/// <param name="scale">The parameter whose log, with the covariates' effects, is the sum's varying input; null for none.</param>
/// <param name="covariates">Those covariates.</param>
internal sealed class CompiledLikelihood(RowSum.Bound sum, int parameters, int? scale = null, DataMatrix? covariates = null) : Likelihood
{
    public override Real At(FamilyValues values, in Slopes slopes)
    {
        Span<double> at = stackalloc double[parameters], gradient = stackalloc double[parameters];
        bool needsGradient = TypedFamily.Read(values, at);
        if (scale is not { } index)
        {
            return needsGradient ? TypedFamily.Recorded(Defined(sum.Gradient(at, gradient)), values, gradient) : Defined(sum.Value(at));
        }

        RealVector logScales = values.Log(index) + (covariates! * slopes.Scale);
        RealVector.Scratch(sum.Stride, out Span<double> padded);
        logScales.Values.CopyTo(padded);
        if (!needsGradient && !logScales.NeedsGradient)
        {
            return Defined(sum.Value(at, padded));
        }

        RealVector byLogScale = RealVector.Scratch(sum.Stride, out Span<double> cells);
        double value = Defined(sum.Gradient(at, gradient, padded, cells));
        return TypedFamily.Recorded(value, values, gradient) + Real.WithGradient(0, logScales, byLogScale.Slice(0, sum.Rows));
    }

    private static double Defined(double log) => double.IsNaN(log) ? double.NegativeInfinity : log;
}
