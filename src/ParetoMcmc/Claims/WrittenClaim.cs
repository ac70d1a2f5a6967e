using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Studies;

namespace ParetoMcmc;

/// <summary>A claim as typed, such as <c>mean(shape) = 1.4528</c>. A text converts to one.</summary>
public sealed class WrittenClaim
{
    private const int MostBytes = 1_000_000;

    private static readonly string[] Statistics = ["mean", "sd", "median", "quantile", "lower", "upper", "hpd_lower", "hpd_upper", "linex"];

    private readonly Statistic statistic;
    private readonly Expression value;
    private readonly Dictionary<string, Expression> definitions;

    private WrittenClaim(Expression claim, IReadOnlyDictionary<string, Expression> definitions, SummaryOptions defaults)
    {
        if (claim is not BinaryNode { Operator: "=", Left: CallNode call, Right: var right })
        {
            throw NoClaim(claim.Source);
        }

        // A posterior probability is the mean of its indicator.
        (Subject, statistic) = call.Name is "P" or QuantityCatalog.Probability ? (call, Statistic.Mean(call.Text)) : StatisticOf(call, defaults);
        HashSet<string> used = DataFormula.NamesIn(right, definitions);
        (Text, value) = (claim.Source, right);
        this.definitions = definitions.Where(each => used.Contains(each.Key)).ToDictionary();
        if (used.Count == 0 && !right.Descendants().Any(part => part is CallNode))
        {
            _ = right.Constant();
        }
    }

    /// <summary>The claim, without any definitions before it.</summary>
    public string Text { get; }

    /// <summary>The parameter or quantity that it is about.</summary>
    internal Expression Subject { get; }

    /// <summary>A text that stands alone.</summary>
    internal string WithDefinitions => string.Join("; ", definitions.Select(each => $"{each.Key} = {each.Value}").Append(Text));

    /// <summary>Reads a claim.</summary>
    public static implicit operator WrittenClaim(string text) => Parse(text);

    /// <summary>Reads a claim.</summary>
    /// <param name="text">The claim. Its value may use the data, and names defined before it: <c>r = sum(status); mean(shape) = r / 5</c>.</param>
    /// <param name="defaults">The level and the LINEX constant for a claim that gives none.</param>
    /// <exception cref="InputException">The text is not a claim.</exception>
    public static WrittenClaim Parse(string text, SummaryOptions? defaults = null)
    {
        Dictionary<string, Expression> definitions = [];
        WrittenClaim[] claims = [.. ClaimsIn(text, definitions, defaults)];
        RequireUsed(definitions, claims);
        return claims is [var only] ? only : throw NoClaim(text.Trim());
    }

    /// <summary>Reads a claim or a definition from each line. A <c>#</c> at the start of a line or after a space begins a comment.</summary>
    /// <exception cref="InputException">A line is not a claim, or there is none.</exception>
    public static IReadOnlyList<WrittenClaim> Read(InputFile file, SummaryOptions? defaults = null)
    {
        using var reader = new StreamReader(file.Open(new InputLimits { FileBytes = MostBytes }));
        List<WrittenClaim> claims = [];
        List<int> lines = [];
        Dictionary<string, Expression> definitions = [];
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            string text = $" {line}".Replace('\t', ' ').Split(" #")[0];
            try
            {
                claims.AddRange(ClaimsIn(text, definitions, defaults));
                lines.AddRange(Enumerable.Repeat(number, definitions.Count - lines.Count));
            }
            catch (InputException cause)
            {
                throw new InputException(FormattableString.Invariant($"In line {number} of {file}: {cause.Message}"), cause);
            }
        }

        RequireUsed(definitions, claims, place => FormattableString.Invariant($"In line {lines[place]} of {file}: "));
        return claims.Count > 0 ? claims : throw new InputException($"There is no claim in {file}.");
    }

    /// <inheritdoc/>
    public override string ToString() => Text;

    /// <summary>The claim with its value worked out for some data.</summary>
    internal Claim For(Problem data) => new(statistic, new DataFormula(data, definitions).Value(value), RoundingOf(value));

    private static InputException NoClaim(string text, string place = "") =>
        new($"{place}'{text}' is not a claim. Write a statistic, '=' and a value, as in 'mean(shape) = 1.4528'.");

    private static IEnumerable<WrittenClaim> ClaimsIn(string text, Dictionary<string, Expression> definitions, SummaryOptions? defaults) =>
        DataFormula.Statements(text)
            .Where(statement => !DataFormula.TryDefine(statement, definitions))
            .Select(statement => new WrittenClaim(statement, definitions, defaults ?? new()));

    /// <summary>A definition that nothing uses is most likely a claim that lacks its statistic.</summary>
    private static void RequireUsed(Dictionary<string, Expression> definitions, IReadOnlyList<WrittenClaim> claims, Func<int, string>? place = null)
    {
        foreach ((int index, (string name, Expression part)) in definitions.Index())
        {
            if (!claims.Any(claim => claim.definitions.ContainsKey(name)))
            {
                throw NoClaim(part.Source, place?.Invoke(index) ?? "");
            }
        }
    }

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
        if (call.Arguments.Count < 1 || call.Arguments.Count > most || call.Named.Count > 0 || call.Arguments[0] is NumberNode or TextNode)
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
