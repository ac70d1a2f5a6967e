using static System.FormattableString;

namespace ParetoMcmc.Cli;

/// <summary>One redrawn line that shows a fraction done. Any thread may report to it.</summary>
internal sealed class ProgressBar(string label, TextWriter? screen, TimeProvider clock) : IProgress<double>, IDisposable
{
    private const int Width = 24;
    private const double QuietSeconds = 0.5;
    private const double RedrawSeconds = 0.1;

    private readonly long started = clock.GetTimestamp();
    private readonly Lock drawing = new();
    private double nextDraw = QuietSeconds;
    private int drawnLength;
    private (double Seconds, double Fraction)? firstReport;

    public void Report(double value)
    {
        if (screen is null)
        {
            return;
        }

        lock (drawing)
        {
            double seconds = clock.GetElapsedTime(started).TotalSeconds;

            // The pace counts from the first report, because resumed work starts part of the way along.
            firstReport ??= (seconds, value);
            double pace = (value - firstReport.Value.Fraction) / (seconds - firstReport.Value.Seconds);
            if (seconds >= nextDraw)
            {
                nextDraw = seconds + RedrawSeconds;
                int filled = (int)(Math.Clamp(value, 0, 1) * Width);
                string left = pace > 0 ? $", {Duration((1 - value) / pace)} left" : "";
                Draw(screen, Invariant($"{label} [{new string('#', filled),-Width}] {Math.Floor(100 * value)}%{left}"));
            }
        }
    }

    public void Dispose()
    {
        lock (drawing)
        {
            nextDraw = double.PositiveInfinity;
            if (screen is not null && drawnLength > 0)
            {
                Draw(screen, "");
                screen.Write('\r');
            }
        }
    }

    private static string Duration(double seconds) => seconds switch
    {
        < 90 => Invariant($"{Math.Ceiling(seconds)} s"),
        < 90 * 60 => Invariant($"{seconds / 60:F0} min"),
        _ => Invariant($"{seconds / 3600:F1} h"),
    };

    private void Draw(TextWriter target, string line)
    {
        target.Write('\r' + line.PadRight(drawnLength));
        drawnLength = line.Length;
    }
}
