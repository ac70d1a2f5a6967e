using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Joins what a family declares of its parameters to the bounds that the data put on them.</summary>
internal sealed class ParameterSpecs(Family family, ModelledRows rows, SampleFacts facts, ParameterSet parameters)
{
    private readonly Problem problem = parameters.Problem;

    public SampleOutline Outline { get; } =
        new(facts, parameters.Problem is { Group: not null } or { ScaleCovariates.Count: > 0 } or { Sample.HasCeilings: true })
        {
            Form = family.Form,
            HidesScale = facts.IsAllTruncated && family.Form.NameOf(family.Form.Scale) is { } scale
                && !parameters.IsGiven(scale) && !parameters.IsGiven("intercept") && !parameters.IsGiven("centred_intercept"),
        };

    /// <summary>What a family says of a parameter, without any data.</summary>
    public static ParameterSpec Declared(FamilyParameter parameter) => new(parameter.Name, defaultPrior: null)
    {
        Lower = parameter.Lower,
        Upper = parameter.Upper,
        LowerFormula = parameter.LowerFormula,
        UpperFormula = parameter.UpperFormula,
    };

    /// <summary>An end of the support is bounded by the rows of its own level.</summary>
    public ParameterSpec OfLevel(int index, ParameterSpec common, ColumnLevels levels, int level)
    {
        if (index != family.Form.Start && index != family.Form.Limit)
        {
            return common;
        }

        var own = new SampleFacts(rows.Occupied.Where(each => levels.OfRow[each.Index] == level));
        return own.Units == 0 ? common : new ParameterSpecs(family, rows, own, parameters).Of(index, forOneLevel: true);
    }

    public ParameterSpec Of(int index, bool forOneLevel = false)
    {
        if (family is CompetingRisksFamily risks)
        {
            return risks.SpecOf(index, parameters);
        }

        FamilyParameter parameter = family.Parameters[index];
        FamilyForm form = family.Form;
        ParameterSpec spec = Declared(parameter) with
        {
            DefaultPrior = () => parameter.DefaultPrior?.Invoke(Outline),
            DefaultTilt = DefaultPriors.Tilt(parameter.Role, Outline),
            Start = parameter.Guess?.Invoke(Outline),
        };
        if (parameter.ForEachLevelOf is not null && !forOneLevel)
        {
            return spec;
        }

        if (index == form.Scale && Weibayes.Of(family, rows, facts, parameters) is { } unfailed)
        {
            return spec with { DefaultPrior = () => unfailed.Prior, Start = unfailed.Bound };
        }

        // Below xi = -1 the density is unbounded at its upper end, and so the likelihood has no maximum.
        if (index == form.Xi && !parameters.WithPriors && !problem.Fixed.ContainsKey(parameter.Name))
        {
            return spec with { Lower = Math.Max(-1, spec.Lower) };
        }

        if (index == form.Start && facts.Failed > 0)
        {
            return spec with { DataUpper = facts.SmallestUpper, DataReason = rows.Describe(facts.SmallestUpperRow) };
        }

        if (index == form.Limit)
        {
            return spec with { DataLower = facts.LargestLower, DataReason = rows.Describe(facts.LargestLowerRow) };
        }

        if (index == form.Scale && problem.Group is null && form.NameOf(form.Xi) is { } name
            && problem.Fixed.GetValueOrDefault(name) is < 0 and var xi)
        {
            return spec with
            {
                DataLower = -xi * facts.LargestLower,
                DataReason = Invariant($"{name} is {xi} and {rows.Describe(facts.LargestLowerRow)}"),
            };
        }

        return spec;
    }
}
