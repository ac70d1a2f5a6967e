using System.Diagnostics;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Finds out what went wrong inside a model's own code.</summary>
internal static class Explanations
{
    private const int AuditedDraws = 100;

    /// <summary>What the densities say of their terms that are not finite at a state, each sentence after a space.</summary>
    public static string OfDensities(State state)
    {
        List<string> faults = [];
        using Tape.Scope scope = state.Tape.Begin(0);
        state.Tape.Notes.Faults = faults;
        if (state.Model.Declared.TrueForAll(state.Obeys))
        {
            state.Model.LogPosterior(state.Point);
        }

        return string.Concat(faults.Select(fault => $" {fault}"));
    }

    /// <summary>The line of the user's code at which an index was out of range, since a plain array does not know its name.</summary>
    public static string OfPlace(Exception cause)
    {
        if (cause is not (IndexOutOfRangeException or ArgumentOutOfRangeException))
        {
            return "";
        }

        StackFrame? frame = Array.Find(
            new StackTrace(cause, fNeedFileInfo: true).GetFrames(),
            each => each.GetFileName() is not null && each.GetMethod()?.Module != typeof(Model).Module);
        if (frame?.GetFileName() is not { } path)
        {
            return "";
        }

        int line = frame.GetFileLineNumber();
        return Invariant($" It was thrown near line {line} of {Path.GetFileName(path)}{SourceLine(path, line)}");
    }

    /// <summary>A warning when the draws lie where the density takes the log of a number that rounding has emptied.</summary>
    public static string? OfRounding(Fit fit)
    {
        if (!fit.Model.HasRounded)
        {
            return null;
        }

        var state = new State(fit.Model);
        for (int draw = 0; draw < fit.Count; draw += Math.Max(1, fit.Count / AuditedDraws))
        {
            fit.Load(draw, state);
            state.LogPosterior();
            if (state.Tape.NotesSoFar is { Rounded: true })
            {
                return $"At {state}, the density takes the log of a probability that has all but rounded to 0, or of the complement of one that "
                    + "has all but rounded to 1, so the draws may be cut off there. Keep it on the log scale, as BernoulliLogit, LogLogistic, "
                    + "LogSumExp, Log1mExp and LogCdf do.";
            }
        }

        return null;
    }

    private static string SourceLine(string path, int line)
    {
        try
        {
            return File.ReadLines(path).ElementAtOrDefault(line - 1) is { } text ? $": {text.Trim()}" : ".";
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            return ".";
        }
    }
}
