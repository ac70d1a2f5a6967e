using System.Text.Json;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>Power-scaling of a built-in model's stated priors. A hierarchy's own terms are part of the model, and stay as they are.</summary>
internal sealed class SensitivitySection : IResultSection
{
    private readonly LifetimeModel built;
    private readonly bool withTable;

    public SensitivitySection(LifetimeModel built, Fit fit, bool withTable)
    {
        this.built = built;
        this.withTable = withTable;
        ModelParameter[] varied = [.. built.Parameters.All.Where(each => each.Prior is not null && fit.Draws.Names.Contains(each.Name))];
        bool[] positive = Array.ConvertAll(varied, IsPositive);

        // A positive parameter's prior is taken as a density for its log, on which scale 1/x is flat.
        double StatedLogPrior(int draw, bool defaultsOnly)
        {
            double sum = 0;
            for (int i = 0; i < varied.Length; i++)
            {
                if (!defaultsOnly || varied[i].Prior!.Source.IsDefault)
                {
                    double value = fit.Draws[varied[i].Name][draw];
                    sum += varied[i].Prior!.LogDensity(value).Value + (positive[i] ? (1 - varied[i].Tilt) * Math.Log(value) : 0);
                }
            }

            return sum;
        }

        ParameterSet parameters = built.Parameters;
        Func<Point, Real>? coupling = parameters.Joint is { } joint ? joint.LogCoupling : null;
        Sensitivity = fit.PowerScale(new PowerScalingOptions
        {
            Names = Array.ConvertAll(varied, each => each.Name),
            LogPrior = (state, draw) => StatedLogPrior(draw, defaultsOnly: false) + state.Evaluate(coupling) + state.Evaluate(parameters.Ties),
            IsPriorLimit = (name, upper) => ReachesPriorLimit(fit, name, upper),
            FillsPrior = name => FillsPrior(fit, name),
        });

        Caveat = DefaultPriorPull.Caveat(fit, fit.Draws.Names, draw => StatedLogPrior(draw, defaultsOnly: true));
    }

    /// <summary>For the verdict: the reported figures that the default priors move by half a posterior SD.</summary>
    public string? Caveat { get; }

    public PriorSensitivity Sensitivity { get; }

    public IReadOnlyList<(string Label, string Text)> Lines =>
        withTable ? [("Prior sensitivity", "each density's share of the precision, and the shift in posterior SDs for each unit of its power")] : [];

    public IReadOnlyList<string> Warnings => Caveat is null ? Sensitivity.Warnings : [.. Sensitivity.Warnings, Caveat];

    public Table? Table
    {
        get
        {
            if (!withTable)
            {
                return null;
            }

            var table = new Table("parameter", "prior share", "prior shift", "data share", "data shift", "the prior") { EndsWithText = true };
            foreach (ParameterSensitivity each in Sensitivity.Parameters)
            {
                double[] figures = [each.PriorShare, each.PriorShift, each.LikelihoodShare, each.LikelihoodShift];
                table.Add([each.Name, .. figures.Select(figure => Numbers.Fixed(Math.Round(figure, 2) + 0.0, 2)), InWords(each.Influence)]);
            }

            return table;
        }
    }

    /// <summary>Whether any prior is more than a bare 1/x, which no power changes.</summary>
    public static bool HasInformativePrior(LifetimeModel built)
    {
        foreach (ModelParameter parameter in built.Parameters.All)
        {
            if (parameter.Prior is not (null or { Kernel: { Shape: 0, Rate: 0 }, Lower: 0, Upper: double.PositiveInfinity }))
            {
                return true;
            }
        }

        return false;
    }

    public void WriteJson(Utf8JsonWriter json) => json.WriteObject("prior_sensitivity", () =>
    {
        foreach (ParameterSensitivity each in Sensitivity.Parameters)
        {
            json.WriteStartObject(each.Name);
            json.WriteFinite("prior_share", each.PriorShare);
            json.WriteFinite("prior_shift", each.PriorShift);
            json.WriteFinite("likelihood_share", each.LikelihoodShare);
            json.WriteFinite("likelihood_shift", each.LikelihoodShift);
            json.WriteString("influence", InWords(each.Influence));
            json.WriteEndObject();
        }
    });

    private static string InWords(PriorInfluence influence) => influence switch
    {
        PriorInfluence.Decides => "decides",
        PriorInfluence.Conflicts => "conflicts",
        _ => "modest",
    };

    private bool IsPositive(ModelParameter parameter) =>
        parameter.Prior!.Lower >= 0 && !built.Model.Variables.Any(variable => variable.IsInteger && variable.Name == parameter.Name);

    private static double[] Sorted(Fit fit, string name)
    {
        double[] draws = fit.Draws[name].ToArray();
        Array.Sort(draws);
        return draws;
    }

    /// <summary>Whether the prior sets an end of a parameter's range, and the draws crowd against it.</summary>
    private bool ReachesPriorLimit(Fit fit, string name, bool upper)
    {
        ModelParameter parameter = built.Parameters.Find(name)!;
        if (!(upper ? parameter.LimitedByPrior.Upper : parameter.LimitedByPrior.Lower))
        {
            return false;
        }

        // A default that keeps the start of the support before the first failure only repeats what the data say.
        if (upper && parameter.Prior!.Source.IsDefault && built.Problem.Sample.Rows.Any(row => Math.Abs((row.Upper / parameter.Upper) - 1) < 1e-6))
        {
            return false;
        }

        // The density is at its highest near such an end: the outer tenth of the draws is packed no looser than the middle one.
        double[] sorted = Sorted(fit, name);
        double Quantile(double probability) => OrderStatistics.Quantile(sorted, probability);
        return (upper ? parameter.Upper - Quantile(0.9) : Quantile(0.1) - parameter.Lower) < Quantile(0.55) - Quantile(0.45);
    }

    /// <summary>Whether the central 80% of the draws spans half as much of the prior; true where the prior's mass is not known.</summary>
    private bool FillsPrior(Fit fit, string name)
    {
        if (built.Parameters.Find(name)!.Prior is not { IsProper: true, IsStandIn: false, Source.Parameters.Count: 1 } prior)
        {
            return true;
        }

        double[] sorted = Sorted(fit, name);
        (double low, double high) = (OrderStatistics.Quantile(sorted, 0.1), OrderStatistics.Quantile(sorted, 0.9));
        const int Points = 50;
        return Enumerable.Range(0, Points)
            .Count(i => prior.Quantile((i + 0.5) / Points) is var value && value >= low && value <= high) >= 0.4 * Points;
    }
}
