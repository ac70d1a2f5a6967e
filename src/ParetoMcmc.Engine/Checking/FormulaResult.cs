namespace ParetoMcmc.Engine;

/// <summary>Which data sets to try a formula on.</summary>
public sealed record FormulaOptions
{
    /// <summary>The sizes of the data sets.</summary>
    public IReadOnlyList<int> Sizes { get; init; } = [1, 2, 3, 4, 5, 7, 10, 15, 25, 50];

    /// <summary>How many data sets of each size.</summary>
    public int DataSetsPerSize { get; init; } = 5;

    /// <summary>How to check each. The tolerance is wider than for a single claim, as a wrong formula is seldom close on every data set.</summary>
    public CheckOptions Check { get; init; } = new() { Tolerance = 0.05, MaxDraws = 256_000 };
}

/// <summary>A data set on which a formula and the sampler part.</summary>
/// <typeparam name="TData">The form of a data set.</typeparam>
/// <param name="Data">The data set.</param>
/// <param name="Size">The size that it was simulated at.</param>
/// <param name="Result">The formula's value and the sampler's.</param>
public sealed record Counterexample<TData>(TData Data, int Size, ClaimResult Result);

/// <summary>How a formula fared over many data sets.</summary>
/// <typeparam name="TData">The form of a data set.</typeparam>
/// <param name="Agreed">The data sets on which it agreed with the sampler.</param>
/// <param name="Undecided">The data sets on which the sampler could not tell.</param>
/// <param name="Counterexample">The smallest data set tried on which they part; null when there is none.</param>
public sealed record FormulaResult<TData>(int Agreed, int Undecided, Counterexample<TData>? Counterexample)
{
    /// <summary>Agrees only when every data set did.</summary>
    public Verdict Verdict => this switch
    {
        { Counterexample: not null } => Verdict.Disagrees,
        { Undecided: > 0 } => Verdict.Undecided,
        _ => Verdict.Agrees,
    };
}
