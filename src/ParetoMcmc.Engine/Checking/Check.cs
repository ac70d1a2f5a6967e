using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Tests numbers and formulas against a model's own posterior.</summary>
public static class Check
{
    private const int Growth = 4;

    /// <summary>The columns allowed for the kernels' own statistics, when the longest round is chosen.</summary>
    private const int RoomForStatistics = 6;

    /// <summary>The relative error that arithmetic in doubles may leave in a claim that is exactly right.</summary>
    internal const double ArithmeticError = 1e-12;

    /// <summary>
    /// Judges by quadrature where the options and the model allow. For the claims that are left, it
    /// samples in ever longer, independent rounds until each is decided or the draws run out. The error rate is
    /// shared out beforehand among the rounds and claims, so stopping early does not raise it.
    /// </summary>
    /// <exception cref="ModelException">The model cannot be sampled, or has no quantity that a claim names.</exception>
    public static IReadOnlyList<ClaimResult> Claims(
        Model model, IReadOnlyList<Claim> claims, CheckOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new CheckOptions();
        options.Validate();
        List<int> rounds = Rounds(model, options);
        double chance = options.ErrorRate / (2.0 * rounds.Count * claims.Count);
        ClaimResult[] results = IntegratedClaims.Judge(model, claims, options, cancellation);
        var seeds = new RandomStream(options.Sampler.Seed, Streams.ClaimRounds);
        SamplerOptions sampling = options.Sampler;
        foreach (int draws in rounds.TakeWhile(_ => Array.Exists(results, result => result.Verdict == Verdict.Undecided)))
        {
            // A longer run gets a longer warm-up, in case that was why the last one had not converged.
            sampling = sampling with { Draws = draws, Warmup = Math.Max(options.Sampler.Warmup, draws / 50), Seed = seeds.NextSeed() };
            Fit fit = Sampler.Run(model, sampling, cancellation);

            // What a retry had to change stays changed, so that the longer rounds need not find it out again.
            sampling = fit.Options;
            Summary summary = fit.Summarize();
            for (int i = 0; i < results.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                results[i] = results[i].Verdict == Verdict.Undecided ? Judge(claims[i], fit, summary, chance, options.Tolerance) : results[i];
            }
        }

        return results;
    }

    /// <summary>Tries a formula on simulated data sets, from the smallest up, and stops at the first where it and the sampler part.</summary>
    /// <typeparam name="TData">A data set, in any form.</typeparam>
    /// <param name="statistic">What the formula is meant to give.</param>
    /// <param name="formula">Its value for a data set.</param>
    /// <param name="model">The model for a data set.</param>
    /// <param name="simulate">Makes a data set of a given size.</param>
    /// <param name="options">The sizes to try, and how closely to check.</param>
    /// <param name="cancellation">Stops the search.</param>
    public static FormulaResult<TData> Formula<TData>(
        Statistic statistic,
        Func<TData, double> formula,
        Func<TData, Model> model,
        Func<int, RandomStream, TData> simulate,
        FormulaOptions? options = null,
        CancellationToken cancellation = default)
    {
        options ??= new FormulaOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.DataSetsPerSize, 1);
        ArgumentOutOfRangeException.ThrowIfZero(options.Sizes.Count);
        CheckOptions each = options.Check with { ErrorRate = options.Check.ErrorRate / options.Sizes.Count / options.DataSetsPerSize };
        int agreed = 0, undecided = 0;
        foreach (int size in options.Sizes.Order())
        {
            for (int index = 0; index < options.DataSetsPerSize; index++)
            {
                var random = new RandomStream(each.Sampler.Seed, Streams.FormulaData, size, index);
                TData data = simulate(size, random);
                CheckOptions seeded = each with { Sampler = each.Sampler with { Seed = random.NextSeed() } };
                ClaimResult result = Claims(model(data), [new Claim(statistic, formula(data))], seeded, cancellation)[0];
                if (result.Verdict == Verdict.Disagrees)
                {
                    return new(agreed, undecided, new Counterexample<TData>(data, size, result));
                }

                agreed += result.Verdict == Verdict.Agrees ? 1 : 0;
                undecided += result.Verdict == Verdict.Undecided ? 1 : 0;
            }
        }

        return new(agreed, undecided, null);
    }

    /// <summary>The draws of each round, ending at the options' limit or at a quarter of what a run may keep.</summary>
    private static List<int> Rounds(Model model, CheckOptions options)
    {
        long room = DrawStore.MostValues / 4 / options.Sampler.Chains / (model.Slots + model.Derived.Count + RoomForStatistics);
        int most = (int)Math.Clamp(room, 1, options.MaxDraws);
        List<int> rounds = [Math.Min(options.Sampler.Draws, most)];
        while (rounds[^1] < most)
        {
            rounds.Add((int)Math.Min((long)Growth * rounds[^1], most));
        }

        return rounds;
    }

    private static ClaimResult Judge(Claim claim, Fit fit, Summary summary, double chance, double tolerance)
    {
        QuantitySummary quantity = summary.Quantities.FirstOrDefault(column => column.Name == claim.Statistic.Quantity)
            ?? throw new ModelException($"There are no draws of '{claim.Statistic.Quantity}'. The model has {string.Join(", ", fit.Draws.Names)}.");
        Measurement measured = Measurement.Of(claim.Statistic, fit, quantity, chance);
        var result = new ClaimResult(claim) { Estimate = measured.Estimate, Mcse = measured.Mcse, Draws = fit.Count, Note = measured.Note };
        if (!summary.Converged)
        {
            return result with { Note = summary.Warnings[0] };
        }

        if (double.IsNaN(claim.Value))
        {
            return result with { Verdict = Verdict.Disagrees, Note = "the claimed value is not a number" };
        }

        bool isMoment = claim.Statistic.Kind is StatisticKind.Mean or StatisticKind.Sd or StatisticKind.Linex;
        if (double.IsInfinity(claim.Value) && isMoment && !double.IsInfinity(measured.Estimate))
        {
            return result with { Note = "the model does not say that it is infinite, and draws cannot show whether it is" };
        }

        double allowed = claim.Rounding + (double.IsFinite(claim.Value) ? ArithmeticError * Math.Abs(claim.Value) : 0);
        if (measured.Lower > claim.Value + allowed || measured.Upper < claim.Value - allowed)
        {
            return result with { Verdict = Verdict.Disagrees };
        }

        double largestGap = measured.Lower == measured.Upper
            ? Math.Abs(result.Gap)
            : Math.Max(measured.Upper - claim.Value, claim.Value - measured.Lower);
        double unit = double.IsFinite(measured.Mcse) && !quantity.IsConstant ? measured.Mcse * Math.Sqrt(quantity.EssBulk) : 0;
        bool agrees = largestGap <= allowed + (tolerance * unit) || (quantity.IsConstant && Math.Abs(result.Gap) <= allowed);
        return result with
        {
            Verdict = agrees ? Verdict.Agrees : Verdict.Undecided,
            LargestGap = largestGap,
            Note = measured.Note ?? (agrees ? null : Invariant($"{fit.Count:N0} draws are too few to decide")),
        };
    }
}
