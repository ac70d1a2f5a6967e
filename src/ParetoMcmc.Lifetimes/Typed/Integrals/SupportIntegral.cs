namespace ParetoMcmc.Lifetimes;

/// <summary>The integral of a typed density or hazard from either end of its support to a point, in log space, with its gradient.</summary>
internal sealed class SupportIntegral
{
    [ThreadStatic]
    private static Quadrature? latest;

    // One for each pattern of finite and infinite ends, since that may change with the parameters.
    private readonly Lazy<MappedIntegrand>[] integrands = new Lazy<MappedIntegrand>[4];

    public SupportIntegral(FamilyFormulas formulas)
    {
        for (int pattern = 0; pattern < integrands.Length; pattern++)
        {
            (bool hasLower, bool hasUpper) = (pattern % 2 == 1, pattern >= 2);
            integrands[pattern] = new(() =>
            {
                lock (formulas.Model.Graph)
                {
                    return new(formulas, hasLower, hasUpper);
                }
            });
        }
    }

    /// <param name="at">The parameters, the columns and x, which is inside the support.</param>
    /// <param name="lowest">The lower end of the support.</param>
    /// <param name="highest">Its upper end.</param>
    /// <param name="fromBelow">Whether to integrate from the lower end to x, or else from x to the upper end.</param>
    /// <param name="gradient">Receives the derivatives of the log by the parameters, unless it is empty.</param>
    public double Log(ReadOnlySpan<double> at, double lowest, double highest, bool fromBelow, Span<double> gradient)
    {
        MappedIntegrand integrand = integrands[(double.IsFinite(lowest) ? 1 : 0) + (double.IsFinite(highest) ? 2 : 0)].Value;

        // The rows of one evaluation share their parameters, and so the far parts of their integrals.
        if (latest?.Serves(integrand, at, gradient.Length) != true)
        {
            latest = new Quadrature(integrand, at, gradient.Length);
        }

        return latest.Log(at, fromBelow, gradient);
    }
}
