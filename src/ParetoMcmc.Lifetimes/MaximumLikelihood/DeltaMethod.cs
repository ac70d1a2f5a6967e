using MathNet.Numerics.LinearAlgebra;

namespace ParetoMcmc.Lifetimes;

/// <summary>An estimand at the maximum: its value, its linearisation, and the irregular directions that change it.</summary>
internal sealed class DeltaMethod
{
    /// <summary>An irregular direction that moves a value by less than this share of its standard error adds under 1% to its variance.</summary>
    private const double HarmlessShare = 0.1;

    public DeltaMethod(Estimand estimand, LikelihoodSurface surface, LikelihoodMaximum maximum)
    {
        Estimand = estimand;
        double At(double[] position) => surface.Evaluate(estimand.Value, position);
        Value = At(maximum.Position);
        if (maximum.Covariance is { } covariance)
        {
            Gradient = Vector<double>.Build.Dense(maximum.Regular.Length, i =>
            {
                double step = 1e-4 * maximum.Spreads[maximum.Regular[i]];
                return (At(maximum.Moved(maximum.Regular[i], step)) - At(maximum.Moved(maximum.Regular[i], -step))) / (2 * step);
            });

            // Values in extreme units would overflow when squared.
            double size = Gradient.InfinityNorm();
            StandardError = size == 0 ? 0 : size * Math.Sqrt((Gradient / size) * covariance * (Gradient / size));
        }

        bool vanishes = false;
        foreach (Irregularity irregularity in maximum.Irregularities)
        {
            double inward = Math.Abs(At(irregularity.Inward) - Value), outward = At(irregularity.Outward) - Value;

            // On a ridge the held coordinate's own error is missing from the standard error, which is then no yardstick.
            double harmless = (irregularity.Kind is IrregularityKind.Edge or IrregularityKind.Corner ? HarmlessShare : 1e-3) * StandardError;
            if (inward <= harmless + (1e-12 * Math.Abs(Value)))
            {
                continue;
            }

            Causes.Add(irregularity);
            if (irregularity.Kind == IrregularityKind.Flat)
            {
                IsUnidentified = true;
            }
            else if (irregularity.Kind == IrregularityKind.Limit && Math.Abs(Value + outward) < 0.5 * Math.Abs(Value)
                && Math.Abs(Value) < 1e-3 * inward)
            {
                vanishes = true;
            }
            else if (irregularity.Kind == IrregularityKind.Limit && Math.Abs(outward) > 1e-3 * Math.Min(inward, Math.Abs(Value) + StandardError))
            {
                Divergence = Math.Sign(outward);
            }
        }

        Value = vanishes ? 0 : Value;
    }

    public Estimand Estimand { get; }

    public double Value { get; }

    /// <summary>By the regular coordinates; null when there are none.</summary>
    public Vector<double>? Gradient { get; }

    /// <summary>From the regular coordinates alone. It is the whole error only if there are no <see cref="Causes"/>.</summary>
    public double StandardError { get; }

    public List<Irregularity> Causes { get; } = [];

    /// <summary>The sign of the infinity to which it tends as the likelihood rises; 0 if it has a finite limit.</summary>
    public int Divergence { get; }

    public bool IsUnidentified { get; }

    public bool DependsOn(IrregularityKind kind) => Causes.Exists(cause => cause.Kind == kind);
}
