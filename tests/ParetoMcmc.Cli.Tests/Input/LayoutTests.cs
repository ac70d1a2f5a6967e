using System.Text;

namespace ParetoMcmc.Cli.Tests;

public class LayoutTests
{
    [Theory]
    [InlineData("time,status\n1.5,1\n20,0\n")]
    [InlineData("time,status\r\n1.5,1\r\n20,0")]
    [InlineData("time,status\r1.5,1\r20,0\r\u001a")]
    [InlineData("time\tstatus\n1.5\t1\n20\t0\n")]
    [InlineData("time|status\n1.5|1\n20|0\n")]
    [InlineData("  time   status\n   1.5 1 \n  20\t0\n")]
    [InlineData("time;status\n1,5;1\n20;0\n")]
    [InlineData("sep=;\ntime;status\n1,5;1\n20;0\n")]
    [InlineData("\"time\",\"status\"\n\"1,5\",\"1\"\n\"20\", \"0\"\n")]
    [InlineData(" TIME (h) , Status \n 1.5\u00a0, 1\n20 ,0\n")]
    [InlineData("Failure time data, lab 7\nTime,12:00\n\n,,\ntime,status\n\n1.5,1\n,\n20,0\n\n,,\n")]
    [InlineData("# exported today\n# time,status\n1.5,1\n# second shift\n20,0\n")]
    [InlineData(",id,status,note,time,\n,a,1,\"x, \"\"y\"\"\nz\",1.5,\n,b,0,,20,\n")]
    [InlineData("time,status,part\n1.5,1,5\" pipe\n20,0,3\" pipe\n")]
    [InlineData("time,status,note\n1.5,1,a;b|c\n20,0\n")]
    [InlineData("1.5\n20+\n")]
    [InlineData("Running time (h)\n1,5\n20+\n")]
    [InlineData("time\n1.5;\n20+;\n")]
    [InlineData("1.5, 20+")]
    [InlineData("1.5,20+\n")]
    [InlineData("1,5; 20+")]
    [InlineData("1.5 20+")]
    public void Each_way_of_saving_gives_the_same_rows(string file) => Assert.Equal("1.5 20+", Reading.Load(file).Rows());

    [Theory]
    [InlineData("10,1\n12,0\n", "", "--list", "--decimal comma")]
    [InlineData("1 200\n3 400\n", "", "--separator none")]
    [InlineData("10;1\n12;0\n", "", "no header", "--column 1")]
    [InlineData("1 2 3\n4\n", "", "row 1", "--list")]
    [InlineData("1O.5\n11\n12\n", "", "Row 1", "'1O.5'", "--header-row 1")]
    [InlineData("NA\n11\n12\n", "", "Row 1", "'NA'")]
    [InlineData("7,1\ntime,status\n11,1\n", "", "Row 1", "above the header")]
    [InlineData("time,status\n1,200,1\n", "", "Row 2", "beyond")]
    [InlineData("time,note\n1,\"open\n2,x\n", "", "row 2", "not closed")]
    [InlineData("time,note\n1,\"big\n2,x\n3,\"small\n", "", "row 2", "not closed")]
    [InlineData("\"time,status\"\n\"10,1\"\n\"11,0\"\n", "", "one column")]
    [InlineData("time,status\n1,1\ntime,status\n2,1\n", "", "row 3", "'time'")]
    [InlineData("claim,loss\na,10\nb,25\nTotal,35\n", "", "Row 4", "'Total'")]
    [InlineData("time,status\n", "", "no data")]
    [InlineData("\n \n", "", "no data")]
    [InlineData("", "", "no data")]
    [InlineData("\n5\n6\n", "--header-row 1", "row 1", "blank")]
    [InlineData("time\n1\n", "--sheet 1", "--sheet", "text")]
    public void What_could_be_misread_is_refused(string file, string options, params string[] phrases) =>
        Reading.IsRefused(() => Reading.Load(file, options), phrases);

    [Theory]
    [InlineData("10,1\n12,0\n", "--list", "10.1 12")]
    [InlineData("10,1\n12,0\n", "--list --separator comma", "10 1 12 0")]
    [InlineData("10,1\n12,0\n", "--decimal comma", "10.1 12")]
    [InlineData("10,1\n12,0\n", "--column 1 --column status=2", "10 12+")]
    [InlineData("1 200\n3 400\n", "--separator none", "1200 3400")]
    [InlineData("Table 3: failures\n1 2 3\n4\n", "--list", "1 2 3 4")]
    [InlineData("2024 run\n11\n12\n", "--header-row 1", "11 12")]
    [InlineData("time:status\n1:1\n2:0\n", "--separator :", "1 2+")]
    [InlineData("100,200,300", "", "100 200 300")]
    public void An_option_settles_it(string file, string options, string rows) => Assert.Equal(rows, Reading.Load(file, options).Rows());

    [Theory]
    [InlineData("time\n1\n2\n3\n4\n10\n", "row, 6, equals the sum")]
    [InlineData("time,note\n1,\"\n2,x\n3,\"\n4,y\n", "row 2 runs over lines")]
    public void A_doubtful_row_gets_a_warning(string file, string warning) => Assert.Contains(warning, Assert.Single(Reading.Load(file).Warnings));

    [Fact]
    public void Rows_passed_over_are_reported_and_rows_keep_their_numbers()
    {
        DataAccount loaded = Reading.Load("Bearings\n\ntime\n3\n# note\n\n4\n");
        Assert.Equal(
            ["The header is row 3; the rows above it were taken for titles.", "Passed over 1 comment line.",
                "Blank rows, of which the first is row 6, were not counted as units."],
            loaded.Notes);
        Assert.Equal("row 7", loaded.Problem.Sample.Describe(1));
    }

    [Theory]
    [InlineData("utf-8", true, "")]
    [InlineData("utf-8", false, "")]
    [InlineData("utf-16", true, "")]
    [InlineData("utf-16", false, "")]
    [InlineData("utf-16BE", true, "")]
    [InlineData("utf-16BE", false, "")]
    [InlineData("utf-32", true, "")]
    [InlineData("windows-1252", false, "")]
    [InlineData("windows-1250", false, "--encoding cp1250")]
    public void Each_encoding_gives_the_same_rows_and_names(string name, bool marked, string options)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var encoding = Encoding.GetEncoding(name);
        byte[] file = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("Größe;Prüfer\n1\u00a0200,5 €;a\n7 €;b\n")];
        DataAccount loaded = Reading.Load(file, $"--column größe {options}");
        Assert.Equal("1200.5 7", loaded.Rows());
        Assert.Equal(["Prüfer"], loaded.Contents.UnusedColumns);
        Assert.Equal(name == "windows-1252", loaded.Warnings.Any(warning => warning.Contains("--encoding", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_binary_file_is_refused() => Reading.IsRefused(() => Reading.Load([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 2, 3, 9, 9]), "neither text");

    [Fact]
    public void A_pipe_too_long_for_memory_is_read_whole()
    {
        using var packed = new MemoryStream();
        using (var writer =
            new StreamWriter(new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionLevel.Fastest, leaveOpen: true)))
        {
            writer.Write("time\n" + string.Concat(Enumerable.Repeat(new string(' ', 1000) + "2.5\n", 5000)));
        }

        packed.Position = 0;
        var terminal = new Terminal(
            () => new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionMode.Decompress), TextWriter.Null, TextWriter.Null);
        using Stream stream = new InputFile("-", terminal.OpenInput).Open(new InputLimits());
        Assert.IsType<FileStream>(stream);
        Assert.Equal(5000, DataFile.Read(stream, new ReadOptions()).Sample.Units);
    }
}
