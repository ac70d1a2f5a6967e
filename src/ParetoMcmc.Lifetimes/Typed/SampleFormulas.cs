using System.Globalization;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>Formulas of a sample's size and whereabouts, by which a model file scales its default priors and starts to the data's units.</summary>
internal static class SampleFormulas
{
    private static readonly string[] Names = ["mean", "sd", "log_mean", "log_sd", "smallest", "largest", "units", "failed"];

    public static Func<SampleOutline, double> Number(string text)
    {
        var graph = new Graph();
        Node[] inputs = graph.Inputs(Names.Length);
        Node formula = graph.Bind(Expression.Parse(text), part => Array.IndexOf(Names, part.Text) is var i and >= 0 ? inputs[i] : null, Names);
        var function = new Interpreter([formula], inputs);
        return data => function.Evaluate(
            [
                data.Mean, data.Spread, data.LogMean, data.LogSpread, Math.Min(data.FirstFailure, double.MaxValue),
                data.GreatestAge, data.Units, data.Failed,
            ]);
    }

    /// <summary>A text in which each formula in braces is replaced by its value.</summary>
    public static Func<SampleOutline, string> Template(string text)
    {
        string[] pieces = text.Split('{', '}');
        if (pieces.Length % 2 == 0)
        {
            throw new InputException($"In the default prior '{text}', a brace is not closed.");
        }

        Func<SampleOutline, double>?[] numbers = [.. pieces.Select((piece, i) => i % 2 == 1 ? Number(piece) : null)];
        return data => string.Concat(pieces.Select((piece, i) => numbers[i] is { } number ? Rounded(number(data)) : piece));
    }

    private static string Rounded(double value) => (value + 0.0).ToString("G8", CultureInfo.InvariantCulture);
}
