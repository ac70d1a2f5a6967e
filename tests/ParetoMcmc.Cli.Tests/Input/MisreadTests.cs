namespace ParetoMcmc.Cli.Tests;

/// <summary>
/// Ordinary files that can be misread without a word. The fixtures are invented, and were saved by R, pandas, openpyxl and LibreOffice.
/// </summary>
public class MisreadTests
{
    [Theory]
    [InlineData("r-write-table.txt", "", "125 140 200 310")]
    [InlineData("r-two-columns.txt", "", "12 14+")]
    [InlineData("pandas-series.csv", "--column 2", "12.5 14 20 31")]
    [InlineData("pandas-series.csv", "", "12.5 14 20 31")]
    [InlineData("merged-deductible.xlsx", "", "120@100 340@100 150@100")]
    [InlineData("strict.xlsx", "", "120 340 95 800+ 45 210")]
    [InlineData("plain.ods", "", "120 340 95 800+ 45 210")]
    [InlineData("duration.xlsx", "", "120 340 95 800+ 45 210")]
    [InlineData("duration.xlsx", "--time-unit minutes", "7200 20400 5700 48000+ 2700 12600")]
    [InlineData("negative-below-threshold.csv", "--column level --threshold 1.5", "1.9 2.4 0.2 1.6 3.1 1.7")]
    public void A_file_is_read_as_its_owner_sees_it(string file, string options, string rows)
    {
        DataAccount loaded = Load(file, options);
        Assert.Equal(rows, loaded.Rows());
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("subtotals.csv", "Row 4", "'North Total'")]
    [InlineData("subtotals.xlsx", "sums up")]
    [InlineData("total-on-top.csv", "Row 2", "'Total'")]
    [InlineData("filtered-total.xlsx", "row 8", "sums up")]
    [InlineData("date-format-31.xlsx", "'2023-07-13'", "a date")]
    [InlineData("percent.xlsx", "row 2", "percentage")]
    public void What_is_no_observation_is_refused(string file, params string[] phrases) => Reading.IsRefused(() => Load(file), phrases);

    [Theory]
    [InlineData("hidden-libreoffice.xlsx", "", "hidden")]
    [InlineData("nondetects.csv", "", "--left-censored-code TRUE")]
    [InlineData("remark.csv", "", "--left-censored-code '<'")]
    [InlineData("limit-with-status.csv", "", "--column limit=limit")]
    [InlineData("count-header.csv", "--column 3 --column status=2", "--column 'count=Number in Group'")]
    [InlineData("entry-age.csv", "", "--column entry=entry_age")]
    public void A_column_that_would_change_the_answer_gets_a_warning(string file, string options, string remedy) =>
        Assert.Contains(remedy, Assert.Single(Load(file, options).Warnings));

    /// <summary>The estimates are those of R's survreg, or of the likelihood maximised in SciPy.</summary>
    [Theory]
    [InlineData("nondetects.csv", "--model lognormal --left-censored-code TRUE", "scale", 0.543)]
    [InlineData("remark.csv", "--model lognormal --left-censored-code <", "scale", 0.543)]
    [InlineData("remark.csv", "--model lognormal --left-censored-code < --column status=remark", "scale", 0.543)]
    [InlineData("limit-with-status.csv", "--model weibull --column limit=limit", "shape", 0.628)]
    [InlineData("count-header.csv", "--model weibull --column 3 --column status=2 --column count=1", "scale", 2261.8)]
    [InlineData("entry-age.csv", "--model weibull --column entry=entry_age", "shape", 8.16)]
    [InlineData("merged-deductible.xlsx", "--model exponential", "scale", 103.3)]
    public void With_the_remedy_the_answer_is_right(string file, string options, string parameter, double expected)
    {
        ToolResult result = Tool.Run(["mle", PathOf(file), .. Tool.Split(options), "--json", "--no-profile"]).Succeeds();
        Assert.Equal(expected, result.Number(parameter, "estimate"), expected / 1000);
        Assert.Empty(result.Error);
    }

    [Theory]
    [InlineData("\"x\"\n\"7\" 125\n\"12\" 140\n", "", "125 140")]
    [InlineData("\"time\",\"status\"\n\"a\",12,1\n\"b\",14,0\n", "", "12 14+")]
    [InlineData("\"time\";\"status\"\n\"1\";12,5;1\n\"2\";14;0\n", "", "12.5 14+")]
    [InlineData("\"\",\"x\"\n\"1\",125\n\"2\",140\n", "", "125 140")]
    [InlineData("time status\n1 12 1\n2 14 0\n", "", "12 14+")]
    [InlineData("time\n1 125\n2 140\n", "--separator space", "125 140")]
    [InlineData("time\n1 125\n2 140\n", "--separator none", "1125 2140")]
    [InlineData("time\n1,5\n2,25\n", "", "1.5 2.25")]
    [InlineData(",0,1\n4,12,1\n9,14,0\n", "--column 2 --column status=3", "12 14+")]
    [InlineData(",2023\n0,12\n1,14\n", "", "12 14")]
    [InlineData(",4\n1,5\n2,6\n", "--column lower=1 --column upper=2", "<4 1..5 2..6")]
    [InlineData("kind,loss\nTotal loss,900\nPartial,40\nTotal loss,700\nPartial,55\n", "", "900 40 700 55")]
    public void Row_names_and_labels_are_told_from_data(string file, string options, string rows) =>
        Assert.Equal(rows, Reading.Load(file, options).Rows());

    [Theory]
    [InlineData("time\n1 125\n2 140\n3 200\n", "", "--separator space")]
    [InlineData("time\n\"1\" 125\n\"1\" 140\n", "--separator none", "row 2")]
    [InlineData("region,loss\nSumme Nord,460\nNord,120\nNord,340\nSumme Süd,95\nSüd,95\n", "", "Row 2", "sums up")]
    [InlineData("region,loss\nN,120\nN,340\nS,95\nS,800\nTotal,1355\n", "--group region", "Row 6", "sums up")]
    [InlineData("id,year,loss\na,1,120\nb,1,340\nc,2,95\nTotal,2,555\n", "--where 'year == 2'", "Row 5", "sums up")]
    [InlineData("id,loss\na,100\nb,300\nAverage,200\n", "", "Row 4", "sums up")]
    [InlineData("<html><table><tr><td>1", "", "HTML")]
    public void Other_files_of_those_kinds_are_refused(string file, string options, params string[] phrases) =>
        Reading.IsRefused(() => Reading.Load(file, options), phrases);

    [Theory]
    [InlineData("id,loss\na,120\nb,340\nc,95\nTotal,215\n", "If it is a total")]
    [InlineData("loss\n120\n340\n460\n95\n800\n895\n", "subtotals")]
    [InlineData("loss\n1355\n120\n340\n95\n800\n", "The first row")]
    [InlineData("0\n12.5\n14\n20\n", "pandas")]
    [InlineData("time\n3 125\n7 140\n12 200\n", "--separator space")]
    [InlineData("tstart,time,status\n0,5,1\n2,9,0\n", "--column entry=tstart")]
    [InlineData("start_age,time,status\n50,56,1\n60,66,0\n", "--column entry=start_age")]
    [InlineData("attachment,loss\n100,560\n250,900\n", "--column entry=attachment")]
    [InlineData("time,status,No. of units\n5,1,2\n9,0,30\n", "count=No. of units")]
    [InlineData("time,status,k\n120,1,1\n300,1,2\n410,1,1\n500,0,40\n", "--column count=k")]
    [InlineData("lower,upper,m\n0,1,7\n1,2,12\n2,3,4\n3,,9\n", "--column count=m")]
    [InlineData("time,status,note\n5,1,\n9,1,still running\n7,0,\n", "Row 3 says")]
    [InlineData("value,status,qualifier\n5,1,\n1,1,ND\n", "--left-censored-code ND")]
    [InlineData("time,state\n5,OK\n9,NOK\n", "--column status=state")]
    [InlineData("time,z\n5,1\n9,2\n7,2\n", "--column status=z")]
    [InlineData("time,why\n5,failure\n9,preventive\n7,sold\n", "--column status=why")]
    public void Other_doubts_get_a_warning(string file, string remedy) => Assert.Contains(remedy, Assert.Single(Reading.Load(file).Warnings));

    [Fact]
    public void A_column_that_stays_below_the_observations_by_design_may_be_the_entry()
    {
        string File(Func<int, int> other) => "time,a\n" + string.Concat(Enumerable.Range(0, 30).Select(i => $"{(7 * i % 30) + 42.5},{other(i)}\n"));
        Assert.Contains("--column entry=a", Assert.Single(Reading.Load(File(i => (7 * i % 30) + 40)).Warnings));
        Assert.Empty(Reading.Load(File(i => 20 + (i % 9))).Warnings);
    }

    [Theory]
    [InlineData("serial number,time\n1041,5\n1007,9\n2210,3\n")]
    [InlineData("No.,time,status\n1,5,1\n2,9,0\n3,4,1\n4,6,1\n")]
    [InlineData("loss,status,limit\n1200,1,5000\n5000,0,5000\n")]
    [InlineData("time,status,age\n5,1,61\n9,0,48\n3,1,70\n7,1,55\n")]
    public void An_ordinary_unused_column_gets_no_warning(string file) => Assert.Empty(Reading.Load(file).Warnings);

    [Theory]
    [InlineData("case-twice.toml", "(7,", "case")]
    [InlineData("cp1252.toml", "Line 4", "UTF-8")]
    public void A_study_file_that_is_not_toml_is_refused_by_its_line(string file, params string[] phrases) =>
        Tool.Run("study", PathOf(file)).IsRefused(phrases);

    [Theory]
    [InlineData("xl/workbook.bin", ".xlsb")]
    [InlineData("Index/Document.iwa", "Numbers")]
    [InlineData("claims.csv", "zip archive")]
    public void A_format_that_cannot_be_read_is_named(string part, string name)
    {
        using var bytes = new MemoryStream();
        using (var archive = new System.IO.Compression.ZipArchive(bytes, System.IO.Compression.ZipArchiveMode.Create))
        {
            archive.CreateEntry(part);
        }

        Reading.IsRefused(() => Reading.Load(bytes.ToArray()), name, "CSV");
    }

    private static string PathOf(string file) => Repository.File($"tests/ParetoMcmc.Cli.Tests/Input/Fixtures/{file}");

    private static DataAccount Load(string file, string options = "") => Reading.Load(File.ReadAllBytes(PathOf(file)), options);
}
