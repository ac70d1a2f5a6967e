using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine;

/// <summary>Stick-breaking in log space, centred so that the origin gives equal shares.</summary>
internal sealed class SimplexTransform(Variable variable, int offset) : Transform(variable, offset)
{
    public override Real Apply(Point point, double[] position, int node)
    {
        // The Jacobian of stick-breaking is the product of all the shares.
        Real logRest = 0, logJacobian = 0;
        for (int i = 0; i < Variable.Size; i++)
        {
            Real logShare = logRest;
            if (i < Variable.Dimension)
            {
                Real logOdds = Coordinate(position, node, i) - Math.Log(Variable.Dimension - i);
                logShare -= Log1pExp(-logOdds);
                logRest -= Log1pExp(logOdds);
            }

            Real share = Exp(logShare);
            Set(point, i, share);
            logJacobian += share > 0 ? logShare : double.NegativeInfinity;
        }

        return logJacobian;
    }

    public override void Invert(Point point, double[] position)
    {
        ReadOnlySpan<double> shares = point.Values.AsSpan(Variable.Slot, Variable.Size);
        double rest = 0;
        for (int i = Variable.Dimension - 1; i >= 0; i--)
        {
            rest += shares[i + 1];
            position[Offset + i] = Bounds.LogGap(shares[i], 0) - Bounds.LogGap(rest, 0) + Math.Log(Variable.Dimension - i);
        }
    }
}
