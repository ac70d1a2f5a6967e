using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc;

/// <summary>Slurm's own commands.</summary>
internal static class Slurm
{
    /// <summary>Refuses where there is no Slurm, or its job arrays are too short.</summary>
    public static void RequireRoomFor(int shards)
    {
        Sbatch(".", "--version");
        string? setting = Ask("scontrol", "show", "config").FirstOrDefault(line => line.StartsWith("MaxArraySize", StringComparison.Ordinal));

        // An array's indices must be below MaxArraySize, and shards count from 1.
        if (int.TryParse(setting?.Split('=')[^1], CultureInfo.InvariantCulture, out int size) && shards >= size)
        {
            throw new InputException(size < 2
                ? Invariant($"This cluster's MaxArraySize is {size}, so it runs no job arrays. Run each part with --shard I/N and then merge them.")
                : Invariant($"This cluster's MaxArraySize is {size}, so --slurm can be at most {size - 1}."));
        }
    }

    /// <summary>Runs sbatch, and gives the job's number.</summary>
    public static string Sbatch(string folder, params string[] arguments)
    {
        (int code, string output, string error) = Run("sbatch", folder, ["--parsable", .. arguments])
            ?? throw new InputException(
                "Slurm's sbatch is not on the PATH. With another scheduler, run each part with --shard I/N and then merge them.");
        return code == 0
            ? output.Trim().Split('\n')[^1].Split(';')[0]
            : throw new InputException($"Slurm refused 'sbatch {string.Join(' ', arguments)}': {error.ReplaceLineEndings(" ").Trim()}");
    }

    /// <summary>The tasks of job arrays that wait or run with a script. The queue itself is asked, so no record of ours can be stale.</summary>
    public static List<(int Task, string Array)> Queued(string script)
    {
        List<(int, string)> tasks = [];
        string wanted = RealPath(script), name = Path.GetFileName(script);
        foreach (string line in Ask("squeue", "--noheader", "--array", "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED", "--format=%K|%F|%o"))
        {
            if (line.Split('|', 3) is [var index, var array, var command]
                && int.TryParse(index, CultureInfo.InvariantCulture, out int task)
                && command.EndsWith(name, StringComparison.Ordinal)
                && (command == script || RealPath(command) == wanted))
            {
                tasks.Add((task, array));
            }
        }

        return tasks;
    }

    /// <summary>The lines that a query prints; none if it cannot be made.</summary>
    private static string[] Ask(string program, params string[] arguments) =>
        Run(program, ".", arguments) is (0, var output, _) ? output.Split('\n') : [];

    /// <summary>Null if there is no such program.</summary>
    private static (int Code, string Output, string Error)? Run(string program, string folder, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>A cluster's folders often have several names, through links.</summary>
    private static string RealPath(string path)
    {
        if (Path.GetDirectoryName(path) is not { Length: > 0 } parent)
        {
            return path;
        }

        var place = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(path)));
        return place.LinkTarget is null ? place.FullName : RealPath(place.ResolveLinkTarget(returnFinalTarget: true)!.FullName.TrimEnd('/'));
    }
}
