using System.Globalization;

namespace ParetoMcmc;

/// <summary>A range of values, and where to mark it.</summary>
internal sealed class Axis
{
    private const double Largest = 1e300;

    public Axis(string label, double from, double to, bool isLog = false)
    {
        (Label, IsLog) = (label, isLog);
        (from, to) = from <= to ? (from, to) : (1, 1);
        (From, To) = (Math.Clamp(from, isLog ? 1 / Largest : -Largest, Largest), Math.Clamp(to, isLog ? 1 / Largest : -Largest, Largest));
        if (To - From <= (1e-11 * Math.Abs(To)) + (1 / Largest))
        {
            double room = Math.Abs(To) < 1 / Largest ? 1 : Math.Abs(To) / 10;
            (From, To) = (From - room, To + room);
        }
    }

    public string Label { get; }

    public double From { get; }

    public double To { get; }

    public bool IsLog { get; }

    /// <summary>Marks in place of round numbers.</summary>
    public IReadOnlyList<(double Value, string Text)>? Marks { get; init; }

    public bool IsWhole { get; init; }

    /// <summary>An axis that holds the values that it can show, with a little room at each end.</summary>
    public static Axis Around(string label, IEnumerable<double> values, bool isLog = false)
    {
        double[] shown = [.. values.Where(value => double.IsFinite(value) && (value > 0 || !isLog)).DefaultIfEmpty(1)];
        var tight = new Axis(label, shown.Min(), shown.Max(), isLog);
        return new(label, tight.ValueAt(-0.05), tight.ValueAt(1.05), isLog);
    }

    /// <summary>Names at 0, 1, 2 and so on, the first at the far end.</summary>
    public static Axis OfRows(IReadOnlyList<string> names) =>
        new("", 0.4 - names.Count, 0.6) { Marks = [.. names.Select((name, row) => (-(double)row, name))] };

    /// <summary>How far along a value is, from 0 to 1.</summary>
    public double Share(double value) =>
        IsLog ? (Math.Log(Math.Max(value, 0)) - Math.Log(From)) / (Math.Log(To) - Math.Log(From)) : (value - From) / (To - From);

    public double ValueAt(double share) =>
        IsLog ? Math.Exp(Math.Log(From) + (share * (Math.Log(To) - Math.Log(From)))) : From + (share * (To - From));

    /// <summary>Evenly spaced values from one end to the other.</summary>
    public double[] Grid(int count) => [From, .. Enumerable.Range(1, count - 2).Select(i => ValueAt(i / (count - 1.0))), To];

    /// <summary>The finest round marks whose labels do not touch.</summary>
    /// <param name="length">The axis's length in pixels.</param>
    /// <param name="room">The pixels that a label takes along it.</param>
    public IReadOnlyList<(double Value, string Text)> Ticks(double length, Func<string, double> room) => Marks
        ?? Candidates().FirstOrDefault(ticks => ticks.Zip(ticks.Skip(1)).All(pair =>
            (Share(pair.Second.Value) - Share(pair.First.Value)) * length >= (room(pair.First.Text) + room(pair.Second.Text)) / 2), []);

    private static string Superscript(int power) =>
        string.Concat(power.ToString(CultureInfo.InvariantCulture).Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']));

    /// <summary>Labels in one style: all plain, or all with powers of ten.</summary>
    private static List<(double, string)> Labelled(double[] values, bool isPlain, string format) => [.. values.Select(value =>
    {
        string[] parts = value.ToString("0.############e0", CultureInfo.InvariantCulture).Split('e');
        string power = $"{(parts[0] == "1" ? "" : parts[0] + "×")}10{Superscript(int.Parse(parts[1], CultureInfo.InvariantCulture))}";
        string text = value switch
        {
            0 => "0",
            _ => isPlain ? value.ToString(format, CultureInfo.InvariantCulture) : power,
        };
        return (value, text.Replace('-', '−'));
    })];

    private IEnumerable<List<(double Value, string Text)>> Candidates() => IsLog && To / From > 8 ? Powers() : Multiples();

    private IEnumerable<List<(double, string)>> Multiples()
    {
        int finest = (int)Math.Floor(Math.Log10((To - From) / 7));
        for (int power = IsWhole ? Math.Max(0, finest) : finest; power <= Math.Max(0, finest + 2); power++)
        {
            foreach (double step in ((double[])[1, 2, 5]).Select(digit => digit * Math.Pow(10, power)).Where(step => step >= (To - From) / 7))
            {
                double first = Math.Ceiling((From / step) - 1e-9), last = Math.Floor((To / step) + 1e-9), largest = Math.Max(-From, To);
                double[] values = [.. Enumerable.Range(0, (int)(last - first + 1)).Select(i => (first + i) * step)];
                yield return Labelled(values, largest is >= 1e-3 and < 1e7, FormattableString.Invariant($"N{Math.Max(0, -power)}"));
            }
        }
    }

    private IEnumerable<List<(double, string)>> Powers()
    {
        int lowest = (int)Math.Floor(Math.Log10(From)), decades = (int)Math.Ceiling(Math.Log10(To)) - lowest + 1;
        List<(double, string)> Every(int stride, params double[] digits)
        {
            double[] values = [.. Enumerable.Range(lowest, decades).Where(power => power % stride == 0)
                .SelectMany(power => digits.Select(digit => digit * Math.Pow(10, power))).Where(value => Share(value) is > -1e-9 and < 1 + 1e-9)];
            return Labelled(values, values.All(value => value is > 9e-4 and < 1e5), "#,0.###");
        }

        if (To / From < 300)
        {
            yield return Every(1, 1, 2, 5);
            yield return Every(1, 1, 3);
        }

        foreach (int stride in (int[])[1, 2, 3, 5, 10, 20, 50, 100, 200])
        {
            yield return Every(stride, 1);
        }
    }
}
