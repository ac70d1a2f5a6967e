using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>The likelihood of a family whose deviate has a <see cref="StandardLaw"/>: a compiled sum for each kind of row.</summary>
internal static class StandardSums
{
    /// <summary>So few rows are not worth the compiling of a loop.</summary>
    private const int MostUncompiled = 2;

    /// <summary>Beyond this a loop that reads every covariate has more streams than the processor follows, so they are multiplied first.</summary>
    private const int MostFusedSlopes = 64;

    private static readonly Dictionary<Recipe, (RowSum Sum, int[] Cells)> Made = [];

    public static Likelihood Of(LikelihoodRows rows, StandardLaw law)
    {
        List<PlacedRow>[] byKind = [[], [], [], []];
        List<PlacedRow> rest = [];
        foreach (PlacedRow placed in rows.Placed)
        {
            // A row that starts where it enters must cancel on its own: in a long sum its two huge terms could swallow the rest.
            Observation row = placed.Row;
            Observation? window = placed.Window;
            if (!(row.Lower > row.Entry || row is { Kind: Censoring.Left, Entry: 0 }))
            {
                rest.Add(placed);
                continue;
            }

            byKind[(int)row.Kind].Add(placed.Untruncated);
            if (window is { } given)
            {
                byKind[(int)given.Kind].Add(placed with { Row = given with { Count = -given.Count } });
            }
        }

        Likelihood? sum = null;
        for (int kind = 0; kind < byKind.Length; kind++)
        {
            List<PlacedRow> like = rows.HasCovariates ? byKind[kind] : PlacedRow.Merged(byKind[kind]);

            // One row of survivors, as at the end of a test, would cost more point by point than all the failures do in lanes.
            if (like.Count <= (kind == (int)Censoring.Right && sum is not null ? 0 : MostUncompiled))
            {
                rest.AddRange(like);
                continue;
            }

            Likelihood part = Compiled(new(rows.Setting, like), (Censoring)kind, law);
            sum = sum is null ? part : sum + part;
        }

        if (sum is null)
        {
            return Likelihood.RowByRow(new(rows.Setting, rest));
        }

        return rest.Count == 0 ? sum : sum + Likelihood.RowByRow(new(rows.Setting, rest));
    }

    private static CompiledLikelihood Compiled(LikelihoodRows rows, Censoring kind, StandardLaw law)
    {
        FamilyForm form = rows.Setting.Family.Form;
        Design.Column[] covariates = rows.Setting.ScaleDesign?.Columns ?? [];
        bool isFused = covariates.Length <= MostFusedSlopes;
        var recipe = new Recipe(law, kind, form.Scale!.Value, isFused ? covariates.Length : -1, rows.Setting.Width.Lanes())
        {
            Power = form.Power ?? -1,
            Spread = form.Spread ?? -1,
            Shape = form.Multiple ?? form.Xi ?? -1,
            IsShapePositive = form.Multiple is not null,
        };
        (RowSum Sum, int[] Cells) made;
        lock (Made)
        {
            made = Made.TryGetValue(recipe, out var known) ? known : Made[recipe] = recipe.Make();
        }

        PlacedRow[] all = [.. rows.Placed];
        List<double[]> columns = [Array.ConvertAll(all, each => each.Row.Lower), Array.ConvertAll(all, each => each.Row.Upper)];
        foreach (Design.Column column in isFused ? covariates : [])
        {
            columns.Add(Array.ConvertAll(all, each => column.Values[each.Index]));
        }

        return new(made.Sum.Over(all.Length, columns, Array.ConvertAll(all, each => (double)each.Row.Count)), made.Cells)
        {
            FusedSlopes = Math.Max(recipe.Slopes, 0),
            Varying = isFused ? null : (recipe.Scale, rows.ScaleCovariates()!),
        };
    }

    /// <summary>All that decides a sum's code. A role is a parameter's place, or -1; with -1 slopes the log scale is a varying input.</summary>
    private sealed record Recipe(StandardLaw Law, Censoring Kind, int Scale, int Slopes, int Lanes)
    {
        public int Power { get; init; }

        public int Spread { get; init; }

        public int Shape { get; init; }

        public bool IsShapePositive { get; init; }

        public (RowSum Sum, int[] Cells) Make()
        {
            var graph = new Graph();
            List<int> cells = [];
            List<Node> parameters = [];
            Node Read(int cell)
            {
                cells.Add(cell);
                parameters.Add(graph.Input());
                return parameters[^1];
            }

            LawShape Role(int place, bool hasLog = true) =>
                place < 0 ? new(graph.One, graph.Zero) : new(Read(2 * place), hasLog ? Read((2 * place) + 1) : graph.Undefined);

            LawShape power = Role(Math.Max(Power, Spread)), shape = Role(Shape, IsShapePositive);
            power = Spread < 0 ? power : new(1 / power.Value, -power.Log);
            Node[] varying = graph.Inputs(Slopes < 0 ? 1 : 0), slopes = graph.Inputs(Math.Max(Slopes, 0)), covariates = graph.Inputs(slopes.Length);
            Node logScale = Slopes < 0 ? varying[0] : Read((2 * Scale) + 1) + graph.Sum([.. slopes.Zip(covariates, (slope, x) => slope * x)]);
            Node lower = graph.Input(Extent.Positive), upper = graph.Input(Extent.Positive);
            Node from = power.Value * (lower.Log() - logScale), to = power.Value * (upper.Log() - logScale);

            Node term = Kind switch
            {
                Censoring.Exact => Law.LogDensity(from, shape) + power.Log - lower.Log(),
                Censoring.Right => Law.LogSurvival(from, shape),
                Censoring.Left => Law.LogCdf(to, shape),
                _ => IntervalTerm.Of(at => Law.LogSurvival(at, shape), at => Law.LogCdf(at, shape), from, to),
            };
            return (new(term, [.. parameters, .. slopes], [lower, upper, .. covariates], varying, Lanes), [.. cells]);
        }
    }
}
