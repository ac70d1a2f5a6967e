using System.Globalization;
using System.Text.Json;
using static ParetoMcmc.Engine.Tests.SyntheticDraws;

namespace ParetoMcmc.Engine.Tests;

public class StoredDrawsTests
{
    private static readonly string[] AwkwardNames = ["survival(1.5)", "survival(1, 5)", "slope[a,=b\"\n%41]", "z[7]", "lprior", "lp___", "größe"];

    [Theory]
    [InlineData(Kernel.Slice)]
    [InlineData(Kernel.Nuts)]
    public void A_fit_comes_back_bit_for_bit_with_its_names_and_infinite_means(Kernel kernel)
    {
        Fit fit = Sampler.Run(AwkwardModel(), Posterior.Options(kernel, draws: 50));
        StoredDraws stored = Read([.. Enumerable.Range(0, 4).Select(chain => Text(fit, chain))]);
        Assert.Equal(["lp__", .. fit.Draws.Names, "lprior__"], stored.Draws.Names);
        Assert.All(fit.Draws.Names, name => Assert.Equal(fit.Draws.Column(name), stored.Draws.Column(name)));
        Assert.StartsWith("the mean is infinite because a, b = c", stored.Summarize()["unbounded"].Note);
    }

    [Fact]
    public void A_skewed_probability_that_is_known_to_be_bounded_is_not_called_heavy_tailed()
    {
        var model = new Model();
        Parameter x = model.Scalar("x");
        model.LogPrior = p => -p[x] * p[x];
        model.Derive("declared", (_, random) => Math.Pow(random.Uniform(), 200), new Tails { Bounded = true });
        model.Derive("undeclared", (_, random) => Math.Pow(random.Uniform(), 200));
        Fit fit = Sampler.Run(model, Posterior.Options(draws: 1000));
        Summary stored = Read([.. Enumerable.Range(0, 4).Select(chain => Text(fit, chain))]).Summarize();
        Assert.All(
            [fit.Summarize(), stored], summary => Assert.StartsWith("The draws of undeclared are so heavy-tailed", Assert.Single(summary.Warnings)));
    }

    [Fact]
    public void The_columns_are_in_Stans_order_and_spelling()
    {
        Fit fit = Sampler.Run(AwkwardModel(), Posterior.Options(Kernel.Nuts, draws: 20));
        string[] lines = Text(fit, 1, includePointwise: true).Split('\n');
        string[][] table = [.. lines.Where(line => line.Length > 0 && line[0] != '#').Select(line => line.Split(','))];
        Assert.Equal(
            "lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,rate,z.1,z.2,survival_1_5,survival_1_5_2,slope_a_b_41,z_7,lprior_2,lp,gr_e,"
            + "unbounded,infinite,lprior,log_lik.1,log_lik.2,log_lik.3",
            string.Join(',', table[0]));
        double Cell(string name) => double.Parse(table[1][Array.IndexOf(table[0], name)], CultureInfo.InvariantCulture);
        Assert.Equal(fit.Draws.Chain("rate", 1)[0], Cell("rate"));
        Assert.Equal(Cell("lprior") + Cell("log_lik.1") + Cell("log_lik.2") + Cell("log_lik.3") + Math.Log(Cell("rate")), Cell("lp__"), 1e-12);
        Assert.Contains("-inf", table[1]);
        Assert.DoesNotContain(lines, line => line.Contains(",=") || line.Contains('"'));
    }

    [Fact]
    public void Stans_own_files_give_the_summaries_that_R_gives()
    {
        StoredDraws stored = StoredDraws.Read([FixturePath("Storage", "stan_1.csv"), FixturePath("Storage", "stan_2.csv")]);
        Summary summary = stored.Summarize();
        JsonElement[] expected = [.. Fixture("Storage", "stan-expected.json").EnumerateArray()];
        Assert.Equal((2, 60, expected.Length), (stored.Draws.Chains, stored.Draws.DrawsPerChain, summary.Quantities.Count));
        foreach (JsonElement row in expected)
        {
            QuantitySummary quantity = summary[row.GetProperty("variable").GetString()!];
            row.AssertAsInR("mean", quantity.Mean);
            row.AssertAsInR("rhat", quantity.Rhat);
            row.AssertAsInR("ess_tail", quantity.EssTail);
        }
    }

    [Fact]
    public void A_file_of_format_1_still_opens()
    {
        Summary summary = StoredDraws.Read([FixturePath("Storage", "format-1.csv")]).Summarize();
        Assert.Equal(["lp__", "shape", "survival(1.5, plant=B)", "survivor", "lprior"], summary.Quantities.Select(quantity => quantity.Name));
        Assert.Equal((2, double.PositiveInfinity), (summary["shape"].Mean, summary["survivor"].Mean));
        Assert.Equal("1 of 3 NUTS transitions diverged.", summary.Warnings[0]);
    }

    [Fact]
    public void CmdStans_saved_warmup_is_dropped_and_its_divergences_are_reported()
    {
        StoredDraws stored = Read("# method = sample (Default)\n#   num_samples = 4\n#   num_warmup = 3\n#   save_warmup = true\n#   thin = "
            + "2\nlp__,divergent__,a\n0,1,9\n0,1,9\n0,1,1\n0,0,2\n");
        Assert.Equal([1, 2], stored.Draws.Column("a"));
        Assert.StartsWith("1 of 2 transitions diverged", stored.Summarize().Warnings[0]);
    }

    [Fact]
    public void One_table_is_sorted_into_chains()
    {
        Draws draws = Read("\"\",\"m[1,2]\",\"a.1\",\".chain\",\".iteration\",\".draw\"\r\n\"1\",4,0,2,2,4\r\n\"2\",1,-Inf,1,1,1\r\n\r\n\"3\",3,0,2,1,3\r\n\"4\",2,NA,1,2,2\r\n").Draws;
        Assert.Equal(["m[1,2]", "a.1"], draws.Names);
        Assert.Equal(2, draws.Chains);
        Assert.Equal([1, 2, 3, 4], draws.Column("m[1,2]"));
        Assert.Equal([double.NegativeInfinity, double.NaN, 0, 0], draws.Column("a.1"));
    }

    [Theory]
    [InlineData("no draws", "")]
    [InlineData("does not look like a file of draws", "time\n1\n2\n")]
    [InlineData("line 3 has 'x' for a", "lp__,a\n1,2\n1,x\n")]
    [InlineData("line 3 has 1 values", "lp__,a\n1,2\n1\n")]
    [InlineData("cut short", "# num_samples = 3\nlp__,a\n1,2\n1,3\n")]
    [InlineData("format is 2", "# pareto_mcmc_format = 2\nlp__,a\n1,2\n")]
    [InlineData("method is 'variational'", "# method = variational\nlp__,a\n1,2\n")]
    [InlineData("two columns are named 'a'", "lp__,a,a\n1,2,3\n")]
    [InlineData("iteration 1 twice", ".chain,.iteration,a\n1,1,2\n1,1,3\n")]
    [InlineData("not a whole number", ".chain,a\n1.5,2\n")]
    [InlineData("weighted", ".chain,a,.log_weight\n1,2,0\n")]
    [InlineData("differ in length", ".chain,a\n1,2\n1,3\n2,4\n")]
    [InlineData("columns differ", "lp__,a\n1,2\n", "lp__,b\n1,2\n")]
    [InlineData("same chain is given twice", "lp__,a\n1,2\n1,3\n", "lp__,a\n1,2\n1,3\n")]
    public void A_file_that_would_mislead_is_refused(string cause, params string[] files) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Read(files)).Message);

    [Fact]
    public void Reading_stops_at_the_limit_on_numbers() =>
        Assert.Throws<InvalidDataException>(() => new DrawsTable("file", new StringReader("lp__,a\n1,2\n3,4\n"), room: 3, default));

    private static Model AwkwardModel()
    {
        var model = new Model();
        Parameter rate = model.Scalar("rate", Constraint.Positive);
        VectorParameter z = model.Vector("z", 2);
        model.LogPrior = p => Densities.Normal.LogDensity(p[z], 0, 1) - p[rate];
        model.LogLikelihood = p => (3 * p.Log(rate)) - (5 * p[rate]);
        model.Pointwise = new(
            2, (state, rows) => (rows[0], rows[1]) = (Math.Log(state[rate]) - state[rate], Math.Log(state[rate]) - (2 * state[rate])), [1, 2]);
        Array.ForEach(AwkwardNames, name => model.Derive(name, (_, random) => random.Normal() * 1e-300));
        model.Derive("unbounded", (state, _) => 1 / state[rate], new Tails { InfiniteMean = true, Reason = "a, b = c" });
        model.Derive("infinite", (_, _) => double.NegativeInfinity);
        return model;
    }

    private static string Text(Fit fit, int chain, bool includePointwise = false)
    {
        var writer = new StringWriter();
        StanCsv.Write(fit, chain, writer, includePointwise);
        return writer.ToString();
    }

    private static StoredDraws Read(params string[] files) =>
        StoredDraws.ReadFrom(files.Select((_, index) => new string('f', index + 1)), name => new StringReader(files[name.Length - 1]));
}
