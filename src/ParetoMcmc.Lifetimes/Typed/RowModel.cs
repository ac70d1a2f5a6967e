using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Any model whose log-likelihood is a sum over rows, typed as a formula of the columns.</summary>
internal sealed class RowModel(TypedModel typed, ModelNames names)
{
    /// <summary>Columns that a sample in memory has by its rows, unless it has covariates of these names.</summary>
    public static readonly string[] OwnColumns = ["time", "status", "lower", "upper", "entry"];

    public ModelDefinition Definition =>
        new(
            typed.Name,
            Build,
            (_, _, _) => throw new InputException("A row's log-likelihood does not say how to simulate the row. Type a family instead."))
        {
            TableColumns = names.Columns,
            LabelColumns = [.. names.Parameters.Select(parameter => parameter.ForEachLevelOf).OfType<string>()],
        };

    private static Covariate ColumnOf(Sample sample, string name) => sample.Covariates.FirstOrDefault(column => column.Name == name) ?? new(
        name,
        [.. sample.Rows.Select(row => name switch
        {
            "status" => row.Kind == Censoring.Right ? 0 : 1,
            "upper" => row.Upper,
            "entry" => row.Entry,
            "time" when row.Kind is Censoring.Left or Censoring.Interval => double.NaN,
            _ => row.Lower,
        })]);

    private static Extent ExtentOf(Covariate column) => column.Levels is not null ? Extent.Text : new(
        column.Values.All(value => value >= 0) ? 0 : double.NegativeInfinity, double.PositiveInfinity)
    {
        IsWhole = column.Values.All(double.IsInteger),
        MayBeUndefined = column.Values.Any(double.IsNaN),
    };

    private LifetimeModel Build(Problem problem, Purpose purpose)
    {
        Sample sample = problem.Sample;
        if (problem is not { Threshold: null, Outliers: null, Group: null, ScaleCovariates.Count: 0, ShapeCovariates.Count: 0 } || sample.Units == 0)
        {
            throw new InputException(sample.Units == 0
                ? "The data have no rows, so there is nothing to learn from."
                : "A row's log-likelihood is the whole model, so it takes no threshold, outliers, covariates or group. Write them into it.");
        }

        if (problem.NeedsFamily is { } extra)
        {
            throw new InputException($"A row's log-likelihood is the whole model, so it does not go with {extra}. Write that into it.");
        }

        Dictionary<string, Covariate> columns = names.Columns.ToDictionary(name => name, name => ColumnOf(sample, name));
        var graph = new ModelGraph(names, name => ExtentOf(columns[name]));
        Node term = graph.Logs.Stable(graph.Bind(names.Syntax.Row!));
        RefuseAbsentLabels(columns);
        double[][] data =
        [
            .. columns.Values.Select(
                column => column.Values.Select(value => column.Levels is { } levels ? graph.Graph.CodeOf(levels[(int)value]) : value).ToArray()),
        ];

        var model = new Model();
        var parameters = new ParameterSet(model, problem, purpose == Purpose.Posterior);
        Func<int, Parameter>[] handles = [.. names.Parameters.Select(parameter => Declare(parameters, parameter, sample))];
        parameters.Finish();

        var sum = new RowSum(term, graph.Parameters, graph.Columns);
        RowPart[] parts =
        [
            .. Enumerable.Range(0, sample.Rows.Count)
                .GroupBy(
                    row => names.Parameters.Exists(each => each.ForEachLevelOf is not null)
                        ? string.Join('\n', handles.Select(of => of(row).Name))
                        : "")
                .Select(rows => new RowPart(sum, [.. rows], data, sample, Array.ConvertAll(handles, of => of(rows.First())))),
        ];
        var single = new Interpreter([term], [.. graph.Parameters, .. graph.Columns]);
        model.LogLikelihood = RemovalProbability.Join(point => Total(parts, point), parameters.RangeTerm);
        model.Pointwise = new(
            sample.Rows.Count,
            (state, output) =>
            {
                foreach (RowPart part in parts)
                {
                    part.Pointwise(single, state, output);
                }
            },
            [.. sample.Rows.Select(row => row.Count)]);

        PosteriorEdges edges = PosteriorEdges.Of(model, parameters, family: null);
        string words = $"none; each row adds {names.Syntax.Row}" + names.Syntax.DefinitionsInWords;
        string Describe(int row) => sample.Describe(row) + " has " + string.Join(", ", columns.Values.Select(column =>
            Invariant($"{column.Name} = {column.Levels?[(int)column.Values[row]] ?? (object)column.Values[row]}")));
        ImpossibleRows.Start(new(model, parameters, words), Describe, "Check that row and the formula. For 0 × log(0), write if(status, ..., 0).");
        edges.RequireProper(null);

        var quantities = new QuantitySet(parameters, edges);
        IReadOnlyDictionary<string, ModelQuantity> byText = quantities.Declare(model, problem.Quantities);
        return new(model, parameters, words)
        {
            Notes = [.. parameters.Notes, .. quantities.Notes, .. edges.Notes],
            Warnings = [.. edges.Warnings],
            Quantities = byText,
            Populations = () => [],
        };
    }

    private static Real Total(RowPart[] parts, Point point)
    {
        Real total = 0;
        foreach (RowPart part in parts)
        {
            total += part.LogLikelihood(point);
        }

        return total.Value < double.PositiveInfinity ? total : double.NegativeInfinity;
    }

    /// <summary>A misspelt label would quietly match no row.</summary>
    private void RefuseAbsentLabels(Dictionary<string, Covariate> columns)
    {
        foreach (BinaryNode comparison in names.Syntax.Parts.OfType<BinaryNode>())
        {
            if (comparison.Children.OfType<TextNode>().FirstOrDefault() is { } label
                && comparison.Children.OfType<NameNode>().Select(name => columns.GetValueOrDefault(name.Name))
                    .FirstOrDefault() is { Levels: { } levels } column
                && !levels.Contains(label.Value))
            {
                throw label.Fault($"no row has {label} in the column '{column.Name}'.{Spelling.Suggest(label.Value, levels)}");
            }
        }
    }

    /// <summary>Declares a parameter, or one for each level of its column, and gives the one of any row.</summary>
    private static Func<int, Parameter> Declare(ParameterSet parameters, FamilyParameter parameter, Sample sample)
    {
        var outline = new Lazy<SampleOutline>(() => new(new SampleFacts(sample.Rows.Select((row, i) => new PlacedRow(row, i))), hasStructure: false));
        ParameterSpec spec = ParameterSpecs.Declared(parameter) with
        {
            DefaultPrior = () => parameter.DefaultPrior?.Invoke(outline.Value),
            Start = parameter.Guess?.Invoke(outline.Value),
        };
        if (parameter.ForEachLevelOf is not { } column)
        {
            Parameter handle = parameters.Declare(spec);
            return _ => handle;
        }

        var levels = new ColumnLevels(sample, column);
        Parameter[] handles = levels.Declare(parameters, spec);
        return row => handles[levels.OfRow[row]];
    }

    /// <summary>Rows that share all of their parameters.</summary>
    private sealed class RowPart(RowSum sum, int[] rows, double[][] data, Sample sample, Parameter[] handles)
    {
        private readonly CompiledLikelihood likelihood = new(
            sum.Over(
                rows.Length,
                Array.ConvertAll(data, column => Array.ConvertAll(rows, row => column[row])),
                Array.ConvertAll(rows, row => (double)sample.Rows[row].Count)),
            CompiledLikelihood.ValueCells(handles.Length));

        public Real LogLikelihood(Point point)
        {
            Span<Real> cells = stackalloc Real[2 * handles.Length];
            for (int i = 0; i < handles.Length; i++)
            {
                FamilyValues.Set(cells, i, point[handles[i]], double.NaN);
            }

            return likelihood.At(new(cells), default);
        }

        public void Pointwise(Interpreter term, State state, Span<double> output)
        {
            double[] at = [.. handles.Select(handle => state[handle]), .. new double[data.Length]];
            foreach (int row in rows)
            {
                for (int j = 0; j < data.Length; j++)
                {
                    at[handles.Length + j] = data[j][row];
                }

                output[row] = term.Evaluate(at);
            }
        }
    }
}
