namespace ParetoMcmc.Cli.Tests;

/// <summary>Data as papers print them. With scale 1 a Pareto shape's estimate is the failures over the sum of the units' log times.</summary>
public class PrintedDesignTests
{
    private const string Times = "1.1\n1.2\n1.5\n", Mle = "mle - --fix scale=1 --bootstrap 0 --json ";

    [Theory]
    [InlineData("--removals 2,1,4", 3, 2, 5, 0)]
    [InlineData("--removals 2,1,0,3 --stop-time 2", 3, 2, 1, 4)]
    [InlineData("--removals 2,4 --stop-time 2 --hybrid later", 3, 1, 1, 3)]
    [InlineData("--removals 2,1,4 --stop-time 1.15 --hybrid adaptive", 3, 1, 6, 0)]
    [InlineData("--removals 2,1,4 --first-failure 3", 9, 6, 15, 0)]
    [InlineData("--units 5 --first-failure 2", 2, 2, 6, 0)]
    [InlineData("--units 10 --stop-time 2", 1, 1, 1, 7)]
    [InlineData("--records upper", 0, 0, 1, 0)]
    [InlineData("--records upper --first-failure 2", 0, 0, 2, 0)]
    public void A_design_places_the_units_that_the_paper_leaves_out(string design, int first, int second, int third, int atStop)
    {
        ToolResult result = Tool.Line(Mle + design, Times).Succeeds();
        double exposure = (first * Math.Log(1.1)) + (second * Math.Log(1.2)) + (third * Math.Log(1.5)) + (atStop * Math.Log(2));
        Assert.Equal(3 / exposure, result.Number("shape", "estimate"), 1e-6);
        Assert.Equal(["shape"], Names(result));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("--planned-removals", false)]
    [InlineData("--removals 2,1,4", false)]
    [InlineData("--stop-time 1.15 --hybrid adaptive", false)]
    public void Only_removals_that_no_plan_explains_have_a_probability(string design, bool hasProbability) => Assert.All(["exact", "fit"], command =>
        Assert.Equal(hasProbability,
            Names(Tool.Line($"{command} - --fix scale=1 --json {design}", "time,removed\n1.1,2\n1.2,1\n1.5,4\n")).Contains("removal_probability")));

    [Theory]
    [InlineData(Times, "--removals 2,1", "ends at 1.2, before the failure at 1.5")]
    [InlineData(Times, "--removals 2,1,0,0", "goes on until failure 4, and the data have 3")]
    [InlineData(Times, "--removals 2,1,0 --stop-time 1.3", "ends at 1.3")]
    [InlineData(Times, "--units 9 --failures 3 --stop-time 2 --hybrid adaptive", "needs both removals and stop_time")]
    [InlineData(Times, "--removals 2,1,x", "whole numbers")]
    [InlineData(Times, "--samples A=2,B=3", "--separate")]
    [InlineData("1.5\n1.2\n", "--records upper", "1.2 is below the 1.5")]
    [InlineData("time,removed\n1.1,2\n1.2,1\n", "--removals 1,2", "withdraws 1 at failure 1")]
    [InlineData("time,status\n1.1,1\n1.3,0\n", "--units 2 --failures 1", "censors 1 at 1.1")]
    [InlineData("time,z\n1.1,A\n1.2,A\n", "--separate z --samples A=1,B=3", "sample A runs out")]
    [InlineData("time,z\n1.1,A\n1.2,B\n", "--separate z --samples A=2,B=2 --removals 1,1", "--removed-from A=COLUMN")]
    public void Data_that_a_design_cannot_give_are_refused(string data, string design, string cause) =>
        Tool.Line(Mle + design, data).IsRefused(cause);

    [Fact]
    public void A_simulated_file_of_groups_is_read_alike_with_its_design_or_without()
    {
        const string Design = "--removals 1*4 --first-failure 2";
        string data = Tool.Line($"simulate --truth shape=2 --fix scale=1 {Design}").Succeeds().Output;
        Assert.Equal(Tool.Line(Mle, data).Number("shape", "estimate"), Tool.Line(Mle + Design, data).Number("shape", "estimate"), 1e-9);
    }

    [Fact]
    public void A_joint_progressive_test_gives_each_sample_its_own_estimate_and_their_stress_strength()
    {
        const string Reliability = "stress_strength(strength=1, stress=0)";
        ToolResult result = Tool.Line(
            $"mle - --model exponential --column w --separate z --samples 1=4,0=5 --removals 2,0,4 --removed-from 1=s "
            + $"--quantity '{Reliability}' --json",
            "w,z,s\n1,1,1\n2,0,0\n4,0,2\n").Succeeds();
        const double X = (1 + 1 + 8) / 1.0, Y = (1 + 2 + 4 + 8) / 2.0, Chance = X / (X + Y);
        Assert.Equal(X, result.Number("scale[1]", "estimate"), 1e-5);
        Assert.Equal(Y, result.Number("scale[0]", "estimate"), 1e-5);
        Assert.Equal(Chance, result.Number(Reliability, "estimate"), 1e-6);
        Assert.Equal(Chance * (1 - Chance) * Math.Sqrt(1.5), result.Number(Reliability, "se"), 1e-5);
    }

    [Fact]
    public void Two_pareto_samples_each_start_at_their_own_first_failure()
    {
        ToolResult result = Tool.Line(
            "mle - --separate kind --quantity stress_strength --bootstrap 0 --no-profile --json",
            "time,kind\n1,stress\n2,stress\n4,stress\n2,strength\n3,strength\n").Succeeds();
        double stress = 3 / Math.Log(8), strength = 2 / Math.Log(1.5);
        Assert.Equal(strength, result.Number("shape[strength]", "estimate"), 1e-4);
        Assert.Equal(2, result.Number("scale[strength]", "estimate"), 1e-5);
        Assert.Equal(1 - (Math.Pow(0.5, stress) * strength / (stress + strength)), result.Number("stress_strength", "estimate"), 1e-5);
    }

    [Fact]
    public void A_step_stress_test_has_the_exponential_s_closed_form_and_quantities_at_the_first_stress()
    {
        ToolResult result =
            Tool.Line("mle - --model exponential --units 8 --stop-time 8 --stress-changes 5 --quantity mean_life --json", "2\n4\n5.5\n6\n7\n");
        const double First = (2 + 4 + (6 * 5)) / 2.0, Second = (0.5 + 1 + 2 + (3 * 3)) / 3;
        Assert.Equal(First, result.Succeeds().Number("mean_life", "estimate"), 1e-5);
        Assert.Equal(First / Second, result.Number("acceleration[2]", "estimate"), 1e-5);
        Assert.Equal(First / Second * Math.Sqrt((1 / 2.0) + (1 / 3.0)), result.Number("acceleration[2]", "se"), 1e-3);
    }

    [Fact]
    public void Future_and_withdrawn_units_have_the_spacings_of_their_ranks()
    {
        // The shape is gamma(13, rate), so k units all outlive a factor with this chance. The ranks follow by inclusion and exclusion.
        double rate = 2 + (4 * Math.Log(1.1)) + Math.Log(1.2) + (2 * Math.Log(1.5));
        double Outlive(int units, double factor) => Math.Pow(1 + (units * Math.Log(factor) / rate), -13);
        ToolResult result = Tool.Line(
            $"fit - --fix scale=1 --prior 'shape ~ gamma(10, 2)' --removals 3,0,1 --seed {TestSeed.Value} --json "
            + "--quantity 'future = P(future_order(2, 5) > 1.1)' --quantity 'early = P(withdrawn(1, 3) > 1.65)'",
            Times);
        Assert.Equal((5 * Outlive(4, 1.1)) - (4 * Outlive(5, 1.1)), result.Number("future", "mean"), 5 * result.Number("future", "mcse_mean"));
        Assert.Equal(
            (3 * Outlive(1, 1.5)) - (3 * Outlive(2, 1.5)) + Outlive(3, 1.5), result.Number("early", "mean"), 5 * result.Number("early", "mcse_mean"));

        Tool.Line("fit - --fix scale=1 --removals 3,0,1 --quantity 'withdrawn(2, 1)'", Times).IsRefused("0 units were withdrawn at failure 2");
    }

    private static IEnumerable<string> Names(ToolResult result) => result.Json.GetProperty("quantities").EnumerateObject().Select(each => each.Name);
}
