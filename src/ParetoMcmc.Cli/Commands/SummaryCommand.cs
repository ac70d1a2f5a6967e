using System.CommandLine;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Cli;

internal sealed class SummaryCommand : Subcommand
{
    private readonly EstimateOptions estimates;
    private readonly OutputOptions output;
    private readonly Argument<string[]> files = new("DRAWS")
    {
        Description = "Stan CSV files, one a chain; or one CSV file with .chain and .iteration columns; or a folder that --out wrote",
        Arity = ArgumentArity.OneOrMore,
    };

    public SummaryCommand()
        : base("summary", "Summarise stored draws, ours or Stan's, and say whether they have converged", "pareto-mcmc summary data/life-test-draws.csv --level 0.9")
    {
        Add(files);
        estimates = new EstimateOptions(this);
        output = new OutputOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        string[] paths = [.. call.Get(files).SelectMany(FilesOf)];
        StoredDraws stored = Read(call, paths);
        Summary summary = stored.Summarize(new SummaryOptions { Level = estimates.Level(call), Linex = estimates.Linex(call) });
        var table = new Estimates(summary);
        string verdict = summary.Converged ? "The chains converged." : "Do not trust these figures: the chains have not converged. The warnings say why.";
        if (output.WantsJson(call))
        {
            Json.Write(call.Terminal.Output, json =>
            {
                json.WriteStrings("files", paths);
                json.WriteObject("sampler", () =>
                {
                    json.WriteNumber("chains", stored.Draws.Chains);
                    json.WriteNumber("draws", stored.Draws.DrawsPerChain);
                });
                table.WriteJson(json);
                json.WriteStrings("warnings", summary.Warnings);
                json.WriteBoolean("converged", summary.Converged);
            });
        }
        else
        {
            string size = $"{Numbers.Count(stored.Draws.Chains, "chain")} of {Numbers.Count(stored.Draws.DrawsPerChain, "draw")}";
            Labelled.Write(call.Terminal.Output, [("Draws", $"{size}, from {Numbers.Count(paths.Length, "file")}")]);
            table.WriteText(call.Terminal.Output);
            call.Terminal.Output.WriteLine(verdict);
        }

        summary.Warnings.ToList().ForEach(call.Terminal.Warn);
        return summary.Converged ? ExitCode.Done : ExitCode.Doubtful;
    }

    private static IEnumerable<string> FilesOf(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        string[] chains = [.. Enumerable.Range(0, int.MaxValue).Select(chain => Path.Combine(path, OutputFolder.DrawsName(chain))).TakeWhile(File.Exists)];
        return chains.Length > 0 && chains.Length == Directory.GetFiles(path, "draws-*.csv").Length
            ? chains
            : throw new InputException($"The folder '{path}' does not hold {OutputFolder.DrawsName(0)}, {OutputFolder.DrawsName(1)} and so on without a gap. Name the files of draws.");
    }

    private static StoredDraws Read(Invocation call, string[] paths)
    {
        try
        {
            return StoredDraws.Read(paths, path => new StreamReader(InputFile.Open(path, call.Terminal, new InputLimits())), call.Cancellation);
        }
        catch (InvalidDataException cause)
        {
            throw new InputException(cause.Message, cause);
        }
    }
}
