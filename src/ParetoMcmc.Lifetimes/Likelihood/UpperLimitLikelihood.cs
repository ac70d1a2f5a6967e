using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The likelihood of untruncated failures under a Pareto with an upper limit, which none of them exceeds.</summary>
internal sealed class UpperLimitLikelihood(LikelihoodRows failures) : Likelihood
{
    private readonly ParetoLikelihood unlimited = new(failures);
    private readonly FamilyForm form = failures.Setting.Family.Form;

    /// <summary>The log probability that a Pareto value beyond a time is below the limit.</summary>
    public static Real LogMassBelowLimit(Real logTime, Real shape, Real logLimit) => RealMath.Log1mExp(RealMath.Min(0, shape * (logTime - logLimit)));

    public override Real At(FamilyValues values, in Slopes slopes) => unlimited.At(values, slopes)
        - (unlimited.Failures * LogMassBelowLimit(values.Log(form.Scale!.Value), values[form.Multiple!.Value], values.Log(form.Limit!.Value)));
}
