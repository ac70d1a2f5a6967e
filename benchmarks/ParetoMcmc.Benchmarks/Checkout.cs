using System.Diagnostics;

namespace ParetoMcmc.Benchmarks;

/// <summary>The checkout's files, and other programs run from its root.</summary>
internal static class Checkout
{
    public static string File(string relativePath) => Testing.Repository.File(relativePath);

    /// <summary>Returns the program's standard output, and throws unless it succeeds.</summary>
    public static string Run(string program, params IEnumerable<string> arguments) => Run([0], program, arguments);

    /// <summary>The same for a program that may end with other codes.</summary>
    public static string Run(int[] expectedCodes, string program, IEnumerable<string> arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Testing.Repository.Root,
        })!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return expectedCodes.Contains(process.ExitCode)
            ? output
            : throw new InvalidOperationException($"{program} ended with {process.ExitCode}:\n{output}\n{error.Result}");
    }
}
