using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>The log marginal likelihood of a built-in model.</summary>
internal sealed class EvidenceSection : IResultSection
{
    public EvidenceSection(LifetimeModel built, Fit fit, CancellationToken cancellation)
    {
        // A built-in prior is normalised when it is proper, so it need not be sampled to find that out.
        RequireProperPrior(built);
        fit.Model.PriorIsNormalised = true;
        Evidence = fit.LogEvidence(cancellation);

        // The evidence is that of the lifetimes given the removals and the number of losses, so the priors on those do not touch it.
        List<string> defaulted =
        [
            .. built.Problem.Priors.Where(prior => prior.IsDefault).SelectMany(prior => prior.Parameters)
                .Except([RemovalProbability.Name, Exceedances.Rate, Exceedances.Share]),
        ];
        Warnings = defaulted.Count == 0 ? Evidence.Warnings :
        [
            .. Evidence.Warnings,
            $"The evidence depends strongly on the width of the prior, and that of {Wording.List(defaulted)} is only a default. "
            + "Give priors that you believe before you compare evidence.",
        ];
    }

    public Evidence Evidence { get; }

    public IReadOnlyList<(string Label, string Text)> Lines =>
    [
        ("Log evidence",
            $"{Numbers.Fixed(Evidence.Log, 4)}, with a Monte Carlo error of {Numbers.Format(Evidence.StandardError, 2)} (bridge sampling)"),
    ];

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Call it before sampling, so that a refusal comes at once.</summary>
    public static void RequireProperPrior(LifetimeModel built)
    {
        if (built.Parameters.ImproperPriors is [var improper, ..])
        {
            throw new InputException(improper.IsDependent
                ? $"The evidence needs a normalised prior, and the constant of '{improper}' is not known, so the evidence would be off by as much. "
                    + "Write it as one named distribution for each parameter, given the others, as in 'scale ~ gamma(3, 1 / shape)'."
                : $"The evidence needs a proper prior, and {(improper.IsDefault ? "the default " : "")}'{improper}' is improper: "
                    + "its constant is arbitrary, so the evidence would be too. Give a proper one with --prior.");
        }
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteFinite("log_evidence", Evidence.Log);
        json.WriteFinite("mcse_log_evidence", Evidence.StandardError);
    }
}
