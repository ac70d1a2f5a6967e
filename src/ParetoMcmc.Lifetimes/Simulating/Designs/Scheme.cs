using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Draws the lifetime of a unit, by its index, given that it outlives a time (0 for none) and fails by another.</summary>
internal delegate double UnitLifetime(int unit, double above, double below = double.PositiveInfinity);

/// <summary>A way to run a test: the settings that it takes, what it records of given lifetimes, and how papers print that record.</summary>
internal abstract class Scheme
{
    /// <summary>A design takes the first scheme that one of its settings chooses, or else the last.</summary>
    public static IReadOnlyList<Scheme> All { get; } = [new RecordScheme(), new ProgressiveScheme(), new PlainScheme()];

    /// <summary>The settings that ask for this scheme.</summary>
    public abstract IReadOnlyList<string> ChosenBy { get; }

    /// <summary>The settings that cannot stand beside a given one.</summary>
    public abstract IReadOnlyList<(string Key, string[] Excludes)> Conflicts { get; }

    /// <summary>Whether the order of its rows is part of the data.</summary>
    public virtual bool KeepsOrder => false;

    /// <summary>What to call a design of this scheme, such as "a Type II test".</summary>
    public abstract string NameOf(TestPlan plan);

    /// <summary>A row for each unit, in the units' order.</summary>
    public abstract Observation[] Run(TestPlan plan, UnitLifetime lifetime, double removalProbability, RandomStream random);

    /// <summary>The whole sample, from the part that a paper prints. Units that the file does list must agree with the plan.</summary>
    public abstract Sample Complete(TestPlan plan, Sample printed);
}
