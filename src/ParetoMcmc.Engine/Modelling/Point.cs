using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>The parameter values at which a density is evaluated.</summary>
public sealed class Point
{
    /// <summary>The logs that the transforms gave on their way; NaN where they gave none.</summary>
    private readonly double[] knownLogs;
    private bool knowsLogs = true;

    internal Point(double[] values)
    {
        Values = values;
        knownLogs = new double[values.Length];
        ForgetLogs();
    }

    internal double[] Values { get; }

    /// <summary>All ones while a gradient is recorded, and zero otherwise.</summary>
    internal int NodeMask { get; set; }

    /// <summary>The value of a scalar parameter.</summary>
    public Real this[Parameter parameter]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Values[parameter.Slot], parameter.Node & NodeMask);
    }

    /// <summary>The value of a vector parameter.</summary>
    public RealVector this[VectorParameter parameter]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Values, parameter.Slot, parameter.Size, recorded: (parameter.Node & NodeMask) != 0);
    }

    /// <summary>The log of a positive parameter. It usually costs nothing, since the sampler works on that scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Real Log(Parameter parameter)
    {
        double log = knownLogs[parameter.Slot];
        if (double.IsNaN(log))
        {
            log = Math.Log(Values[parameter.Slot]);
        }

        int node = parameter.Node & NodeMask;
        return new(log, node == 0 ? 0 : Tape.Record(node, 1 / Values[parameter.Slot], 0, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void NoteLog(int slot, double log)
    {
        knownLogs[slot] = log;
        knowsLogs = true;
    }

    internal void ForgetLog(int slot) => knownLogs[slot] = double.NaN;

    internal void ForgetLogs()
    {
        for (int i = 0; knowsLogs && i < knownLogs.Length; i++)
        {
            knownLogs[i] = double.NaN;
        }

        knowsLogs = false;
    }
}
