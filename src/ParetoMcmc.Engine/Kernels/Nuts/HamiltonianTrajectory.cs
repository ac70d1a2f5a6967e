namespace ParetoMcmc.Engine;

/// <summary>The physics of NUTS: leapfrog steps from the present draw, forwards and backwards (Neal, 2011).</summary>
internal sealed class HamiltonianTrajectory(UnconstrainedDensity density, Geometry geometry) : ITrajectory
{
    private const double DivergentEnergyError = 1000;

    // Keeps a sum of weights finite while warm-up is still falling towards the posterior.
    private const double LargestLogWeight = 600;

    private readonly PhasePoint front = new(geometry.PaddedDimension);
    private readonly PhasePoint back = new(geometry.PaddedDimension);
    private readonly double[] gradient = new double[geometry.PaddedDimension];
    private PhasePoint candidate = new(geometry.PaddedDimension);
    private RandomStream? random;
    private double startEnergy;

    public PhasePoint Draw { get; private set; } = new(geometry.PaddedDimension);

    public double StepSize { get; set; }

    /// <summary>Puts the draw at a position, and returns its log density.</summary>
    public double Place(double[] position)
    {
        position.CopyTo(Draw.Position, 0);
        Evaluate(Draw);
        return Draw.LogDensity;
    }

    /// <summary>Starts a trajectory at the draw, with a fresh momentum.</summary>
    public void Launch(RandomStream stream)
    {
        random = stream;
        double[] momentum = front.Momentum;
        double squares = 0;
        for (int i = 0; i < geometry.Dimension; i++)
        {
            double normal = momentum[i] = back.Momentum[i] = stream.Normal();
            squares += normal * normal;
        }

        startEnergy = Draw.Energy = (0.5 * squares) - Draw.LogDensity;
        front.CopyFrom(Draw);
        back.CopyFrom(Draw);
    }

    public double Extend(bool forward)
    {
        PhasePoint end = forward ? front : back;
        double step = forward ? StepSize : -StepSize;

        // So large a kick leads to absurd values, where a NaN would say nothing about the model.
        if (!(end.Kick(0.5 * step) < DivergentEnergyError + geometry.Dimension))
        {
            return double.NaN;
        }

        geometry.Displace(end.Position, step, end.Momentum);
        Evaluate(end);
        end.Energy = end.Kick(0.5 * step) - end.LogDensity;
        double logWeight = startEnergy - end.Energy;
        return logWeight > -DivergentEnergyError ? Math.Exp(logWeight < LargestLogWeight ? logWeight : LargestLogWeight) : double.NaN;
    }

    public double[] Momentum(bool forward) => (forward ? front : back).Momentum;

    public void ProposeEnd(bool forward) => candidate.CopyFrom(forward ? front : back);

    public void AcceptProposal() => (Draw, candidate) = (candidate, Draw);

    public bool Flip(double probability) => random!.Bernoulli(probability);

    private void Evaluate(PhasePoint point)
    {
        point.LogDensity = density.Evaluate(point.Position, gradient);
        geometry.WhitenGradient(gradient, point.Force);
    }
}
