using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The rows of a univariate model, as the rules on propriety read them.</summary>
internal sealed record EdgeData(UnivariateParameters Declared, ModelledRows Rows, SampleFacts Facts, ParetoLikelihood? Pareto);

/// <summary>
/// How a posterior falls off at the edges of its parameter space, which no draws can show. This alone decides whether a posterior
/// is proper and which of its moments are infinite: the first is the case of order 0.
/// </summary>
internal abstract class PosteriorEdges
{
    /// <summary>What the reader should know of how this was judged.</summary>
    public virtual IEnumerable<string> Notes => [];

    /// <summary>What could not be judged.</summary>
    public virtual IEnumerable<string> Warnings => [];

    /// <summary>By proof where the family declares its tails, the priors are independent and no row has a ceiling; otherwise by a survey.</summary>
    /// <param name="model">The model, with its prior and likelihood.</param>
    /// <param name="parameters">Its parameters, finished.</param>
    /// <param name="family">Its family, if it has one.</param>
    public static PosteriorEdges Of(Model model, ParameterSet parameters, Family? family)
    {
        if (!parameters.WithPriors)
        {
            return new NoPosterior();
        }

        return family is { Form.HasDeclaredEdges: true } && !parameters.IsCoupled && !parameters.Problem.Sample.HasCeilings
            ? new DeclaredEdges(model, parameters, family)
            : new SurveyedEdges(model, parameters);
    }

    /// <param name="data">The rows; null for a model that has no single family.</param>
    /// <exception cref="InputException">The posterior is improper, or cannot be shown to be proper.</exception>
    public abstract void RequireProper(EdgeData? data);

    /// <summary>Null where nothing is known.</summary>
    public abstract Tails? OfParameter(ModelParameter parameter);

    /// <summary>Null where nothing is known.</summary>
    public abstract Tails? OfQuantity(ModelQuantity quantity);

    private sealed class NoPosterior : PosteriorEdges
    {
        public override void RequireProper(EdgeData? data)
        {
        }

        public override Tails? OfParameter(ModelParameter parameter) => null;

        public override Tails? OfQuantity(ModelQuantity quantity) => null;
    }
}
