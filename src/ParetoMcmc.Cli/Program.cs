using System.Runtime.InteropServices;
using ParetoMcmc.Cli;

using var interrupt = new CancellationTokenSource();
int signalled = 0;
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => Stop(signal, ExitCode.Interrupted));
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => Stop(signal, ExitCode.Terminated));
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => Stop(signal, ExitCode.HungUp));
ExitCode code = App.Run(args, Terminal.OfProcess(), interrupt.Token);
return code == ExitCode.Interrupted ? signalled : (int)code;

// Unwinding the work deletes the files that it had not finished.
void Stop(PosixSignalContext signal, ExitCode ending)
{
    signal.Cancel = true;
    signalled = (int)ending;
    interrupt.Cancel();

    // Work that cannot look at the token, such as a read of standard input, gets a moment and no more.
    Task.Delay(TimeSpan.FromSeconds(0.5)).ContinueWith(_ => Environment.Exit((int)ending), TaskScheduler.Default);
}
