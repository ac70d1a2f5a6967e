using System.Globalization;

namespace ParetoMcmc.Engine;

public readonly partial struct RealVector
{
    /// <summary>A vector of the given numbers. The collection expression <c>[a, b]</c> does the same.</summary>
    public static RealVector Of(params ReadOnlySpan<Real> elements) => Indexing.Collect(elements);

    /// <summary>A vector whose elements a function gives, in order from index 0.</summary>
    public static RealVector Generate(int length, Func<int, Real> element)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        RealVector result = Tape.Allocate(length);
        for (int i = 0; i < length; i++)
        {
            result = Indexing.Put(result, i, element(i));
        }

        return result;
    }

    /// <summary>A vector of one number, repeated.</summary>
    public static RealVector Repeat(Real value, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        if (value.IsTraced)
        {
            return Tracer.Repeat(value, length);
        }

        RealVector result = Tape.Allocate(length);
        result.Buffer.Fill(value.Value);
        return VectorArithmetic.Record(result, value, VectorArithmetic.One);
    }

    /// <summary>Vectors and numbers, end to end.</summary>
    public static RealVector Concat(params ReadOnlySpan<RealVector> parts) => Indexing.Concatenate(parts);

    /// <summary>The elements in the opposite order.</summary>
    public RealVector Reverse()
    {
        Indexing.AllocatePlaces(Length, out Span<int> places);
        for (int i = 0; i < places.Length; i++)
        {
            places[i] = places.Length - 1 - i;
        }

        return this[places];
    }

    /// <summary>A copy of the elements, which can be changed and converts back to a vector.</summary>
    public Real[] ToArray() => [.. this];

    /// <summary>Visits the elements in order.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>Lists the values.</summary>
    public override string ToString() => $"[{string.Join(", ", Raw.ToArray().Select(value => value.ToString(CultureInfo.InvariantCulture)))}]";

    /// <summary>The state of a <c>foreach</c> over a vector.</summary>
    public struct Enumerator
    {
        private readonly RealVector vector;
        private int visited;

        internal Enumerator(RealVector vector) => this.vector = vector;

        /// <summary>The present element.</summary>
        public readonly Real Current => vector[visited - 1];

        /// <summary>Moves on, and says whether there is another element.</summary>
        public bool MoveNext() => ++visited <= vector.Length;
    }
}
