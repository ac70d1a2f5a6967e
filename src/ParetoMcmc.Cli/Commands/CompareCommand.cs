using System.CommandLine;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

internal sealed class CompareCommand : Subcommand
{
    private readonly ModelOptions model;
    private readonly SamplingOptions sampling;
    private readonly OutputOptions output;
    private readonly DataOptions data;
    private readonly Option<bool> evidence = NewOption.Flag(
        "--evidence", "Also estimate each log marginal likelihood, and rank by it; it needs proper priors");
    private readonly Option<string[]> candidate = NewOption.Repeated(
        "--candidate",
        "MODEL:CHOICES",
        "A model with priors or fixed values of its own, such as 'lomax: shape ~ gamma(2, 1); scale=1000'; repeatable");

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
        IReadOnlyList<Candidate> candidates = ReadCandidates(call);
        output.RequireSavable(call);
        Dataset observed = data.Read(call, candidates[0].Problem, [.. candidates.Skip(1).Select(each => each.Problem)]);
        var options = new CompareOptions { Sampler = sampling.Read(call), ByEvidence = call.Get(evidence) };
        return output.Deliver(call, call.Follow(progress => Analysis.Compare(observed, candidates, options, progress, call.Cancellation)));
    }

    private IReadOnlyList<Candidate> ReadCandidates(Invocation call)
    {
        Problem shared = model.Describe(call);
        string[] written = call.Get(candidate)!;
        bool hasModels = written.Length == 0 || model.NamesModel(call);
        return shared.Quantities.Count == 0
            ? Candidate.Parse([.. hasModels ? model.Models(call) : [], .. written], shared)
            : throw new InputException($"compare gives no quantities. Use '{App.Name} fit --quantity' with the model that you choose.");
    }
}
