using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>The parameter values at which a density is evaluated.</summary>
public sealed class Point
{
    /// <summary>The logs that the transforms gave on their way; NaN where they gave none.</summary>
    private readonly double[] knownLogs;
    private bool knowsLogs = true;

    internal Point(Model model, double[] values)
    {
        Model = model;
        Values = values;
        knownLogs = new double[values.Length];
        ForgetLogs();
    }

    internal Model Model { get; }

    internal double[] Values { get; }

    /// <summary>The <see cref="Tags"/> of the present evaluation, with every bit of a node while a gradient is recorded; else 0.</summary>
    internal long Mask { get; set; }

    /// <summary>All ones while a gradient is recorded, and zero otherwise.</summary>
    internal int NodeMask
    {
        get => (int)Mask;
        set => Mask = value == 0 ? Mask & ~(Tags.Recorded | Tags.Node) : Mask | Tags.Recorded | Tags.Node;
    }

    /// <summary>The value of a scalar parameter.</summary>
    public Real this[Parameter parameter]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Values[parameter.SlotIn(Model)], parameter.Tag & Mask);
    }

    /// <summary>The value of a vector parameter.</summary>
    public RealVector this[VectorParameter parameter]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Values, parameter.SlotIn(Model), parameter.Size, parameter.Tag & Mask & Tags.All);
    }

    /// <summary>The value of a matrix parameter.</summary>
    public RealMatrix this[MatrixParameter parameter] => new(
        new RealVector(Values, parameter.SlotIn(Model), parameter.Size, parameter.Tag & Mask & Tags.All), parameter.Rows, parameter.Columns);

    /// <summary>The log of a positive parameter. It usually costs nothing, since the sampler works on that scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Real Log(Parameter parameter)
    {
        if (Tags.IsTraced(Mask))
        {
            return RealMath.Log(this[parameter]);
        }

        double log = knownLogs[parameter.SlotIn(Model)];
        if (double.IsNaN(log))
        {
            log = Math.Log(Values[parameter.Slot]);
        }

        long tag = parameter.Tag & Mask;
        return new(log, (int)tag == 0 ? tag : Tape.Record(tag, 1 / Values[parameter.Slot], 0, 0));
    }

    /// <summary>The parameter that a vector is, or is a part of; null for any other vector.</summary>
    internal string? NameOf(RealVector vector)
    {
        int slot = vector.OffsetIn(Values);
        Variable? owner = Model.Declared.FindLast(variable => variable.Slot <= slot);
        return owner is null ? null : $"{(owner.Size == vector.Length ? "" : "a part of ")}'{owner.Name}'";
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void NoteLog(int slot, double log)
    {
        knownLogs[slot] = log;
        knowsLogs = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void ForgetLog(int slot)
    {
        if (knowsLogs)
        {
            knownLogs[slot] = double.NaN;
        }
    }

    internal void ForgetLogs()
    {
        for (int i = 0; knowsLogs && i < knownLogs.Length; i++)
        {
            knownLogs[i] = double.NaN;
        }

        knowsLogs = false;
    }
}
