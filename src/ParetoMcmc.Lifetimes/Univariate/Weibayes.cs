using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// A Weibull of known shape, or an exponential, where no unit failed. The likelihood is exp(-exposure / scale^shape), so under a prior
/// that is flat in scale^-shape the credible bounds are the classical confidence bounds (Nelson, 1985).
/// </summary>
/// <param name="Shape">The known shape.</param>
/// <param name="Bound">The scale at which one failure would have been expected.</param>
internal sealed record Weibayes(double Shape, double Bound)
{
    /// <summary>The prior ends where this many failures would have been expected, which leaves it proper and changes no digit.</summary>
    private const double MostExpected = 50;

    public string Prior => Invariant($"pareto({Shape}, {Bound * Math.Pow(MostExpected, -1 / Shape):G4})");

    public string Warning =>
        Invariant($"No unit failed, so the data bound the life from below only: the scale is above {Bound * Math.Pow(Math.Log(20), -1 / Shape):G4} ")
        + Invariant($"with 95% confidence, if the shape is {Shape}. Use only lower bounds on life and survival; means and medians are the prior's.");

    /// <summary>Null unless the problem is of this kind, and the user has left the scale's prior open.</summary>
    public static Weibayes? Of(Family family, ModelledRows rows, SampleFacts facts, ParameterSet parameters)
    {
        double? known = family switch
        {
            ExponentialFamily => 1,
            WeibullFamily when parameters.Problem.Fixed.TryGetValue("shape", out double held) && held > 0 => held,
            _ => null,
        };
        bool isPlain = parameters.Problem is { Group: null, ScaleCovariates.Count: 0, ShapeCovariates.Count: 0 };
        if (facts is not { Failed: 0, LongestExposed: > 0 and var unit } || known is not { } shape
            || !isPlain || !parameters.WithPriors || parameters.IsGiven("scale"))
        {
            return null;
        }

        double exposure = rows.Occupied.Select(each => each.Row).Where(row => row.Lower > row.Entry)
            .Sum(row => row.Count * (Math.Pow(row.Lower / unit, shape) - Math.Pow(row.Entry / unit, shape)));
        return new(shape, unit * Math.Pow(exposure, 1 / shape));
    }
}
