using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Moves elements about without changing them, and names the array when an index is wrong.</summary>
internal static class Indexing
{
    /// <summary>Room for indices that lasts for the evaluation, held as a vector so that an operation can keep it.</summary>
    public static RealVector AllocatePlaces(int count, out Span<int> places)
    {
        RealVector cells = Tape.Allocate((count + 1) / 2);
        places = MemoryMarshal.Cast<double, int>(cells.Buffer)[..count];
        return cells;
    }

    public static RealVector Gather(RealVector source, ReadOnlySpan<int> indices, string? indicesName)
    {
        if (source.IsTraced)
        {
            return Tracer.Gather(source, [.. indices]);
        }

        RealVector result = Tape.Allocate(indices.Length);
        ReadOnlySpan<double> values = source.Raw;
        Span<double> gathered = result.Buffer;
        for (int i = 0; i < indices.Length; i++)
        {
            if ((uint)indices[i] >= (uint)values.Length)
            {
                ThrowOutside(source, Invariant($"{indicesName ?? "indices"}[{i}] = {indices[i]}"), values.Length, "elements");
            }

            gathered[i] = values[indices[i]];
        }

        if (source.Node == 0)
        {
            return result.After(source);
        }

        // The caller may reuse its indices before the reverse sweep.
        RealVector kept = AllocatePlaces(indices.Length, out Span<int> places);
        indices.CopyTo(places);
        result = Operation.Record(Scatter, result, source, kept);
        if (Tape.Active.NotesSoFar is { } notes)
        {
            for (int i = 0; i < indices.Length; i++)
            {
                notes.Copy(source.Node + indices[i], result.Node + i);
            }
        }

        return result;
    }

    public static RealVector Collect(ReadOnlySpan<Real> elements)
    {
        RealVector result = Tape.Allocate(elements.Length);
        for (int i = 0; i < elements.Length; i++)
        {
            result = Put(result, i, elements[i]);
        }

        return result;
    }

    /// <summary>Sets one element of a vector fresh from <see cref="Tape.Allocate"/>, and returns the vector with its new tag.</summary>
    public static RealVector Put(RealVector target, int index, Real value)
    {
        if (value.IsTraced || target.IsTraced)
        {
            return Tracer.Put(target, index, value);
        }

        target.Buffer[index] = value.Value;
        target = target.After(value);
        if (value.Node != 0)
        {
            Tape tape = Tape.Active;
            tape.Link(target.Node + index, value.Node, 1);
            tape.NotesSoFar?.Copy(value.Node, target.Node + index);
        }

        return target;
    }

    public static RealVector Concatenate(ReadOnlySpan<RealVector> parts)
    {
        int length = 0;
        foreach (RealVector part in parts)
        {
            if (part.IsTraced)
            {
                return Tracer.Concatenate([.. parts]);
            }

            length += part.Length;
        }

        RealVector result = Tape.Allocate(length);
        int start = 0;
        foreach (RealVector part in parts)
        {
            part.Raw.CopyTo(result.Buffer[start..]);
            result = result.After(part);
            if (part.Node != 0)
            {
                Tape.Active.Link(result.Node + start, part.Length, part, VectorArithmetic.One);
                for (int i = 0; i < part.Length && Tape.Active.NotesSoFar is { } notes; i++)
                {
                    notes.Copy(part.Node + i, result.Node + start + i);
                }
            }

            start += part.Length;
        }

        return result;
    }

    /// <summary>The error for an index, which names the parameter when the array is one.</summary>
    [DoesNotReturn]
    public static void ThrowOutside(RealVector array, string index, int count, string unit)
    {
        string name = Tape.Current?.Point?.NameOf(array) ?? "an array";
        throw new ArgumentOutOfRangeException(null, Invariant($"The index {index} is outside {name}, whose {count} {unit} count from 0."));
    }

    [DoesNotReturn]
    public static void ThrowOutside(RealVector array, int index, int count, string unit) => ThrowOutside(array, Invariant($"{index}"), count, unit);

    private static void Scatter(in Operation gather, Span<double> adjoints)
    {
        Span<double> target = gather.Result.AdjointsIn(adjoints), source = gather.First.AdjointsIn(adjoints);
        ReadOnlySpan<int> places = MemoryMarshal.Cast<double, int>(gather.Second.Elements.Raw)[..target.Length];
        for (int i = 0; i < target.Length; i++)
        {
            source[places[i]] += target[i];
        }
    }
}
