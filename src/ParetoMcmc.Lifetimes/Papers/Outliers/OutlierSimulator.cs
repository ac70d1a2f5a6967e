using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Pareto lifetimes of which a set number have a larger scale.</summary>
internal sealed class OutlierSimulator : Simulator
{
    public const string Count = "outliers";

    public static readonly string[] Keys = [Count, "failed_outliers", "blind"];

    private readonly TestPlan design;
    private readonly bool published;
    private readonly bool blind;
    private readonly int? failedOutliers;

    public OutlierSimulator(TestPlan design, Settings settings, string model, bool published)
    {
        (this.design, this.published) = (design, published);
        blind = settings.Flag("blind");
        failedOutliers = (int?)settings.Whole("failed_outliers", 0, design.Failures ?? design.Units);
        string[] progressive = ["failures", "removal_probability", .. failedOutliers is null ? ["removals"] : Array.Empty<string>()];
        design.AllowOnly($"The model {model}", published ? progressive : [.. progressive, "stop_time", "hybrid", "censor_time"]);
        if (published ? blind || !settings.Has(Count) : failedOutliers is not null)
        {
            throw new InputException(published
                ? $"The model {model} needs the setting outliers, and cannot be blind: it must know where every outlier went."
                : "In a real test, chance decides how many outliers fail. Only pareto-outliers-published takes the setting failed_outliers.");
        }

        Parameters =
        [
            Positive("shape"), Positive("scale"), Positive("outlier_factor") with { Lower = 1, MayBeFixedAtLower = true },
            .. settings.Has(Count) ? [] : new[] { Positive(Count) with { Upper = design.Units + 0.5, MayBeFixedAtLower = true } },
        ];
    }

    public override IReadOnlyList<ParameterSpec> Parameters { get; }

    public override Problem Simulate(Problem problem, Dictionary<string, double> values, RandomStream random)
    {
        double count = problem.Outliers ?? values[Count];
        int outliers = double.IsInteger(count)
            ? (int)count
            : throw new InputException(Invariant($"The number of outliers must be whole, not {count}."));
        double[] lifetimes = [.. Enumerable.Range(0, design.Units)
            .Select(unit => Pareto(values["shape"], values["scale"] * (unit < outliers ? values["outlier_factor"] : 1), random))];
        return problem with { Sample = Record(lifetimes, outliers, ChanceOfRemoval(values), random) };
    }

    private Sample Record(double[] lifetimes, int outliers, double probability, RandomStream random)
    {
        if (failedOutliers is { } failed)
        {
            return design.Finish(WithFailedOutliers(lifetimes, outliers, failed, probability, random));
        }

        // The published likelihood needs the kind of each censored unit, even where all leave at the end.
        return published
            ? design.Finish(
                ProgressiveScheme.ByFailure(ProgressiveScheme.Run(design, lifetimes, design.DrawRemovals(probability, random), random), outliers))
            : design.Assemble(design.Run((unit, _, _) => lifetimes[unit], probability, random), [], blind ? null : outliers);
    }

    /// <summary>
    /// The paper's tables set how many outliers fail, which no real test can. Here the failures are the shortest lifetimes
    /// of each kind, and the rest of each kind is withdrawn by the paper's binomial law.
    /// </summary>
    private Sample WithFailedOutliers(double[] lifetimes, int outliers, int failed, double probability, RandomStream random)
    {
        int failures = design.Failures ?? design.Units, spareOrdinary = design.Units - outliers - (failures - failed);
        if (failed > outliers || spareOrdinary < 0)
        {
            throw new InputException(
                Invariant($"With {outliers} outliers among {design.Units} units, {failures} failures cannot hold exactly {failed} of them."));
        }

        double[] times = [.. lifetimes[..outliers].Order().Take(failed).Concat(lifetimes[outliers..].Order().Take(failures - failed)).Order()];
        int[] ordinary = TestPlan.Withdraw(spareOrdinary, failures, probability,
            random), outlying = TestPlan.Withdraw(outliers - failed, failures, probability, random);
        return Sample.Progressive([.. times.Select((time, i) => new Removal(Recording.Checked(time), ordinary[i] + outlying[i], outlying[i]))]);
    }
}
