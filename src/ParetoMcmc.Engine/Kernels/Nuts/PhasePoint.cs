using System.Numerics;
using System.Runtime.CompilerServices;

namespace ParetoMcmc.Engine;

/// <summary>A point of a trajectory. Momentum and force are in whitened coordinates, where the mass is 1.</summary>
internal sealed class PhasePoint(int length)
{
    public double[] Position { get; } = new double[length];

    public double[] Momentum { get; } = new double[length];

    public double[] Force { get; } = new double[length];

    public double LogDensity { get; set; }

    public double Energy { get; set; }

    /// <summary>Copies all that a later transition needs, which leaves out the momentum.</summary>
    public void CopyFrom(PhasePoint other)
    {
        Span<double> position = Position, force = Force, otherPosition = other.Position, otherForce = other.Force;
        for (int i = 0; i < position.Length; i += Vector<double>.Count)
        {
            Spans.Store(Spans.Load(otherPosition, i), position, i);
            Spans.Store(Spans.Load(otherForce, i), force, i);
        }

        LogDensity = other.LogDensity;
        Energy = other.Energy;
    }

    /// <summary>Lets the force act for a time, and returns the kinetic energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Kick(double time)
    {
        Span<double> momentum = Momentum, force = Force;
        Vector<double> squares = default;
        for (int i = 0; i < momentum.Length; i += Vector<double>.Count)
        {
            Vector<double> kicked = Spans.Load(momentum, i) + (time * Spans.Load(force, i));
            Spans.Store(kicked, momentum, i);
            squares += kicked * kicked;
        }

        return 0.5 * Vector.Sum(squares);
    }
}
