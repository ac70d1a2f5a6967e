using System.Text;

namespace ParetoMcmc.Cli.Tests;

public class LimitTests
{
    private static readonly byte[] ThreeRows = Encoding.UTF8.GetBytes("time,kind\n1,a\n2,b\n3,c\n");

    [Fact]
    public void A_file_at_every_limit_is_read() =>
        Assert.Equal(3, Read(ThreeRows, new() { Rows = 3, Columns = 2, CovariateValues = 3, Categories = 3, FileBytes = ThreeRows.Length }).Rows);

    [Fact]
    public void A_file_past_a_limit_is_refused()
    {
        Reading.IsRefused(() => Read(ThreeRows, new() { Rows = 2 }), "limit of 2 rows");
        Reading.IsRefused(() => Read(ThreeRows, new() { Columns = 1 }), "limit of 1 columns");
        Reading.IsRefused(() => Read(ThreeRows, new() { CovariateValues = 2 }), "limit of 2 values");
        Reading.IsRefused(() => Read(ThreeRows, new() { Categories = 2 }), "limit of 2 categories");
        Reading.IsRefused(() => Read(ThreeRows, new() { FileBytes = 10 }), "limit of 10 bytes");
        Reading.IsRefused(
            () => Read([.. ThreeRows, .. new byte[2000].Select(_ => (byte)'9')], new() { RowLength = 1000 }), "Row 5", "limit of 1,000 characters");
    }

    [Fact]
    public void A_workbook_is_measured_unpacked()
    {
        byte[] book = Workbook.Of(("Data", [["time", "kind"], [1, new string('a', 30_000)]]));
        Assert.True(book.Length < 10_000);
        Reading.IsRefused(() => Read(book, new() { WorkbookBytes = 10_000 }), "unpacks", "limit of 10,000");
    }

    private static Dataset Read(byte[] file, InputLimits limits)
    {
        using Stream stream = new InputFile("-", () => new MemoryStream(file)).Open(limits);
        return DataFile.Read(stream, new ReadOptions { Limits = limits, Covariates = ["kind"] });
    }
}
