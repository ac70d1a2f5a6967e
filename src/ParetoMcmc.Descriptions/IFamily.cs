namespace ParetoMcmc.Descriptions;

/// <summary>
/// A model that a <see cref="Problem"/> holds as an object. Derive from <c>ParetoMcmc.Lifetimes.Family</c> to make one;
/// this package knows only its name, so that the closed forms cannot reach its likelihood.
/// </summary>
public interface IFamily
{
    /// <summary>Its name in results.</summary>
    string Name { get; }
}
