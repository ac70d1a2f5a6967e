namespace ParetoMcmc.Engine;

/// <summary>Which prior to vary, and which columns to watch.</summary>
public sealed record PowerScalingOptions
{
    /// <summary>The columns of the draws to judge; the model's parameters when null.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>
    /// The part of the log prior to vary, given a draw and its place in the columns of <see cref="Fit.Draws"/>. When null
    /// it is all of it, as a density for the logs of positive parameters, so that 1/x counts as saying nothing.
    /// </summary>
    public Func<State, int, double>? LogPrior { get; init; }

    /// <summary>
    /// Whether a column's upper end (true) or lower end (false) is a limit that its prior sets. No power moves
    /// such a limit, so it conflicts when the likelihood presses the posterior against it.
    /// </summary>
    public Func<string, bool, bool>? IsPriorLimit { get; init; }

    /// <summary>
    /// Whether a column's draws spread over much of its prior. One that the likelihood does not move is blamed on its prior only if so,
    /// since the data may reach it through other parameters, as they reach the centre of a hierarchy.
    /// </summary>
    public Func<string, bool>? FillsPrior { get; init; }
}
