using ParetoMcmc.Engine.Densities;

namespace ParetoMcmc.Engine.Tests;

/// <summary>Models whose posteriors and predictive densities are known in closed form.</summary>
internal static class KnownModels
{
    /// <summary>
    /// Exponential lifetimes, by their number and total, with a gamma prior: the posterior is gamma(shape + failures, rate + total).
    /// </summary>
    public static Model ExponentialRate(int failures, double total, double shape = 2, double rate = 1)
    {
        var model = new Model();
        Parameter hazard = model.Scalar("rate", Constraint.Positive);
        model.LogPrior = p => Gamma.LogDensity(p[hazard], shape, rate);
        model.LogLikelihood = p => (failures * p.Log(hazard)) - (total * p[hazard]);
        model.Conditional((state, random) => state[hazard] = random.Gamma(shape + failures, rate + total), hazard);
        return model;
    }

    /// <summary>Normal values of SD 1 around a mean with a normal prior, perhaps with one value left out of the likelihood.</summary>
    public static Model NormalMean(double[] values, double priorMean, double priorSd, int leftOut = -1)
    {
        var model = new Model();
        Parameter mean = model.Scalar("mean");
        double[] kept = [.. values.Where((_, row) => row != leftOut)];
        model.LogPrior = p => Normal.LogDensity(p[mean], priorMean, priorSd);
        model.LogLikelihood = p => Normal.LogDensity(kept, p[mean], 1);
        model.Pointwise = EachOf(values, (state, value) => Normal.LogDensity(value, state[mean], 1).Value);
        return model;
    }

    /// <summary>Values that exceed a floor by exponential amounts, with a flat prior on the floor.</summary>
    public static Model Floor(double[] values, int leftOut = -1)
    {
        var model = new Model();
        double[] kept = [.. values.Where((_, row) => row != leftOut)];
        Parameter floor = model.Scalar("floor", Constraint.Upper(kept.Min()));
        model.LogLikelihood = p => kept.Length * p[floor];
        model.Pointwise = EachOf(values, (state, value) => value >= state[floor] ? state[floor] - value : double.NegativeInfinity);
        return model;
    }

    public static PointwiseLikelihood EachOf<T>(T[] rows, Func<State, T, double> logLikelihood) => new(rows.Length, (state, output) =>
    {
        for (int row = 0; row < rows.Length; row++)
        {
            output[row] = logLikelihood(state, rows[row]);
        }
    });
}
