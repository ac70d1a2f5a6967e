namespace ParetoMcmc.Engine;

/// <summary>Decides which kernel updates which parameters.</summary>
internal sealed class Planner(Model model, SamplerOptions options, CancellationToken cancellation)
{
    // A slice sweep costs about five evaluations a dimension and a NUTS draw about seven gradients in all.
    private const int FewestNutsDimensions = 4;

    private readonly List<PlannedStep> steps = [];

    public List<PlannedStep> Plan()
    {
        List<Variable> rest = model.Declared.FindAll(variable => !variable.IsFixed);
        if (rest.Count == 0)
        {
            throw new ModelException("The model has no parameter to sample: it declares none, or all are fixed.");
        }

        foreach (Block block in options.Blocks)
        {
            Add(block);
            rest.RemoveAll(block.Variables.Contains);
        }

        Add(options.Kernel, rest);
        if (options.Kernel is Kernel.Auto or Kernel.Gibbs)
        {
            model.ExtraMoves.ForEach(Add);
        }

        return steps;
    }

    private void Add(Block block)
    {
        List<Variable> variables = [.. Array.FindAll(model.Own(block.Variables), variable => !variable.IsFixed)];
        if (block.Proposal is null)
        {
            Add(block.Kernel, variables);
        }
        else if (variables.Count > 0)
        {
            steps.Add(new(Kernel.Metropolis, [.. variables]) { Proposal = block.Proposal });
        }
    }

    private void Add(Kernel kernel, List<Variable> variables)
    {
        if (variables.Count > 0 && kernel is Kernel.Auto or Kernel.Gibbs)
        {
            List<Conditional> declared = kernel == Kernel.Gibbs ? [.. model.Conditionals, .. model.SlowConditionals] : model.Conditionals;
            List<Conditional> usable = declared.FindAll(conditional => Array.TrueForAll(conditional.Variables, variables.Contains));
            if (usable.Count == 0 && kernel == Kernel.Gibbs)
            {
                throw new ModelException($"Gibbs sampling needs a full conditional, and with these data and priors the model has none for {string.Join(", ", variables)}. Use auto or slice.");
            }

            foreach (Conditional conditional in usable)
            {
                steps.Add(new(Kernel.Gibbs, conditional.Variables) { Conditional = conditional });
                variables.RemoveAll(conditional.Variables.Contains);
            }
        }

        if (variables.FindAll(variable => variable.IsInteger) is { Count: > 0 } integers)
        {
            steps.Add(new(Kernel.Slice, [.. integers]));
        }

        if (variables.FindAll(variable => variable.IsContinuous) is { Count: > 0 } continuous)
        {
            steps.Add(ForContinuous(kernel, [.. continuous]));
        }
    }

    private PlannedStep ForContinuous(Kernel kernel, Variable[] variables)
    {
        if (kernel == Kernel.Nuts && Probe(variables) == Smoothness.NoGradient)
        {
            throw new ModelException(
                $"NUTS needs the gradient by {string.Join<Variable>(", ", variables)}, and the one recorded differs from finite differences. "
                + "Part of the density is computed from plain doubles: write it with Real, or use slice or Metropolis.");
        }

        if (kernel != Kernel.Auto)
        {
            return kernel == Kernel.Gibbs ? new(Kernel.Slice, variables, "no full conditional") : new(kernel, variables);
        }

        if (variables.Sum(variable => variable.Dimension) < FewestNutsDimensions)
        {
            return new(Kernel.Slice, variables, "few dimensions");
        }

        return (model.HasSteps ? Smoothness.Steps : Probe(variables)) switch
        {
            Smoothness.Smooth => new(Kernel.Nuts, variables, "a smooth density"),
            Smoothness.Steps => new(Kernel.Slice, variables, "the density has steps"),
            _ => new(Kernel.Slice, variables, "the density has no gradient"),
        };
    }

    private Smoothness Probe(Variable[] variables)
    {
        var state = new State(model);
        var random = new RandomStream(options.Seed, Streams.Planning);
        try
        {
            var start = new StartingPoint(state, random, cancellation);
            var density = new UnconstrainedDensity(state, variables);
            return new SmoothnessProbe(density, start.ScalesOf(density.Variables)).Run(random);
        }
        catch (Exception cause) when (Chain.IsModelFault(cause))
        {
            throw state.Failed(cause);
        }
    }
}
