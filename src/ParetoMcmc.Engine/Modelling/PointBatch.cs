namespace ParetoMcmc.Engine;

/// <summary>Writes a log density at each point of a batch. Where it writes NaN, the engine asks the ordinary density.</summary>
public delegate void BatchDensity(PointBatch points, Span<double> logDensities);

/// <summary>Several points, laid out for vector code. They obey the constraints, but may be absurd or have no prior density.</summary>
public sealed class PointBatch
{
    private readonly Model model;
    private readonly Strip[] logs;
    private readonly bool[] knowsLog;

    /// <summary>A batch of 8, 16 and so on up to 64 states of one model, with which to test a <see cref="BatchDensity"/>.</summary>
    public PointBatch(IReadOnlyList<State> states)
        : this(states.Count is > 0 and <= Strip.Length && states.Count % 8 == 0
            ? states[0]
            : throw new ArgumentException("A batch holds a multiple of 8 points, from 8 to 64.", nameof(states)))
    {
        Count = states.Count;
        for (int point = 0; point < Count; point++)
        {
            states[point].Require(model);
            Store(point, states[point].Values);
        }
    }

    /// <summary>Copies of one state.</summary>
    internal PointBatch(State state)
    {
        model = state.Model;
        (Slots, logs, knowsLog) = (new Strip[model.Slots], new Strip[model.Slots], new bool[model.Slots]);
        for (int slot = 0; slot < Slots.Length; slot++)
        {
            Slots[slot].Fill(state.Values[slot]);
        }
    }

    /// <summary>The number of points: a multiple of 8, and at most 64.</summary>
    public int Count { get; internal set; }

    internal Strip[] Slots { get; }

    /// <summary>A parameter, or one element of it counted from 0, at each point.</summary>
    public ReadOnlySpan<double> this[Variable variable, int element = 0] => (uint)element < (uint)variable.Size
        ? Slots[variable.Slot + element].Cells[..Count]
        : throw new ArgumentOutOfRangeException(nameof(element), element, $"'{variable.Name}' has no such element.");

    /// <summary>The log of a positive parameter at each point. It usually costs nothing.</summary>
    public ReadOnlySpan<double> Log(Parameter parameter)
    {
        int slot = parameter.Slot;
        if (!knowsLog[slot])
        {
            logs[slot].SetLog(Slots[slot]);
            knowsLog[slot] = true;
        }

        return logs[slot].Cells[..Count];
    }

    /// <summary>Sets a state to one of the points.</summary>
    public void Load(int point, State state)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)point, (uint)Count, nameof(point));
        state.Require(model);
        for (int slot = 0; slot < Slots.Length; slot++)
        {
            state.Values[slot] = Slots[slot].Cells[point];
        }

        state.ForgetLogs();
    }

    internal void Store(int point, double[] values)
    {
        for (int slot = 0; slot < Slots.Length; slot++)
        {
            (Slots[slot].Cells[point], knowsLog[slot]) = (values[slot], false);
        }
    }

    internal void ForgetLogs() => Array.Clear(knowsLog);

    internal void NoteLog(int slot, in Strip log)
    {
        logs[slot] = log;
        knowsLog[slot] = true;
    }
}
