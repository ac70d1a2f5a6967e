using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A built-in model fitted by maximum likelihood. Priors play no part. An instance is for one thread at a time.</summary>
public sealed class MaximumLikelihood
{
    /// <summary>Small samples can have several local maxima, and further starts cost them little.</summary>
    private const int MostRowsForRestarts = 2000;

    private readonly LikelihoodTarget target;
    private readonly LikelihoodMaximum maximum;
    private readonly Regularity regularity;
    private readonly DeltaMethod[] deltas;

    private MaximumLikelihood(Problem problem, double level, CancellationToken cancellation, double[]? near = null)
    {
        Level = level;
        target = new(problem, cancellation);
        bool restart = target.Surface.Dimension > 1 && problem.Sample.Rows.Count <= MostRowsForRestarts;
        List<double[]> UsualStarts() => restart ? target.SeveralStarts() : [target.Surface.Start(0)];
        bool startsNear = near?.Length == target.Surface.Dimension && double.IsFinite(target.Surface.LogLikelihood(near));
        PeakSearch.Result search;
        do
        {
            search = startsNear ? PeakSearch.Result.None : target.SearchWidely();
            List<double[]> starts = startsNear ? [near!] : [.. UsualStarts(), .. search.Peaks.Take(1).Select(peak => peak.Position)];
            maximum = new(target.Surface, starts, target.MayHaveAnyShape);
        }
        while (!target.ShortcutHolds(maximum));

        deltas = [.. target.Estimands.Select(estimand => new DeltaMethod(estimand, target.Surface, maximum))];
        regularity = new(target, maximum, deltas[..target.ParameterCount]);
        regularity.NoteRivals(search);
        double multiple = Normal.InvCDF(0, 1, (1 + level) / 2);
        Estimates = Array.ConvertAll(deltas, delta => Report(delta, multiple));
    }

    /// <summary>The level of the intervals.</summary>
    public double Level { get; }

    /// <summary>The free parameters, and then the problem's quantities.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>The highest log-likelihood, which may be only a limit; NaN if there is none.</summary>
    public double LogLikelihood => regularity.NoEstimates is null ? maximum.LogLikelihood : double.NaN;

    /// <summary>False when no finite parameters maximise the likelihood, or the data cannot single them out. The first warning says why.</summary>
    public bool HasMaximum => regularity.HasMaximum;

    /// <summary>The ways in which the usual theory fails here, in plain sentences. A profile that is withheld or climbs higher adds one.</summary>
    public IReadOnlyList<string> Warnings => regularity.Warnings;

    /// <summary>
    /// The parameters that have a standard error: the rows and columns of <see cref="Covariance"/> and <see cref="ObservedInformation"/>.
    /// </summary>
    public IReadOnlyList<string> RegularParameters => [.. Regular.Select(delta => delta.Estimand.Name)];

    /// <summary>Whether the maximum is on a step, so that each refit needs a search of every step.</summary>
    internal bool IsOnStep => maximum.IsOnStep;

    internal LifetimeModel Built => target.Built;

    /// <summary>
    /// The free parameters of the lifetimes. A removal probability adds nothing to <see cref="LogLikelihood"/>, so it does not count.
    /// </summary>
    internal int ParameterCount => Estimates.Take(target.ParameterCount).Count(estimate => estimate.Name != RemovalProbability.Name);

    private DeltaMethod[] Regular => [.. deltas.Take(target.ParameterCount).Where(delta => regularity.WhyNoError(delta) is null)];

    /// <summary>The estimate of a parameter by its name, or of a quantity by its text.</summary>
    public Estimate this[string name] => Estimates[IndexOf(name)];

    /// <summary>Maximises the likelihood of a problem.</summary>
    /// <param name="problem">The model, the data, the fixed values and the quantities. Its priors are ignored.</param>
    /// <param name="level">The level of the intervals.</param>
    /// <param name="cancellation">Stops the fit, and later its profiles.</param>
    /// <exception cref="InputException">The data or options do not suit the model, or it has no maximum likelihood whatever the data.</exception>
    public static MaximumLikelihood Fit(Problem problem, double level = 0.95, CancellationToken cancellation = default) =>
        level is > 0 and < 1
            ? new(problem, level, cancellation)
            : throw new InputException(FormattableString.Invariant($"The level must lie between 0 and 1, not {level}."));

    /// <summary>The values that a likelihood-ratio test does not reject. An end may be infinite, and is NaN where it cannot be given.</summary>
    /// <param name="name">A parameter's name, or a quantity's text.</param>
    public (double Lower, double Upper) ProfileInterval(string name)
    {
        DeltaMethod delta = deltas[IndexOf(name)];
        if (regularity.WhyNoProfile(delta) is not null || regularity.StepsBarProfiles())
        {
            return (double.NaN, double.NaN);
        }

        var profile = new Profile(target.Surface, maximum, delta, Level);
        if (!profile.Varies)
        {
            return (double.NaN, double.NaN);
        }

        (double lower, double upper) = profile.Interval();
        regularity.NoteHigher(name, profile.Highest);
        regularity.NoteWithheld(name, lower, upper);
        return (Snap(name, lower), Snap(name, upper));
    }

    /// <summary>The asymptotic covariance of the <see cref="RegularParameters"/>.</summary>
    public double[,] Covariance() => Scaled(correlation => correlation, (value, error) => value * error);

    /// <summary>The inverse of <see cref="Covariance"/>. Where every parameter is regular, it is minus the Hessian of the log-likelihood.</summary>
    public double[,] ObservedInformation() => Scaled(correlation => correlation.Inverse(), (value, error) => value / error);

    /// <summary>Fits data like these. One search from this maximum is enough if it, too, ends at a smooth peak.</summary>
    internal MaximumLikelihood Refit(Problem problem, CancellationToken cancellation) =>
        maximum.Irregularities.Count == 0 && new MaximumLikelihood(problem, Level, cancellation, maximum.Position) is { Warnings.Count: 0 } near
            ? near
            : new(problem, Level, cancellation);

    internal Estimand EstimandOf(string name) => deltas[IndexOf(name)].Estimand;

    /// <summary>Reads something off the parameters at the maximum.</summary>
    internal T AtMaximum<T>(Func<State, T> read)
    {
        T found = default!;
        double Keep(State state)
        {
            found = read(state);
            return 0;
        }

        return target.Surface.Evaluate(Keep, maximum.Position) == 0
            ? found
            : throw new InputException("The maximum lies on a bound of the parameters.");
    }

    /// <summary>Works on the correlations, which are well scaled in any units.</summary>
    private double[,] Scaled(Func<Matrix<double>, Matrix<double>> transform, Func<double, double, double> rescale)
    {
        if (Regular is not { Length: > 0 } regular)
        {
            return new double[0, 0];
        }

        var slopes = Matrix<double>.Build.DenseOfRowVectors(regular.Select(delta => delta.Gradient! / delta.StandardError));
        return transform(slopes * maximum.Covariance! * slopes.Transpose())
            .MapIndexed((i, j, value) => rescale(rescale(value, regular[i].StandardError), regular[j].StandardError)).ToArray();
    }

    private int IndexOf(string name) =>
        Array.FindIndex(deltas, delta => delta.Estimand.Name == name) is var index and >= 0
            ? index
            : throw new KeyNotFoundException($"Nothing named '{name}' was estimated.");

    /// <summary>The search only nears a bound, so a value next to one is that bound.</summary>
    private double Snap(string name, double value)
    {
        ModelParameter? parameter = target.Built.Parameters.Find(name);
        return parameter switch
        {
            { Upper: var upper } when Math.Abs((value / upper) - 1) < 1e-7 => upper,
            { Lower: var lower } when Math.Abs((value / lower) - 1) < 1e-7 => lower,
            _ => value,
        };
    }

    private Estimate Report(DeltaMethod delta, double multiple)
    {
        Estimand estimand = delta.Estimand;
        if (regularity.WhyNoError(delta) is not { } cause)
        {
            double reach = multiple * delta.StandardError;
            return new(estimand.Name, delta.Value, delta.StandardError, Math.Max(estimand.Least, delta.Value - reach),
                Math.Min(estimand.Greatest, delta.Value + reach), null);
        }

        bool estimated = regularity.NoEstimates is null && delta is { IsUnidentified: false, Divergence: 0 } && !double.IsNaN(delta.Value);
        return new(
            estimand.Name, estimated ? Snap(estimand.Name, delta.Value) : double.NaN, double.NaN, double.NaN, double.NaN,
            $"no {(estimated ? "standard error" : "estimate")}: {cause}");
    }
}
