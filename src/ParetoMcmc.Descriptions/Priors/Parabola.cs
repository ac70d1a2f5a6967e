namespace ParetoMcmc.Descriptions;

/// <summary>The log of a normal density, without its constant.</summary>
internal sealed class Parabola(double centre, double inverseWidth)
{
    public Sloped At(double x)
    {
        double z = (x - centre) * inverseWidth;
        return new(-0.5 * z * z, -z * inverseWidth);
    }
}
