using System.CommandLine;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary><c>--evidence</c> and <c>--sensitivity</c>, and the sections that they add to a fit.</summary>
internal sealed class JudgingOptions
{
    private readonly Option<bool> evidence = NewOption.Flag("--evidence", "Also estimate the log marginal likelihood; it needs proper priors");
    private readonly Option<bool> sensitivity = NewOption.Flag("--sensitivity", "Show how much each parameter owes to the prior; the warnings come without it");

    public JudgingOptions(Command command) => command.AddAll(evidence, sensitivity);

    /// <summary>Refuses, before any sampling, what could not be given afterwards.</summary>
    public void Check(Invocation call, LifetimeModel built)
    {
        if (call.Get(evidence))
        {
            EvidenceSection.RequireProperPrior(built);
        }
    }

    public List<IResultSection> Sections(Invocation call, LifetimeModel built, Fit fit, Summary summary)
    {
        List<IResultSection> sections = [];
        if (call.Get(evidence))
        {
            sections.Add(new EvidenceSection(built, fit, call.Cancellation));
        }

        // Chains that have not converged would put the blame for their own faults on the prior.
        if (call.Get(sensitivity) || (summary.Converged && SensitivitySection.HasInformativePrior(built)))
        {
            sections.Add(new SensitivitySection(built, fit, call.Get(sensitivity)));
        }

        return sections;
    }
}
