using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes.Tests;

/// <summary>Profile intervals of small, censored and truncated samples, against a profile found by scanning the one other parameter.</summary>
public class ProfilePropertyTests
{
    private const double Allowance = 1.920729;
    private const int Samples = 24;

    [Theory]
    [InlineData("weibull")]
    [InlineData("lognormal")]
    [InlineData("log-logistic")]
    public void Each_end_is_where_the_likelihood_has_fallen_by_the_allowance(string name)
    {
        var random = new RandomStream(TestSeed.Value);
        int ends = 0;
        List<string> withheld = [];
        for (int trial = 0; trial < Samples; trial++)
        {
            Distribution truth = Setup.Member(name, Math.Exp(random.Uniform(-0.7, 1)), 100);
            double entry = trial % 2 == 0 ? 0 : truth.Quantile(random.Uniform(0.1, 0.9)), percent = trial % 3 == 0 ? 1 : 50;
            double[] lives = [.. Enumerable.Range(0, 4 + (int)random.Index(20)).Select(_ => truth.Draw(random, entry)).Order()];
            int failed = 2 + (int)random.Index(lives.Length - 2);
            Observation[] rows =
            [
                .. lives[..failed].Select(time => Observation.Failed(time) with { Entry = entry }),
                Observation.Outlived(lives[failed], lives.Length - failed) with { Entry = entry },
            ];
            string quantile = FormattableString.Invariant($"b_life({percent})"), shape = truth.Family.Parameters[0].Name;
            var fit = MaximumLikelihood.Fit(new() { Model = name, Sample = new(rows), Quantities = [Quantity.Parse(quantile)] });
            if (!fit.HasMaximum)
            {
                continue;
            }

            var scan = new Scan(truth.Family, rows, Math.Log(Setup.Member(name, 1, 1).Quantile(percent / 100)));
            (string, Func<double, double>)[] profiles = [(shape, scan.AtShape), (quantile, scan.AtQuantile)];
            foreach ((string estimand, Func<double, double> profile) in profiles)
            {
                (double lower, double upper) = fit.ProfileInterval(estimand);
                foreach (double end in new[] { lower, upper })
                {
                    ends++;
                    withheld.AddRange(double.IsNaN(end) ? [$"{estimand} in trial {trial}: ({lower}, {upper}) {string.Join(' ', fit.Warnings)}"] : []);
                    bool isOpen = end is 0 or double.PositiveInfinity;
                    double far =
                        (fit[estimand].Value > 0 ? fit[estimand].Value : entry) * Math.Exp((estimand == shape ? 3 : 20) * (end == 0 ? -1 : 1));
                    double fall = double.IsNaN(end) ? Allowance : fit.LogLikelihood - profile(isOpen ? far : end);
                    Assert.True(
                        isOpen ? fall < Allowance + 0.01 : Math.Abs(fall - Allowance) < 0.01,
                        $"{estimand}: at the end {end} the likelihood has fallen by {fall}, for {string.Join(' ', rows.Select(row => row.Lower))} "
                        + $"from {entry}");
                }
            }
        }

        Assert.InRange(ends, 2 * Samples, 4 * Samples);
        Assert.True(withheld.Count <= ends / 10, string.Join('\n', withheld));
    }

    /// <summary>Works in logs throughout, so that no scale is too small.</summary>
    private sealed class Scan(Family family, Observation[] rows, double standardLogQuantile)
    {
        public double AtShape(double shape) =>
            Highest(z => LogLikelihood(shape, Math.Log(rows[0].Lower) - (Math.Sinh(z) * Spread(shape))), -8, 12);

        public double AtQuantile(double quantile) =>
            Highest(log => LogLikelihood(Math.Exp(log), Math.Log(quantile) - (standardLogQuantile * Spread(Math.Exp(log)))), -12, 12);

        private static double Highest(Func<double, double> function, double from, double to)
        {
            double best = from, highest = double.NegativeInfinity;
            for (int points = 400; to - from > 1e-9; points = 10)
            {
                double step = (to - from) / points;
                for (int i = 0; i <= points; i++)
                {
                    double value = function(from + (i * step));
                    (best, highest) = value > highest && value < double.PositiveInfinity ? (from + (i * step), value) : (best, highest);
                }

                (from, to) = (best - step, best + step);
            }

            return highest;
        }

        private double Spread(double shape) => family.Form.Spread is null ? 1 / shape : shape;

        private double LogLikelihood(double shape, double logScale)
        {
            Real[] cells = [shape, Math.Log(shape), Math.Exp(logScale), logScale];

            // Past this the entry's survival swallows the digits of the rest.
            return family.LogSurvivalFromZero(rows[0].Entry, new(cells)) < -1e9
                ? double.NegativeInfinity
                : rows.Sum(row => row.Count * family.LogLikelihood(new TimedRow(row), new(cells)).Value);
        }
    }
}
