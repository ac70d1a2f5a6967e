namespace ParetoMcmc.Engine;

public sealed partial class Model
{
    private readonly Dictionary<string, PredictiveLaw> laws = new(StringComparer.Ordinal);

    internal OrderedDictionary<string, Func<State, double>> Steps { get => field ??= new(StringComparer.Ordinal); }

    /// <summary>Declares the distribution of a random quantity, so that <see cref="Integrator.Integrate"/> can give it too.</summary>
    public void DeclareLaw(string name, PredictiveLaw law) => laws[name] = law;

    /// <summary>
    /// Declares a function that steps wherever a quantity may, as (x &gt; a) + (x &gt; b) does for the event a &lt; x &lt; b.
    /// <see cref="Integrator.Integrate"/> locates its steps, so that no narrow event falls between two nodes.
    /// </summary>
    public void DeclareSteps(string name, Func<State, double> steps) => Steps[name] = steps;

    internal PredictiveLaw? LawOf(string name) => laws.GetValueOrDefault(name);
}
