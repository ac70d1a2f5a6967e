using System.Text;
using System.Text.Json;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;
using ParetoMcmc.Studies;

namespace ParetoMcmc.Tests;

/// <summary>Each analysis as a C# user calls it, through public members alone.</summary>
public sealed class AnalysisTests : IDisposable
{
    private const string SmallStudy = "units = 10\nreplicates = 40\nestimators = ['mle']\nfix = { scale = 1 }\ntruth = { shape = 2 }";

    private static readonly double[] Failures = [1.2, 1.5, 1.9, 2.4, 3.3, 4.1, 7.5, 12];
    private static readonly Dataset Eight = Sample.LifeTest(Failures, units: 8);
    private static readonly SamplerOptions Seeded = new() { Seed = TestSeed.Value };
    private static readonly double LogSum = Failures.Sum(Math.Log);

    /// <summary>Its posterior is gamma(2 + 8, 1 + the sum of the logs).</summary>
    private static readonly Problem Conjugate = new() { Fixed = ProblemText.Values(["scale=1"]), Priors = [Prior.Parse("shape ~ gamma(2, 1)")] };

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_fit_gives_its_estimates_and_further_analyses_as_objects()
    {
        var options = new FitOptions { Sampler = Seeded, Evidence = true, Sensitivity = true, PredictiveCheck = true };
        FitResult fit = Analysis.Fit(Eight, Conjugate, options);

        PosteriorEstimate shape = fit["shape"];
        Assert.Equal(ResultStatus.Sound, fit.Status);
        Assert.Equal(10 / (1 + LogSum), shape.Exact!.Mean, 1e-8);
        Assert.Equal(shape.Exact.Mean, shape.Mean, 5 * shape.Sampled!.McseMean);
        Assert.Equal(Math.Log(362_880) - (10 * Math.Log(1 + LogSum)) - LogSum, fit.Evidence!.Log, 5 * fit.Evidence.StandardError);
        Assert.Equal("shape", Assert.Single(fit.Sensitivity!.Parameters).Name);
        Assert.Equal(8, Assert.Single(fit.PredictiveChecks).Periods.Sum(period => period.Observed), 1e-9);
        Assert.Contains("'shape'", Assert.Throws<KeyNotFoundException>(() => fit["rate"]).Message);
    }

    [Fact]
    public void The_closed_form_and_the_maximum_are_one_call_each()
    {
        Assert.Equal(Math.Sqrt(10) / (1 + LogSum), Analysis.Exact(Eight, Conjugate)["shape"].Sd, 1e-8);
        Assert.Throws<InputException>(() => Analysis.Exact(Eight, new Problem { Model = "weibull" }));

        MleResult mle = Analysis.Mle(Eight, Conjugate);
        Assert.Equal(8 / LogSum, mle["shape"].Value, 1e-6);
        Assert.InRange(mle["shape"].Value, mle.ProfileIntervals["shape"].Lower, mle.ProfileIntervals["shape"].Upper);
    }

    [Fact]
    public void A_comparison_ranks_problems_and_refuses_those_on_different_data()
    {
        Dataset claims = Dataset.Read(Repository.Data("turbine-cracks.csv"));
        Problem weibull = new() { Model = "weibull" }, exponential = new() { Model = "exponential" };
        Comparison comparison = Analysis.Compare(claims, [exponential, weibull], new() { Sampler = Seeded });

        Assert.Equal(["weibull", "exponential"], comparison.Ranked.Select(each => each.Label));
        Assert.Equal(comparison.Ranked[1].LeaveOneOut!.Elpd - comparison.Best.LeaveOneOut!.Elpd, comparison.Ranked[1].ElpdDifference, 1e-9);
        Assert.Contains(
            "different thresholds",
            Assert.Throws<InputException>(() => Analysis.Compare(claims, [weibull, exponential with { Threshold = 186 }])).Message);
    }

    [Fact]
    public void A_wrong_claim_fails()
    {
        ClaimsResult result = Analysis.Check(Eight, Conjugate, ["mean(shape) = 2.00"], new() { Sampler = Seeded });
        Assert.Equal((ResultStatus.Failed, Verdict.Disagrees), (result.Status, result.Claims[0].Verdict));
    }

    [Fact]
    public void A_saved_fit_has_a_checked_report_and_draws_that_read_back()
    {
        FitResult fit = Analysis.Fit(Eight, Conjugate, new() { Sampler = Seeded with { Draws = 500 } });
        fit.Save(scratch["fit"]);

        Assert.Contains("id=\"predictive\"", File.ReadAllText(scratch["fit/report.html"]));
        Assert.Empty(fit.PredictiveChecks);
        Assert.Equal(fit["shape"].Mean, Analysis.Summarize([scratch["fit"]])["shape"].Mean, 1e-5);
        Assert.Throws<InputException>(() => fit.Save(scratch["fit"]));
        Assert.Throws<InputException>(() => fit.WriteReport(scratch["fit/report.html"]));
    }

    [Fact]
    public void Every_result_has_every_form()
    {
        MleResult mle = Analysis.Mle(Eight, Conjugate);
        mle.Command = "my <program>";
        mle.WriteReport(scratch["mle.html"]);

        Assert.Equal("my <program>", JsonDocument.Parse(mle.ToString(OutputFormat.Json)).RootElement.GetProperty("command").GetString());
        Assert.StartsWith("quantity,estimate,se", mle.ToString(OutputFormat.Csv));
        Assert.StartsWith(@"\begin{tabular}", mle.ToString(OutputFormat.Latex));
        Assert.Contains("warning: Maximum likelihood uses no priors", mle.ToString());
        Assert.Contains("my &lt;program&gt;", File.ReadAllText(scratch["mle.html"]));
    }

    [Fact]
    public void Progress_is_told_and_cancellation_is_obeyed()
    {
        using var stop = new CancellationTokenSource();
        List<AnalysisProgress> told = [];
        var progress = new Listener(value =>
        {
            told.Add(value);
            stop.Cancel();
        });
        var endless = new FitOptions { Sampler = new() { Warmup = 10_000_000, Threads = 1 } };

        Assert.ThrowsAny<OperationCanceledException>(() => Analysis.Fit(Eight, new Problem { Model = "weibull" }, endless, progress, stop.Token));
        Assert.Equal("Sampling", told[0].Stage);
    }

    [Fact]
    public void A_stream_is_read_with_the_covariates_that_its_problem_names()
    {
        var file = new InputFile("motors", () => new MemoryStream(Encoding.UTF8.GetBytes("hours,volts\n10,1\n14,1\n3,2\n5,2\n")));
        var problem = new Problem { Model = "exponential", ScaleCovariates = ["volts"] };
        var options = new ReadOptions { Columns = ["hours"] };

        Assert.Equal(Math.Log(4.0 / 12), Analysis.Mle(Dataset.Read(file, problem, options), problem)["slope[volts]"].Value, 1e-6);
        Assert.Contains("Dataset.Read", Assert.Throws<InputException>(() => Analysis.Mle(Dataset.Read(file, options: options), problem)).Message);
    }

    [Fact]
    public void Data_in_memory_are_saved_so_that_they_read_back()
    {
        Dataset data = new Sample([Observation.Failed(0), Observation.Failed(1.5, count: 2), Observation.Outlived(4, count: 0)]);
        data.Save(scratch["data.csv"]);

        Assert.Equal(data.Sample.Rows, Dataset.Read(scratch["data.csv"]).Sample.Rows);
        Assert.Equal(2.0 / 3, EmpiricalSurvival.Of(data.Sample).At(1), 1e-12);
    }

    [Fact]
    public void A_study_in_shards_equals_one_in_memory()
    {
        StudySettings settings = StudySettings.Parse(SmallStudy).With("seed", TestSeed.Value);
        var saved = SavedStudy.OfStudy(scratch["run"], settings);
        saved.RunShard(1, 2);
        Assert.Null(saved.TryMerge());
        saved.RunShard(2, 2);

        StudyOutput whole = Analysis.Study(settings);
        Measure mean = whole.Result.Rows[0].Quantities["shape"].Mean;
        Assert.Equal(2 * 10 / 9.0, mean.Value, 5 * mean.Error);
        Assert.Equal(whole.ToString(OutputFormat.Json), SavedStudy.Open(scratch["run"]).Merge().ToString(OutputFormat.Json));
    }

    [Fact]
    public void A_study_and_a_fit_never_delete_each_other_unasked()
    {
        var saved = SavedStudy.OfStudy(scratch.Root, StudySettings.Parse(SmallStudy));
        FitResult fit = Analysis.Fit(Eight, Conjugate, new() { Sampler = new() { Draws = 100 } });
        RunOutput output = saved.Finish();
        Assert.Contains("run.json", Assert.Throws<InputException>(() => fit.Save(scratch.Root)).Message);
        output.Save(scratch.Root);
        output.Save(scratch.Root);

        fit.Save(scratch.Root, overwrite: true);
        Assert.Contains("not this run's", Assert.Throws<InputException>(() => saved.Merge().Save(scratch.Root)).Message);
        Assert.Equal(fit["shape"].Mean, Analysis.Summarize([scratch.Root])["shape"].Mean, 1e-5);
    }

    private sealed class Listener(Action<AnalysisProgress> listen) : IProgress<AnalysisProgress>
    {
        public void Report(AnalysisProgress value) => listen(value);
    }
}
