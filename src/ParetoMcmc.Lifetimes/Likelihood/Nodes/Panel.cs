using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>A made-up row that stands for a weight of units. The weight need not be whole, or positive.</summary>
internal readonly record struct WeightedNode(Observation Row, double Weight);

/// <summary>The scale on which a family's functions are smooth: the log, or for the whole line an inverse sinh.</summary>
/// <param name="Centre">The middle of the data on the whole line.</param>
/// <param name="Spread">Their spread; 0 for the log scale.</param>
internal readonly record struct TimeAxis(double Centre, double Spread)
{
    public bool Holds(double time) => double.IsFinite(time) && (Spread > 0 || time > 0);

    public double PlaceOf(double time) => Spread > 0 ? Math.Asinh((time - Centre) / Spread) : Math.Log(time);

    public double TimeAt(double place) => Spread > 0 ? Centre + (Spread * Math.Sinh(place)) : Math.Exp(place);
}

/// <summary>A stretch of an axis, as [-1, 1].</summary>
internal readonly record struct Stretch(double From, double To)
{
    public double Middle => (From + To) / 2;

    public double Half => (To - From) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Standardise(double place) => Half > 0 ? Math.Clamp((place - Middle) / Half, -1, 1) : 0;

    public double At(double standard) => Middle + (Half * standard);
}

/// <summary>Neighbouring distinct rows of one kind, without truncation, and the nodes that can stand for them.</summary>
internal abstract class Panel
{
    /// <summary>How many more nodes a side the rule that settles a doubt has.</summary>
    public const int ExtraNodes = 3;

    /// <summary>The orders of rule that it offers, from the cheapest; none if it has so few rows that nodes would not pay.</summary>
    public abstract int[] Orders { get; }

    /// <summary>The order of a panel whose order was not tuned.</summary>
    public abstract int UsualOrder { get; }

    public abstract IEnumerable<Observation> Rows { get; }

    /// <summary>The two rows that are the first to fall outside of a support.</summary>
    public abstract Observation[] Ends { get; }

    /// <summary>The nodes of a rule, which may be one that has nodes at the panel's very edges.</summary>
    public abstract WeightedNode[] Nodes(int order, bool withEnds);

    /// <summary>Its two halves. It is split at most once.</summary>
    public abstract Panel[] Split();
}
