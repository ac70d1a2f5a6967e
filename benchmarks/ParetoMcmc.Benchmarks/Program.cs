using BenchmarkDotNet.Running;
using ParetoMcmc.Benchmarks;

switch (args)
{
    case ["peers", .. var names]:
        PeerComparison.Print(Workload.Choose(names), withPeers: true);
        return 0;
    case ["ours", .. var names]:
        PeerComparison.Print(Workload.Choose(names), withPeers: false);
        return 0;
    case ["scaling"]:
        ScalingReport.Print();
        return 0;
    case ["micro", .. var options]:
        BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(options.Length == 0 ? ["--filter", "*"] : options);
        return 0;
    case [Measurement.ChildCommand, var name]:
        Console.WriteLine(Measurement.Here(Workload.Choose([name])[0]).ToJson());
        return 0;
    default:
        Console.Error.WriteLine($"""
            Usage: dotnet run -c Release --project benchmarks/ParetoMcmc.Benchmarks -- COMMAND
              peers [WORKLOAD...]  effective draws a second, beside Stan's and JAGS's (needs R; see docs/performance.md)
              ours [WORKLOAD...]   the same for this engine alone
              scaling              threads, start-up, large files, long runs and simulation studies
              micro [OPTIONS]      BenchmarkDotNet on the kernels, likelihoods and gradients
            Workloads: {string.Join(", ", Workload.All.Select(workload => workload.Name))}
            """);
        return 2;
}
