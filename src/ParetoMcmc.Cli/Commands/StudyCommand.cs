using System.CommandLine;

namespace ParetoMcmc.Cli;

internal sealed class StudyCommand : Subcommand
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "A study file in TOML, or - for standard input; options replace its settings",
        DefaultValueFactory = _ => "",
    };
    private readonly SettingOptions settings;
    private readonly RunningOptions running;

    public StudyCommand()
        : base(
            "study",
            "Compare estimators over many simulated data sets",
            "pareto-mcmc study --truth shape=8 --fix scale=1 --units 20 --failures 10 --prior 'shape ~ gamma(10, "
            + "2)' --estimator mcmc --estimator mle --replicates 200",
            "pareto-mcmc study studies/patel-table-1.toml --replicates 100 --format markdown")
    {
        Add(file);
        settings = new SettingOptions(this, withTruth: true).WithFitting(effectiveDraws: "1000");
        settings.Texts(
            "--estimator", "estimators", "ESTIMATOR",
                "mcmc, exact, mle, or a formula such as 'shape = sum(status) / sum(log(time))'; repeatable [default: mcmc]");
        settings.Texts("--loss", "losses", "LOSS", $"The loss, which chooses the Bayes estimate: {LossOptions.Losses} [default: squared]");
        settings.Texts("--interval", "intervals", "shortest|profile|percentile|bootstrap_t", "Also follow this kind of interval; repeatable");
        settings.Number("--bootstrap", "N", "Replicates of each bootstrap of mle; alone, it adds both of its intervals [default: 199]");
        settings.Number("--linex", "C", "Add the loss linex(C)");
        settings.Number("--level", "P", "The mass of each interval [default: 0.95]");
        running = new RunningOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        StudySettings chosen = settings.Read(call, call.Get(file) is { Length: > 0 } path ? StudySettings.Read(call.File(path)) : null);
        return running.Run(call, options => Analysis.Study(chosen, options, call.Cancellation), folder => SavedStudy.OfStudy(folder, chosen));
    }
}
