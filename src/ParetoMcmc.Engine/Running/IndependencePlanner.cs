using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Runs the pilot, and decides from its weights what part independent proposals can play.</summary>
internal sealed class IndependencePlanner(Model model, SamplerOptions options, CancellationToken cancellation)
{
    private const int MostDimensionsUnasked = 32;

    /// <summary>A run shorter than this could not repay the pilot, or has been denied the warm-up of which that is a part.</summary>
    private const int FewestIterations = 400;
    private const int ShortestWarmup = 50;

    /// <summary>Gibbs steps need no pilot and no compiling, so a sweep of several gives way only in a long run.</summary>
    private const int FewestIterationsBesideGibbs = 100_000;

    /// <summary>A model's own steps give way only to proposals that fit closely.</summary>
    private const double MostProposalsBesideOwnSteps = 2;

    private const string BatchAdvice = "The model's density in batches differs from its ordinary density, so the sampler did not use it.";

    /// <summary>The one step of a sweep, if the proposals can be relied on for all the parameters.</summary>
    public PlannedStep? Leading(List<Variable> variables)
    {
        bool isAlone = options.Blocks.Count == 0 && options.CustomKernel is null && variables.TrueForAll(variable => variable.IsContinuous);
        int dimension = variables.Sum(variable => variable.Dimension);
        bool isWanted = options.Kernel == Kernel.Independence ? dimension <= IndependenceKernel.MostDimensions : SuitsAuto(dimension);
        if (!isAlone || !isWanted || options.AvoidsShortcuts)
        {
            return null;
        }

        (FittedProposal proposal, Shortcuts shortcuts, string? advice) = Fit([.. variables], takesShortcuts: true);
        string? reason = options.Kernel == Kernel.Auto ? "its proposals fit" : null;
        bool hasOwnSteps = options.Kernel == Kernel.Auto && model.Conditionals.Count + model.ExtraMoves.Count > 0;
        return proposal.IsSound && !(hasOwnSteps && proposal.Envelope.ProposalsPerStep > MostProposalsBesideOwnSteps)
            ? new(new IndependenceKernel(proposal, leads: true), [.. variables], reason) { Shortcuts = shortcuts, Advice = advice }
            : null;
    }

    /// <summary>Steps that are as sound as slice sampling alone, however the proposals fit.</summary>
    public PlannedStep[] WithSlice(Variable[] variables)
    {
        int dimension = variables.Sum(variable => variable.Dimension);
        if (dimension > IndependenceKernel.MostDimensions)
        {
            throw new ModelException(
                Invariant($"Independent proposals serve at most {IndependenceKernel.MostDimensions} dimensions, not {dimension}. Use auto or NUTS."));
        }

        return dimension == 0 ? [] :
        [
            new(new IndependenceKernel(Fit(variables, takesShortcuts: false).Proposal, leads: false), variables),
            new(BuiltInKernels.WithoutGradient, variables, "independent proposals alone would not be safe"),
        ];
    }

    private bool SuitsAuto(int dimension)
    {
        // A caller who tunes NUTS expects it.
        bool tunesNuts = options.TargetAcceptance is not null || options.Metric != Metric.Auto;
        bool isLongEnough = options.Warmup >= ShortestWarmup && options.Chains * options.IterationsPerChain >= FewestIterations;
        bool mayBeatGibbs = model is { Conditionals.Count: > 1, BatchLogLikelihood: not null }
            && options.Chains * options.IterationsPerChain >= FewestIterationsBesideGibbs;
        return options is { Kernel: Kernel.Auto, Jumps: null } && !model.NeedsExtraMoves && (model.Conditionals.Count == 0 || mayBeatGibbs)
            && dimension <= MostDimensionsUnasked && isLongEnough && !tunesNuts;
    }

    private (FittedProposal Proposal, Shortcuts Shortcuts, string? Advice) Fit(Variable[] variables, bool takesShortcuts)
    {
        var state = new State(model);
        var random = new RandomStream(options.Seed, Streams.Pilot);
        try
        {
            var start = new StartingPoint(state, random, cancellation);
            var density = new UnconstrainedDensity(state, variables);
            double[] scales = start.ScalesOf(density.Variables), position = new double[density.Dimension];
            density.Read(position);
            FittedProposal Run(Shortcuts used) => new Pilot(new(density, used), options, new(random), cancellation).Run(position, scales);

            Shortcuts shortcuts = takesShortcuts ? ShortcutsAt(state) : Shortcuts.None;
            try
            {
                return (Run(shortcuts), shortcuts, null);
            }
            catch (ShortcutException)
            {
                return (Run(Shortcuts.None), Shortcuts.None, shortcuts.Traced is null ? BatchAdvice : null);
            }
        }
        catch (Exception cause) when (Chain.IsModelFault(cause))
        {
            throw state.Failed(cause);
        }
    }

    private Shortcuts ShortcutsAt(State state)
    {
        double evaluations = 1.5 * options.Chains * options.Draws * options.Thin;
        return model.BatchLogLikelihood is null && Tracer.Try(state, work => TracingBudget.ForBatches(work, evaluations)) is { } traced
            ? new(null, null, traced)
            : new(model.BatchLogPrior, model.BatchLogLikelihood, null);
    }
}
