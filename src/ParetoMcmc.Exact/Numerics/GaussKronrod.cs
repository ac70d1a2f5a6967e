namespace ParetoMcmc.Exact;

/// <summary>The 21-point Kronrod rule, with the 10-point Gauss rule inside it to bound its error.</summary>
internal static class GaussKronrod
{
    private const double CentreWeight = 0.14944555400291690566;

    private static readonly double[] Nodes =
    [
        0.99565716302580808074, 0.97390652851717172008, 0.93015749135570822600, 0.86506336668898451073, 0.78081772658641689706,
        0.67940956829902440623, 0.56275713466860468334, 0.43339539412924719080, 0.29439286270146019813, 0.14887433898163121088,
    ];

    private static readonly double[] KronrodWeights =
    [
        0.01169463886737187428, 0.03255816230796472748, 0.05475589657435199603, 0.07503967481091995277, 0.09312545458369760554,
        0.10938715880229764190, 0.12349197626206585108, 0.13470921731147332593, 0.14277593857706008080, 0.14773910490133849137,
    ];

    private static readonly double[] GaussWeights =
    [
        0, 0.06667134430868813759, 0, 0.14945134915058059315, 0, 0.21908636251598204400, 0, 0.26926671930999635509, 0, 0.29552422471475287017,
    ];

    /// <summary>The integral of exp(logDensity - logUnit) from one point up to another.</summary>
    public static double Integrate(Func<double, double> logDensity, double logUnit, double from, double to, out double error)
    {
        double centre = (from + to) / 2, radius = (to - from) / 2;
        double kronrod = CentreWeight * Math.Exp(logDensity(centre) - logUnit), gauss = 0;
        for (int i = 0; i < Nodes.Length; i++)
        {
            double offset = radius * Nodes[i];
            double pair = Math.Exp(logDensity(centre - offset) - logUnit) + Math.Exp(logDensity(centre + offset) - logUnit);
            kronrod += KronrodWeights[i] * pair;
            gauss += GaussWeights[i] * pair;
        }

        error = radius * Math.Abs(kronrod - gauss);
        return radius * kronrod;
    }
}
