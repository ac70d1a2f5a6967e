namespace ParetoMcmc.Engine.Tests;

internal static class Gradients
{
    /// <summary>The density of a function of unbounded inputs.</summary>
    public static UnconstrainedDensity DensityOf(Func<RealVector, Real> function, int inputs)
    {
        var model = new Model();
        VectorParameter x = model.Vector("x", inputs);
        model.LogLikelihood = p => function(p[x]);
        return new UnconstrainedDensity(new State(model)) { Strict = true };
    }

    public static void AssertMatchFiniteDifferences(Func<RealVector, Real> function, params double[] at) =>
        AssertMatchFiniteDifferences(DensityOf(function, at.Length), at);

    public static void AssertMatchFiniteDifferences(UnconstrainedDensity density, double[] at)
    {
        double[] gradient = new double[at.Length];
        double value = density.Evaluate(at, gradient);
        Assert.Equal(density.Evaluate(at), value, 1e-13 * (1 + Math.Abs(value)));
        for (int i = 0; i < at.Length; i++)
        {
            double step = 1e-5 * (at[i] == 0 ? 1 : Math.Abs(at[i]));
            double Shifted(double by)
            {
                double[] position = [.. at];
                position[i] += by * step;
                return density.Evaluate(position);
            }

            double difference = ((8 * (Shifted(1) - Shifted(-1))) - (Shifted(2) - Shifted(-2))) / (12 * step);
            double rounding = 1e-11 * (1 + Math.Abs(value)) / step;
            Assert.Equal(difference, gradient[i], (1e-7 * Math.Abs(difference)) + rounding);
        }
    }
}
