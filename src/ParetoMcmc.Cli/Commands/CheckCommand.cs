using System.CommandLine;
using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Cli;

internal sealed class CheckCommand : Subcommand
{
    private static readonly CheckOptions Defaults = new();

    private readonly ModelOptions model;
    private readonly EstimateOptions estimates;
    private readonly SamplingOptions sampling;
    private readonly OutputOptions output;
    private readonly DataOptions data;
    private readonly Option<string[]> claim = NewOption.Repeated(
        "--claim", "CLAIM", "Such as 'mean(shape) = 1.4528'; also sd, median, quantile, lower, upper, hpd_lower, hpd_upper and linex; repeatable");

    private readonly Option<string[]> claimFiles = NewOption.Repeated("--claims", "FILE", "A file with a claim on each line; repeatable");
    private readonly Option<double?> tolerance = NewOption.Number(
        "--tolerance",
        "SHARE",
        $"How near a claim must be shown to be, in posterior SDs [default: {Defaults.Tolerance.ToString(CultureInfo.InvariantCulture)}]",
        "above 0 and at most 1",
        value => value is > 0 and <= 1);

    private readonly Option<int?> maxDraws = NewOption.Integer(
        "--max-draws", "N", $"Give up at this many draws a chain; --draws sets the first round [default: {Defaults.MaxDraws}]", 1);

    public CheckCommand()
        : base(
            "check",
            "Judge published or derived numbers against the sampler",
            "pareto-mcmc check data/life-test.csv --units 20 --first-rank 3 --claim 'mean(shape) = 1.4528' --claim 'median(survival(12)) = 0.705'")
    {
        this.AddAll(claim, claimFiles, tolerance, maxDraws);
        model = new ModelOptions(this);
        estimates = new EstimateOptions(this);
        sampling = new SamplingOptions(this, Defaults.Sampler);
        output = new OutputOptions(this);
        data = new DataOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        List<WrittenClaim> claims = ReadClaims(call);
        Problem problem = model.Describe(call);
        Dataset observed = data.Read(call, problem);
        SamplerOptions first = sampling.Read(call);
        var options = new CheckOptions
        {
            Sampler = first,
            Tolerance = call.Get(tolerance) ?? Defaults.Tolerance,
            MaxDraws = call.Get(maxDraws) ?? Math.Max(Defaults.MaxDraws, first.Draws),
        };
        return output.Deliver(call, call.Follow(progress => Analysis.Check(observed, problem, claims, options, progress, call.Cancellation)));
    }

    private List<WrittenClaim> ReadClaims(Invocation call)
    {
        SummaryOptions defaults = estimates.Read(call);
        List<WrittenClaim> claims =
        [
            .. call.Get(claim)!.Select(text => WrittenClaim.Parse(text, defaults)),
            .. call.Get(claimFiles)!.SelectMany(path => WrittenClaim.Read(call.File(path), defaults)),
        ];
        return claims.Count > 0
            ? claims
            : throw new InputException("There is nothing to check. Give --claim 'mean(shape) = 1.4528', or a file of claims with --claims.");
    }
}
