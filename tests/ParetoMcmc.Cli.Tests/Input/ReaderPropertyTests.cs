using System.Globalization;
using System.Text;
using CsCheck;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli.Tests;

public class ReaderPropertyTests
{
    private static readonly Gen<(decimal Time, bool Failed, string Note)[]> Rows = Gen.Select(
        Gen.Select(Gen.Int[1, 9], Gen.Long[1, 999_999_999], Gen.Int[0, 4],
            (digits, whole, decimals) => (1 + (whole % (long)Math.Pow(10, digits))) / (decimal)Math.Pow(10, decimals)),
        Gen.Bool,
        Gen.Char["ab \",;\t|'é"].Array[0, 6].Select(letters => new string(letters))).Array[1, 12];

    private static readonly Gen<Dialect> Dialects = Gen.Select(
        Gen.Char[",;\t|"],
        Gen.OneOfConst((".", ""), (".", ","), (".", " "), (".", "'"), (",", ""), (",", "."), (",", "\u00a0")),
        Gen.Bool,
        Gen.OneOfConst("\n", "\r\n", "\r", "\n\n"),
        Gen.OneOfConst("", "Bearing test, lot 7"),
        Gen.OneOfConst(Encoding.UTF8, new UTF8Encoding(false), Encoding.Unicode, Encoding.BigEndianUnicode),
        (separator, marks, isMoney, newLine, title, encoding) =>
            new Dialect(separator, marks.Item1, marks.Item2, !isMoney ? "" : marks.Item1 == "." ? "$" : "€", newLine, title, encoding));

    [Fact]
    public void Any_dialect_is_read_rightly_or_points_to_the_decimal_option_which_settles_it()
    {
        int unaided = 0;
        ForAll(Gen.Select(Rows, Dialects), 1500, sample =>
        {
            ((decimal Time, bool Failed, string Note)[] rows, Dialect dialect) = sample;
            Observation[] expected =
                [.. rows.Select(row => row.Failed ? Observation.Failed((double)row.Time) : Observation.Outlived((double)row.Time))];
            byte[] file = dialect.Save(rows);
            Assert.Equal(expected, Read(file, new() { DecimalMark = dialect.DecimalMark[0] }).Sample.Rows);
            try
            {
                Dataset read = Read(file, new());
                unaided++;

                // Where every number is like 1.234, the file is also a clean one with decimal points, and is read as that.
                bool isCleanToo = dialect.GroupMark == "." && rows.All(row => row.Time is >= 1000 and < 1_000_000 && decimal.IsInteger(row.Time));
                Assert.True(expected.SequenceEqual(read.Sample.Rows) || isCleanToo
                    || read.Warnings.Any(warning => warning.Contains("--decimal", StringComparison.Ordinal)), dialect.Encoding.GetString(file));
            }
            catch (InputException refusal)
            {
                Assert.Contains("--decimal", refusal.Message);
            }
        });
        Assert.True(unaided > 1300, $"Only {unaided} files were read without the option.");
    }

    [Fact]
    public void Any_text_gives_a_refusal_or_one_observation_for_each_line()
    {
        Gen<string> lines = Gen.OneOfConst("1", "23", "0", "000", ".", ",", ";", " ", "\t", "\n", "\n",
            "\n", "+", "<", "-", "e", "$", "'", "(", ")", "NA", "x", "\0").Array[0, 12].Select(string.Concat);
        int read = 0;
        ForAll(Gen.Select(Gen.OneOfConst("time\n", "time,note\n1,a\n", "lower;upper\n1;2\n"), lines), 6000, sample =>
        {
            string file = sample.Item1 + sample.Item2;
            try
            {
                int rows = Read(Encoding.UTF8.GetBytes(file), new()).Sample.Rows.Count;
                Assert.True(rows == file.Split('\n').Skip(1).Count(line => line.Trim(' ', '\t', ',', ';').Length > 0), file);
                read++;
            }
            catch (InputException refusal)
            {
                Assert.DoesNotContain('\n', refusal.Message);
            }
        });
        Assert.True(read > 300, $"Only {read} files were read.");
    }

    [Fact]
    public void Any_bytes_or_damaged_workbook_give_data_or_a_refusal()
    {
        byte[] book = Workbook.Of(("Data", [["time", "status"], [1.5, 1], [2, 0]]));
        Gen<byte[]> damaged = Gen.Select(
            Gen.Int[4, book.Length - 1], Gen.Byte, (place, value) => (byte[])[.. book[..place], value, .. book[(place + 1)..]]);
        Gen<byte[]> quoted = Gen.Char["\"\"\n\r,; 1a#"].Array[0, 14].Select(Encoding.UTF8.GetBytes);
        ForAll(Gen.OneOf(Gen.Byte.Array[0, 40], damaged, quoted), 2400, file =>
        {
            Exception? thrown = Record.Exception(() => Read(file, new()));
            Assert.True(thrown is null or InputException, $"{Convert.ToHexString(file)}: {thrown}");
        });
    }

    [Fact]
    public void Plain_decimals_are_read_to_the_last_bit() => ForAll(Gen.Select(Gen.Char['0', '9'].Array[1, 20], Gen.Int[0, 20]), 20_000, sample =>
    {
        string text = new string(sample.Item1).Insert(Math.Min(sample.Item2, sample.Item1.Length), ".");
        Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), new NumberText(text).Read('.'));
    });

    private static Dataset Read(byte[] file, ReadOptions settings) => DataFile.Read(new MemoryStream(file), settings);

    /// <summary>CsCheck's own loop seeds only its first case, so this one draws them all from one stream.</summary>
    private static void ForAll<T>(Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, (ulong)TestSeed.Value);
        for (int i = 0; i < count; i++)
        {
            check(cases.Generate(random, null, out _));
        }
    }

    private sealed record Dialect(
        char Separator, string DecimalMark, string GroupMark, string Currency, string NewLine, string Title, Encoding Encoding)
    {
        public byte[] Save((decimal Time, bool Failed, string Note)[] rows)
        {
            var format = new NumberFormatInfo { NumberDecimalSeparator = DecimalMark, NumberGroupSeparator = GroupMark };
            IEnumerable<string[]> cells = rows.Select(
                row => new[] { row.Note, Currency + row.Time.ToString("#,0.####", format), row.Failed ? "1" : "0" });
            IEnumerable<string> lines = cells.Prepend(["Note", "Time", "STATUS"]).Prepend([Title])
                .Select(row => string.Join(Separator, row.Select(Quoted)));
            return [.. Encoding.GetPreamble(), .. Encoding.GetBytes(string.Join(NewLine, lines))];
        }

        private string Quoted(string cell) =>
            cell.Contains(Separator) || cell.Contains('"') ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }
}
