using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>Where a prior puts a parameter.</summary>
internal static class PriorRanges
{
    public static (double Lower, double Upper) Support(Prior prior)
    {
        (double lower, double upper) = prior.IsPowerGamma ? (0, double.PositiveInfinity) : DependentPriors.Support(prior);
        return (Math.Max(lower, prior.Lower), Math.Min(upper, prior.Upper));
    }

    /// <summary>The central 98% of a proper prior of its own, and otherwise all that the prior and the range allow.</summary>
    public static (double Lower, double Upper) Bulk(Prior prior, FamilyParameter parameter)
    {
        if (prior is { IsDependent: false, IsPowerGamma: false }
            && PriorDensity.Of(prior, parameter.Lower, parameter.Upper) is { IsProper: true } density)
        {
            // A vague prior such as gamma(0.001, 0.001) has nearly all of its mass next to 0.
            return (density.Quantile(0.01), density.Quantile(density.Quantile(0.5) - density.Lower < 1e-30 ? 0.9999 : 0.99));
        }

        (double lower, double upper) = Support(prior);
        return (lower + Math.ScaleB(Math.Abs(lower), -20) is var inside && double.IsNaN(inside) ? lower : inside, upper);
    }
}
