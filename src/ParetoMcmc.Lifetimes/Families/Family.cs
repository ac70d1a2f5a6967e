using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// A family of distributions of lifetimes or losses. Write its log density and log survival, and give it to a
/// <see cref="Problem"/>: censoring, truncation, covariates, groups, priors and quantities are added to it there.
/// All else is optional, and what is not declared is not assumed. Chains call it from several threads at once.
/// </summary>
public abstract class Family : IFamily
{
    /// <summary>Names the family and its parameters.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="survivalFormula">The survival function at x, as text for readers. It is never evaluated.</param>
    /// <param name="parameters">The parameters, in the order in which <see cref="FamilyValues"/> holds them.</param>
    /// <exception cref="ArgumentException">Two parameters share a name or a role, or a range does not suit its role.</exception>
    protected Family(string name, string survivalFormula, params IReadOnlyList<FamilyParameter> parameters)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        SurvivalFormula = survivalFormula;
        Parameters = [.. parameters];
        FamilyForm.CheckParameters(name, Parameters);
    }

    /// <summary>The families that <see cref="Problem.Model"/> can name.</summary>
    public static IReadOnlyList<Family> BuiltIn => ModelCatalogue.Families;

    /// <inheritdoc/>
    public string Name { get; }

    /// <summary>The survival function at x, as text.</summary>
    public string SurvivalFormula { get; }

    /// <summary>The parameters.</summary>
    public IReadOnlyList<FamilyParameter> Parameters { get; }

    /// <summary>The numeric columns of the data that the functions read through <see cref="FamilyValues.Column"/>.</summary>
    public IReadOnlyList<string> Columns { get; protected init; } = [];

    /// <summary>
    /// How the distribution starts. With <see cref="UpperTail"/> and the parameters' roles, it proves which posteriors are
    /// proper and which means are infinite. Without them those are judged numerically, which is evidence and not proof.
    /// </summary>
    public LowerTail LowerTail { get; protected init; }

    /// <summary>How the distribution ends.</summary>
    public UpperTail UpperTail { get; protected init; }

    /// <summary>Whether the density is positive and finite at 0, so that a failure may be seen there.</summary>
    public bool AllowsZero { get; protected init; }

    /// <summary>Whether <see cref="Support"/> may reach below 0.</summary>
    public bool AllowsNegative { get; protected init; }

    /// <summary>Whether <see cref="Support"/> changes with the parameters in a way that their roles do not tell.</summary>
    public bool HasMovingSupport { get; protected init; }

    /// <summary>Whether it describes the excess over a threshold. Other families are truncated there.</summary>
    public bool ModelsExcess { get; protected init; }

    internal FamilyForm Form => field ??= new(this);

    /// <summary>The family of a new unit, for the same values. It differs where the units on test were stressed harder.</summary>
    internal virtual Family InService => this;

    /// <summary>The log of the density at a finite time; -infinity outside the support.</summary>
    public abstract Real LogDensity(Time time, FamilyValues values);

    /// <summary>The log of the probability of outliving a finite time.</summary>
    public abstract Real LogSurvival(Time time, FamilyValues values);

    /// <summary>The log of the probability of failing by a time. Override it if the log survival can round to 0 inside the support.</summary>
    public virtual Real LogCdf(Time time, FamilyValues values) => Log1mExp(LogSurvival(time, values));

    /// <summary>The limit of the log density at 0, which may be infinite either way.</summary>
    public virtual double LogDensityAtZero(FamilyValues values) =>
        AllowsZero || AllowsNegative ? LogDensity(0, values).Value : DensityLimit.AtZero(this, values);

    /// <summary>The least and the greatest possible values: by default 0 and infinity, or the parameters whose roles make them so.</summary>
    public virtual (double Lowest, double Highest) Support(FamilyValues values) =>
        (Form.Start is { } start ? values[start].Value : 0, Form.Limit is { } limit ? values[limit].Value : double.PositiveInfinity);

    /// <summary>The time at which the log survival takes a value: the quantile function, in a form that reaches the far tail.</summary>
    /// <remarks>By default it is solved for.</remarks>
    public virtual double InverseLogSurvival(double logSurvival, FamilyValues values) => SurvivalInversion.Solve(this, values, logSurvival);

    /// <summary>E[X - from | X > from], for a time in the support that can be outlived. It may be infinite.</summary>
    /// <remarks>By default it is integrated numerically.</remarks>
    public virtual double MeanExcess(double from, FamilyValues values) => SurvivalIntegral.ToTheEnd(this, values, from);

    /// <summary>E[min(X, to) - from | X > from], for a finite <paramref name="to"/>.</summary>
    /// <remarks>By default it is integrated numerically.</remarks>
    public virtual double LimitedMeanExcess(double from, double to, FamilyValues values) => SurvivalIntegral.Between(this, values, from, to);

    /// <summary>A faster way to add up the log-likelihood of some rows, such as <see cref="Likelihood.ExtremeValue"/>.</summary>
    /// <remarks>By default the functions above are called once for each distinct row.</remarks>
    public virtual Likelihood LikelihoodOf(LikelihoodRows rows) => Likelihood.RowByRow(rows);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The log-likelihood of one unit of a row, given that it outlived its entry and not its ceiling.</summary>
    internal Real LogLikelihood(in TimedRow row, FamilyValues values)
    {
        Real seen = row.Kind switch
        {
            Censoring.Exact when row.Lower.Value > 0 || AllowsZero || AllowsNegative => LogDensity(row.Lower, values),
            Censoring.Exact => double.NegativeInfinity,
            Censoring.Right => LogSurvivalFromZero(row.Lower, values),
            _ => LogProbability(row.Lower, row.Upper, values),
        };
        if (row.Ceiling is { } ceiling && !double.IsNegativeInfinity(seen.Value))
        {
            Real window = row.Entry.Value == 0 ? LogCdf(ceiling, values) : LogProbability(row.Entry, ceiling, values);
            return double.IsNegativeInfinity(window.Value) ? window : seen - window;
        }

        if (row.Entry.Value == 0 || double.IsNegativeInfinity(seen.Value))
        {
            return seen;
        }

        // A row that starts at its entry is meant to cancel.
        Real given = seen - LogSurvival(row.Entry, values);
        return row.Lower.Value > row.Entry.Value && RowSum.LeavesOnlyRounding(seen.Value, given.Value) ? double.NegativeInfinity : given;
    }

    /// <summary>Spares a family of positive values the time 0, whose log is infinite.</summary>
    internal Real LogSurvivalFromZero(Time time, FamilyValues values) => time.Value <= 0 && !AllowsNegative ? 0 : LogSurvival(time, values);

    /// <summary>The log of the probability of (lower, upper], accurate far into either tail.</summary>
    internal Real LogProbability(Time lower, Time upper, FamilyValues values)
    {
        if (lower.Value == 0)
        {
            return LogCdf(upper, values);
        }

        Real smaller = LogSurvival(upper, values), larger;
        (larger, smaller) = smaller.Value > -1e-6 ? (LogCdf(upper, values), LogCdf(lower, values)) : (LogSurvival(lower, values), smaller);
        if (!(smaller < larger))
        {
            return double.NegativeInfinity;
        }

        return double.IsNegativeInfinity(smaller.Value) ? larger : larger + Log1mExp(smaller - larger);
    }
}
