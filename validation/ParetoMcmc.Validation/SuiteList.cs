namespace ParetoMcmc.Validation;

/// <summary>Every suite, one to a line.</summary>
internal static class SuiteList
{
    public static IReadOnlyList<Suite> All { get; } =
    [
        new("closed-form", ClosedFormSuite.Trials),
        new("reference", ReferenceSuite.Trials),
        new("hunt", HuntSuite.Trials),
        new("posteriordb", PosteriorDbSuite.Trials),
        new("calibration", CalibrationSuite.Trials),
        new("coverage", CoverageSuite.Trials),
        new("warnings", WarningRateSuite.Trials),
    ];
}
