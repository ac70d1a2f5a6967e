namespace ParetoMcmc.Validation.Tests;

public class ReferenceSuiteTests
{
    [Fact]
    public void Every_reference_case_agrees_under_its_samplers_and_in_closed_form()
    {
        var output = new StringWriter();
        string[] arguments = ["--suite", "reference", "--data", Repository.Data(""), "--seed", FormattableString.Invariant($"{TestSeed.Value}")];
        Assert.True(ValidationCommand.Run(arguments, SuiteList.All, output, output) == 0, output.ToString());
    }
}
