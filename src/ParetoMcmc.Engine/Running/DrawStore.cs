using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>The columns that a run's chains fill, each chain in its own stretch.</summary>
internal sealed class DrawStore
{
    /// <summary>The most numbers that one run may keep: 4 GB of them.</summary>
    public const long MostValues = 500_000_000;

    private readonly Model model;
    private readonly SamplerOptions options;
    private readonly List<DerivedQuantity> quantities;
    private readonly double[][] derived;

    public DrawStore(Model model, SamplerOptions options, List<PlannedStep> plan)
    {
        this.model = model;
        this.options = options;
        quantities = [.. model.Derived, .. options.ExtraQuantities];
        int statistics = plan.Sum(step => step.Kernel.Statistics.Count);
        long count = (long)options.Chains * options.Draws, columns = model.Slots + quantities.Count + statistics;
        if ((double)count * columns > MostValues)
        {
            throw new ModelException(
                Invariant($"{count:N0} draws of {columns:N0} values each are more than the {MostValues:N0} numbers that one run may keep. ")
                + "Ask for fewer draws.");
        }

        Slots = new double[]?[model.Slots];
        foreach (Variable variable in model.Declared)
        {
            for (int i = 0; i < variable.Size && !variable.IsFixed; i++)
            {
                Slots[variable.Slot + i] = GC.AllocateUninitializedArray<double>((int)count);
            }
        }

        derived = [.. quantities.ConvertAll(_ => new double[count])];
        Traces = [.. plan.ConvertAll(step => new KernelTrace(step.Kernel, model, options))];
    }

    public bool HasDerived => derived.Length > 0;

    public double[]?[] Slots { get; }

    /// <summary>A trace for each step of the plan.</summary>
    public KernelTrace[] Traces { get; }

    public static void Load(double[]?[] slots, int draw, State state)
    {
        for (int slot = 0; slot < slots.Length; slot++)
        {
            if (slots[slot] is { } column)
            {
                state.Values[slot] = column[draw];
            }
        }
    }

    public void Save(int draw, State state)
    {
        double[]?[] slots = Slots;
        for (int slot = 0; slot < slots.Length; slot++)
        {
            slots[slot]?[draw] = state.Values[slot];
        }
    }

    /// <summary>Computes one chain's derived quantities. Each has a stream of its own, so adding one changes no other draws.</summary>
    public void Derive(int chain, CancellationToken cancellation)
    {
        var state = new State(model);
        RandomStream[] streams = [.. Enumerable.Range(0, derived.Length)
            .Select(index => new RandomStream(options.Seed, Streams.Derived, chain, index))];
        double[] values = new double[derived.Length];
        try
        {
            for (int draw = chain * options.Draws; draw < (chain + 1) * options.Draws; draw++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int index = 0; index < values.Length; index += quantities[index].Leads?.Length ?? 1)
                {
                    // A quantity may have changed the state.
                    Load(Slots, draw, state);
                    if (quantities[index].Leads is { } array)
                    {
                        array.Compute(state, streams[index], values.AsSpan(index));
                    }
                    else
                    {
                        values[index] = quantities[index].Compute(state, streams[index]);
                    }
                }

                for (int index = 0; index < values.Length; index++)
                {
                    derived[index][draw] = double.IsNaN(values[index])
                        ? throw new ModelException($"The quantity '{quantities[index].Name}' is NaN at {state}.")
                        : values[index];
                }
            }
        }
        catch (Exception cause) when (Chain.IsModelFault(cause))
        {
            throw state.Failed(cause);
        }
    }

    public Draws ToDraws()
    {
        List<string> names = [];
        List<double[]> columns = [];
        foreach (Variable variable in model.Declared)
        {
            for (int i = 0; i < variable.Size && !variable.IsFixed && !variable.Hidden; i++)
            {
                names.Add(variable.ElementName(variable.ElementInPlace(i)));
                columns.Add(Slots[variable.Slot + variable.ElementInPlace(i)]!);
            }
        }

        names.AddRange(quantities.ConvertAll(quantity => quantity.Name));
        columns.AddRange(derived);
        return new Draws(options.Chains, names, columns);
    }

    /// <summary>An improper posterior can look converged once its chains press against the ends of floating point.</summary>
    public List<string> RangeWarnings()
    {
        List<string> warnings = [];
        foreach (Variable variable in model.Declared)
        {
            for (int i = 0; i < variable.Size && variable.IsContinuous; i++)
            {
                if (HasExtreme(Slots[variable.Slot + i]!))
                {
                    warnings.Add($"Draws of {variable.ElementName(i)} reach the limits of floating point (beyond 1e290, or within 1e-290 of 0), "
                        + "so the posterior is improper or too wide to sample. Give it a more informative prior.");
                    break;
                }
            }
        }

        return warnings;
    }

    private static bool HasExtreme(double[] column)
    {
        foreach (double value in column)
        {
            if (Math.Abs(value) is > 1e290 or (> 0 and < 1e-290))
            {
                return true;
            }
        }

        return false;
    }
}
