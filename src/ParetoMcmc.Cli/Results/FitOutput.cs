namespace ParetoMcmc.Cli;

internal static class FitOutput
{
    /// <summary>Prints a result and its warnings, and gives its exit code.</summary>
    public static ExitCode Print(Terminal terminal, FitResult result, bool asJson)
    {
        if (asJson)
        {
            FitJson.Write(terminal.Output, result);
        }
        else
        {
            FitText.Write(terminal.Output, result);
        }

        foreach (string warning in result.Warnings)
        {
            terminal.Warn(warning);
        }

        return result.IsTrusted ? ExitCode.Done : ExitCode.Doubtful;
    }
}
