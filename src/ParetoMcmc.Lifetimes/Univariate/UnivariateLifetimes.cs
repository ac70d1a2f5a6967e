using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>Turns the values of a univariate model's parameters into the family's, for any row or new unit.</summary>
internal sealed class UnivariateLifetimes : ILifetimes
{
    private const int Centre = -1;

    private readonly UnivariateParameters declared;
    private readonly ModelledRows rows;
    private readonly (int Index, Parameter Handle, bool IsPositive)[] direct;
    private readonly bool hasLevels;
    private readonly int cellCount;
    private readonly int scale;
    private readonly int shape;
    private PointwiseTerms? terms;

    public UnivariateLifetimes(UnivariateParameters declared, ModelledRows rows)
    {
        this.declared = declared;
        this.rows = rows;
        Family = declared.Family;
        AreAlike = declared.IsPlain;
        hasLevels = (declared.ScaleLevel ?? declared.ShapeLevel) is not null;
        cellCount = FamilyValues.CellCount(Family);
        scale = Family.Form.Scale ?? 0;
        shape = Family.Form.Shape ?? 0;
        List<(int, Parameter, bool)> held = [];
        for (int i = 0; i < declared.All.Count; i++)
        {
            if (declared.All[i] is { IsDeclared: true } parameter)
            {
                held.Add((i, parameter.Handle, Family.Parameters[i].Lower >= 0));
            }
        }

        direct = [.. held];
    }

    public Family Family { get; }

    public bool AreAlike { get; }

    private GroupEffects? Groups => declared.Groups;

    /// <summary>The log-likelihood of rows that share their group and levels, or of all rows where there are none.</summary>
    public Real LogLikelihood(Point point, Likelihood likelihood)
    {
        Span<Real> cells = stackalloc Real[cellCount];
        SetCommon(cells, point);
        return Possible(likelihood.At(new(cells), AreAlike ? default : SlopesAt(point)));
    }

    /// <summary>The log-likelihood of several sets of rows, each given with one of its rows.</summary>
    public Real LogLikelihood(Point point, (int Row, Likelihood Likelihood)[] parts)
    {
        Span<Real> cells = stackalloc Real[cellCount];
        Real level = SetCommon(cells, point), meanWorking = Groups?.MeanWorking(point) ?? 0, sum = 0;
        Slopes slopes = SlopesAt(point);
        foreach ((int row, Likelihood likelihood) in parts)
        {
            SetGroup(cells, point, level, GroupOf(row), meanWorking);
            declared.Traits.SetLevelsOfRow(cells, point, row);
            sum += likelihood.At(new(cells), slopes);
        }

        return Possible(sum);
    }

    /// <summary>Writes the log-likelihood of one unit of each row.</summary>
    public void Pointwise(State state, Span<double> output)
    {
        Point point = state.Point;
        Span<Real> common = stackalloc Real[cellCount], cells = stackalloc Real[cellCount];
        Real level = SetCommon(common, point), meanWorking = Groups?.MeanWorking(point) ?? 0;
        common.CopyTo(cells);
        for (int row = 0; row < rows.Count; row++)
        {
            if (!AreAlike)
            {
                common.CopyTo(cells);
                SetRow(cells, state, point, row, level, meanWorking);
            }

            output[row] = Family.LogLikelihood(new TimedRow(rows[row]), new(cells)).Value;
        }

        (Family as CompetingRisksFamily)?.AddCauses(new(cells), output);
    }

    /// <summary>As <see cref="Pointwise"/>, for a caller that will ask at many draws, and so repays a table of the rows.</summary>
    public void TabulatedPointwise(State state, RowShortcut shortcut, Span<double> output)
    {
        if (!AreAlike || Family is CompetingRisksFamily)
        {
            Pointwise(state, output);
            return;
        }

        Span<Real> cells = stackalloc Real[cellCount];
        SetCommon(cells, state.Point);
        (terms ??= new(rows, shortcut.Axis)).Write(Family, new(cells), !shortcut.IsRefuted, output);
    }

    public Func<State, Distribution> At(IReadOnlyDictionary<string, string>? chosen = null)
    {
        chosen ??= ReadOnlyDictionary<string, string>.Empty;
        if (chosen.Keys.FirstOrDefault(name => !Reads(name)) is { } stranger)
        {
            throw new InputException(
                $"A quantity is asked for at a value of '{stranger}', which is neither a covariate nor the group of this model.");
        }

        int group = Groups is not null && chosen.TryGetValue(Groups.Levels.Column, out string? label) ? Groups.Levels.Find(label) : Centre;
        double[]? forScale = declared.ScaleRegression?.Design.At(chosen), forShape = declared.ShapeRegression?.Design.At(chosen);
        Action<Real[], Point>? setTraits = declared.Traits.IsEmpty ? null : declared.Traits.Choose(chosen);
        return state =>
        {
            Point point = state.Point;
            var cells = new Real[cellCount];
            SetGroup(cells, point, SetCommon(cells, point), group, Groups?.MeanWorking(point) ?? 0);
            setTraits?.Invoke(cells, point);
            AddEffects(cells, declared.ScaleRegression?.Effect(state, forScale!), declared.ShapeRegression?.Effect(state, forShape!));
            return new(Family, cells, rows.Threshold);
        };
    }

    public Distribution OfRow(State state, int row)
    {
        Point point = state.Point;
        var cells = new Real[cellCount];
        SetRow(cells, state, point, row, SetCommon(cells, point), Groups?.MeanWorking(point) ?? 0);
        return new(Family, cells, rows.Threshold);
    }

    /// <summary>Where survivals underflow or hazards overflow, a truncated row is ∞ - ∞. The data are impossible there.</summary>
    private static Real Possible(Real logLikelihood) => logLikelihood.Value < double.PositiveInfinity ? logLikelihood : double.NegativeInfinity;

    private bool Reads(string column) => column == Groups?.Levels.Column || declared.Traits.Reads(column)
        || declared.ScaleRegression?.Design.Has(column) == true || declared.ShapeRegression?.Design.Has(column) == true;

    private int GroupOf(int row) => Groups?.Levels.OfRow[row] ?? Centre;

    private Slopes SlopesAt(Point point) =>
        new(declared.ScaleRegression?.Standardised(point) ?? default, declared.ShapeRegression?.Standardised(point) ?? default);

    /// <summary>Sets the values at the covariates' means, before any group's effect, and returns the level of a shape that varies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Real SetCommon(Span<Real> cells, Point point)
    {
        foreach ((int index, Parameter handle, bool isPositive) in direct)
        {
            FamilyValues.Set(cells, index, point[handle], isPositive ? point.Log(handle) : double.NaN);
        }

        return hasLevels ? SetLevels(cells, point) : 0;
    }

    private Real SetLevels(Span<Real> cells, Point point)
    {
        if (declared.ScaleLevel is { } scaleLevel)
        {
            FamilyValues.SetLog(cells, scale, scaleLevel.Working(point));
        }

        Real level = declared.ShapeLevel?.Working(point) ?? 0;
        if (declared.ShapeLevel is not null)
        {
            SetShape(cells, level);
        }

        return level;
    }

    private void SetShape(Span<Real> cells, Real linked)
    {
        if (Family.Form.HasSignedShape)
        {
            FamilyValues.Set(cells, shape, linked, double.NaN);
        }
        else
        {
            FamilyValues.SetLog(cells, shape, linked);
        }
    }

    private void SetGroup(Span<Real> cells, Point point, Real level, int group, Real meanWorking)
    {
        if (Groups is not null)
        {
            SetShape(cells, Groups.LinkedShape(point, level, group, meanWorking));
        }
    }

    private void SetRow(Span<Real> cells, State state, Point point, int row, Real level, Real meanWorking)
    {
        SetGroup(cells, point, level, GroupOf(row), meanWorking);
        declared.Traits.SetLevelsOfRow(cells, point, row);
        declared.Traits.SetColumnsOfRow(cells, row);
        AddEffects(cells, declared.ScaleRegression?.Effect(state, row), declared.ShapeRegression?.Effect(state, row));
    }

    private void AddEffects(Span<Real> cells, double? onScale, double? onShape)
    {
        if (onScale is { } scaleEffect)
        {
            FamilyValues.SetLog(cells, scale, new FamilyValues(cells).Log(scale) + scaleEffect);
        }

        if (onShape is { } shapeEffect)
        {
            FamilyValues.SetLog(cells, shape, new FamilyValues(cells).Log(shape) + shapeEffect);
        }
    }
}
