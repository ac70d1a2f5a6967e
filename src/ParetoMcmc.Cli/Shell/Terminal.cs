using System.Text;

namespace ParetoMcmc.Cli;

/// <summary>The three standard streams. Whatever is written to them loses its power to control a terminal.</summary>
internal sealed class Terminal(Func<Stream> openInput, TextWriter output, TextWriter error)
{
    /// <summary>Results.</summary>
    public TextWriter Output { get; } = new HarmlessWriter(output);

    /// <summary>Notes for the person at the keyboard.</summary>
    public TextWriter Error { get; } = new HarmlessWriter(error);

    /// <summary>Whether standard error is a terminal that can redraw a line.</summary>
    public bool IsInteractive { get; init; }

    public bool AllowsColour { get; init; } = true;

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = utf8;
        }

        return new Terminal(
            Console.OpenStandardInput,
            new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 14),
            new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true })
        {
            IsInteractive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
            AllowsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };
    }

    public Stream OpenInput() => openInput();

    public void Warn(string message)
    {
        // A warning is about the results above it, so they must not still sit in a buffer.
        Output.Flush();
        Announce("warning", "\e[33m", message);
    }

    public void Fail(string message)
    {
        try
        {
            Announce("error", "\e[31m", message);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // With standard error full or closed, only the exit code is left to say it.
        }
    }

    /// <summary>A bar with the time remaining, on a terminal only and only once the work has proved slow. Dispose of it before printing.</summary>
    public ProgressBar Progress(string label) => new(label, IsInteractive ? error : null, TimeProvider.System);

    private void Announce(string label, string colour, string message)
    {
        error.Write(IsInteractive && AllowsColour ? $"{colour}{label}:\e[0m " : $"{label}: ");
        Error.WriteLine(message);
    }

    private sealed class HarmlessWriter(TextWriter inner) : TextWriter(System.Globalization.CultureInfo.InvariantCulture)
    {
        public override Encoding Encoding => inner.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void Write(string? value) => inner.Write(Escape.ForTerminal(value ?? "", keepLayout: true));

        public override void WriteLine() => inner.Write('\n');

        public override void WriteLine(string? value) => Write(value + "\n");

        public override void Flush() => inner.Flush();
    }
}
