using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine;

/// <summary>Stick-breaking in log space, centred so that the origin gives equal shares.</summary>
internal sealed class SimplexStructure : Structure
{
    public override int Dimension(int size) => size - 1;

    public override Real Map(ReadOnlySpan<Real> coordinates, Span<Real> values, int size)
    {
        // The Jacobian of stick-breaking is the product of all the shares.
        Real logRest = 0, logJacobian = 0;
        for (int i = 0; i < size; i++)
        {
            Real logShare = logRest;
            if (i < coordinates.Length)
            {
                Real logOdds = coordinates[i] - Math.Log(coordinates.Length - i);
                logShare -= Log1pExp(-logOdds);
                logRest -= Log1pExp(logOdds);
            }

            values[i] = Exp(logShare);
            logJacobian += values[i] > 0 ? logShare : double.NegativeInfinity;
        }

        return logJacobian;
    }

    public override void Invert(ReadOnlySpan<double> values, Span<double> coordinates, int size)
    {
        double rest = 0;
        for (int i = size - 2; i >= 0; i--)
        {
            rest += values[i + 1];
            coordinates[i] = Bounds.LogGap(values[i], 0) - Bounds.LogGap(rest, 0) + Math.Log(size - 1 - i);
        }
    }

    public override bool Allows(ReadOnlySpan<double> values, int size) => Math.Abs(Spans.Sum(values) - 1) < Tolerance;
}
