namespace ParetoMcmc.Engine;

/// <summary>One step of every chain's sweep, with its kernel decided.</summary>
internal sealed record PlannedStep(Kernel Kernel, Variable[] Variables, string? Reason = null)
{
    private const int MostNamed = 6;

    public Conditional? Conditional { get; init; }

    public Proposal? Proposal { get; init; }

    public bool OnIntegers => Conditional is null && Proposal is null && Variables[0].IsInteger;

    /// <summary>Whether the kernel moves in unconstrained coordinates, and so needs their scales to start from.</summary>
    public bool IsContinuous => Conditional is null && Proposal is null && !OnIntegers;

    public BlockKernel Create(State state, StartingPoint start, bool alone, SamplerOptions options)
    {
        if (!IsContinuous)
        {
            return Conditional is not null ? new GibbsKernel(state, Conditional)
                : Proposal is not null ? new ProposalKernel(state, Proposal)
                : new IntegerSliceKernel(state, Variables);
        }

        var density = new UnconstrainedDensity(state, Variables);
        var geometry = new Geometry(start.ScalesOf(density.Variables));
        return Kernel switch
        {
            Kernel.Nuts => new NutsKernel(density, geometry, alone, options),
            Kernel.Metropolis => new MetropolisKernel(density, geometry, alone),
            _ => new SliceKernel(density, geometry, alone),
        };
    }

    public override string ToString()
    {
        string name = Kernel switch
        {
            Kernel.Gibbs => "Gibbs",
            Kernel.Nuts => "NUTS",
            Kernel.Metropolis => Proposal is null ? "adaptive Metropolis" : "Metropolis-Hastings",
            _ => OnIntegers ? "discrete slice" : "slice",
        };
        string names = Variables.Length > MostNamed ? $"{Variables.Sum(variable => variable.Size)} parameters" : string.Join<Variable>(", ", Variables);
        return $"{name} on {names}{(Reason is null ? "" : $" ({Reason})")}";
    }
}
