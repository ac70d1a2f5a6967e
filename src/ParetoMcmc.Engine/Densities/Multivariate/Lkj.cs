using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>
/// Correlation matrices with density proportional to det^(shape - 1), so uniform at shape 1 (Lewandowski, Kurowicka and Joe, 2009).
/// </summary>
public static class Lkj
{
    /// <summary>The log density.</summary>
    public static Real LogDensity(RealMatrix correlation, Real shape)
    {
        int size = correlation.Order(nameof(Lkj));
        return Refusal(correlation.Diagonal(), shape, nameof(Lkj))
            ?? LogNormaliser(size, shape) + (2 * (shape - 1) * Elliptical.LogDeterminantOf(Triangular.Factor(correlation, nameof(Lkj))));
    }

    /// <summary>The result for a shape outside its domain; null for one within it. A matrix of another kind is an error.</summary>
    internal static Real? Refusal(RealVector diagonal, Real shape, string density)
    {
        if (Spans.AnyOutside(diagonal.Values, 1 - 1e-8, 1 + 1e-8))
        {
            throw new ArgumentException($"{density} is for correlations, but the diagonal of its matrix is {diagonal}.");
        }

        if (!Domain.NotPositive(out Real refusal, shape))
        {
            return null;
        }

        EvaluationNotes.Explaining?.AddFault(density, refusal.Value, null, $"shape = {shape}", "a positive shape");
        return refusal;
    }

    /// <summary>
    /// The partial correlations of a C-vine are independent. Each of the k on a level is Beta(b, b) on (-1, 1), with
    /// b = shape + (k - 1) / 2, and so has the normaliser B(b, 1/2).
    /// </summary>
    internal static Real LogNormaliser(int size, Real shape)
    {
        Real sum = 0;
        for (int k = 1; k < size; k++)
        {
            sum -= k * LogBeta(shape + (0.5 * (k - 1)), 0.5);
        }

        return sum;
    }
}
