using ParetoMcmc.Engine;

namespace ParetoMcmc.Validation;

/// <summary>Compares one quantity's draws and their summary with the truth, in Monte Carlo standard errors.</summary>
internal sealed class DrawChecks(Draws draws, Summary summary, Truth truth)
{
    /// <summary>With fewer effective draws a wrong sampler would pass on its wide errors alone.</summary>
    private const double FewestEffectiveDraws = 1000;

    private readonly double[] column = [.. draws[truth.Name]];
    private readonly QuantitySummary sampled = summary[truth.Name];

    /// <summary>Every check of a run: that it converged, and that each quantity is right.</summary>
    public static IEnumerable<Check> Of(Draws draws, Summary summary, IEnumerable<Truth> truths, bool? converged = null) => truths
        .SelectMany(truth => new DrawChecks(draws, summary, truth).All())
        .Append(Check.That("convergence", converged ?? summary.Converged, string.Join(" ", summary.Warnings)));

    private IEnumerable<Check> All()
    {
        yield return Check.That(Label("effective draws"), sampled.EssBulk >= FewestEffectiveDraws, $"only {Numbers.Fixed(sampled.EssBulk, 0)}");
        yield return double.IsFinite(truth.Mean)
            ? Average("mean", value => value, sampled.Mean, truth.Mean, sampled.Mean - truth.Mean)
            : Check.Within(Label("mean"), sampled.Mean, truth.Mean, 0);
        if (truth.Sd is { } sd)
        {
            double excess = Square(sampled.Sd) + Square(sampled.Mean - truth.Mean) - Square(sd);
            yield return double.IsFinite(sd)
                ? Average("sd", value => Square(value - truth.Mean), sampled.Sd, sd, excess)
                : Check.Within(Label("sd"), sampled.Sd, sd, 0);
        }

        if (truth.Linex is { } linex)
        {
            yield return Linex(linex, summary.Options.Linex!.Value);
        }

        foreach ((double probability, double value) in truth.Quantiles)
        {
            yield return Quantile(probability, value);
        }

        foreach ((double value, double probability) in truth.Atoms)
        {
            yield return Share($"atom at {Numbers.Format(value, 3)}", draw => Math.Abs(draw - value) <= 1e-12 * value, probability);
        }
    }

    // Only an estimate that a far tail drags over one SD from the mean may be withheld.
    private Check Linex(double linex, double asymmetry) => double.IsNaN(sampled.Linex)
        ? Check.That(
            Label("LINEX"), sampled.Note is not null && !(Math.Abs(linex - truth.Mean) < truth.Sd), sampled.Note ?? "withheld without a note")
        : Average("LINEX", value => Math.Exp(-asymmetry * (value - linex)), sampled.Linex, linex, Math.Exp(-asymmetry * (sampled.Linex - linex)) - 1);

    // A quantile inside an atom is right when its probability lies between the shares below it and up to it.
    private Check Quantile(double probability, double value)
    {
        string what = $"share below the {Numbers.Percent(probability)} quantile";
        double from = value - (1e-12 * Math.Abs(value)), to = value + (1e-12 * Math.Abs(value));
        return column.Count(draw => draw <= to) < probability * column.Length ? Share(what, draw => draw <= to, probability)
            : column.Count(draw => draw < from) > probability * column.Length ? Share(what, draw => draw < from, probability)
            : Check.Standardised(Label(what), 0, "as it should be");
    }

    // The root of the binomial likelihood ratio stays normal for a rare event, which the plain gap does not.
    private Check Share(string what, Func<double, bool> counts, double probability)
    {
        double[] hits = Array.ConvertAll(column, draw => counts(draw) ? 1.0 : 0);
        double share = hits.Average(), size = share is 0 or 1 ? sampled.EssBulk : EffectiveSize(hits);
        double divergence = Term(share, probability) + Term(1 - share, 1 - probability);
        return Check.Standardised(Label(what), Math.Sqrt(2 * size * Math.Max(divergence, 0)), Check.Versus(share, probability));

        static double Term(double seen, double expected) => seen == 0 ? 0 : seen * Math.Log(seen / expected);
    }

    // Draws that miss a long tail understate their average and its error together. Hall's cubic in the gap removes that skew.
    private Check Average(string what, Func<double, double> term, double actual, double expected, double excess)
    {
        double[] terms = Array.ConvertAll(column, value => term(value));
        double mean = terms.Average(), variance = terms.Average(value => Square(value - mean));
        double skewness = terms.Average(value => Square(value - mean) * (value - mean)) / Math.Pow(variance, 1.5);
        double size = EffectiveSize(terms), gap = excess / Math.Sqrt(variance / size), lean = skewness / Math.Sqrt(size) / 3;
        return Check.Standardised(
            Label(what), gap + (lean * gap * gap) + (lean * lean * gap * gap * gap / 3) + (lean / 2), Check.Versus(actual, expected));
    }

    private double EffectiveSize(double[] values) => new Draws(draws.Chains, [truth.Name], [values]).EffectiveSize(truth.Name);

    private string Label(string what) => $"{what} of {truth.Name}";

    private static double Square(double value) => value * value;
}
