using System.CommandLine;

namespace ParetoMcmc.Cli;

internal sealed class SimulateCommand : Subcommand
{
    private readonly SettingOptions settings;
    private readonly Option<long?> replicate = NewOption.Long(
        "--replicate", "I", "Give the data of this replicate of the study with the same options [default: 1]", 1);
    private readonly Option<string?> file = NewOption.Text("--out", "FILE", "Write the data to a file in place of standard output");
    private readonly Option<bool> overwrite = NewOption.Flag("--overwrite", "Replace that file if it exists");

    public SimulateCommand()
        : base(
            "simulate",
            "Write a simulated data set as CSV, which fit reads back",
            "pareto-mcmc simulate --truth shape=1.5,scale=10 --units 20 --first-rank 3 --failures 11",
            "pareto-mcmc simulate --model weibull --truth shape=2,scale=100 --units 200 --inspections 25,50,100,150")
    {
        settings = new SettingOptions(this, withTruth: true);
        this.AddAll(replicate, file, overwrite);
    }

    public override ExitCode Run(Invocation call)
    {
        Dataset data = Analysis.Simulate(settings.Read(call), call.Get(replicate) ?? 1);
        if (call.Get(file) is { } path)
        {
            data.Save(path, call.Get(overwrite));
        }
        else
        {
            data.WriteCsv(call.Terminal.Output);
        }

        return ExitCode.Done;
    }
}
