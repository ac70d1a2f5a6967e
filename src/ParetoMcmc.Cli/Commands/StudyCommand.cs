using System.CommandLine;
using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Studies;

namespace ParetoMcmc.Cli;

internal sealed class StudyCommand : Subcommand
{
    private const int MostCharacters = 1 << 22;

    private readonly Argument<string> file = new("FILE") { Description = "A study file in TOML, or - for standard input; options replace its settings", DefaultValueFactory = _ => "" };
    private readonly SettingOptions settings;
    private readonly RunningOptions running;

    public StudyCommand()
        : base(
            BuiltInStudy.Command,
            "Compare estimators over many simulated data sets",
            "pareto-mcmc study --truth shape=8 --fix scale=1 --units 20 --failures 10 --prior 'shape ~ gamma(10, 2)' --estimator mcmc --estimator mle --replicates 200",
            "pareto-mcmc study studies/patel-table-1.toml --replicates 100 --format markdown")
    {
        Add(file);
        settings = new SettingOptions(this, withTruth: true).WithFitting(effectiveDraws: "1000");
        settings.Texts("--estimator", "estimators", "mcmc|exact|mle", "How to estimate; repeatable [default: mcmc]");
        settings.Texts("--loss", "losses", "squared|absolute|linex(C)", "The loss, which chooses the Bayes estimate; repeatable [default: squared]");
        settings.Number("--linex", "C", "Add the loss linex(C)");
        settings.Number("--level", "P", "The mass of each interval [default: 0.95]");
        running = new RunningOptions(this);
    }

    public override ExitCode Run(Invocation call) => running.Run(call, BuiltInRun.Define(Name, settings.Read(call, ReadFile(call))));

    private JsonObject? ReadFile(Invocation call)
    {
        string path = call.Get(file);
        if (path.Length == 0)
        {
            return null;
        }

        using var reader = new StreamReader(path == "-" ? call.Terminal.OpenInput()
            : File.Exists(path) ? File.OpenRead(path)
            : throw new InputException(Directory.Exists(path) ? $"'{path}' is a folder. To go on with a saved run, use '{App.Name} resume'." : $"There is no file '{path}'."));
        char[] text = new char[MostCharacters];
        int length = reader.ReadBlock(text);
        return length < MostCharacters
            ? StudyFile.Parse(new string(text, 0, length), path)
            : throw new InputException($"'{path}' is too long for a study file, which may have {Numbers.Count(MostCharacters, "character")}.");
    }
}
