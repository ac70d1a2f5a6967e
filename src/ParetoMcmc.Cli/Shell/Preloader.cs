using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Cli;

/// <summary>
/// Loads the libraries on a spare core while the first one parses the options and reads the file. In a short run, loading
/// types and linking code take several times as long as sampling, and the runtime does both only for code that is run.
/// </summary>
internal static class Preloader
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Rehearse) { IsBackground = true }.Start();
        }
    }

    /// <summary>A few draws from a toy problem, thrown away.</summary>
    private static void Rehearse()
    {
        var built = LifetimeModel.Build(new Problem { Sample = new Sample([Observation.Failed(1), Observation.Failed(2), Observation.Outlived(3)]) });
        Sampler.Run(built.Model, new SamplerOptions { Chains = 1, Warmup = 0, Draws = 100, Threads = 1 }).Summarize();
    }
}
