using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Tries a user's family against its own declarations. A wrong role or tail would otherwise turn into a wrong proof,
/// and a wrong density into a wrong posterior.
/// </summary>
internal sealed class FamilyAudit
{
    private static readonly ConditionalWeakTable<Family, object> Passed = [];

    private readonly Family family;
    private readonly FamilyForm form;

    private FamilyAudit(Family family)
    {
        this.family = family;
        form = family.Form;
    }

    /// <summary>The roles besides the scale for which the rules are derived, under each pair of tails.</summary>
    private ParameterRole[][] ProvedRoles => (family.LowerTail, family.UpperTail) switch
    {
        (LowerTail.Linear, UpperTail.Exponential) => [[], [ParameterRole.Power]],
        (LowerTail.Linear, UpperTail.Power) =>
            [[], [ParameterRole.Power], [ParameterRole.HazardMultiple], [ParameterRole.Power, ParameterRole.HazardMultiple]],
        (LowerTail.Linear, UpperTail.GeneralizedPareto) => [[ParameterRole.ExtremeValueIndex]],
        (LowerTail.Lognormal, UpperTail.Lognormal) => [[ParameterRole.Spread]],
        (LowerTail.StartsAtScale, UpperTail.Power) => [[ParameterRole.HazardMultiple]],
        (LowerTail.StartsAtScale, UpperTail.TruncatedPower) => [[ParameterRole.HazardMultiple, ParameterRole.Limit]],
        _ => [],
    };

    /// <exception cref="InputException">The family contradicts itself.</exception>
    public static void Check(Family family) => Passed.GetValue(
        family, _ => new FamilyAudit(family).Fault() is { } fault ? throw new InputException($"The family {family.Name} {fault}.") : family);

    /// <summary>Compares the density with the slope of the survival function, at one member.</summary>
    /// <exception cref="InputException">They differ.</exception>
    public static void CheckAt(Distribution member, string where)
    {
        foreach (double probability in (ReadOnlySpan<double>)[0.13, 0.52, 0.91])
        {
            double time = member.Quantile(probability);
            double step = Math.Min(0.1 * (member.Quantile(probability + 1e-3) - time), 1e-4 * (time - member.Lowest));
            double density = Math.Exp(member.LogDensity(time));
            double fallBefore = (member.Survival(time - step) - member.Survival(time)) / step;
            double fallAfter = (member.Survival(time) - member.Survival(time + step)) / step;

            // Where the two slopes disagree, the survival has a corner or rounding has taken over, and nothing can be told.
            bool isSmooth = Math.Abs(fallBefore / fallAfter - 1) < 0.02 && step > 1e-11 * Math.Abs(time);
            if (isSmooth && !(Math.Abs((fallBefore + fallAfter) / (2 * density) - 1) < 1e-3))
            {
                throw new InputException(
                    Invariant($"The family {member.Family.Name} contradicts itself: at x = {time:G6} with {where}, its density is {density:G6}, ")
                    + Invariant($"but its survival function falls at the rate {(fallBefore + fallAfter) / 2:G6}."));
            }
        }
    }

    private static bool Near(double actual, double expected, double tolerance = 1e-8) =>
        Math.Abs(actual - expected) <= tolerance * Math.Abs(expected);

    private string? Fault()
    {
        if (family.LowerTail == LowerTail.Undeclared && family.UpperTail == UpperTail.Undeclared)
        {
            return IsAllRoles() ? RoleFault() : null;
        }

        ParameterRole[] roles = [.. family.Parameters.Select(parameter => parameter.Role).Order()];
        bool isPlain = family.Columns.Count == 0 && !family.AllowsNegative && !family.HasMovingSupport
            && family.Parameters.All(parameter => parameter is { ForEachLevelOf: null, LowerFormula: null, UpperFormula: null });
        if (!isPlain || roles is not [ParameterRole.Scale, .. var others] || !ProvedRoles.Any(proved => proved.SequenceEqual(others)))
        {
            return $"has the tails {family.LowerTail} and {family.UpperTail} and the roles {string.Join(", ", roles)}, for which no rules are "
                + "derived (see docs/propriety-and-tails.md). Leave both tails undeclared, and its edges are examined numerically";
        }

        return RoleFault() ?? LowerTailFault() ?? UpperTailFault();
    }

    private bool IsAllRoles() =>
        family.Columns.Count == 0 && form.Start is null && family.Parameters.All(parameter => parameter.Role != ParameterRole.Undeclared);

    /// <summary>The member at which every parameter is 1, but for a limit and for one that is changed.</summary>
    private Distribution Standard(int? changed = null, double value = 1)
    {
        double[] values = [.. family.Parameters.Select((_, i) => i == changed ? value : i == form.Limit ? 50 : 1)];
        return Distribution.Of(family, values);
    }

    private string? RoleFault()
    {
        const double Time = 1.7, Changed = 1.3;
        Distribution standard = Standard();
        (int? Parameter, double Expected)[] claims = form.Limit is not null ? [] :
        [
            (form.Scale, standard.LogSurvival(Time / Changed)),
            (form.Power, standard.LogSurvival(Math.Pow(Time, Changed))),
            (form.Spread, standard.LogSurvival(Math.Pow(Time, 1 / Changed))),
            (form.Multiple, standard.LogSurvival(Time) * Changed),
        ];
        foreach ((int? parameter, double expected) in claims)
        {
            if (parameter is { } index && !Near(Standard(index, Changed).LogSurvival(Time), expected))
            {
                return $"gives '{form.NameOf(index)}' the role {family.Parameters[index].Role}, but its survival function does not depend on "
                    + "it in that way";
            }
        }

        return null;
    }

    private string? LowerTailFault()
    {
        Distribution standard = Standard();
        double LogCdf(double time) => family.LogCdf(time, standard.Values).Value;
        bool holds = family.LowerTail switch
        {
            LowerTail.Linear => Near(LogCdf(1e-7) - LogCdf(1e-9), Math.Log(100), 1e-3),
            LowerTail.Lognormal => Near(LogCdf(Math.Exp(-6)), -18, 0.25),
            _ => standard.LogSurvival(1 - 1e-9) == 0 && Near(LogCdf(1 + 1e-5) - LogCdf(1 + 1e-7), Math.Log(100), 1e-3),
        };
        return holds ? null : $"declares the lower tail {family.LowerTail}, but its survival function does not start in that way";
    }

    private string? UpperTailFault()
    {
        Distribution standard = Standard();
        bool holds = family.UpperTail switch
        {
            UpperTail.Power or UpperTail.GeneralizedPareto => Near(standard.LogSurvival(1e8) - standard.LogSurvival(1e10), Math.Log(100), 1e-3),
            UpperTail.Exponential => Near(standard.LogSurvival(600) / standard.LogSurvival(300), 2, 0.03),
            UpperTail.Lognormal => Near(standard.LogSurvival(Math.Exp(30)), -450, 0.03),
            _ => double.IsNegativeInfinity(standard.LogSurvival(50.001)) && double.IsFinite(standard.LogSurvival(49.999)),
        };
        return holds ? null : $"declares the upper tail {family.UpperTail}, but its survival function does not end in that way";
    }
}
