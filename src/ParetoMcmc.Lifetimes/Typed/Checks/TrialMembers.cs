using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Members of a typed family to check it at: numbers of ordinary size, moved to where the ranges and the priors allow them. A vague
/// prior's own draws would be so extreme that a sound formula could not be told from a wrong one.
/// </summary>
internal static class TrialMembers
{
    private const int Wanted = 8;
    private const int MostTries = 200;

    /// <summary>The cells of <see cref="FamilyValues"/> for each, with the columns of some row of a sample.</summary>
    public static IEnumerable<Real[]> Of(ModelNames names, Sample sample)
    {
        var random = new RandomStream(0);
        List<Func<double>> draws = names.Parameters.ConvertAll(parameter => DrawOf(names, parameter, random));
        List<Covariate> columns = names.Columns.ConvertAll(column => Design.Find(sample, column));
        return Enumerable.Range(0, MostTries)
            .Select(_ => draws.ConvertAll(draw => draw()))
            .Where(values => IsInRange(names.Parameters, values))
            .Take(Wanted)
            .Select(values =>
            {
                Real[] cells = FamilyValues.CellsOf([.. values], columns.Count);
                int row = columns.Count == 0 ? 0 : (int)random.Index(sample.Rows.Count);
                for (int i = 0; i < columns.Count; i++)
                {
                    FamilyValues.SetColumn(cells, i, columns[i].Values[row]);
                }

                return cells;
            });
    }

    private static Func<double> DrawOf(ModelNames names, FamilyParameter parameter, RandomStream random)
    {
        double[] held = [.. names.FixedValuesOf(parameter.Name).Concat(names.TrueValuesOf(parameter.Name))];
        if (held.Length > 0)
        {
            return () => held[random.Index(held.Length)];
        }

        (double least, double most) = names.PriorsOf(parameter.Name).FirstOrDefault() is { } prior
            ? PriorRanges.Bulk(prior, parameter)
            : (parameter.Lower, parameter.Upper);
        var map = new SupportCoordinate(parameter.Lower, parameter.Upper);
        double spread = double.IsFinite(parameter.Upper - parameter.Lower) ? 1.5 : 0.7;
        return () => Math.Clamp(map.ValueAt(random.Normal(0, spread)), least, most);
    }

    private static bool IsInRange(List<FamilyParameter> parameters, List<double> values)
    {
        // A name that is not the family's has no trial value, so no member is tried.
        double? ValueOf(Expression part) => parameters.FindIndex(parameter => parameter.Name == part.Text) switch
        {
            >= 0 and var index => values[index],
            _ => part is NameNode && !Arithmetic.IsConstant(part.Text) ? double.NaN : null,
        };
        double End(string? formula, double open) => formula is null ? open : Expression.Parse(formula).Evaluate(ValueOf);
        return parameters.Zip(values).All(each =>
            each.Second > End(each.First.LowerFormula, each.First.Lower) && each.Second < End(each.First.UpperFormula, each.First.Upper));
    }
}
