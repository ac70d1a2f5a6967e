namespace ParetoMcmc.Cli.Tests;

public class TextOutputTests
{
    [Theory]
    [InlineData(1.45281, "1.4528")]
    [InlineData(9.99996, "10.000")]
    [InlineData(0.00012345678, "0.00012346")]
    [InlineData(-1234567.8, "-1234568")]
    [InlineData(1.5e-7, "1.5000e-7")]
    [InlineData(2e12, "2.0000e12")]
    [InlineData(double.PositiveInfinity, "inf")]
    [InlineData(double.NaN, "-")]
    public void Numbers_keep_five_digits(double value, string text) => Assert.Equal(text, Numbers.Format(value));

    [Theory]
    [InlineData("Text", "name       x\n=a,<b>_1  -2\n")]
    [InlineData("Csv", "name,x\n\"'=a,<b>_1\",-2\n")]
    [InlineData("Markdown", "| name         |  x |\n|---|--:|\n| =a,&lt;b>\\_1 | -2 |\n")]
    public void Text_in_a_table_stays_text(string format, string expected) =>
        Assert.Equal(expected, Written("=a,<b>_1", Enum.Parse<OutputFormat>(format)));

    [Fact]
    public void Latex_commands_in_a_cell_are_spelt_out() =>
        Assert.Contains(@"\textbackslash{}input\{x\} \& 5\% & -2 \\", Written(@"\input{x} & 5%", OutputFormat.Latex));

    [Fact]
    public void Nothing_written_can_control_a_terminal()
    {
        StringWriter output = new(), error = new();
        var terminal = new Terminal(() => Stream.Null, output, error);
        terminal.Output.WriteLine("a\e[2Jb\r\u202e");
        terminal.Warn("\a");
        Assert.Equal("a\\u001b[2Jb\\u000d\\u202e\n", output.ToString());
        Assert.Equal("warning: \\u0007\n", error.ToString());
    }

    [Theory]
    [InlineData(true, true, true)]
    [InlineData(true, false, false)]
    [InlineData(false, true, false)]
    public void Colour_needs_a_terminal_that_allows_it(bool interactive, bool allowed, bool coloured)
    {
        var error = new StringWriter();
        new Terminal(() => Stream.Null, TextWriter.Null, error) { IsInteractive = interactive, AllowsColour = allowed }.Warn("x");
        Assert.Equal(coloured, error.ToString().Contains('\e'));
    }

    [Fact]
    public void Progress_waits_for_slow_work_then_shows_the_time_left_and_wipes_itself()
    {
        var screen = new StringWriter();
        var clock = new Clock();
        using (var bar = new ProgressBar("Sampling", screen, clock))
        {
            bar.Report(0);
            Assert.Empty(screen.ToString());
            clock.Seconds = 10;
            bar.Report(0.25);
            Assert.EndsWith("25%, 30 s left", screen.ToString());
        }

        Assert.Matches("\r +\r$", screen.ToString());
    }

    [Fact]
    public void A_command_line_is_quoted_for_a_shell() => Assert.Equal(@"'it'\''s $x'", Escape.ForShell("it's $x"));

    private static string Written(string cell, OutputFormat format)
    {
        var table = new Table("name", "x");
        table.Add(cell, "-2");
        var output = new StringWriter();
        table.Write(output, format);
        return output.ToString();
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
