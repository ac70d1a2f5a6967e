using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A family for several samples, each of which has its own value of some parameters.</summary>
internal sealed class SeparatedFamily : Family
{
    private readonly Family inner;

    private SeparatedFamily(Family inner, IReadOnlyList<FamilyParameter> parameters)
        : base(inner.Name, $"{inner.SurvivalFormula}, with {string.Join(", ", parameters.Except(inner.Parameters).Select(Written))}", parameters)
    {
        this.inner = inner;
        Columns = inner.Columns;
        AllowsZero = inner.AllowsZero;
        AllowsNegative = inner.AllowsNegative;
        ModelsExcess = inner.ModelsExcess;
        HasMovingSupport = inner.HasMovingSupport || inner.Form.Xi is not null;

        // The upper tail stays undeclared, since the proofs of propriety are for one sample.
        LowerTail = inner.LowerTail == LowerTail.StartsAtScale ? inner.LowerTail : LowerTail.Undeclared;
    }

    /// <summary>The columns that name a problem's separate samples.</summary>
    public static IEnumerable<string> ColumnsOf(Problem problem) => problem.Separate.Select(text => Split(text).Column);

    public static Family WhereNeeded(Family family, Problem problem)
    {
        if (problem.Separate.Count == 0)
        {
            return family;
        }

        (string? Parameter, string Column)[] choices = [.. problem.Separate.Select(Split)];
        string[] names = [.. family.Parameters.Select(parameter => parameter.Name)];
        if (choices.Select(choice => choice.Parameter).OfType<string>().Except(names).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"The model {family.Name} has no parameter '{unknown}' to separate.{Spelling.Suggest(unknown, names)} "
                + $"It has {string.Join(", ", names)}.");
        }

        return new SeparatedFamily(family, [.. family.Parameters.Select(Separated)]);

        FamilyParameter Separated(FamilyParameter parameter, int index)
        {
            bool isShared = problem.Fixed.ContainsKey(parameter.Name)
                || (index == family.Form.Scale && problem.ScaleCovariates.Count > 0)
                || (index == family.Form.Start && family.Form.StartsAtScale && problem.Threshold > 0);
            string[] columns =
            [
                .. choices.Where(choice => choice.Parameter == parameter.Name || (choice.Parameter is null && !isShared))
                    .Select(choice => choice.Column).Append(parameter.ForEachLevelOf).OfType<string>().Distinct(),
            ];
            if (columns.Length > 1)
            {
                throw new InputException($"The parameter {parameter.Name} cannot be separate for both {columns[0]} and {columns[1]}.");
            }

            // The data bound xi through one scale, so with several the support does that. Below -1 the likelihood has no maximum.
            parameter = index == family.Form.Xi
                ? parameter with { Role = ParameterRole.Undeclared, Lower = Math.Max(-1, parameter.Lower) }
                : parameter;
            return parameter with { ForEachLevelOf = columns.FirstOrDefault() };
        }
    }

    public override Real LogDensity(Time time, FamilyValues values) => inner.LogDensity(time, values);

    public override Real LogSurvival(Time time, FamilyValues values) => inner.LogSurvival(time, values);

    public override Real LogCdf(Time time, FamilyValues values) => inner.LogCdf(time, values);

    public override double LogDensityAtZero(FamilyValues values) => inner.LogDensityAtZero(values);

    public override (double Lowest, double Highest) Support(FamilyValues values) => inner.Support(values);

    public override double InverseLogSurvival(double logSurvival, FamilyValues values) => inner.InverseLogSurvival(logSurvival, values);

    public override double MeanExcess(double from, FamilyValues values) => inner.MeanExcess(from, values);

    public override double LimitedMeanExcess(double from, double to, FamilyValues values) => inner.LimitedMeanExcess(from, to, values);

    public override Likelihood LikelihoodOf(LikelihoodRows rows)
    {
        // The rows are those of one sample, whose own first failure bounds a scale that is the start of the support.
        double firstFailure = Form.StartsAtScale && !rows.HasCovariates ? rows.Min(row => row.Upper) : double.PositiveInfinity;
        return inner.LikelihoodOf(
            new(rows.Setting with { Family = inner, LargestScale = Math.Min(rows.Setting.LargestScale, firstFailure) }, rows.Placed));
    }

    private static string Written(FamilyParameter parameter) =>
        parameter.ForEachLevelOf is { } column ? $"{parameter.Name} for each {column}" : $"{parameter.Name} above {parameter.Lower}";

    private static (string? Parameter, string Column) Split(string text) =>
        text.Trim().Split('[', 2) is [var parameter, [.. var column, ']']] ? (parameter.Trim(), column.Trim()) : (null, text.Trim());
}
