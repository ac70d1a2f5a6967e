using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>Decides whether a posterior is proper when the likelihood is Π (a sum of shapes)^events · exp(-Σ shape · exposure).</summary>
internal sealed class ShapePropriety(ParameterSet parameters)
{
    private readonly List<(ModelParameter[] Sum, long Events, string What)> factors = [];

    public static InputException Improper(ModelParameter parameter, string cause) =>
        new($"The posterior is improper: under the prior '{parameter.Prior!.Source}', {cause}. Give {parameter.Name} another prior, or fix it.");

    /// <summary>Declares a factor (sum of parameters)^events, with what the events are in the plural.</summary>
    public ShapePropriety Factor(long events, string what, params ModelParameter[] sum)
    {
        factors.Add((sum, events, what));
        return this;
    }

    /// <summary>Checks that a parameter cannot run off to infinity, given its least exposure over the other parameters' values.</summary>
    public ShapePropriety CheckLarge(ModelParameter parameter, double exposure, string cause)
    {
        double coupling = parameters.Joint is { } joint && joint.Shape == parameter ? GammaConditional.Coupling(joint, joint.Scale.Upper) : 0;
        long events = factors.Where(factor => factor.Sum.Contains(parameter)).Sum(factor => factor.Events);
        return parameter.IsFixed
            || (double.IsFinite(parameter.Upper) ? parameter.AtUpper.Integrable() : parameter.AtUpper.Integrable(events, exposure + coupling))
            ? this
            : throw Improper(parameter, $"{parameter.Name} can grow without bound, because {cause}");
    }

    /// <summary>Checks every set of the parameters as it tends to 0, and with them a scale that is raised to units × their sum.</summary>
    public void CheckSmall(ModelParameter? scale, long units, params ModelParameter[] shapes)
    {
        bool openScale = scale is { IsFixed: false } && !scale.AtLower.Integrable();
        if (openScale && (scale!.Lower > 0
            || (scale.AtLower is not { Power: -1, Rate: 0 } && !scale.AtLower.Integrable(units * shapes.Sum(shape => shape.Lower)))))
        {
            throw Improper(scale, "the prior's mass at small scales outweighs the data");
        }

        for (int mask = 1; mask < 1 << shapes.Length; mask++)
        {
            ModelParameter[] small = [.. shapes.Where((_, i) => ((mask >> i) & 1) == 1)];
            if (Array.Exists(small, shape => shape.IsFixed || shape.Lower > 0 || shape.AtLower.Rate > 0))
            {
                continue;
            }

            bool Vanishes(ModelParameter[] sum) => Array.TrueForAll(sum, shape => small.Contains(shape) || shape.Fixed == 0);
            var vanishing = factors.FindAll(factor => Vanishes(factor.Sum));
            long events = vanishing.Sum(factor => factor.Events);

            // Integrating 1/scale out divides by the sum of the shapes.
            if (!(small.Sum(shape => shape.AtLower.Power + 1) + events > (openScale && Vanishes(shapes) ? 1 : 0)))
            {
                string what = string.Join(" or ", vanishing.Select(factor => factor.What).Distinct());
                throw Improper(small[0], $"{string.Join<ModelParameter>(" and ", small)} can shrink to 0, because the data have "
                    + $"{(events == 0 ? "no" : "too few")} {what}");
            }
        }
    }
}
