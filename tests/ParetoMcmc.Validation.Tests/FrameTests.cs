namespace ParetoMcmc.Validation.Tests;

public class FrameTests
{
    public static TheoryData<string> Faults => [.. Faulty.Keys];

    private static Dictionary<string, Func<IEnumerable<Check>>> Faulty => new()
    {
        ["a far estimate"] = () => [Check.Estimate("mean", 1.6, 1, 0.1)],
        ["no estimate"] = () => [Check.Estimate("mean", double.NaN, 1, 0.1)],
        ["no standard error"] = () => [Check.Estimate("mean", 1.1, 1, double.NaN)],
        ["an infinite standard error"] = () => [Check.Estimate("mean", 1.1, 1, double.PositiveInfinity)],
        ["a tiny p-value"] = () => [Check.PValue("ranks", 1e-9)],
        ["no p-value"] = () => [Check.PValue("ranks", double.NaN)],
        ["a wrong digit"] = () => [Check.Within("mean", 1.01, 1, 1e-3)],
        ["no checks"] = () => [],
        ["an exception"] = () => throw new InvalidOperationException("broken"),
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_miss_is_named_and_sets_the_exit_code(string fault)
    {
        (int code, string output) = Run(Faulty[fault]);
        Assert.Equal(1, code);
        Assert.Contains("MISS", output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_clean_run_states_its_false_alarm_rate()
    {
        (int code, string output) = Run(() => [Check.Estimate("mean", 1.3, 1, 0.1), Check.PValue("ranks", 0.01)]);
        Assert.Equal(0, code);
        Assert.Contains("a limit of 4.06 gives correct code a chance of about 1 in 10,000 runs", output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_limit_widens_with_the_number_of_checks()
    {
        Check unlucky = Check.Estimate("mean", 4.5, 0, 1);
        Assert.Equal(1, Run(() => [unlucky]).Code);
        Assert.Equal(0, Run(() => [unlucky, .. Enumerable.Repeat(Check.Estimate("mean", 1, 0, 1), 1000)]).Code);
    }

    [Theory]
    [InlineData("--suite", "nonesuch")]
    [InlineData("--case", "nonesuch")]
    [InlineData("--posteriordb", "nonesuch")]
    public void Running_nothing_is_no_pass(string option, string value) =>
        Assert.Equal(2, Run(() => [Check.That("all", true, "")], option, value).Code);

    private static (int Code, string Output) Run(Func<IEnumerable<Check>> checks, params string[] options)
    {
        var output = new StringWriter();
        int code = ValidationCommand.Run(
            ["--data", Repository.Data(""), .. options], [new("suite", _ => [new("case", "method", checks)])], output, output);
        return (code, output.ToString());
    }
}
