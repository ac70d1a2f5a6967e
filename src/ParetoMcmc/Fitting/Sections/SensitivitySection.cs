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
        double LogPrior(State state, int draw)
        {
            double sum = built.Parameters.Joint is { } joint ? state.Evaluate(joint.LogCoupling) : 0;
            for (int i = 0; i < varied.Length; i++)
            {
                double value = fit.Draws[varied[i].Name][draw];
                sum += varied[i].Prior!.LogDensity(value).Value + (positive[i] ? Math.Log(value) : 0);
            }

            return sum;
        }

        string[] names = Array.ConvertAll(varied, each => each.Name);
        Sensitivity = fit.PowerScale(new PowerScalingOptions { Names = names, LogPrior = LogPrior, IsPriorLimit = IsPriorLimit });
    }

    public PriorSensitivity Sensitivity { get; }

    public IReadOnlyList<(string Label, string Text)> Lines =>
        withTable ? [("Prior sensitivity", "each density's share of the precision, and the shift in posterior SDs for each unit of its power")] : [];

    public IReadOnlyList<string> Warnings => Sensitivity.Warnings;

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

    private bool IsPriorLimit(string name, bool upper) =>
        built.Parameters.Find(name)!.LimitedByPrior is var limited && upper ? limited.Upper : limited.Lower;
}
