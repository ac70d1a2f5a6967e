using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine;

/// <summary>
/// A lower Cholesky factor. A covariance's has the logs of its diagonal as coordinates. A correlation's has rows of length 1,
/// built from partial correlations that are the tanh of the coordinates (Lewandowski, Kurowicka and Joe, 2009).
/// </summary>
internal sealed class FactorStructure(bool ofCorrelation) : Structure
{
    public override bool IsForMatrices => true;

    public override int Dimension(int size) => size * (ofCorrelation ? size - 1 : size + 1) / 2;

    public override bool Pins(int index, int size) => index % size > index / size || (ofCorrelation && index == 0);

    public override Real Map(ReadOnlySpan<Real> coordinates, Span<Real> values, int size)
    {
        values.Clear();
        Real logJacobian = 0;
        for (int i = 0; i < size; i++)
        {
            Span<Real> row = values.Slice(i * size, i + 1);
            ReadOnlySpan<Real> own = coordinates[Dimension(i)..Dimension(i + 1)];
            logJacobian += ofCorrelation ? MapUnitRow(own, row) : MapRow(own, row);
            logJacobian = row[i] > 0 ? logJacobian : double.NegativeInfinity;
        }

        return logJacobian;
    }

    public override void Invert(ReadOnlySpan<double> values, Span<double> coordinates, int size)
    {
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<double> row = values.Slice(i * size, i + 1);
            Span<double> own = coordinates[Dimension(i)..Dimension(i + 1)];
            if (!ofCorrelation)
            {
                row.CopyTo(own);
                own[i] = Math.Log(row[i]);
                continue;
            }

            // An element over the length of those after it is the sinh of its coordinate.
            double later = row[i];
            for (int j = i - 1; j >= 0; j--)
            {
                own[j] = Math.Asinh(row[j] / later);
                later = double.Hypot(later, row[j]);
            }
        }
    }

    public override bool Allows(ReadOnlySpan<double> values, int size)
    {
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<double> row = values.Slice(i * size, size);
            if (row[i] <= 0 || Spans.AnyOutside(row[(i + 1)..], 0, 0) || (ofCorrelation && Math.Abs(Spans.Dot(row, row) - 1) > Tolerance))
            {
                return false;
            }
        }

        return true;
    }

    private static Real MapRow(ReadOnlySpan<Real> coordinates, Span<Real> row)
    {
        coordinates.CopyTo(row);
        row[^1] = Exp(coordinates[^1]);
        return coordinates[^1];
    }

    private static Real MapUnitRow(ReadOnlySpan<Real> coordinates, Span<Real> row)
    {
        Real logLengthLeft = 0, logJacobian = 0;
        for (int j = 0; j < coordinates.Length; j++)
        {
            // The slope of tanh is sech², and sech is also the share of the length that is left after this element.
            Real logSech = Special.LogTwo - coordinates[j] - Log1pExp(-2 * coordinates[j]);
            row[j] = Tanh(coordinates[j]) * Exp(logLengthLeft);
            logJacobian += logLengthLeft + (2 * logSech);
            logLengthLeft += logSech;
        }

        row[^1] = Exp(logLengthLeft);
        return logJacobian;
    }
}
