using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>
/// A way to estimate a study's quantities from a data set.
/// It is called from several threads at once, and must not change the data.
/// </summary>
/// <typeparam name="TData">The type of a data set.</typeparam>
public sealed class Estimator<TData>
{
    /// <summary>
    /// An estimator that samples a model's posterior.
    /// Its parameters and derived quantities are matched to the true values by name.
    /// </summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="model">Builds the model of a data set.</param>
    /// <param name="sampling">How long each fit runs.</param>
    public Estimator(string name, Func<TData, Model> model, ReplicateSampling? sampling = null)
        : this(name, (data, request, random, cancellation) => PosteriorEstimates.Of(model(data), sampling ?? new(), request, random, cancellation))
    {
        Settings = (sampling ?? new()).ToString();
        Surveyed = (data, random, cancellation) =>
            Sampler.Run(model(data), (sampling ?? new()).Options(random, looksBeyondChains: true), cancellation);
    }

    /// <summary>An estimator given by a formula.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="estimate">The estimate of the named quantity from a data set.</param>
    public Estimator(string name, Func<TData, string, StudyEstimate> estimate)
        : this(name, (data, request, _, _) => Outcome.Done(request.Pack(quantity => Answer.From(estimate(data, quantity)))))
    {
    }

    internal Estimator(string name, Estimation<TData> run)
    {
        Name = name;
        Run = run;
    }

    /// <summary>Its name in results.</summary>
    public string Name { get; }

    internal Estimation<TData> Run { get; }

    /// <summary>Whether it estimates a quantity at all. Results leave out the others.</summary>
    internal Predicate<string> Covers { get; init; } = _ => true;

    /// <summary>Fits a data set with a survey beyond the chains; null for an estimator that does not sample.</summary>
    internal Func<TData, RandomStream, CancellationToken, Fit>? Surveyed { get; }

    /// <summary>What a saved folder can know of it besides its name.</summary>
    internal string Settings { get; } = "";
}
