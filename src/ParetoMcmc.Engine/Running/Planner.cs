namespace ParetoMcmc.Engine;

/// <summary>Decides which kernel updates which parameters.</summary>
internal sealed class Planner(Model model, SamplerOptions options, CancellationToken cancellation)
{
    // A slice sweep costs about five evaluations a dimension and a Hamiltonian draw about seven gradients in all.
    private const int FewestDimensionsForGradients = 4;
    private const int GradientsPerIteration = 7;

    private readonly List<PlannedStep> steps = [];

    /// <summary>Where the last probe began.</summary>
    private readonly State plausible = new(model);

    public List<PlannedStep> Plan()
    {
        List<Variable> rest = model.Declared.FindAll(variable => !variable.IsFixed);
        if (rest.Count == 0)
        {
            throw new ModelException("The model has no parameter to sample: it declares none, or all are fixed.");
        }

        if (new IndependencePlanner(model, options, cancellation).Leading(rest) is { } leading)
        {
            return [leading];
        }

        foreach (Block block in options.Blocks)
        {
            Add(block);
            rest.RemoveAll(block.Variables.Contains);
        }

        if (options.CustomKernel is { } custom)
        {
            Add(custom, rest);
            return steps;
        }

        Add(options.Kernel, rest);
        if (options.Kernel is Kernel.Auto or Kernel.Gibbs)
        {
            model.ExtraMoves.ForEach(Add);
        }

        // Only then does no code of the user's run between evaluations, where it could change what the density has captured.
        return steps is [{ Kernel: NutsKernel } only] && !options.AvoidsShortcuts ? [Traced(only)] : steps;
    }

    private static PlannedStep FallBack(Variable[] variables, string reason, string explanation)
    {
        TransitionKernel used = BuiltInKernels.WithoutGradient;
        return new(used, variables, reason)
        {
            Advice = $"The sampler fell back from {BuiltInKernels.WithGradient.Name} to {used.Name} for {PlannedStep.InWords(variables)}, "
                + $"which is as right but may be much slower, because {reason}: {explanation}.",
        };
    }

    private void Add(Block block)
    {
        List<Variable> variables = [.. Array.FindAll(model.Own(block.Variables), variable => !variable.IsFixed)];
        if (block.CustomKernel is { } custom)
        {
            Add(custom, variables);
        }
        else
        {
            Add(block.Kernel, variables);
        }
    }

    private void Add(Kernel kernel, List<Variable> variables)
    {
        if (kernel == Kernel.Independence)
        {
            steps.AddRange(new IndependencePlanner(model, options, cancellation).WithSlice(AddIntegers(variables)));
            return;
        }

        if (kernel is not (Kernel.Auto or Kernel.Gibbs))
        {
            Add(BuiltInKernels.Of(kernel), variables);
            return;
        }

        AddConditionals(kernel, variables);
        if (AddIntegers(variables) is { Length: > 0 } continuous)
        {
            steps.Add(kernel == Kernel.Auto ? Choose(continuous) : new(BuiltInKernels.WithoutGradient, continuous, "no full conditional"));
        }
    }

    private void Add(TransitionKernel named, List<Variable> variables)
    {
        TransitionKernel kernel = options.InPlaceOf(named);
        Variable[] moved = kernel.UsesCoordinates ? AddIntegers(variables) : [.. variables];
        if (moved.Length == 0)
        {
            return;
        }

        if (kernel.UsesGradient && Probe(moved) == Smoothness.NoGradient)
        {
            throw new ModelException(
                $"{kernel.Name} needs the gradient by {string.Join<Variable>(", ", moved)}, and the one recorded differs from finite differences. "
                + "Part of the density is computed from plain doubles: write it with Real, or use slice or Metropolis.");
        }

        steps.Add(new(kernel, moved));
    }

    /// <summary>Adds the Gibbs steps that lie within the variables, and removes theirs from the list.</summary>
    private void AddConditionals(Kernel kernel, List<Variable> variables)
    {
        List<Conditional> declared = kernel == Kernel.Gibbs ? [.. model.Conditionals, .. model.SlowConditionals] : model.Conditionals;
        List<Conditional> usable = declared.FindAll(conditional => Array.TrueForAll(conditional.Variables, variables.Contains));
        if (usable.Count == 0 && variables.Count > 0 && kernel == Kernel.Gibbs)
        {
            throw new ModelException(
                "Gibbs sampling needs a full conditional, and with these data and priors the model has none for "
                + $"{string.Join(", ", variables)}. Use auto or slice.");
        }

        foreach (Conditional conditional in usable)
        {
            steps.Add(new(new GibbsKernel(conditional), conditional.Variables));
            variables.RemoveAll(conditional.Variables.Contains);
        }
    }

    /// <summary>Adds a step for the whole numbers among the variables, and returns the others.</summary>
    private Variable[] AddIntegers(List<Variable> variables)
    {
        if (variables.FindAll(variable => variable.IsInteger) is { Count: > 0 } integers)
        {
            steps.Add(new(new IntegerSliceKernel(), [.. integers]));
        }

        return [.. variables.FindAll(variable => variable.IsContinuous)];
    }

    private PlannedStep Choose(Variable[] variables)
    {
        if (variables.Sum(variable => variable.Dimension) < FewestDimensionsForGradients)
        {
            return new(BuiltInKernels.WithoutGradient, variables, "few dimensions");
        }

        if (model.HasSteps)
        {
            return new(BuiltInKernels.WithoutGradient, variables, "the density has steps");
        }

        return Probe(variables) switch
        {
            Smoothness.Smooth => new(BuiltInKernels.WithGradient, variables, "a smooth density"),
            Smoothness.Steps => FallBack(variables, "the density has steps", "it jumps, or falls to zero, where no constraint says so"),
            _ => FallBack(variables, "the density has no gradient", "part of it is computed from plain doubles, and not with Real"),
        };
    }

    private PlannedStep Traced(PlannedStep step)
    {
        double gradients = (double)GradientsPerIteration * options.Chains * options.IterationsPerChain;
        TracedGradient? traced = Tracer.Try(plausible, work => TracingBudget.ForGradients(work, gradients))?.WithGradient();
        return step with { Shortcuts = Shortcuts.None with { Gradient = traced } };
    }

    private Smoothness Probe(Variable[] variables)
    {
        var state = new State(model);
        var random = new RandomStream(options.Seed, Streams.Planning);
        try
        {
            var start = new StartingPoint(state, random, cancellation);
            var density = new UnconstrainedDensity(state, variables);
            double[] scales = start.ScalesOf(density.Variables);
            state.CopyTo(plausible);
            return new SmoothnessProbe(density, scales).Run(random);
        }
        catch (Exception cause) when (Chain.IsModelFault(cause))
        {
            throw state.Failed(cause);
        }
    }
}
