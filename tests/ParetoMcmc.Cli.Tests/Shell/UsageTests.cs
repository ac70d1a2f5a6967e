namespace ParetoMcmc.Cli.Tests;

public class UsageTests
{
    public static TheoryData<string> Commands => [.. CommandList.All.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_command_shows_examples_that_work(string name)
    {
        string[] examples = Tool.Run(name, "--help")
            .Succeeds().Output.Split("Examples:")[1].Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.StartsWith($"pareto-mcmc {name} ", example));

        // These two start from a saved run, and their own tests make one.
        if (name is not ("resume" or "merge"))
        {
            Assert.DoesNotContain("--out ", examples[0]);
            Assert.NotEmpty(Tool.Line(examples[0]).Succeeds().Output);
        }
    }

    [Fact]
    public void The_main_help_lists_every_command_and_the_version_is_shown()
    {
        string help = Tool.Run("--help").Succeeds().Output;
        Assert.All(CommandList.All, command => Assert.Contains($"  pareto-mcmc {command.Name} ", help));
        Assert.Matches(@"^\d+\.\d+\.\d+", Tool.Run("--version").Succeeds().Output);
    }

    [Theory]
    [InlineData("", "Name a command", "fit")]
    [InlineData("fitt x.csv", "no command 'fitt'")]
    [InlineData("fit", "needs FILE")]
    [InlineData("fit --bogus x.csv", "no option --bogus")]
    [InlineData("fit x.csv --chain 2", "Did you mean --chains?")]
    [InlineData("exact x.csv --seed 2", "no option --seed", "It is for fit, mle, check")]
    [InlineData("fit x.csv --model lomax,weibull", "only once", "compare")]
    [InlineData("fit x.csv --draws", "--draws needs a value")]
    [InlineData("fit x.csv --out --json", "--out needs a value")]
    [InlineData("study --model --units 5", "--model needs a value")]
    [InlineData("fit x.csv --draws many", "--draws must be a whole number", "'many'")]
    [InlineData("fit x.csv --chains 0", "--chains must be")]
    [InlineData("fit x.csv --seed 1 --seed 2", "--seed may be given only once")]
    [InlineData("fit x.csv --level 95", "between 0 and 1")]
    [InlineData("fit x.csv --linex 0", "other than 0")]
    [InlineData("fit x.csv --sampler hmc", "gibbs", "'hmc'")]
    [InlineData("fit x.csv --model paretto", "'paretto'", "lomax")]
    [InlineData("fit x.csv --model pareto --model lomax", "compare")]
    [InlineData("fit x.csv --fix scale", "scale=1.5")]
    [InlineData("fit x.csv --fix scale=1,5", "'scale=1,5'")]
    [InlineData("fit x.csv --fix scale=1 --fix scale=2", "twice")]
    [InlineData("fit x.csv --outliers some", "'unknown'")]
    [InlineData("fit x.csv --prior shape ~ jeffreys", "quotes")]
    [InlineData("fit x.csv --log-lik", "needs --out")]
    [InlineData("fit no-such.csv", "no file 'no-such.csv'")]
    [InlineData("fit .", "is a folder")]
    public void Bad_usage_gets_one_plain_message(string line, params string[] phrases) => Tool.Line(line).IsRefused(phrases);

    [Fact]
    public void An_interrupted_run_stops_and_saves_nothing()
    {
        using var scratch = new ScratchFolder();
        using var interrupt = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        var output = new StringWriter();
        string[] endless = ["fit", Repository.Data("liability-claims.csv"), "--model", "lomax", "--warmup", "100000000", "--out", scratch["out"]];
        Assert.Equal(ExitCode.Interrupted, App.Run(endless, new Terminal(() => Stream.Null, output, TextWriter.Null), interrupt.Token));
        Assert.Empty(output.ToString());
        Assert.False(Directory.Exists(scratch["out"]));
    }
}
