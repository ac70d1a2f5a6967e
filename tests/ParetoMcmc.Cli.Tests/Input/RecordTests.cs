namespace ParetoMcmc.Cli.Tests;

/// <summary>Records as people keep them: dates, flags, visits, and rows that are not wanted.</summary>
public class RecordTests
{
    private const string Dates = "--column start=in --column end=out";
    private const string Patients = "time,status,sex,site,seen\n5,1,1,A,2020-03-01\n9,0,2,B,2021-03-01\n4,1,1,B,2022-03-01\n";

    [Theory]
    [InlineData("2024-01-01,2024-03-01\n2024-03-01,", "--as-of 2024-03-31", "60 30+")]
    [InlineData("13/01/2024,01/02/2024", "", "19")]
    [InlineData("01/13/2024,02/01/2024", "", "19")]
    [InlineData("01/02/2024,01/03/2024", "--date-order dmy", "29")]
    [InlineData("01/02/2024,01/03/2024", "--date-order mdy", "1")]
    [InlineData("13.01.99,1.2.00", "", "384")]
    [InlineData("5 Jan 2024,\"February 4th, 2024\"\n05-Jan-24,04FEB2024", "", "30 30")]
    [InlineData("20231201,20240131", "", "61")]
    [InlineData("2024年1月5日,2024/2/4", "", "30")]
    [InlineData("2024-01-01T23:00:00Z,2024-01-02 1:30 AM +01:00", "--time-unit minutes", "90")]
    [InlineData("2020-01-01,2024-01-01", "--time-unit years", "4")]
    [InlineData("2024-01-01,9999-12-31", "--as-of 2024-01-15 --time-unit weeks", "2+")]
    [InlineData("2024-01-01,2024-01-01", "", "<1")]
    [InlineData("2024-01-01,2024-06-01", "--as-of 2024-01-11", "10+")]
    [InlineData("1200,1750\n300,", "--as-of 2000", "550 1700+")]
    [InlineData(",2024-01-05\n2024-01-01,2024-01-03", "--skip-incomplete", "2")]
    public void Lives_run_from_the_start_to_the_end(string records, string options, string rows) =>
        Assert.Equal(rows, Reading.Load($"in,out\n{records}\n", $"{Dates} {options}").Rows());

    [Theory]
    [InlineData("01/02/2024,01/03/2024", "", "'01/02/2024' in row 2", "1 February 2024", "--date-order dmy", "--date-order mdy")]
    [InlineData("13/01/2024,01/14/2024", "", "mix two orders")]
    [InlineData("13/01/2024,", "--as-of 01/02/2025", "--as-of", "--date-order")]
    [InlineData("2024-01-01,", "", "row 2", "--as-of")]
    [InlineData("2024-02-01,2024-01-01", "", "row 2", "before the start")]
    [InlineData("2024-02-01,", "--as-of 2024-01-01", "row 2", "after --as-of")]
    [InlineData("2024-01-01,2024-02-30", "", "row 2", "not a date")]
    [InlineData("2024-01-01,45400", "", "row 2", "plain number")]
    public void A_doubtful_date_is_refused(string records, string options, params string[] phrases) =>
        Reading.IsRefused(() => Reading.Load($"in,out\n{records}\n", $"{Dates} {options}"), phrases);

    [Fact]
    public void Dates_go_with_a_status_a_late_entry_and_a_workbook()
    {
        const string File = "in,out,status,entry\n2024-01-01,2024-01-21,0,2024-01-06\n2024-01-01,,,\n2024-01-01,2024-01-04,1,2023-01-01\n";
        Assert.Equal("20+@5 31+ 3", Reading.Load(File, $"{Dates} --as-of 2024-02-01").Rows());
        Reading.IsRefused(() => Reading.Load("in,out\n2024-01-01,2024-01-21\n"), "--column start=in --column end=out");

        byte[] book = Workbook.Of(("Data", [["in", "out"], [new DateTime(2024, 2, 1), new DateTime(2024, 3, 1, 12, 0, 0)]]));
        Assert.Equal("29.5", Reading.Load(book, Dates).Rows());
    }

    [Theory]
    [InlineData("value,censored\n1,1\n2,0", "--left-censored-code TRUE", "<1 2")]
    [InlineData("time,status\n1,2\n2,0\n3,1", "--left-censored-code 2", "<1 2+ 3")]
    [InlineData("time,status,flag\n1,1,ND\n2,0,\n3,1,J", "--left-censored-code nd", "<1 2+ 3")]
    [InlineData("value,bdl\n1,1\n2,0", "--left-censored-code 1", "<1 2")]
    [InlineData("time,status\n1,1\n2,0", "--left-censored-code 1 --censored-code 0", "<1 2+")]
    [InlineData("time\n1:30:00\n120:00:36", "--time-unit hours", "1.5 120.01")]
    [InlineData("hours,inspected,failed\n4,39,0\n10,53,4", "", "4+x39 <10x4 10+x49")]
    [InlineData("time,No. tested,No. cracked\n1,10,1\n2,9,2\n3,7,3", "", "<1 1..2x2 2..3x3 3+x4")]
    [InlineData("time,n,k\n1,10,1\n2,7,2", "--column inspected=n --column failed=k --visits repeated", "<1 1+x2 1..2x2 2+x5")]
    [InlineData("time,inspected,failed\n1,10,1\n2,10,4", "--visits cumulative", "<1 1..2x3 2+x6")]
    [InlineData("time,tested,failed\n1,1,1\n2,1,0", "", "1 2+")]
    [InlineData(Patients, "--where 'sex == 1'", "5 4")]
    [InlineData(Patients, "--where \"site != 'A' and time > 4\"", "9+")]
    [InlineData(Patients, "--where \"seen >= '2021-03-01'\" --where 'status == 1'", "4")]
    [InlineData("loss;dose\n1,5;0,5\n2,5;1,5", "--where 'dose < 1'", "1.5")]
    [InlineData("loss,unit\n$5,USD\n£7,GBP", "--where \"unit == 'GBP'\"", "7")]
    [InlineData("time,status,x\n5,1,1\nNA,1,1\n6,,1\n7,1,NA\n8+,,2", "--covariates x --skip-incomplete", "5 8+")]
    [InlineData("time,x\n5,1\n6,\n7,2", "--where 'x == 1' --skip-incomplete", "5")]
    [InlineData("loss,x\n-1,1\n2,\n9,1\nNA,1\n8,2", "--covariates x --threshold 5", "9 8")]
    public void Options_turn_records_into_rows(string file, string options, string rows) => Assert.Equal(rows, Reading.Load(file, options).Rows());

    [Theory]
    [InlineData("time,status\n1,1\n2,0", "--left-censored-code 1", "row 3", "--failed-code 0 or --censored-code 0")]
    [InlineData("time,inspected,failed\n1,10,1\n2,7,2", "", "--visits repeated", "--visits once")]
    [InlineData("time,inspected,failed\n1,10,1\n2,12,2", "--visits repeated", "Row 3", "9 survivors")]
    [InlineData("time,n,k\n1,10,11", "--column inspected=n --column failed=k", "row 2", "10 units inspected")]
    [InlineData(Patients, "--where 'sex + 1'", "needs a condition")]
    [InlineData(Patients, "--where 'site == A'", "no column 'A'", "quotes")]
    [InlineData(Patients, "--where 'site > 1'", "row 2", "not a number")]
    [InlineData(Patients, "--where \"site == 'a'\"", "No row is left", "Letter case")]
    [InlineData(Patients, "--where \"seen >= '01.06.2021'\"", "year-month-day")]
    [InlineData("time,x\n5,1\n6,", "--where 'x == 1'", "row 3", "--skip-incomplete")]
    [InlineData("time,x\n5,1\n,1", "--skip-incomplete --units 9", "Row 3", "--units")]
    [InlineData("loss,x\n9,\n8,2", "--covariates x --threshold 5", "row 2", "--skip-incomplete")]
    [InlineData("time\n5", "--time-unit days", "plain numbers")]
    [InlineData("time,volts\n5,1", "--covariates log(volt)", "no column 'volt'")]
    public void Records_that_cannot_be_settled_are_refused(string file, string options, params string[] phrases) =>
        Reading.IsRefused(() => Reading.Load(file, options), phrases);

    [Fact]
    public void A_condition_warns_of_cells_that_miss_it_only_by_letter_case() =>
        Assert.Contains("'motor'", Assert.Single(Reading.Load("time,line\n5,Motor\n6,motor\n", "--where \"line == 'Motor'\"").Warnings));

    [Fact]
    public void A_formula_in_the_column_of_times_is_told_of_x() =>
        Assert.Contains("the observation is x", Tool.Line("mle - --survival exp(-time/s) --parameter s", "time\n5\n9\n").Error);

    [Fact]
    public void The_result_counts_the_rows_left_out_and_warns_of_lost_survivors()
    {
        ToolResult result =
            Tool.Line("mle - --model exponential --where 'sex == 1' --skip-incomplete --json", "time,status,sex\n5,1,1\n9,1,2\n,0,1\n7,1,1\n");
        var counts = result.Succeeds().Json.GetProperty("input").GetProperty("left_out");
        Assert.Equal((1, 1), (counts.GetProperty("where").GetInt32(), counts.GetProperty("incomplete").GetInt32()));
        Assert.Equal(6, result.Number("scale", "estimate"), 1e-6);
        Assert.Contains("still running had no time", result.Error);
    }

    /// <summary>With two levels, the exponential's estimate at each is its mean, so the scale is 24 (100 / volts)^3.</summary>
    [Theory]
    [InlineData("log(volts)", -3)]
    [InlineData("log(pow(volts, 2))", -1.5)]
    public void A_covariate_may_be_a_formula_and_a_quantity_takes_its_column(string formula, double slope)
    {
        const string File = "time,volts,logvolts\n20,100,0\n28,100,0\n2,200,0\n4,200,0\n";
        string line = $"mle - --model exponential --covariates '{formula}' --quantity 'mean_life(volts=50)' --no-profile --json";
        ToolResult result = Tool.Line(line, File).Succeeds();
        Assert.Equal(slope, result.Number($"slope[{formula}]", "estimate"), 1e-5);
        Assert.Equal(192, result.Number("mean_life(volts=50)", "estimate"), 1e-3);
    }

    [Theory]
    [InlineData("--covariates log(volts-100)", "row 2", "not a finite number")]
    [InlineData("--covariates volts*heat --quantity mean_life(volts=1)", "also depends on 'heat'")]
    [InlineData("--covariates log(volts) --quantity mean_life(volts=-1)", "no finite value")]
    [InlineData("--covariates lg(volts)", "no function 'lg'")]
    public void A_formula_that_has_no_value_is_refused(string options, params string[] phrases) =>
        Tool.Line($"mle - --model exponential {options}", "time,volts,heat\n20,100,1\n2,200,2\n3,200,3\n").IsRefused(phrases);
}
