using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The slopes of the log of one parameter. They are sampled per standard deviation of their covariates.</summary>
internal sealed class Regression
{
    // The default prior's standard deviation, for a change of category or of one standard deviation.
    private const double PlausibleEffect = 2.5;

    private readonly Declarations declarations;
    private readonly string prefix;
    private readonly Parameter[] working;
    private readonly double logJacobian;

    /// <summary>Declares <c>slope[...]</c>, after a prefix.</summary>
    public Regression(Declarations declarations, Design design, string prefix)
    {
        (this.declarations, Design, this.prefix) = (declarations, design, prefix);
        Slopes = Array.ConvertAll(design.Columns, column => declarations.Parameters.Resolve(
            new($"{prefix}slope[{column.Label}]", () => Invariant($"normal(0, {PlausibleEffect / (column.Level is null ? column.Spread : 1):G4})"))
            {
                Lower = double.NegativeInfinity,
            }));
        working = [.. Slopes.Zip(design.Columns,
            (slope, column) => declarations.Working(slope.Name, slope.Lower * column.Spread, slope.Upper * column.Spread, 0))];
        logJacobian = Slopes.Zip(design.Columns, (slope, column) => slope.IsFixed ? 0 : -Math.Log(column.Spread)).Sum();
        declarations.Parameters.AddLogPrior(LogPrior);
        foreach ((int index, ModelParameter slope) in Slopes.Index())
        {
            slope.Read = point => point[working[index]] / design.Columns[index].Spread;
        }
    }

    public Design Design { get; }

    public ModelParameter[] Slopes { get; }

    /// <summary>The slopes as they are sampled, on the standardised columns.</summary>
    public Parameter[] Working => working;

    /// <summary>
    /// Declares the intercept. Its default prior is set at the covariates' means, under the name
    /// <c>centred_intercept</c>, so that it does not depend on where a covariate has its zero.
    /// </summary>
    public Level Intercept(Func<string?> defaultPrior, double start, Func<Point, Real> otherShift, Func<Point, Real>? ceiling = null)
    {
        string name = prefix + "intercept", centredName = prefix + "centred_intercept";
        bool centred = declarations.Parameters.WithPriors && !declarations.Parameters.IsGiven(name);
        Level level = declarations.Level(
            new(centred ? centredName : name, defaultPrior) { Lower = double.NegativeInfinity, Start = start },
            logarithmic: false,
            centred ? otherShift : point => AtMeans(point) + otherShift(point),
            ceiling);
        if (centred || !level.Parameter.IsFixed)
        {
            declarations.Report(name, state => level.Stated(state.Point).Value - (centred ? AtMeans(state.Point).Value : 0));
        }

        if (centred && !level.Parameter.IsFixed)
        {
            declarations.Report(centredName, state => level.Stated(state.Point).Value);
        }

        foreach ((int index, ModelParameter slope) in Slopes.Index().Where(each => !each.Item.IsFixed))
        {
            declarations.Report(slope.Name, state => state[working[index]] / Design.Columns[index].Spread);
        }

        return level;
    }

    /// <summary>The slopes on the standardised columns.</summary>
    public RealVector Standardised(Point point)
    {
        Span<Real> slopes = stackalloc Real[working.Length];
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = point[working[i]];
        }

        return RealVector.Of(slopes);
    }

    /// <summary>The least, over some rows, of a number given for each less the row's effect times a sign.</summary>
    public Func<Point, Real> Least(IEnumerable<(int Row, double Value)> rows, double sign)
    {
        int[] indices = [.. rows.Select(each => each.Row)];
        double[] values = [.. rows.Select(each => each.Value)];
        DataMatrix matrix = Design.Matrix(indices);
        return point =>
        {
            // Only the deciding row needs a place on the tape.
            RealVector slopes = Standardised(point);
            ReadOnlySpan<double> effects = (matrix * slopes.WithoutGradient()).Values;
            (double least, int deciding) = (double.PositiveInfinity, -1);
            for (int i = 0; i < values.Length; i++)
            {
                double value = values[i] - (sign * effects[i]);
                (least, deciding) = value < least ? (value, i) : (least, deciding);
            }

            Real result = least;
            for (int i = 0; i < working.Length && deciding >= 0; i++)
            {
                result = Real.WithDerivatives(least, result, 1, slopes[i], -sign * Design.Columns[i].Values[indices[deciding]]);
            }

            return result;
        };
    }

    public double Effect(State state, int row)
    {
        double sum = 0;
        for (int i = 0; i < working.Length; i++)
        {
            sum += state[working[i]] * Design.Columns[i].Values[row];
        }

        return sum;
    }

    public double Effect(State state, double[] standardised)
    {
        double sum = 0;
        for (int i = 0; i < working.Length; i++)
        {
            sum += standardised[i] * state[working[i]];
        }

        return sum;
    }

    /// <summary>The slopes, in the user's units, times the covariates' means.</summary>
    private Real AtMeans(Point point)
    {
        Real sum = 0;
        for (int i = 0; i < working.Length; i++)
        {
            Real slope = point[working[i]];
            double weight = Design.Columns[i].Centre / Design.Columns[i].Spread;
            sum = Real.WithDerivatives(sum.Value + (weight * slope.Value), sum, 1, slope, weight);
        }

        return sum;
    }

    private Real LogPrior(Point point)
    {
        Real sum = logJacobian;
        for (int i = 0; i < working.Length; i++)
        {
            if (Slopes[i].Prior is { } prior)
            {
                sum += prior.LogDensity(point[working[i]] / Design.Columns[i].Spread);
            }
        }

        return sum;
    }
}
