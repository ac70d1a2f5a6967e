using System.Runtime.InteropServices;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc;

/// <summary>A condition of <c>--where</c>. A column is text or a date where it is compared with one, and otherwise a number.</summary>
internal sealed class RowCondition
{
    private readonly Graph graph = new();
    private readonly List<(int Column, Reading As)> inputs = [];
    private readonly DataRows rows;
    private readonly Interpreter condition;
    private readonly double[] values;

    /// <summary>Each text that a column is compared with, until a cell is seen to hold it.</summary>
    private readonly List<(int Column, string Text)> unseen = [];

    /// <summary>Each text that a column is compared with, and the first cell that differs from it only in letter case.</summary>
    private readonly Dictionary<(int Column, string Text), string?> nearMisses = [];

    private readonly Dictionary<string, double> codes = new(StringComparer.Ordinal);
    private readonly DateSurvey dates;
    private DateOrder order;

    public RowCondition(string text, DataRows rows, ColumnMap columns, DateOrder? dateOrder)
    {
        (Text, this.rows, dates) = (text, rows, new(dateOrder));
        Expression whole = Expression.Parse(text);
        Dictionary<Expression, Expression> comparedWith = new(ReferenceEqualityComparer.Instance);
        foreach (BinaryNode comparison in whole.Descendants().OfType<BinaryNode>().Where(node => node.IsComparison))
        {
            (comparedWith[comparison.Left], comparedWith[comparison.Right]) = (comparison.Right, comparison.Left);
        }

        List<Node> nodes = [];
        Node root = graph.Bind(whole, Resolve, rows.Header);
        if (whole is not (NotNode or BinaryNode { IsComparison: true } or BinaryNode { Operator: "and" or "or" }) || inputs.Count == 0)
        {
            throw new InputException($"--where needs a condition on the columns, such as 'sex == 1', not '{text}'.");
        }

        condition = new([root], nodes);
        values = new double[inputs.Count];

        bool IsInOrdering(Expression side) => whole.Descendants().OfType<BinaryNode>()
            .Any(node => node.Operator is not ("==" or "!=") && (ReferenceEquals(node.Left, side) || ReferenceEquals(node.Right, side)));

        Node? Resolve(Expression part)
        {
            Expression? other = comparedWith.GetValueOrDefault(part);
            if (IsoDate(part) is { } day)
            {
                return graph.Constant(day);
            }

            if (part is not NameNode name)
            {
                return null;
            }

            if (columns.Named(name.Name) is not { } column)
            {
                return Arithmetic.IsConstant(name.Name) ? null : throw Unknown(name, columns, isValue: other is NameNode);
            }

            if (other is TextNode wanted && IsoDate(other) is null)
            {
                if (DateText.Parse(wanted.Value) is not null && IsInOrdering(other))
                {
                    throw other.Fault("write a date in --where as year-month-day, such as '2021-06-30', whatever its form in the file.");
                }

                codes[wanted.Value] = graph.CodeOf(wanted.Value);
                unseen.Add((column, wanted.Value));
                nearMisses[(column, wanted.Value)] = null;
                inputs.Add((column, Reading.Text));
            }
            else
            {
                inputs.Add((column, other is TextNode ? Reading.Date : Reading.Number));
            }

            nodes.Add(graph.Input((inputs[^1].As == Reading.Text ? Extent.Text : Extent.Real) with { MayBeUndefined = true }));
            return nodes[^1];
        }
    }

    private enum Reading
    {
        Number,
        Text,
        Date,
    }

    public string Text { get; }

    public IEnumerable<int> Columns => inputs.Select(input => input.Column);

    /// <summary>Looks at the current row, in a pass before any row is judged.</summary>
    public void Observe(NumberSurvey numbers)
    {
        foreach ((int column, Reading reading) in inputs)
        {
            if (reading == Reading.Number)
            {
                rows.Survey(column, numbers);
            }
            else if (reading == Reading.Date && DateText.Parse(rows[column]) is { } date)
            {
                dates.Observe(date, () => FormattableString.Invariant($"{Quote.Text(rows[column])} in row {rows.Number}"));
            }
        }

        foreach (((int column, string text), string? miss) in nearMisses)
        {
            if (miss is null && rows[column].Equals(text, StringComparison.OrdinalIgnoreCase) && !rows[column].SequenceEqual(text))
            {
                CollectionsMarshal.GetValueRefOrNullRef(nearMisses, (column, text)) = rows[column].ToString();
            }
        }

        for (int i = unseen.Count - 1; i >= 0; i--)
        {
            if (rows[unseen[i].Column].SequenceEqual(unseen[i].Text))
            {
                unseen.RemoveAt(i);
            }
        }
    }

    /// <summary>Ends that pass. A text that no cell holds is probably misspelt, and would quietly keep or drop the wrong rows.</summary>
    public void Settle(List<string> warnings)
    {
        order = dates.Decide();
        warnings.AddRange(unseen.Distinct().Select(each =>
            $"No cell under {Quote.Text(rows.Header[each.Column])} is {Quote.Text(each.Text)}, which --where looks for. "
            + "Letter case and spaces count."));
        warnings.AddRange(nearMisses.Where(each => each.Value is { } miss && !codes.ContainsKey(miss) && !unseen.Contains(each.Key)).Select(each =>
            $"Some cells under {Quote.Text(rows.Header[each.Key.Column])} are {Quote.Text(each.Value!)}, "
            + $"which --where tells from {Quote.Text(each.Key.Text)}: letter case counts."));
    }

    /// <summary>Whether the current row meets the condition; null if a cell that would decide it is missing.</summary>
    public bool? Holds()
    {
        for (int i = 0; i < values.Length; i++)
        {
            (int column, Reading reading) = inputs[i];
            values[i] = reading switch
            {
                Reading.Text => codes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(rows[column], out double code) ? code : -1,
                _ when rows.IsMissing(column) => double.NaN,
                Reading.Date => DaysOf(
                    DateText.Parse(rows[column]) ?? throw rows.Fault(column, "is not a date, which --where compares it with."), order),
                _ => rows.ValueOrNull(column) ?? throw rows.Fault(
                    column, "is not a number, which --where needs there. To compare it with a text, put that in quotes, as in \"line == 'A'\"."),
            };
        }

        double truth = condition.Evaluate(values);
        return double.IsNaN(truth) ? null : truth != 0;
    }

    /// <summary>The refusal of a row that <see cref="Holds"/> could not decide.</summary>
    public InputException Undecided() => rows.Fault(
        Columns.FirstOrDefault(rows.IsMissing, inputs[0].Column),
        $"leaves '{Text}' undecided. Fill it in, or give --skip-incomplete to leave such rows out.");

    /// <summary>Whole days, so that a condition on a date holds for all of that day.</summary>
    private static double DaysOf(DateText date, DateOrder order) => (date.Read(order)!.Value.Date - DateTime.UnixEpoch).TotalDays;

    private static double? IsoDate(Expression part) =>
        part is TextNode { Value: [_, _, _, _, '-', _, _, '-', _, _] text } && DateText.Parse(text) is { } date ? DaysOf(date, DateOrder.Ymd) : null;

    private static InputException Unknown(NameNode name, ColumnMap columns, bool isValue) => name.Fault(
        $"there is no column '{name.Name}' for --where. "
        + (isValue ? $"If it is a text, put it in quotes, as in \"line == '{name.Name}'\". " : "")
        + columns.Listing());
}
