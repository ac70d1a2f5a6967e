using System.CommandLine;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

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
        "--tolerance", "SHARE", $"How near a claim must be shown to be, in posterior SDs [default: {Numbers.Full(Defaults.Tolerance)}]", "above 0 and at most 1", value => value is > 0 and <= 1);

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
        LoadedData loaded = data.Read(call, model.Describe(call));
        LifetimeModel built = BuildFor(claims, loaded.Problem);
        IReadOnlyList<ClaimResult> verdicts;
        using (ProgressBar bar = call.Terminal.Progress("Sampling a round"))
        {
            SamplerOptions first = SamplingOptions.WithProgress(call, sampling.Read(call), bar);
            var options = new CheckOptions
            {
                Sampler = first,
                Tolerance = call.Get(tolerance) ?? Defaults.Tolerance,
                MaxDraws = call.Get(maxDraws) ?? Math.Max(Defaults.MaxDraws, first.Draws),
            };
            verdicts = Check.Claims(built.Model, claims.ConvertAll(each => each.Claim), options, call.Cancellation);
        }

        var result = new ClaimsResult(call.CommandLine, loaded with { Problem = built.Problem }, built, [.. claims.Select(each => each.Text).Zip(verdicts)])
        {
            Asked = loaded.Problem.Quantities,
        };
        if (output.WantsJson(call))
        {
            Json.Write(call.Terminal.Output, result.WriteJson);
        }
        else
        {
            result.WriteText(call.Terminal.Output);
        }

        result.Warnings.ToList().ForEach(call.Terminal.Warn);
        return result.Code;
    }

    /// <summary>The model with the quantities that the claims are about, and no others, since each costs time in a long run.</summary>
    private static LifetimeModel BuildFor(List<WrittenClaim> claims, Problem problem)
    {
        var bare = LifetimeModel.Build(problem with { Quantities = [] });
        string[] columns = [.. bare.Model.ColumnNames()];
        Expression[] subjects = [.. claims.Select(each => each.Subject).Where(subject => !columns.Contains(subject.Text)).DistinctBy(subject => subject.Text)];
        if (Array.Find(subjects, subject => bare.Problem.Fixed.ContainsKey(subject.Text)) is { } held)
        {
            throw new InputException($"'{held}' is fixed, so there is nothing to check about it.");
        }

        try
        {
            return subjects.Length == 0 ? bare : LifetimeModel.Build(problem with { Quantities = Array.ConvertAll(subjects, subject => Quantity.Read(subject)) });
        }
        catch (InputException cause) when (Array.Exists(subjects, subject => subject is NameNode && cause.Message.Contains($"'{subject}'", StringComparison.Ordinal)))
        {
            throw new InputException($"{cause.Message} Its parameters are {string.Join(", ", columns)}.", cause);
        }
    }

    private List<WrittenClaim> ReadClaims(Invocation call)
    {
        var defaults = new SummaryOptions { Level = estimates.Level(call), Linex = estimates.Linex(call) };
        List<WrittenClaim> claims = [.. call.Get(claim)!.Select(text => WrittenClaim.Parse(text, defaults))];
        foreach (string path in call.Get(claimFiles)!)
        {
            using var reader = new StreamReader(InputFile.Open(path, call.Terminal, new InputLimits { FileBytes = 1_000_000 }));
            claims.AddRange(WrittenClaim.Read(reader, path == "-" ? "standard input" : path, defaults));
        }

        return claims.Count > 0 ? claims : throw new InputException("There is nothing to check. Give --claim 'mean(shape) = 1.4528', or a file of claims with --claims.");
    }
}
