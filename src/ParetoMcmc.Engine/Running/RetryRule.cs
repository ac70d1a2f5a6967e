using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>A change that may cure a run.</summary>
/// <param name="Options">The options of the next run.</param>
/// <param name="Change">The change in words that follow "sampling again", such as "with smaller steps".</param>
public sealed record Retry(SamplerOptions Options, string Change);

/// <summary>
/// Decides whether to run again, and how. It changes only what the caller left unset. The seed stays, so the chains start
/// where they did: fresh seeds could go on until no chain found an awkward mode, and so select a wrong answer.
/// </summary>
internal sealed class RetryRule(SamplerOptions asked)
{
    private const int Lengthening = 5;
    private const int ShortestWarmup = 150;
    private const int LongestWarmup = 2000;

    /// <summary>Chains that disagree more than this after a run of the usual length are stuck, and more draws would only delay saying so.</summary>
    private const double HopelessRhat = 1.2;

    private static readonly SamplerOptions Usual = new();

    public SamplerOptions First()
    {
        if (asked.FixesLength || asked.EffectiveDraws is not { } goal)
        {
            return asked;
        }

        // Half as many draws again as the goal are enough for a well-mixed Gibbs sampler.
        int draws = (int)Math.Clamp(Math.Max(1000, goal * 3L / 2) / asked.Chains, 100, int.MaxValue);
        return asked with { Draws = draws, Warmup = asked.FixesWarmup ? asked.Warmup : ShortestWarmup };
    }

    /// <summary>The next run; null when this one will do, or when nothing that is ours to change would help.</summary>
    public Retry? After(Fit fit)
    {
        Retry? retuned = Retuned(fit);
        if (asked.FixesLength)
        {
            return retuned;
        }

        return asked.EffectiveDraws is { } goal ? TowardsGoal(fit, goal, retuned) : retuned ?? Thinned(fit);
    }

    /// <summary>The warning for a run that is sound, but short of the caller's goal.</summary>
    public string? Shortfall(Fit fit) =>
        asked.EffectiveDraws is { } goal && fit.Summarize() is { Converged: true } summary && summary.SmallestEssBulk < goal
            ? Invariant($"The effective sample size reached only {summary.SmallestEssBulk:F0} of {goal}.")
            : null;

    private static bool IsHopeless(Fit fit, Summary summary) =>
        fit.Options.IterationsPerChain >= Usual.IterationsPerChain && summary.Quantities.Any(quantity => quantity.Rhat > HopelessRhat);

    /// <summary>
    /// The caller may count on the number of draws, so the longer run is thinned. That loses little, since chains that
    /// fall short at the usual length are correlated over many more iterations than are dropped.
    /// </summary>
    private static Retry? Thinned(Fit fit) =>
        fit.Options.Thin > 1 || fit.Doubts.Count > 0 || fit.Summarize().Converged || IsHopeless(fit, fit.Summarize())
            ? null
            : new(fit.Options with { Thin = Lengthening }, "for longer");

    /// <summary>Every change that the kernels ask for, together.</summary>
    private Retry? Retuned(Fit fit)
    {
        SamplerOptions next = fit.Options;
        List<string> changes = [];
        foreach (KernelReport report in fit.Reports)
        {
            if (report.Retry(next, asked) is { } retry)
            {
                next = retry.Options;
                changes.Add(retry.Change);
            }
        }

        next.Validate();
        return changes.Count == 0 ? null : new(next, string.Join(" and ", changes.Distinct()));
    }

    /// <summary>A run that starts short may have failed for want of warm-up, so that grows too.</summary>
    private Retry? TowardsGoal(Fit fit, int goal, Retry? retuned)
    {
        Summary summary = fit.Summarize();
        if ((summary.Converged && !(summary.SmallestEssBulk < goal)) || IsHopeless(fit, summary))
        {
            return retuned;
        }

        double growth = Math.Clamp(double.MaxNumber(1.3 * goal / summary.SmallestEssBulk, 0), 2, 6);
        int draws = (int)(fit.Options.Draws * growth);
        int warmup = asked.FixesWarmup ? asked.Warmup : Math.Clamp(draws / 4, ShortestWarmup, LongestWarmup);
        SamplerOptions longer = (retuned?.Options ?? fit.Options) with { Draws = draws, Warmup = warmup };
        return new(longer, retuned is null ? "for longer" : $"{retuned.Change} and for longer");
    }
}
