namespace ParetoMcmc.Cli;

internal static class CommandList
{
    /// <summary>Every command, in the order of the help. A run builds only the one that it names, to start sooner.</summary>
    public static readonly (string Name, Func<Subcommand> Create)[] All =
    [
        ("fit", () => new FitCommand()),
        ("exact", () => new ExactCommand()),
        ("integrate", () => new IntegrateCommand()),
        ("mle", () => new MleCommand()),
        ("check", () => new CheckCommand()),
        ("compare", () => new CompareCommand()),
        ("summary", () => new SummaryCommand()),
        ("simulate", () => new SimulateCommand()),
        ("study", () => new StudyCommand()),
        ("example", () => new ExampleCommand()),
        ("calibrate", () => new CalibrateCommand()),
        ("resume", () => new ResumeCommand()),
        ("merge", () => new MergeCommand()),
    ];
}
