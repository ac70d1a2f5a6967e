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

    /// <summary>This and the next two are 128 plus the number of the signal, as a shell reports them.</summary>
    HungUp = 129,
    Interrupted = 130,
    Terminated = 143,
}
