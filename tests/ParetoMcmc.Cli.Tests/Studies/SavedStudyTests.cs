using System.Diagnostics;
using System.Text.Json;

namespace ParetoMcmc.Cli.Tests;

public sealed class SavedStudyTests : IDisposable
{
    private const string Study = "study --truth shape=1.5,scale=10 --units 20 --first-rank 3 --failures 11 --json ";

    private readonly ScratchFolder scratch = new();

    private string Folder => scratch["a run"];

    private string Out => $" --out '{Folder}'";

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_run_that_is_killed_again_and_again_ends_with_the_result_of_an_unbroken_one()
    {
        string line = Study + "--replicates 1000", log = Path.Combine(Folder, "shard-1-of-1.replicates");
        long Saved() => File.Exists(log) ? new FileInfo(log).Length : 0;
        for (int kill = 0; kill < 2; kill++)
        {
            long before = Saved();
            using Process process = Start(line + Out + " --threads 1");
            while (Saved() < before + 1000 && !process.HasExited)
            {
                Thread.Sleep(1);
            }

            process.Kill();
            process.WaitForExit();
            Tool.Run("merge", Folder).IsRefused("unfinished shards: 1 of 1");
        }

        Assert.Equal(Tool.Line(line).Succeeds().Output, Tool.Line(line + Out).Succeeds().Output);
    }

    [Theory]
    [InlineData(Study + "--replicates 20")]
    [InlineData("calibrate --prior 'shape ~ gamma(6, 3)' --fix scale=1 --units 10 --replicates 20 --json")]
    public void Shards_merge_into_the_result_of_one_run(string line)
    {
        Tool.Line($"{line}{Out} --shard 3/3").Succeeds();
        Tool.Run("merge", Folder).IsRefused("shards: 1-2 of 3", "resume");
        Tool.Run("merge", Folder, "--resubmit").IsRefused("not begun with --slurm");
        Tool.Run("resume", Folder, "--shard", "1/3").Succeeds();
        Tool.Line($"{line}{Out} --shard 2/3 --threads 1").Succeeds();
        string whole = Tool.Line(line).Succeeds().Output;
        Assert.Equal(whole, Tool.Run("merge", Folder, "--json").Succeeds().Output);
        Assert.Equal(whole, File.ReadAllText(Path.Combine(Folder, "summary.json")));
    }

    [Fact]
    public void A_changed_file_is_refused_but_a_changed_comment_is_not()
    {
        const string Text = "truth.shape = 8\nfix.scale = 1\nunits = 20\nreplicates = 5\n";
        string line = $"study '{scratch.Write("study.toml", Text)}'{Out}";
        Tool.Line(line).Succeeds();
        scratch.Write("study.toml", "# A remark.\n" + Text);
        Tool.Line(line).Succeeds();
        scratch.Write("study.toml", Text.Replace('8', '9'));
        Tool.Line(line).IsRefused("changed: truth");
    }

    [Fact]
    public void A_fit_s_folder_is_left_alone()
    {
        Directory.CreateDirectory(Folder);
        scratch.Write("a run/summary.json", "{}");
        Tool.Line(Study + Out).IsRefused("earlier result");
    }

    [Fact]
    public void A_folder_of_format_1_is_merged()
    {
        Directory.CreateDirectory(Folder);
        foreach (string file in Directory.GetFiles(Repository.File("tests/ParetoMcmc.Cli.Tests/Studies/Fixtures/format-1")))
        {
            File.Copy(file, Path.Combine(Folder, Path.GetFileName(file)));
        }

        JsonElement cell = Tool.Run("merge", Folder, "--json").Succeeds().Json.GetProperty("cells")[0];
        Assert.Equal(3, cell.GetProperty("failed").GetInt32());
        Assert.Equal(4.307641021598729, cell.GetProperty("quantities").GetProperty("shape").GetProperty("mean").GetDouble(), 1e-12);
    }

    [Fact]
    public void Slurm_gets_an_array_and_a_merge_that_follows_it_and_later_only_the_missing_shards()
    {
        // The stand-in for sbatch is a shell script, and Slurm has no Windows form.
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        File.SetUnixFileMode(scratch.Write("sbatch", $"#!/bin/sh\necho \"$*\" >> '{scratch["calls"]}'\necho "
            + "'77;cluster'\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Finish(Start($"{Study}--replicates 8{Out} --slurm 4 --sbatch=--time=5"));
        string script = Path.Combine(Folder, "slurm", "shard.sh");
        Assert.Contains("#SBATCH --time=5\n", File.ReadAllText(script));
        Finish(Process.Start(
            new ProcessStartInfo("/bin/sh", [script]) { Environment = { ["SLURM_ARRAY_TASK_ID"] = "2" }, RedirectStandardError = true })!);
        Tool.Run("merge", Folder).IsRefused("shards: 1,3-4 of 4", "--resubmit");
        Finish(Start($"merge '{Folder}' --resubmit"));
        Assert.Equal(
            ["--version", "--array=1-4", "--dependency=afterany:77", "--array=1,3-4", "--dependency=afterany:77"],
            File.ReadLines(scratch["calls"]).Select(call => call.Split(' ')[1]));
    }

    private static void Finish(Process process)
    {
        using (process)
        {
            string error = process.StandardError.ReadToEnd();
            process.WaitForExit();
            Assert.True(process.ExitCode == 0, error);
        }
    }

    /// <summary>Starts the tool in a process of its own, with the scratch folder first on its PATH.</summary>
    private Process Start(string line) => Process.Start(
        new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "pareto-mcmc.dll"), .. Tool.Split(line)])
        {
            Environment = { ["PATH"] = scratch.Root + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH") },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
}
