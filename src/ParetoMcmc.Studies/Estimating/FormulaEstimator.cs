using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Studies;

/// <summary>An estimator typed as equations, such as <c>unbiased: t = sum(log(time)); shape = (sum(status) - 1) / t</c>.</summary>
internal sealed class FormulaEstimator
{
    private static readonly string[] Parts = ["lower", "upper", "se"];

    private readonly Dictionary<string, Expression> definitions = [];
    private readonly Dictionary<(string Quantity, string Part), Expression> formulas = [];

    /// <param name="text">The equations, perhaps after a name and a colon.</param>
    /// <param name="followed">The parameters and quantities of every cell.</param>
    public FormulaEstimator(string text, IReadOnlyCollection<string> followed)
    {
        (Name, string equations) = text.Split(':', 2) is [var label, var rest] && !label.Contains('=') ? (label.Trim(), rest) : (text.Trim(), text);
        foreach (Expression statement in DataFormula.Statements(equations))
        {
            if (statement is not BinaryNode { Operator: "=", Left: NameNode or CallNode } equation)
            {
                throw new InputException(
                    $"'{statement}' is no part of an estimator. Write a parameter, '=' and a formula, as in 'shape = 1 / sum(log(time))'.");
            }

            (string, string) key = equation.Left is CallNode { Arguments: [var subject] } call && Parts.Contains(call.Name)
                ? (Key(subject.Text), call.Name)
                : (Key(equation.Left.Text), "");
            formulas[key] = formulas.ContainsKey(key) ? throw equation.Fault($"{equation.Left} is given twice.") : equation.Right;
            DataFormula.TryDefine(equation, definitions);
        }

        string[] estimated = [.. followed.Select(Key)];
        string[] used =
            [.. formulas.Where(each => estimated.Contains(each.Key.Quantity)).SelectMany(each => DataFormula.NamesIn(each.Value, definitions))];
        if (formulas.Keys.Select(key => key.Quantity).Except(estimated).Except(used).FirstOrDefault() is { } stray)
        {
            throw new InputException(
                $"The estimator '{Name}' gives {stray}, which the study does not follow.{Spelling.Suggest(stray, followed)} "
                + $"It follows {string.Join(", ", followed)}.");
        }
    }

    public string Name { get; }

    public bool Covers(string quantity) => formulas.Keys.Any(key => key.Quantity == Key(quantity));

    /// <summary>A formula without a value fails the replicate, with the sums that led there.</summary>
    public Outcome Run(Problem data, Request request)
    {
        var values = new DataFormula(data, definitions);
        return Outcome.Done(request.Pack(quantity => Answer.From(
            new(Value(quantity, ""), Value(quantity, "lower"), Value(quantity, "upper")) { StandardError = Value(quantity, "se") })));

        double Value(string quantity, string part)
        {
            if (!formulas.TryGetValue((Key(quantity), part), out Expression? formula))
            {
                return double.NaN;
            }

            double value = values.Value(formula);
            return double.IsFinite(value) || (double.IsInfinity(value) && part is "lower" or "upper")
                ? value
                : throw new InputException(
                    $"'{formula}' is {(double.IsNaN(value) ? "not a number" : "infinite")}"
                    + (values.Sums.Length > 0 ? $", as {values.Sums}." : "."));
        }
    }

    private static string Key(string quantity) => quantity.Replace(" ", "", StringComparison.Ordinal);
}
