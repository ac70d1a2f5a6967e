using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>A quantity's posterior as draws.</summary>
/// <param name="fit">The draws.</param>
/// <param name="summary">Their summary of the quantity.</param>
/// <param name="withLinex">Gives a summary with the LINEX estimates for a constant.</param>
internal sealed class SampledPosterior(Fit fit, QuantitySummary summary, Func<double, Summary> withLinex) : QuantityPosterior
{
    /// <summary>The Pareto shapes above which an average's error means little, and the average itself (Vehtari and others, 2024).</summary>
    private const double RoughShape = 0.5, UnreliableShape = 0.7;

    /// <summary>Whether to spend time on the Monte Carlo errors, which a study does not need.</summary>
    public bool WithErrors { get; init; }

    public override BayesEstimate Mean => AsMean(summary.Mean, summary.McseMean);

    public override BayesEstimate Median => new(summary.Median, WithErrors ? summary.McseQuantile(0.5) : double.NaN);

    public override bool IsBounded => Tails.Bounded;

    private Tails Tails => fit.Model.TailsOf(summary.Name);

    /// <summary>The posterior of each quantity of a fit, by name. They share their LINEX summaries.</summary>
    public static Func<string, SampledPosterior> Of(Fit fit, Summary summary, bool withErrors)
    {
        Dictionary<double, Summary> others = [];
        Summary WithLinex(double constant) => constant == summary.Options.Linex
            ? summary
            : others.GetValueOrDefault(constant) ?? (others[constant] = fit.Summarize(summary.Options with { Linex = constant }));
        return name => new(fit, summary[name], WithLinex) { WithErrors = withErrors };
    }

    public override BayesEstimate Linex(double asymmetry)
    {
        QuantitySummary found = withLinex(asymmetry)[summary.Name];
        if (!double.IsNaN(found.Linex))
        {
            return new(found.Linex, found.McseLinex);
        }

        return LacksExponentialMoment(-asymmetry) ? BayesEstimate.None(Invariant($"E[exp({-asymmetry} x)] is infinite")) : Withheld();
    }

    public override double Quantile(double probability) => summary.Quantile(probability);

    public override double Expect(Func<double, double> function, double kink)
    {
        ReadOnlySpan<double> draws = fit.Draws[summary.Name];
        double sum = 0;
        foreach (double draw in draws)
        {
            sum += function(draw);
        }

        return sum / draws.Length;
    }

    public override string? WhyNoMoment(double order) => summary switch
    {
        _ when !double.IsFinite(summary.Mean) => order >= 1 ? "that is infinite" : "that may be infinite, as the mean is",
        _ when double.IsInfinity(summary.Sd) && order > 1 => order >= 2 ? "that is infinite" : "that may be infinite, as the variance is",
        _ => null,
    };

    public override bool LacksExponentialMoment(double rate) =>
        Tails.LinexExists?.Invoke(-rate) == false || (double.IsInfinity(summary.Sd) && (rate > 0 ? Quantile(0) >= 0 : Quantile(1) <= 0));

    /// <summary>The estimate is a root of an average, so its error is that average's over its slope, as for any M-estimate.</summary>
    public override BayesEstimate Vouch(double estimate, Func<double, double> slope, Func<double> curvature)
    {
        double[] slopes = Array.ConvertAll(fit.Draws[summary.Name].ToArray(), draw => slope(draw));
        QuantitySummary terms = new Draws(fit.Draws.Chains, ["slope"], [slopes]).Summarize().Quantities[0];

        // A probability may be very skewed and still have every moment, unless the loss has a pole at one of its ends.
        bool isTame = IsBounded && Math.Max(Math.Abs(slope(0)), Math.Abs(slope(1))) < 1e6 * Math.Abs(slope(Quantile(0)) - slope(Quantile(1)));
        return (isTame ? 0 : terms.ParetoK) switch
        {
            > UnreliableShape => Withheld(),
            var shape => new(
                estimate,
                WithErrors ? terms.McseMean / curvature() : double.NaN,
                shape > RoughShape ? Invariant($"it leans on a few extreme draws (Pareto k {shape:F2}), so it may be unreliable") : null),
        };
    }

    private static BayesEstimate Withheld() =>
        BayesEstimate.None("it is set by a far tail that the draws rarely reach, and may not exist") with { IsWithheld = true };
}
