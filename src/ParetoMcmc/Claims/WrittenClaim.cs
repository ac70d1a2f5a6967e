using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc;

/// <summary>A claim as typed, such as <c>mean(shape) = 1.4528</c>. A text converts to one.</summary>
public sealed class WrittenClaim
{
    private const int MostBytes = 1_000_000;

    private static readonly string[] Statistics = ["mean", "sd", "median", "quantile", "lower", "upper", "hpd_lower", "hpd_upper", "linex"];

    private WrittenClaim(string text, Expression subject, Claim claim) => (Text, Subject, Claim) = (text, subject, claim);

    /// <summary>The whole claim.</summary>
    public string Text { get; }

    /// <summary>The parameter or quantity that it is about.</summary>
    internal Expression Subject { get; }

    internal Claim Claim { get; }

    /// <summary>Reads a claim.</summary>
    public static implicit operator WrittenClaim(string text) => Parse(text);

    /// <summary>Reads a claim.</summary>
    /// <param name="text">The claim.</param>
    /// <param name="defaults">The level and the LINEX constant for a claim that gives none.</param>
    /// <exception cref="InputException">The text is not a claim.</exception>
    public static WrittenClaim Parse(string text, SummaryOptions? defaults = null)
    {
        text = text.Trim();
        if (Expression.Parse(text) is not BinaryNode { Operator: "=", Left: CallNode call, Right: var value })
        {
            throw new InputException($"'{text}' is not a claim. Write a statistic, '=' and a value, as in 'mean(shape) = 1.4528'.");
        }

        // A posterior probability is the mean of its indicator.
        (Expression subject, Statistic statistic) = call.Name is "P" or QuantityCatalog.Probability
            ? (call, Statistic.Mean(call.Text))
            : StatisticOf(call, defaults ?? new());
        return new(text, subject, new Claim(statistic, value.Constant(), RoundingOf(value)));
    }

    /// <summary>Reads a claim from each line. A <c>#</c> at the start of a line or after a space begins a comment.</summary>
    /// <exception cref="InputException">A line is not a claim, or there is none.</exception>
    public static IReadOnlyList<WrittenClaim> Read(InputFile file, SummaryOptions? defaults = null)
    {
        using var reader = new StreamReader(file.Open(new InputLimits { FileBytes = MostBytes }));
        List<WrittenClaim> claims = [];
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            string text = $" {line}".Replace('\t', ' ').Split(" #")[0];
            try
            {
                claims.AddRange(string.IsNullOrWhiteSpace(text) ? [] : [Parse(text, defaults)]);
            }
            catch (InputException cause)
            {
                throw new InputException(FormattableString.Invariant($"In line {number} of {file}: {cause.Message}"), cause);
            }
        }

        return claims.Count > 0 ? claims : throw new InputException($"There is no claim in {file}.");
    }

    /// <inheritdoc/>
    public override string ToString() => Text;

    /// <summary>
    /// Only a lone decimal number is taken as rounded. If 1 stood for anything from 0.5 to 1.5, it would pass for nearly any shape or
    /// probability.
    /// </summary>
    private static double RoundingOf(Expression value) => value switch
    {
        NegationNode negation => RoundingOf(negation.Operand),
        NumberNode { IsWhole: false } number => number.Rounding,
        _ => 0,
    };

    private static (Expression Subject, Statistic Statistic) StatisticOf(CallNode call, SummaryOptions defaults)
    {
        if (!Statistics.Contains(call.Name))
        {
            throw new InputException(
                $"'{call.Name}' is not a statistic.{Spelling.Suggest(call.Name, Statistics)} A claim is about one of "
                + $"{string.Join(", ", Statistics)}, as in 'mean(survival(12)) = 0.7'.");
        }

        int most = call.Name is "mean" or "sd" or "median" ? 1 : 2;
        if (call.Arguments.Count < 1 || call.Arguments.Count > most || call.Named.Count > 0 || call.Arguments[0] is not (NameNode or CallNode))
        {
            throw new InputException(
                $"In '{call}', {call.Name} takes a parameter or quantity{(most == 1 ? " and nothing else" : ", then a number")}.");
        }

        string name = call.Arguments[0].Text;
        double? given = call.Arguments.Count > 1 ? call.Arguments[1].Constant() : null;
        double Share(double? fallback) => (given ?? fallback) is > 0 and < 1 and double share
            ? share
            : throw new InputException($"'{call}' needs a number between 0 and 1 after {name}, as in '{call.Name}({name}, 0.9)'.");
        return (call.Arguments[0], call.Name switch
        {
            "mean" => Statistic.Mean(name),
            "sd" => Statistic.Sd(name),
            "median" => Statistic.Median(name),
            "quantile" => Statistic.Quantile(name, Share(null)),
            "lower" => Statistic.Quantile(name, (1 - Share(defaults.Level)) / 2),
            "upper" => Statistic.Quantile(name, Math.Min((1 + Share(defaults.Level)) / 2, Math.BitDecrement(1))),
            "hpd_lower" => Statistic.HpdLower(name, Share(defaults.Level)),
            "hpd_upper" => Statistic.HpdUpper(name, Share(defaults.Level)),
            _ => (given ?? defaults.Linex) is double constant and not 0 && double.IsFinite(constant)
                ? Statistic.Linex(name, constant)
                : throw new InputException($"'{call}' needs a constant other than 0: write 'linex({name}, 2)', or give --linex."),
        });
    }
}
