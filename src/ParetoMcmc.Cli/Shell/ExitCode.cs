namespace ParetoMcmc.Cli;

internal enum ExitCode
{
    Done = 0,

    /// <summary>A claim or a calibration failed.</summary>
    Failed = 1,

    BadInput = 2,

    /// <summary>The results are printed, but the chains did not converge or a claim stayed undecided.</summary>
    Doubtful = 3,

    /// <summary>A fault in this program.</summary>
    InternalError = 70,

    Interrupted = 130,
}
