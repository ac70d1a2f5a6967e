namespace ParetoMcmc.Engine;

/// <summary>The distribution of a random quantity given the parameters, with which quadrature can do without its draws.</summary>
/// <param name="Cdf">The chance that it is at most a value.</param>
/// <param name="Moments">Its mean and variance. It is not called where the posterior mean is declared infinite.</param>
public sealed record PredictiveLaw(Func<State, double, double> Cdf, Func<State, (double Mean, double Variance)> Moments)
{
    /// <summary>Whether it takes whole numbers only.</summary>
    public bool IsWhole { get; init; }
}
