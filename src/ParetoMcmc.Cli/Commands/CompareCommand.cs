using System.CommandLine;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

internal sealed class CompareCommand : Subcommand
{
    private readonly ModelOptions model;
    private readonly SamplingOptions sampling;
    private readonly OutputOptions output;
    private readonly DataOptions data;
    private readonly Option<bool> evidence = NewOption.Flag("--evidence", "Also estimate each log marginal likelihood, and rank by it; it needs proper priors");
    private readonly Option<string[]> candidate = NewOption.Repeated(
        "--candidate", "MODEL:CHOICES", "A model with priors or fixed values of its own, such as 'lomax: shape ~ gamma(2, 1); scale=1000'; repeatable");

    public CompareCommand()
        : base(
            "compare",
            "Rank models, or priors on one model, by how well they predict each unit from the others",
            "pareto-mcmc compare data/turbine-cracks.csv --model weibull --model lomax",
            "pareto-mcmc compare data/type2.csv --units 20 --fix scale=1 --prior 'shape ~ gamma(10, 2)' --prior 'shape ~ chi_square(10)' --evidence")
    {
        model = new ModelOptions(this, manyModels: true);
        this.AddAll(candidate, evidence);
        sampling = new SamplingOptions(this);
        output = new OutputOptions(this, saved: "the summary and report.html");
        data = new DataOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        List<Candidate> candidates = ReadCandidates(call);
        using OutputFolder? folder = output.OpenFolder(call);
        LoadedData loaded = data.Read(call, candidates[0].Problem);
        List<LifetimeModel> models = candidates.ConvertAll(each =>
            For(each, () => Build(each.Problem with { Sample = loaded.Problem.Sample, Pairs = loaded.Problem.Pairs }, call.Get(evidence))));

        // Predictions hardly tell one prior from another, so for priors on one model the evidence is shown wherever it exists.
        bool byEvidence = call.Get(evidence) || models[0].Model.Pointwise is null;
        bool withEvidence = byEvidence || models.TrueForAll(built => built.HasProperPrior && built.Problem.Model == models[0].Problem.Model);
        var result = new Comparison(call.CommandLine, loaded, sampling.Read(call), candidates.Zip(models, (each, built) => For(each, () =>
        {
            (Fit fit, Summary summary) = sampling.RunToConvergence(call, built.Model);
            return new ScoredCandidate(each.Label, built, fit, summary, withEvidence, call);
        })), byEvidence);

        folder?.Add(OutputFolder.ReportName, new CompareReport(result, call.Cancellation).Write);
        folder?.Add(OutputFolder.SummaryName, file => Json.Write(file, result.WriteJson));
        folder?.Commit();
        if (output.WantsJson(call))
        {
            Json.Write(call.Terminal.Output, result.WriteJson);
        }
        else
        {
            result.WriteText(call.Terminal.Output);
        }

        result.Warnings.ToList().ForEach(call.Terminal.Warn);
        return result.Converged ? ExitCode.Done : ExitCode.Doubtful;
    }

    /// <summary>Builds a model, and refuses before any sampling one that could not be scored.</summary>
    private static LifetimeModel Build(Problem problem, bool needsEvidence)
    {
        // To a family, a progressive test's removals are only censored units. Their own probability has no part in any score.
        bool dropsRemovals = problem.Sample.Removals.Count > 0 && ModelCatalogue.FamilyNamed(problem.Model) is not null;
        var built = LifetimeModel.Build(dropsRemovals ? problem with { Sample = problem.Sample.Where(_ => true) } : problem);
        if (needsEvidence || built.Model.Pointwise is null)
        {
            EvidenceSection.RequireProperPrior(built);
        }

        if (built.Model.Pointwise is { } pointwise)
        {
            CrossValidation.RequireScorable(pointwise);
        }

        return built;
    }

    /// <summary>Names the candidate in any refusal.</summary>
    private static T For<T>(Candidate candidate, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception cause) when (cause is InputException or ModelException)
        {
            throw new InputException($"For '{candidate.Label}': {cause.Message}", cause);
        }
    }

    private List<Candidate> ReadCandidates(Invocation call)
    {
        Problem shared = model.Describe(call);
        string[] written = call.Get(candidate)!;
        bool hasModels = written.Length == 0 || call.Has(Options.First(option => option.Name == "--model"));
        return shared.Quantities.Count == 0
            ? Candidates.From(shared, [.. hasModels ? model.Models(call) : [], .. written])
            : throw new InputException($"compare gives no quantities. Use '{App.Name} fit --quantity' with the model that you choose.");
    }
}
