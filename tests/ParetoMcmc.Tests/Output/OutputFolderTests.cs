using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private IEnumerable<string?> Files => Directory.GetFileSystemEntries(scratch.Root).Select(Path.GetFileName).Order();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_failed_write_leaves_the_earlier_result_and_nothing_else()
    {
        scratch.Write("summary.json", "earlier");
        using (var folder = new OutputFolder(scratch.Root, overwrite: true))
        {
            folder.Add(OutputFolder.SummaryName, file => file.Write("later"));
            Assert.Throws<IOException>(() => folder.Add(OutputFolder.ReportName, file =>
            {
                file.Write(new string('x', 100_000));
                throw new IOException("No space left on device");
            }));
        }

        Assert.Equal(["summary.json"], Files);
        Assert.Equal("earlier", File.ReadAllText(scratch["summary.json"]));
    }

    [Fact]
    public void Overwriting_removes_all_of_the_earlier_result_and_none_of_the_users_files()
    {
        Array.ForEach(["summary.json", "draws-7.csv", "draws-notes.csv", "data7.csv"], name => scratch.Write(name, "earlier"));
        using var folder = new OutputFolder(scratch.Root, overwrite: true);
        folder.Add(OutputFolder.DrawsName(0), file => file.Write("later"));
        folder.Commit();
        Assert.Equal(["data7.csv", "draws-1.csv", "draws-notes.csv"], Files);
    }

    [Fact]
    public void A_result_that_another_run_saved_meanwhile_is_kept()
    {
        using var folder = new OutputFolder(scratch.Root, overwrite: false);
        folder.Add(OutputFolder.SummaryName, file => file.Write("ours"));
        scratch.Write("summary.json", "theirs");
        Assert.Throws<InputException>(folder.Commit);
        Assert.Equal("theirs", File.ReadAllText(scratch["summary.json"]));
    }

    [Fact]
    public void A_run_that_saves_nothing_leaves_no_folder()
    {
        new OutputFolder(scratch["out"], overwrite: false).Dispose();
        Assert.Empty(Files);
    }
}
