using ParetoMcmc.Exact;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>A quantity's posterior in closed form.</summary>
internal sealed class SolvedPosterior(Marginal marginal) : QuantityPosterior
{
    public override BayesEstimate Mean => AsMean(marginal.Mean, double.NaN);

    public override BayesEstimate Median => new(marginal.Median);

    public override bool IsBounded => double.IsFinite(marginal.Quantile(1));

    public override BayesEstimate Linex(double asymmetry) => marginal.TryLinex(asymmetry, out double estimate, out _)
        ? new(estimate)
        : BayesEstimate.None(Invariant($"E[exp({-asymmetry} x)] is infinite"));

    public override double Quantile(double probability) => marginal.Quantile(probability);

    public override double Expect(Func<double, double> function, double kink) => marginal.Expectation(function, kink);

    public override string? WhyNoMoment(double order) => order < marginal.TailIndex ? null : "that is infinite";

    public override bool LacksExponentialMoment(double rate) => rate >= marginal.TailRate;

    public override BayesEstimate Vouch(double estimate, Func<double, double> slope, Func<double> curvature) => new(estimate);
}
