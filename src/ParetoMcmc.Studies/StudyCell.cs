using System.Collections.ObjectModel;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>One setting of a study: true values, and a way to simulate data under them.</summary>
/// <typeparam name="TData">The type of a data set.</typeparam>
public sealed class StudyCell<TData>
{
    /// <summary>Creates a cell.</summary>
    /// <param name="name">Its name in results. With the seed, this alone decides its random streams.</param>
    /// <param name="truth">The true value of each quantity to estimate.</param>
    /// <param name="simulate">Makes a data set from the stream that it is given, and from no other source of chance.</param>
    public StudyCell(string name, IReadOnlyDictionary<string, double> truth, Func<RandomStream, TData> simulate)
        : this(name, [.. truth.Keys.Order(StringComparer.Ordinal)], WithTruth(simulate, truth))
    {
        Truth = truth;
        Labels = [new("cell", name)];
    }

    internal StudyCell(string name, IReadOnlyList<string> quantities, Func<RandomStream, (TData Data, double[] Truth)> simulate)
    {
        Name = name;
        Quantities = Joint = quantities;
        Simulate = simulate;
    }

    /// <summary>Its name in results.</summary>
    public string Name { get; }

    internal IReadOnlyList<string> Quantities { get; }

    /// <summary>The quantities whose generalized variance is wanted.</summary>
    internal IReadOnlyList<string> Joint { get; init; }

    /// <summary>The settings that tell this cell from the others, as columns of a table.</summary>
    internal IReadOnlyList<KeyValuePair<string, string>> Labels { get; init; } = [];

    /// <summary>The units on test and the failures planned; 0 where they are not known.</summary>
    internal (int Units, int Failures) Size { get; init; }

    /// <summary>A data set, with each quantity's true value. That of a prediction differs from replicate to replicate.</summary>
    internal Func<RandomStream, (TData Data, double[] Truth)> Simulate { get; }

    internal IReadOnlyDictionary<string, double> Truth { get; } = ReadOnlyDictionary<string, double>.Empty;

    private static Func<RandomStream, (TData, double[])> WithTruth(Func<RandomStream, TData> simulate, IReadOnlyDictionary<string, double> truth)
    {
        double[] values = [.. truth.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => entry.Value)];
        return random => (simulate(random), values);
    }
}
