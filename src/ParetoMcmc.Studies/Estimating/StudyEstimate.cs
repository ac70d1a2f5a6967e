namespace ParetoMcmc.Studies;

/// <summary>An estimate of one quantity from one data set.</summary>
/// <param name="Value">The point estimate; NaN where there is none.</param>
/// <param name="Lower">The lower end of its interval; NaN where there is none.</param>
/// <param name="Upper">The upper end of its interval; NaN where there is none.</param>
public readonly record struct StudyEstimate(double Value, double Lower = double.NaN, double Upper = double.NaN)
{
    /// <summary>The standard error that the estimator gives itself; NaN where there is none.</summary>
    public double StandardError { get; init; } = double.NaN;
}
