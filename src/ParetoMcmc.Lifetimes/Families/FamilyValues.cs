using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The values of a family's parameters for one unit, in the order of <see cref="Family.Parameters"/>, and that unit's columns.</summary>
public readonly ref struct FamilyValues
{
    /// <param name="cells">The columns in reverse order come last; before them, each parameter's value and then its log.</param>
    internal FamilyValues(ReadOnlySpan<Real> cells) => Cells = cells;

    internal ReadOnlySpan<Real> Cells { get; }

    /// <summary>The value of a parameter.</summary>
    public Real this[int parameter]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Cells[2 * parameter];
    }

    /// <summary>The values of a family that reads no columns, for calling its functions directly.</summary>
    public static FamilyValues Of(params ReadOnlySpan<double> parameters) => new(CellsOf(parameters));

    /// <summary>The log of a parameter that is declared to be positive, which is computed once for all rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Real Log(int parameter) => Cells[(2 * parameter) + 1];

    /// <summary>The unit's value in one of <see cref="Family.Columns"/>.</summary>
    public double Column(int column) => Cells[Cells.Length - 1 - column].Value;

    internal static int CellCount(Family family) => (2 * family.Parameters.Count) + family.Columns.Count;

    internal static Real[] CellsOf(ReadOnlySpan<double> parameters, int columns = 0)
    {
        var cells = new Real[(2 * parameters.Length) + columns];
        for (int i = 0; i < parameters.Length; i++)
        {
            Set(cells, i, parameters[i], Math.Log(parameters[i]));
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Set(Span<Real> cells, int parameter, Real value, Real log)
    {
        cells[2 * parameter] = value;
        cells[(2 * parameter) + 1] = log;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void SetLog(Span<Real> cells, int parameter, Real log) => Set(cells, parameter, RealMath.Exp(log), log);

    internal static void SetColumn(Span<Real> cells, int column, double value) => cells[cells.Length - 1 - column] = value;

    /// <summary>A parameter that the family may lack, which then counts as 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal (Real Value, Real Log) OrOne(int? parameter) => parameter is { } index ? (this[index], Log(index)) : (1, 0);
}

/// <summary>A time or an amount, with its log, which is taken once for all evaluations.</summary>
public readonly struct Time
{
    internal Time(double value, double log)
    {
        Value = value;
        Log = log;
    }

    /// <summary>The number itself.</summary>
    public double Value { get; }

    /// <summary>Its natural logarithm.</summary>
    public double Log { get; }

    /// <summary>Takes the log of a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Time(double value) => new(value, value == 0 ? double.NegativeInfinity : Math.Log(value));
}

/// <summary>A row with the logs of its times. A unit that failed early still outlived its entry, so that is its lower end.</summary>
internal readonly record struct TimedRow(Censoring Kind, Time Lower, Time Upper, Time Entry)
{
    public TimedRow(Observation row)
        : this(row.Kind, row.LowerOrEntry, row.Kind is Censoring.Left or Censoring.Interval ? row.Upper : 0, row.Entry) =>
        Ceiling = row.Ceiling < double.PositiveInfinity ? row.Ceiling : default(Time?);

    public Time? Ceiling { get; }
}
