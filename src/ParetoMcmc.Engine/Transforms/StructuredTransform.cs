namespace ParetoMcmc.Engine;

/// <summary>Applies a structure to a vector, to a square matrix, or to each row of a matrix.</summary>
internal sealed class StructuredTransform(Variable variable, int offset, Structure structure) : Transform(variable, offset)
{
    private readonly Real[] coordinates = new Real[structure.Dimension(variable.RowLength)];
    private readonly Real[] values = new Real[variable.StructureLength];

    public override Real Apply(Point point, double[] position, int node)
    {
        Real logJacobian = 0;
        for (int first = 0, from = 0; first < Variable.Size; first += values.Length, from += coordinates.Length)
        {
            for (int i = 0; i < coordinates.Length; i++)
            {
                coordinates[i] = Coordinate(position, node, from + i);
            }

            logJacobian += structure.Map(coordinates, values, Variable.RowLength);
            for (int i = 0; i < values.Length; i++)
            {
                Set(point, first + i, values[i]);
                logJacobian = double.IsFinite(values[i].Value) ? logJacobian : double.NegativeInfinity;
            }
        }

        return logJacobian;
    }

    public override void Invert(Point point, double[] position)
    {
        for (int first = 0, to = Offset; first < Variable.Size; first += values.Length, to += coordinates.Length)
        {
            structure.Invert(point.Values.AsSpan(Variable.Slot + first, values.Length), position.AsSpan(to, coordinates.Length), Variable.RowLength);
        }
    }
}
