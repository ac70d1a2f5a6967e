namespace ParetoMcmc.Cli.Tests;

public class NumberTests
{
    [Theory]
    [InlineData("1,234.5|2,000", "1234.5 2000")]
    [InlineData("1,234,567|2,000", "1234567 2000")]
    [InlineData("1.234,5|2.000", "1234.5 2000")]
    [InlineData("1,5|2,125", "1.5 2.125")]
    [InlineData("10.425|10.750", "10.425 10.75")]
    [InlineData("1 234,5|1\u202f000", "1234.5 1000")]
    [InlineData("1'234.5|1’000", "1234.5 1000")]
    [InlineData("12,34,567.5|1,00,000", "1234567.5 100000")]
    [InlineData("$1,200|$ 950", "1200 950")]
    [InlineData("1.200,50 €|€3", "1200.5 3")]
    [InlineData("USD 5|7 USD", "5 7")]
    [InlineData("1.5E+03|2e-1|+4|.5|5.", "1500 0.2 4 0.5 5")]
    [InlineData("1,5E+03|0,125", "1500 0.125")]
    [InlineData("'12|=\"13\"|007", "12 13 7")]
    [InlineData("12+|12 +|>12|≥ 12|<5|<=5|≤5", "12+ 12+ 12+ 12+ <5 <5 <5")]
    [InlineData("$1,000,000+|< $500", "1000000+ <500")]
    public void Numbers_are_read_as_people_write_them(string cells, string rows) => Assert.Equal(rows, Reading.Load(Column(cells)).Rows());

    [Theory]
    [InlineData("1,234|950", "'1,234' in row 2 could be 1234 or 1.234", "--decimal")]
    [InlineData("1,234|9.5", "row 2", "--decimal")]
    [InlineData("950|1.200", "row 3", "--decimal")]
    [InlineData("10.425|10,9", "row 2", "--decimal")]
    [InlineData("1.234 €", "row 2", "--decimal")]
    [InlineData("1.5|2,5", "row 2", "row 3", "mixes")]
    [InlineData("$5|£7", "currencies", "row 3")]
    [InlineData("3|abc", "row 3", "'abc'", "not a number")]
    [InlineData("3|NaN", "row 3", "'NaN'")]
    [InlineData("3|#N/A", "row 3", "'#N/A'")]
    [InlineData("3|Inf", "row 3", "finite")]
    [InlineData("3|1e999", "row 3")]
    [InlineData("3|12%", "row 3")]
    [InlineData("3|12k", "row 3")]
    [InlineData("3|1,23,4", "row 3")]
    [InlineData("3|01.02.2024", "row 3")]
    [InlineData("3|1:30", "row 3")]
    [InlineData("3|(4)", "row 3", "negative")]
    [InlineData("3|−99", "row 3", "negative")]
    [InlineData("3|<0", "row 3", "before 0")]
    public void A_doubtful_number_is_refused_by_its_row(string cells, params string[] phrases) =>
        Reading.IsRefused(() => Reading.Load(Column(cells)), phrases);

    [Theory]
    [InlineData("--decimal point", "1234 950")]
    [InlineData("--decimal comma", "1.234 950")]
    public void The_decimal_option_settles_a_lone_mark(string option, string rows) =>
        Assert.Equal(rows, Reading.Load(Column("1,234|950"), option).Rows());

    [Fact]
    public void A_number_that_contradicts_the_decimal_option_is_refused() =>
        Reading.IsRefused(() => Reading.Load(Column("1,5"), "--decimal point"), "row 2", "decimal point");

    [Fact]
    public void Beside_semicolons_a_lone_comma_is_decimal_with_a_warning_and_a_lone_point_is_refused()
    {
        DataAccount loaded = Reading.Load("id;time\na;10,425\n");
        Assert.Equal("10.425", loaded.Rows());
        Assert.Contains("--decimal point", Assert.Single(loaded.Warnings));
        Reading.IsRefused(() => Reading.Load("id;time\na;10.425\n"), "--decimal");
    }

    private static string Column(string cells) => "time\n" + cells.Replace('|', '\n');
}
