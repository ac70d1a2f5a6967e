using System.Collections;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Descriptions;

/// <summary>
/// A growing column that costs nothing while it holds only its usual value. It grows by chunks,
/// because a doubling array would need three times the memory of millions of rows at its peak.
/// </summary>
internal sealed class Column<T>(T usual) : IReadOnlyList<T>
    where T : struct, IEquatable<T>
{
    private const int ChunkBits = 16;
    private const int ChunkLength = 1 << ChunkBits;

    private T[]?[] chunks = [];

    public int Count { get; private set; }

    public T this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count);
            return At(index);
        }
    }

    /// <summary>For an index already checked, as when several columns are read across.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At(int index)
    {
        int chunk = index >> ChunkBits, place = index & (ChunkLength - 1);
        return chunk < chunks.Length && chunks[chunk] is { } values && place < values.Length ? values[place] : usual;
    }

    public void Add(T value)
    {
        int index = Count++;
        if (value.Equals(usual))
        {
            return;
        }

        int chunk = index >> ChunkBits, place = index & (ChunkLength - 1);
        T[] values = chunk < chunks.Length && chunks[chunk] is { } held && place < held.Length ? held : Grow(chunk, place);
        values[place] = value;
    }

    public IEnumerator<T> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private T[] Grow(int chunk, int place)
    {
        if (chunk >= chunks.Length)
        {
            Array.Resize(ref chunks, chunk + 1);
        }

        T[] old = chunks[chunk] ?? [];
        var values = new T[chunk > 0 ? ChunkLength : Math.Clamp(2 * place, 32, ChunkLength)];
        old.CopyTo(values, 0);
        for (int i = old.Length; i < values.Length; i++)
        {
            values[i] = usual;
        }

        return chunks[chunk] = values;
    }
}
