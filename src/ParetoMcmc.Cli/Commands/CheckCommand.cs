using System.CommandLine;
using System.Globalization;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Cli;

internal sealed class CheckCommand : Subcommand
{
    private static readonly CheckOptions Defaults = new(), ForEachDataSet = new Engine.FormulaOptions().Check;

    private readonly ModelOptions model;
    private readonly EstimateOptions estimates;
    private readonly SamplingOptions sampling;
    private readonly OutputOptions output;
    private readonly DataOptions data;
    private readonly SettingOptions simulated;
    private readonly Option[] ofModel;
    private readonly Option[] ofFileOnly;
    private readonly Option[] ofSimulationOnly;
    private readonly Option<string[]> claim = NewOption.Repeated(
        "--claim", "CLAIM", "Such as 'mean(shape) = 1.4528'; also sd, median, quantile, lower, upper, hpd_lower, hpd_upper and linex; repeatable");

    private readonly Option<string[]> claimFiles = NewOption.Repeated("--claims", "FILE", "A file with a claim on each line; repeatable");
    private readonly Option<double?> tolerance = NewOption.Number(
        "--tolerance",
        "SHARE",
        $"How near a claim must be shown to be, in posterior SDs [default: {Defaults.Tolerance.ToString(CultureInfo.InvariantCulture)}; "
            + $"with no FILE, {ForEachDataSet.Tolerance.ToString(CultureInfo.InvariantCulture)}]",
        "above 0 and at most 1",
        value => value is > 0 and <= 1);

    private readonly Option<int?> maxDraws = NewOption.Integer(
        "--max-draws", "N", $"Give up at this many draws a chain; --draws sets the first round [default: {Defaults.MaxDraws}]", 1);

    public CheckCommand()
        : base(
            "check",
            "Judge published or derived numbers by quadrature, or against the sampler",
            "pareto-mcmc check data/life-test.csv --units 20 --first-rank 3 --claim 'mean(shape) = 1.4528' --claim 'median(survival(12)) = 0.705'",
            "pareto-mcmc check --truth shape=2 --fix scale=1 --units 20 --failures 10 --claim 'mean(shape) = sum(status) / sum(log(time))'")
    {
        this.AddAll(claim, claimFiles, tolerance, maxDraws);
        int before = Options.Count;
        model = new ModelOptions(this);
        estimates = new EstimateOptions(this);
        ofModel = [.. Options.Skip(before)];
        sampling = new SamplingOptions(this, Defaults.Sampler);
        output = new OutputOptions(this, saved: "summary.json and any counterexample.csv");
        before = Options.Count;
        data = new DataOptions(this, needsFile: false);
        Option[] ofData = [.. Options.Skip(before)];
        simulated = new SettingOptions(this, withTruth: true).WithPriors(replicates: "20");
        ofSimulationOnly = [.. Options.Skip(before + ofData.Length)];
        ofFileOnly = [.. ofData.Except(simulated.Options)];
    }

    public override ExitCode Run(Invocation call)
    {
        List<WrittenClaim> claims = ReadClaims(call);
        output.RequireSavable(call);
        bool hasFile = data.HasFile(call);
        if ((hasFile ? ofSimulationOnly : ofFileOnly).FirstOrDefault(call.Has) is { } misplaced)
        {
            throw new InputException(
                hasFile ? $"{misplaced.Name} is for simulated data, so it does not go with a FILE." : $"{misplaced.Name} needs a FILE to read.");
        }

        SamplerOptions first = sampling.Read(call);
        CheckOptions usual = hasFile ? Defaults : ForEachDataSet;
        var options = new CheckOptions
        {
            Sampler = first,
            Tolerance = call.Get(tolerance) ?? usual.Tolerance,
            MaxDraws = call.Get(maxDraws) ?? Math.Max(usual.MaxDraws, first.Draws),
            UsesQuadrature = call.Get(maxDraws) is null && !sampling.AsksForDraws(call),
        };
        return output.Deliver(call, hasFile ? OnFile(call, claims, options) : OnSimulatedData(call, claims, options));
    }

    private ClaimsResult OnFile(Invocation call, List<WrittenClaim> claims, CheckOptions options)
    {
        Problem problem = model.Describe(call);
        Dataset observed = data.Read(call, problem);
        return call.Follow(progress => Analysis.Check(observed, problem, claims, options, progress, call.Cancellation));
    }

    private FormulaCheck OnSimulatedData(Invocation call, List<WrittenClaim> claims, CheckOptions options)
    {
        if (!simulated.Options.Any(option => option.Name is "--units" or "--removals" or "--samples" && call.Has(option)))
        {
            throw new InputException("Give a FILE of data, or a design to simulate many, as in --truth shape=2,scale=1 --units 20.");
        }

        FormulaCheck result = call.Follow(progress => Analysis.CheckFormulas(simulated.Read(call), claims, options, progress, call.Cancellation));
        Option[] shown = call.Get(tolerance) < Defaults.Tolerance ? [.. ofModel, tolerance, maxDraws] : ofModel;
        result.ModelOptions = [.. shown.Where(call.Has).SelectMany(option => call.Words(option).SelectMany(word => new[] { option.Name, word }))];
        return result;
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
