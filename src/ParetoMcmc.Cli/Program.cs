using System.Runtime.InteropServices;
using ParetoMcmc.Cli;

using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = true;
    interrupt.Cancel();

    // Work that cannot look at the token, such as a read of standard input, gets a moment and no more.
    Task.Delay(TimeSpan.FromSeconds(0.5)).ContinueWith(_ => Environment.Exit((int)ExitCode.Interrupted), TaskScheduler.Default);
});
return (int)App.Run(args, Terminal.OfProcess(), interrupt.Token);
