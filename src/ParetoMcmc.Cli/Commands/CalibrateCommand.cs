namespace ParetoMcmc.Cli;

internal sealed class CalibrateCommand : Subcommand
{
    private readonly SettingOptions settings;
    private readonly RunningOptions running;

    public CalibrateCommand()
        : base(
            "calibrate",
            "Test the sampler on data simulated from the prior (simulation-based calibration)",
            "pareto-mcmc calibrate --model lomax --prior 'shape ~ gamma(6, 2)' --prior 'scale ~ lognormal(0, "
            + "0.5)' --units 30 --failures 20 --replicates 200")
    {
        settings = new SettingOptions(this, withTruth: false).WithFitting(effectiveDraws: "400");
        settings.Number("--false-alarm-rate", "P", "How often a correct sampler may fail, over all quantities [default: 0.001]");
        running = new RunningOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        StudySettings chosen = settings.Read(call);
        return running.Run(
            call, options => Analysis.Calibrate(chosen, options, call.Cancellation), folder => SavedStudy.OfCalibration(folder, chosen));
    }
}
