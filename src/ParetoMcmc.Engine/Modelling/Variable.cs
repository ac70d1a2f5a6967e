namespace ParetoMcmc.Engine;

/// <summary>A scalar or vector parameter that a <see cref="Model"/> declared.</summary>
public abstract class Variable
{
    private protected Variable(string name, int slot, int length, Constraint constraint, double[]? start)
    {
        Name = name;
        Slot = slot;
        Size = length;
        Constraint = constraint;
        Start = start;
        Node = IsContinuous ? slot + 1 : 0;
    }

    /// <summary>The name in draws and summaries.</summary>
    public string Name { get; }

    /// <summary>Where its values begin in a state.</summary>
    internal int Slot { get; }

    internal int Size { get; }

    internal int Node { get; }

    internal Constraint Constraint { get; }

    internal double[]? Start { get; }

    /// <summary>Sampled, but left out of the draws: a working form of something that the model reports as derived.</summary>
    internal bool Hidden { get; set; }

    internal bool IsFixed => Constraint.Kind == ConstraintKind.Fixed;

    internal bool IsInteger => Constraint.Kind == ConstraintKind.Integer;

    internal bool IsContinuous => !IsFixed && !IsInteger;

    /// <summary>How many unconstrained coordinates it has.</summary>
    internal int Dimension => !IsContinuous ? 0 : Constraint.Kind == ConstraintKind.Simplex ? Size - 1 : Size;

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal abstract string ElementName(int index);
}

/// <summary>A scalar parameter.</summary>
public sealed class Parameter : Variable
{
    internal Parameter(string name, int slot, Constraint constraint, double? start)
        : base(name, slot, 1, constraint, start is { } value ? [value] : null)
    {
    }

    internal override string ElementName(int index) => Name;
}

/// <summary>A vector parameter. Code counts its elements from 0; their names count from 1.</summary>
public sealed class VectorParameter : Variable
{
    internal VectorParameter(string name, int slot, int length, Constraint constraint, double[]? start)
        : base(name, slot, length, constraint, start)
    {
    }

    /// <summary>The number of elements.</summary>
    public int Length => Size;

    /// <summary>Names for the elements in place of their numbers.</summary>
    internal IReadOnlyList<string>? Labels { get; set; }

    internal override string ElementName(int index) => Labels is null ? FormattableString.Invariant($"{Name}[{index + 1}]") : $"{Name}[{Labels[index]}]";
}
