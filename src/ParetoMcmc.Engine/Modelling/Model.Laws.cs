namespace ParetoMcmc.Engine;

public sealed partial class Model
{
    private readonly Dictionary<string, PredictiveLaw> laws = new(StringComparer.Ordinal);

    /// <summary>Declares the distribution of a random quantity, so that <see cref="Integrator.Integrate"/> can give it too.</summary>
    public void DeclareLaw(string name, PredictiveLaw law) => laws[name] = law;

    internal PredictiveLaw? LawOf(string name) => laws.GetValueOrDefault(name);
}
