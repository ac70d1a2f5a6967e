using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Exact;

/// <summary>The conjugate update of a rate whose likelihood is rate^events exp(-rate exposure).</summary>
internal static class GammaUpdate
{
    /// <summary>Adds the parameter and its part of the evidence. Returns its posterior, or null when its prior is no gamma.</summary>
    public static ShapeLaw? Add(
        ExactPosterior posterior, Problem problem, string parameter, PriorKernel? defaultPrior, double events, double exposure)
    {
        if (PriorKernel.Of(problem, parameter, defaultPrior) is not { IsGamma: true } prior)
        {
            return null;
        }

        (double power, double rate) = Update(parameter, prior, events, exposure);
        var law = new ShapeLaw(power, rate);
        posterior.Add(parameter, law.Times(1));
        posterior.LogEvidence += prior.LogGammaConstant + law.LogIntegral;
        return law;
    }

    /// <summary>The posterior's gamma kernel, which must be proper.</summary>
    public static (double Power, double Rate) Update(string parameter, PriorKernel prior, double events, double exposure) =>
        prior.Shape + events <= 0 ? throw ClosedForm.Improper($"too few events are certainly due to {parameter} to keep it from 0 under its prior")
        : prior.Rate + exposure <= 0 ? throw ClosedForm.Improper($"no time lies above the scale, so nothing limits {parameter} under its prior")
        : (prior.Shape + events, prior.Rate + exposure);
}
