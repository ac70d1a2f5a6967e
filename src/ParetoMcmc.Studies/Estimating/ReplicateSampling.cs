using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>How each replicate's posterior is sampled. A short run comes first, and longer ones follow only if it falls short.</summary>
public sealed record ReplicateSampling
{
    private const int MostRuns = 4;
    private const int FirstWarmup = 150;
    private const int LongestWarmup = 2000;

    /// <summary>The kernel.</summary>
    public Kernel Kernel { get; init; }

    /// <summary>The number of chains.</summary>
    public int Chains { get; init; } = 2;

    /// <summary>The bulk effective sample size that every quantity must reach, unless <see cref="Draws"/> is set.</summary>
    public int EffectiveDraws { get; init; } = 1000;

    /// <summary>The draws of each chain. When set, there is one run of this length, whether it converges or not.</summary>
    public int? Draws { get; init; }

    /// <summary>The warm-up of each chain; when null, it grows with the run.</summary>
    public int? Warmup { get; init; }

    /// <summary>Samples until a run converges, and gives the last run with the reason, if there is one, to distrust it.</summary>
    internal (Fit Fit, Summary Summary, string? Doubt) Sample(Model model, Func<Fit, Summary> summarize, RandomStream random, CancellationToken cancellation)
    {
        // Half as many draws again as the effective size wanted are enough for a well-mixed Gibbs sampler.
        var options = new SamplerOptions
        {
            Kernel = Kernel,
            Chains = Chains,
            Threads = 1,
            Draws = Draws ?? Math.Max(100, Math.Max(1000, EffectiveDraws * 3 / 2) / Chains),
            Warmup = Warmup ?? (Draws is { } draws ? Math.Clamp(draws / 2, FirstWarmup, LongestWarmup) : FirstWarmup),
        };
        for (int run = 1; ; run++)
        {
            Fit fit = Sampler.Run(model, options with { Seed = (long)random.NextBits() }, cancellation);
            Summary summary = summarize(fit);
            double size = SmallestEss(summary);
            string? doubt = !summary.Converged ? summary.Warnings[0]
                : Draws is null && size < EffectiveDraws ? FormattableString.Invariant($"The effective sample size reached only {size:F0} of {EffectiveDraws}.")
                : null;
            if (doubt is null || Draws is not null || run == MostRuns)
            {
                return (fit, summary, doubt);
            }

            int longer = (int)(options.Draws * Math.Clamp(double.MaxNumber(1.3 * EffectiveDraws / size, 0), 2, 6));
            options = options with
            {
                Draws = longer,
                Warmup = Warmup ?? Math.Clamp(longer / 4, FirstWarmup, LongestWarmup),
                TargetAcceptance = fit.Nuts.Any(nuts => nuts.Warnings().Any()) ? 1 - ((1 - (options.TargetAcceptance ?? model.TargetAcceptance)) / 4) : options.TargetAcceptance,
            };
        }
    }

    /// <summary>A constant column has no effective size, and is passed over.</summary>
    internal static double SmallestEss(Summary summary) => summary.Quantities.Aggregate(double.NaN, (least, each) => double.MinNumber(least, each.EssBulk));
}
