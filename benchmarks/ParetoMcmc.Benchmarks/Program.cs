using BenchmarkDotNet.Running;
using ParetoMcmc.Benchmarks;

switch (PosteriorDbWorkloads.TakeFolder(args))
{
    case ["peers", .. var names]:
        PeerComparison.Print(names, withPeers: true);
        return Environment.ExitCode;
    case ["ours", .. var names]:
        PeerComparison.Print(names, withPeers: false);
        return 0;
    case ["waiting", .. var jobs]:
        WaitingReport.Print(jobs);
        return 0;
    case ["scaling"]:
        ScalingReport.Print();
        return 0;
    case ["large"] or ["large", "ours"]:
        LargeModelReport.Print(withStan: args.Length == 1);
        return 0;
    case ["micro", .. var options]:
        BenchmarkSwitcher.FromAssembly(typeof(Workload).Assembly).Run(options.Length == 0 ? ["--filter", "*"] : options);
        return 0;
    case [Measurement.ChildCommand, var name]:
        Console.WriteLine(Measurement.Here(Workload.Choose([name])[0]).ToJson());
        return 0;
    case [Measurement.ColdCommand, var name]:
        Console.WriteLine(Workload.Choose([name])[0].Run(1, 1).ToJson());
        return 0;
    default:
        Console.Error.WriteLine($"""
            Usage: dotnet run -c Release --project benchmarks/ParetoMcmc.Benchmarks -- COMMAND
              peers [WORKLOAD...]  effective draws a second, beside Stan's and JAGS's (needs R; see docs/performance.md)
                --quick            shortens the slowest peers' runs
                --side-by-side     runs two peers at a time
                --posteriordb DIR  adds wells, arK, hmm_example and radon, from that folder's NAME.json
              ours [WORKLOAD...]   the same for this engine alone
              waiting [JOB...]     whole processes: rows, compare, mle, studies and survey
              scaling              threads, start-up, large files, long runs and simulation studies
              large [ours]         1,000 correlated dimensions and 10,000 groups, beside Stan unless "ours"
              micro [OPTIONS]      BenchmarkDotNet on the kernels, likelihoods and gradients
            Workloads: {string.Join(", ", Workload.All.Select(workload => workload.Name))}
            """);
        return 2;
}
