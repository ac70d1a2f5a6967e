namespace ParetoMcmc.Exact;

/// <summary>The posterior when only the shape is free, as in Patel and Patel.</summary>
internal sealed class KnownScalePosterior(ShapeLaw shape, double scale) : IParetoPosterior
{
    public Marginal Survival(double time) => shape.Survival(Math.Log(time / scale));

    public Marginal Hazard(double time) => time < scale ? Marginal.Certain(0) : shape.Times(1 / time);

    public Marginal TimeAt(double hazard) => shape.TimeAt(scale, hazard);

    public Marginal NewUnit() => shape.Prediction(scale, OrderStatistic.Single);

    public Marginal Prediction(double time, OrderStatistic failure) => shape.Prediction(Math.Max(time, scale), failure);
}
