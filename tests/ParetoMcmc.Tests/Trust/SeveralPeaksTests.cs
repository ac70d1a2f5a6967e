using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Tests;

public class SeveralPeaksTests
{
    private readonly RandomStream random = new(TestSeed.Value);

    [Theory]
    [InlineData("p*exp(-(x/b)^a) + (1-p)*exp(-(x/d)^c)")]
    [InlineData("p*(1 - Phi(a*log(x/b))) + (1-p)*(1 - Phi(c*log(x/d)))")]
    public void The_maximum_of_a_mixture_separates_its_parts(string survival)
    {
        double[] times = [.. Enumerable.Range(0, 100).Select(i => (i < 25 ? 30 : 900) * Math.Exp(0.25 * random.Normal()))];
        MaximumLikelihood found = Maximum(times, new() { Survival = survival, Parameters = ["p in (0, 1)", "a,b,c,d"] });
        Assert.Equal(0.25, Math.Min(found["p"].Value, 1 - found["p"].Value), 0.01);
        Assert.InRange(Math.Min(found["b"].Value, found["d"].Value), 20, 45);
    }

    [Fact]
    public void A_change_point_is_as_high_as_the_best_of_every_knot()
    {
        double[] times =
            [.. Enumerable.Range(0, 80).Select(_ => -Math.Log(random.Uniform(0, 1))).Select(h => h < 0.4 ? h / 0.004 : 100 + ((h - 0.4) / 0.025))];
        double Piece(int failures, double exposure) => failures * (Math.Log(failures / exposure) - 1);
        double Profile(double knot) => Piece(times.Count(time => time < knot), times.Sum(time => Math.Min(time, knot)))
            + Piece(times.Count(time => time >= knot), times.Sum(time => Math.Max(time - knot, 0)));
        double best = times.Where(time => time is > 50 and < 150).Max(time => Math.Max(Profile(time - 1e-9), Profile(time + 1e-9)));
        TypedModel model = new() { CumulativeHazard = "if(x < tau, a*x, a*tau + b*(x - tau))", Parameters = ["a,b", "tau in (50, 150)"] };
        MaximumLikelihood found = Maximum(times, model);
        Assert.Equal(best, found.LogLikelihood, 1e-3);
        Assert.Equal((double.NaN, double.NaN), found.ProfileInterval("a"));
        Assert.Contains(found.Warnings, warning => warning.Contains("no profile intervals", StringComparison.Ordinal));
    }

    [Fact]
    public void A_step_among_many_tied_times_has_no_profile()
    {
        double[] times = [.. Enumerable.Range(1, 10).Select(time => (double)time), .. Enumerable.Repeat(13.0, 40), .. Enumerable.Repeat(15.0, 30)];
        TypedModel model = new() { CumulativeHazard = "a*min(x, tau) + b*max(x - tau, 0)", Parameters = ["a,b", "tau in (2, 14)"] };
        MaximumLikelihood found = Maximum(times, model);
        Assert.Equal(13, found["tau"].Value, 1e-6);
        Assert.Equal((double.NaN, double.NaN), found.ProfileInterval("tau"));
    }

    [Fact]
    public void The_highest_of_a_frequency_s_many_peaks_is_found()
    {
        double[] at = [.. Enumerable.Range(0, 80).Select(_ => random.Uniform(0, 300))];
        double frequency = random.Uniform(0.3, 2.7);
        Covariate[] columns = [new("u", at), new("y", [.. at.Select(u => (1.5 * Math.Sin(frequency * u)) + random.Normal())])];
        TypedModel model = new() { RowLogLikelihood = "log(dnorm(y - size*sin(w*u)))", Parameters = ["size in (0, 3)", "w in (0, 3)"] };
        Sample rows = new(at.Select(_ => Observation.Failed(1))) { Covariates = columns };
        Assert.Equal(frequency, MaximumLikelihood.Fit(new() { Family = model, Sample = rows })["w"].Value, 0.005);
    }

    [Fact]
    public void A_narrow_part_is_not_lost_between_the_nodes()
    {
        double[] times = [.. Enumerable.Range(0, 5000).Select(i => i < 100 ? 3 + (0.003 * random.Normal()) : 2 * random.Exponential())];
        TypedModel model = new() { Survival = "(1-w)*exp(-x/s) + w*(1 - Phi((x-3)/0.003))", Parameters = ["w in (0, 1)", "s"] };
        Assert.Equal(0.02, Maximum(times, model)["w"].Value, 0.004);
    }

    [Fact]
    public void Rounding_at_absurd_parameters_is_not_taken_for_a_mode()
    {
        const string Design = "model = 'generalized-gamma'\ntruth = { shape = 2, scale = 6, power = 2 }\nunits = 31\nentry = 'uniform(0, 11)'";
        for (int sample = 0; sample < 3; sample++)
        {
            Dataset data = Analysis.Simulate(StudySettings.Parse(Design).With("seed", random.Index(int.MaxValue)));
            FitResult fit = Analysis.Fit(data, ProblemText.Model("generalized-gamma"), new() { Sampler = new() { Seed = TestSeed.Value } });
            Assert.False(fit.Fit!.Survey!.MissedMass);
            Assert.InRange(fit["power"].Median, 0.3, 30);
        }
    }

    [Fact]
    public void A_family_that_drops_its_gradient_is_told_so()
    {
        Problem problem =
            new() { Family = new Detached(), Sample = new Sample([Observation.Failed(1), Observation.Failed(2), Observation.Failed(9)]) };
        Assert.Contains("plain doubles", Assert.Throws<InputException>(() => MaximumLikelihood.Fit(problem)).Message);
    }

    private static MaximumLikelihood Maximum(double[] times, TypedModel model) =>
        MaximumLikelihood.Fit(new() { Family = model, Sample = new Sample(times.Select(time => Observation.Failed(time))) });

    private sealed class Detached() : Family("detached", "exp(-x/scale)", FamilyParameter.Scale())
    {
        public override Real LogSurvival(Time time, FamilyValues values) => -time.Value / values[0];

        public override Real LogDensity(Time time, FamilyValues values) => LogSurvival(time, values) - Math.Log(values[0].Value);
    }
}
