using System.Text.Json;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli.Tests;

public class SimulateCommandTests
{
    private const string Two = "--truth shape=2,scale=1 ";
    private const string Outliers = "--truth shape=2,scale=1,outlier_factor=1.5 --units 30 --failures 25 --removal-probability 0.05";
    private const string Shapes = "--truth shape1=1,shape2=2,shape_common=1";

    /// <summary>The options that a fit shares with the simulation, and those of the simulation alone.</summary>
    public static TheoryData<string, string> Designs => new()
    {
        { "--model pareto", Two + "--units 30" },
        { "--model pareto", Two + "--units 30 --failures 20" },
        { "--model pareto", Two + "--units 30 --failures 20 --first-rank 4" },
        { "--model pareto", Two + "--removals 3,0,0,2,0,0,0,5" },
        { "--model pareto", Two + "--units 30 --failures 10 --removal-probability 0.2" },
        { "--model pareto --fix scale=1 --shape-covariates x", "--truth shape_intercept=1,shape_slope=0.3 --units 40" },
        { "--model lomax --fix scale=1", "--truth shape=2 --units 60 --entry 'uniform(0, 1)' --stop-time 3" },
        { "--model gpd --threshold 10", "--truth xi=0.3,scale=2 --units 200 --inspections 11,13,16,25" },
        { "--model pareto-upper-limit --fix limit=9", Two + "--units 40" },
        { "--model burr --fix power=2", Two + "--units 200 --failures 180 --stop-time 3" },
        { "--model log-logistic", Two + "--units 40 --censor-time 'exponential(0.3)'" },
        { "--model weibull --covariates x,region", "--truth shape=2,intercept=1,slope=0.5 --units 40 --values 'region = south,north,east' --stop-time 6" },
        { "--model lognormal", "--truth sigma=1,scale=1 --units 60 --inspections 0.5,1,2 --entry 'uniform(0, 0.7)'" },
        { "--model exponential", "--truth scale=3 --units 20 --failures 5 --stop-time 2 --hybrid later" },
        { "--model gamma", Two + "--units 40 --stop-time 3" },
        { "--model generalized-gamma --fix power=2", Two + "--units 60 --inspections 1,1.5,2" },
        { "--model gompertz --fix shape=0.1", "--truth scale=1 --units 40 --entry 'uniform(0, 1)'" },
        { "--model frechet", Two + "--units 30 --failures 25 --first-rank 3" },
        { "--model gev --fix xi=0.1", "--truth location=10,scale=1 --units 40" },
        { "--model weibull-3 --fix location=1", Two + "--units 30" },
        { "--model exponentiated-weibull --fix power=2", Two + "--removals 3,0,0,2,0,0,0,5" },
        { "--model exponentiated-lomax --fix scale=1", "--truth shape=2,power=3 --units 40" },
        { "--model pareto-2 --fix location=1,scale=1", "--truth shape=2 --units 30" },
        { "--model lognormal-pareto --fix sigma=0.5", Two + "--units 60" },
        { "--model pareto-random-censoring", Two + "--truth censoring_shape=1 --units 40" },
        { "--model pareto-outliers --outliers 3 --fix outlier_factor=1.5", Outliers },
        { "--model pareto-outliers --outliers 3 --fix outlier_factor=1.5", Outliers + " --blind" },
        { "--model pareto-outliers-published --outliers 3 --fix outlier_factor=1.5", Outliers + " --failed-outliers 2" },
        { "--model bivariate-pareto --fix scale=1", Shapes + ",censoring_rate=0.5 --units 80" },
        { "--model bivariate-pareto-any-censoring --fix scale=1", Shapes + " --units 80 --stop-time 2" },
    };

    [Fact]
    public void Every_model_is_among_the_designs() =>
        Assert.Empty(LifetimeModel.Names.Except(Designs.Select(row => ((string)row[0]).Split(' ')[1])));

    [Theory]
    [MemberData(nameof(Designs))]
    public void The_data_read_back_are_those_that_a_study_fits(string model, string design)
    {
        string[] files =
            [.. Enumerable.Range(1, 2).Select(replicate => Tool.Line($"simulate {model} {design} --replicate {replicate}").Succeeds().Output)];
        Assert.Contains(Tool.Line($"fit - {model} --chains 1 --draws 100 --warmup 100", files[0]).Code, new[] { 0, 3 });
        ToolResult[] fits = Array.ConvertAll(files, file => Tool.Line($"mle - {model} --json", file).Succeeds());
        JsonElement study = Tool.Line($"study {model} {design} --estimator mle --replicates 2 --json").Succeeds().Json;
        Assert.All(study.GetProperty("cells")[0].GetProperty("quantities").EnumerateObject(), quantity =>
            Assert.Equal(quantity.Value.GetProperty("mean").GetDouble(), fits.Average(fit => fit.Number(quantity.Name, "estimate")), 1e-6));
    }

    [Fact]
    public void Groups_are_read_back_by_their_names()
    {
        string file = Tool.Line("simulate --truth shape=2,group_sd=0.3 --fix scale=1 --units 90 --group batch --values 'batch = b,a,c'")
            .Succeeds().Output;
        Assert.StartsWith("time,status,batch\n", file);
        Assert.InRange(Tool.Line("fit - --fix scale=1 --group batch --draws 300 --warmup 300 --json", file).Number("shape[c]", "mean"), 0.5, 8);
    }

    [Fact]
    public void A_file_is_not_replaced_unasked()
    {
        using var folder = new ScratchFolder();
        string line = $"simulate {Two}--units 3 --out '{folder["data.csv"]}'";
        Tool.Line(line).Succeeds();
        Tool.Line(line + " --seed 2").IsRefused("--overwrite");
        Tool.Line(line + " --seed 2 --overwrite").Succeeds();
        Assert.Equal(Tool.Line($"simulate {Two}--units 3 --seed 2").Output, File.ReadAllText(folder["data.csv"]));
    }
}
