using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The likelihood of untruncated failures under a Pareto with an upper limit, which none of them exceeds.</summary>
internal sealed class UpperLimitLikelihood(IEnumerable<PlacedRow> failures, double largestScale) : Likelihood
{
    private readonly ParetoLikelihood unlimited = new(failures, largestScale);

    public override Real At(in FamilyValues values, in Slopes slopes) =>
        unlimited.At(values, slopes) - (unlimited.Failures * UpperLimitParetoFamily.LogMassBelowLimit(values.LogScale, values));
}
