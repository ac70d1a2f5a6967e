using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>The parameter values at which a density is evaluated.</summary>
public sealed class Point
{
    internal Point(double[] values)
    {
        Values = values;
        KnownLogs = new double[values.Length];
        ForgetLogs();
    }

    internal double[] Values { get; }

    /// <summary>The logs that the transforms gave on their way; NaN where they gave none.</summary>
    internal double[] KnownLogs { get; }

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
        double log = KnownLogs[parameter.Slot];
        if (double.IsNaN(log))
        {
            log = Math.Log(Values[parameter.Slot]);
        }

        int node = parameter.Node & NodeMask;
        return new(log, node == 0 ? 0 : Tape.Record(node, 1 / Values[parameter.Slot], 0, 0));
    }

    internal void ForgetLogs()
    {
        for (int i = 0; i < KnownLogs.Length; i++)
        {
            KnownLogs[i] = double.NaN;
        }
    }
}
