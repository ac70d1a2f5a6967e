using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>A scalar, vector or matrix parameter that a <see cref="Model"/> declared.</summary>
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
        Tag = IsFixed ? 0 : Tags.Stamp | Tags.Varies | (IsContinuous ? Tags.Recorded | (uint)Node : 0);
    }

    /// <summary>The name in draws and summaries.</summary>
    public string Name { get; }

    /// <summary>Where its values begin in a state.</summary>
    internal int Slot { get; }

    internal Model? Owner { get; set; }

    /// <summary>The number of elements: 1 for a scalar.</summary>
    public int Size { get; }

    internal int Node { get; }

    /// <summary>The bits of a point's mask that its values take on.</summary>
    internal long Tag { get; }

    /// <summary>The length of a vector, or of a matrix's row.</summary>
    internal virtual int RowLength => Size;

    /// <summary>How many consecutive elements its constraint's structure ties together.</summary>
    internal int StructureLength => Constraint.Structure is { IsForMatrices: true } ? Size : RowLength;

    /// <summary>The values that it can take.</summary>
    public Constraint Constraint { get; }

    internal double[]? Start { get; }

    /// <summary>Sampled, but left out of the draws: a working form of something that the model reports as derived.</summary>
    public bool Hidden { get; set; }

    /// <summary>Whether it is held at one value.</summary>
    public bool IsFixed => Constraint.Kind == ConstraintKind.Fixed;

    /// <summary>Whether it takes whole numbers.</summary>
    public bool IsInteger => Constraint.Kind == ConstraintKind.Integer;

    /// <summary>Whether it is neither fixed nor a whole number.</summary>
    public bool IsContinuous => !IsFixed && !IsInteger;

    /// <summary>How many unconstrained coordinates it has.</summary>
    public int Dimension => IsContinuous ? Size / StructureLength * (Constraint.Structure?.Dimension(RowLength) ?? RowLength) : 0;

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The name of an element, counted from 0, in draws and summaries.</summary>
    public virtual string ElementName(int index) => Name;

    /// <summary>Its <see cref="Slot"/>, which in another model's values would silently be some other parameter's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int SlotIn(Model model) => Owner == model ? Slot : SlotOfTwin(model);

    /// <summary>Which element comes at a place among the variable's columns of draws.</summary>
    internal virtual int ElementInPlace(int place) => place;

    /// <summary>Whether an element can take a continuum of values, as the zeros of a Cholesky factor cannot.</summary>
    internal bool Moves(int index) => IsContinuous && Constraint.Structure?.Pins(index, RowLength) != true;

    /// <summary>Two models that one function built may share their handles.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SlotOfTwin(Model model) => model.Declared.Exists(own => (own.Name, own.Slot, own.Size) == (Name, Slot, Size))
        ? Slot
        : throw new ModelException($"The parameter '{Name}' was declared by another model. Use the handle that this model gave.");
}

/// <summary>A scalar parameter.</summary>
public sealed class Parameter : Variable
{
    internal Parameter(string name, int slot, Constraint constraint, double? start)
        : base(name, slot, 1, constraint, start is { } value ? [value] : null)
    {
    }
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

    /// <inheritdoc/>
    public override string ElementName(int index) => FormattableString.Invariant($"{Name}[{index + 1}]");

    internal string CheckedName(int index) => (uint)index < (uint)Length
        ? ElementName(index)
        : throw new ArgumentOutOfRangeException(
            null, FormattableString.Invariant($"The index {index} is outside '{Name}', whose {Length} elements count from 0."));
}
