using ParetoMcmc.Descriptions;
using static ParetoMcmc.Studies.Tests.NormalMeans;

namespace ParetoMcmc.Studies.Tests;

public sealed class SavedRunTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Study<double[]> study;
    private readonly string expected = Bits(Study(3).Run());
    private int simulated;

    public SavedRunTests() => study = Study(3, () => Interlocked.Increment(ref simulated));

    private RunOptions Saving => new() { Folder = folder.Root, Threads = 1 };

    private string LogPath => folder["shard-1-of-1.replicates"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_file_cut_at_any_byte_resumes_and_repeats_only_what_was_lost()
    {
        byte[] whole = WholeLog();
        int header = Array.IndexOf(whole, (byte)'\n') + 1, record = (whole.Length - header) / 6;
        for (int length = 0; length <= whole.Length; length++)
        {
            File.WriteAllBytes(LogPath, whole[..length]);
            AssertResumes(whole, 6 - (Math.Max(0, length - header) / record));
        }
    }

    [Fact]
    public void A_damaged_byte_costs_its_record_and_those_after_it()
    {
        byte[] whole = WholeLog();
        int header = Array.IndexOf(whole, (byte)'\n') + 1, record = (whole.Length - header) / 6;
        for (int at = header + (3 * record); at < header + (4 * record); at++)
        {
            File.WriteAllBytes(LogPath, [.. whole[..at], (byte)(whole[at] ^ 0x41), .. whole[(at + 1)..]]);
            AssertResumes(whole, 3);
        }
    }

    [Fact]
    public void Zeros_from_a_power_cut_and_a_record_written_twice_are_not_counted()
    {
        byte[] whole = WholeLog();
        int record = (whole.Length - Array.IndexOf(whole, (byte)'\n') - 1) / 6;
        File.WriteAllBytes(LogPath, new byte[whole.Length]);
        AssertResumes(whole, 6);
        File.WriteAllBytes(LogPath, [.. whole[..^record], .. new byte[500]]);
        AssertResumes(whole, 1);
        File.WriteAllBytes(LogPath, [.. whole[..^record], .. whole[^(2 * record)..^record]]);
        AssertResumes(whole, 1);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    [InlineData(300)]
    public void A_full_disk_stops_the_run_and_the_next_one_resumes(int room)
    {
        byte[] whole = WholeLog();
        File.Delete(LogPath);
        var saved = new SavedRun(folder.Root) { OpenToWrite = path => new FillingFile(path, room) };
        IOException full = Assert.Throws<IOException>(
            () => saved.Finish(study.ToExperiment().Work, saved.Shards, new() { Threads = 3 }, CancellationToken.None));
        Assert.Contains("the same command resumes", full.Message);
        Assert.Equal(whole[..room], File.ReadAllBytes(LogPath));
        Assert.Equal(expected, Bits(study.Run(Saving)));
    }

    [Fact]
    public void A_cancelled_run_keeps_its_work()
    {
        using var stop = new CancellationTokenSource();
        Study<double[]> stopping = Study(3, () => (++simulated == 4 ? stop : null)?.Cancel());
        Assert.Throws<OperationCanceledException>(() => stopping.Run(Saving, stop.Token));
        Assert.Equal(expected, Bits(study.Run(Saving)));
        Assert.Equal(6, simulated);
    }

    [Fact]
    public void A_changed_study_is_refused_and_nothing_is_touched()
    {
        byte[] whole = WholeLog();
        AssertRefused(() => Study(4).Run(Saving), "changed: replicates");
        AssertRefused(() => study.RunShard(1, 2, Saving), "in 1 shard, not 2");
        File.Delete(folder[Manifest.FileName]);
        AssertRefused(() => Study(4).Run(Saving), "is not this shard of this run");
        Assert.Equal(whole, File.ReadAllBytes(LogPath));
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "has format 2")]
    [InlineData("\"replicates\": 3", "\"replicates\": 4", "damaged or edited")]
    [InlineData("\"shards\": 1", "\"shards\": \"one\"", "damaged or edited")]
    [InlineData("}", "", "damaged or edited")]
    public void A_manifest_that_was_edited_is_refused(string before, string after, string message)
    {
        study.Run(Saving);
        folder.Write(Manifest.FileName, File.ReadAllText(folder[Manifest.FileName]).Replace(before, after, StringComparison.Ordinal));
        AssertRefused(() => study.Run(Saving), message);
    }

    [Fact]
    public void A_run_of_another_version_is_finished_with_a_warning()
    {
        new Manifest("0.0.1", 6, 1, study.ToExperiment().Definition).WriteIfAbsent(folder.Root);
        StudyResult result = study.Run(Saving);
        Assert.Contains("begun by version 0.0.1", result.Warnings[0], StringComparison.Ordinal);
        Assert.Equal(study.Run().Rows[0].Quantities.First().Value.Mean, result.Rows[0].Quantities.First().Value.Mean);
    }

    [Fact]
    public void A_second_writer_is_refused_and_a_merge_says_that_the_shard_is_running()
    {
        List<string> refusals = [];
        Study(3, () =>
        {
            if (refusals.Count == 0)
            {
                refusals.Add(Assert.Throws<InputException>(() => study.Run(Saving)).Message);
                refusals.Add(Assert.Throws<InputException>(() => study.ToExperiment().Merge(new SavedRun(folder.Root))).Message);
            }
        }).Run(Saving);
        Assert.Contains("Another process is using", refusals[0]);
        Assert.Contains("still running: 1 of 1", refusals[1]);
        Assert.Equal(expected, Bits(study.Run(Saving)));
    }

    [Fact]
    public void A_merge_names_the_missing_shards_and_a_run_does_just_those()
    {
        study.RunShard(2, 6, Saving);
        study.RunShard(6, 6, Saving);
        AssertRefused(() => study.ToExperiment().Merge(new SavedRun(folder.Root)), "shards: 1,3-5 of 6");
        Assert.Equal(expected, Bits(study.Run(Saving)));
        Assert.Equal(6, simulated);
    }

    private static void AssertRefused(Action run, string message) => Assert.Contains(message, Assert.Throws<InputException>(run).Message);

    private byte[] WholeLog()
    {
        study.Run(Saving);
        return File.ReadAllBytes(LogPath);
    }

    private void AssertResumes(byte[] whole, int repeated)
    {
        simulated = 0;
        Assert.Equal(expected, Bits(study.Run(Saving)));
        Assert.Equal(repeated, simulated);
        Assert.Equal(whole, File.ReadAllBytes(LogPath));
    }

    /// <summary>A file that takes part of the write that fills its disk, and after that has room again.</summary>
    private sealed class FillingFile(string path, int room) : FileStream(path, FileMode.OpenOrCreate,
        FileAccess.ReadWrite, FileShare.None, bufferSize: 0)
    {
        private bool hasFailed;

        public override void Write(byte[] buffer, int offset, int count)
        {
            int fits = hasFailed ? count : (int)Math.Min(count, room - Position);
            base.Write(buffer, offset, fits);
            hasFailed |= fits < count;
            if (fits < count)
            {
                throw new IOException("No space left on device");
            }
        }
    }
}
