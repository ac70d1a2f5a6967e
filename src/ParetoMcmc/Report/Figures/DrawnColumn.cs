using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>One column of draws, and the kind of axis that shows it fairly.</summary>
internal sealed class DrawnColumn
{
    /// <summary>The share of draws that an axis may leave out at each end.</summary>
    private const double Trimmed = 0.002;

    private const int MostWholeValues = 60;

    public DrawnColumn(string name, Draws draws)
    {
        (Name, Values) = (name, draws[name].ToArray());
        Sorted = Array.FindAll(Values, double.IsFinite);
        Array.Sort(Sorted);
        IsWhole = Sorted.Length > 0 && Array.TrueForAll(Sorted, value => double.IsInteger(value) && Math.Abs(value) < 1e9);
        Atoms = IsWhole ? [] : FindAtoms();
        Continuous = Atoms.Count == 0 ? Sorted : Array.FindAll(Sorted, value => !Atoms.ContainsKey(value));
        Axis = ChooseAxis(Continuous.Length > 1 ? Continuous : Sorted);
    }

    public string Name { get; }

    /// <summary>Chain after chain.</summary>
    public double[] Values { get; }

    /// <summary>The finite draws.</summary>
    public double[] Sorted { get; }

    /// <summary>The finite draws that are no atom, in order.</summary>
    public double[] Continuous { get; }

    /// <summary>Values that have a probability of their own, with their shares of the draws.</summary>
    public Dictionary<double, double> Atoms { get; }

    public bool IsWhole { get; }

    /// <summary>Whether each whole number gets its own bar.</summary>
    public bool IsCounted => IsWhole && Axis.To - Axis.From <= MostWholeValues;

    /// <summary>It holds all but the far tails, on a log scale if they are heavy.</summary>
    public Axis Axis { get; }

    /// <summary>How many of some ordered values are below a value, or with <paramref name="orEqual"/> at most it.</summary>
    public static int Below(double[] sorted, double value, bool orEqual = false) =>
        Search.First(sorted.Length, index => orEqual ? sorted[index] > value : sorted[index] >= value);

    /// <summary>A rejected proposal repeats a value too, but only an atom draws the chains back to it.</summary>
    private Dictionary<double, double> FindAtoms()
    {
        Dictionary<double, double> atoms = [];
        int fewest = Math.Max(3, Values.Length / 1000);
        for (int first = 0; first + fewest <= Sorted.Length; first++)
        {
            if (Sorted[first] is var value && Sorted[first + fewest - 1] == value)
            {
                int count = Below(Sorted, value, orEqual: true) - first;
                if (Values.AsSpan().LastIndexOf(value) - Values.AsSpan().IndexOf(value) >= count || count == Values.Length)
                {
                    atoms[value] = (double)count / Values.Length;
                }

                first += count - 1;
            }
        }

        // Many such values are the grid of a coarse quantity, which a histogram shows better.
        return atoms.Count <= 3 ? atoms : [];
    }

    private Axis ChooseAxis(double[] sorted)
    {
        double At(double share) => sorted.Length == 0 ? 0 : sorted[(int)Math.Round(share * (sorted.Length - 1))];
        double low = At(Trimmed), high = At(1 - Trimmed), spread = At(0.75) - At(0.25);
        if (IsWhole)
        {
            (low, high) = At(1) - At(0) < MostWholeValues - 2 ? (At(0), At(1)) : (low, high);
            return new(Name, low - 0.7, high + 0.7) { IsWhole = true };
        }

        bool isLog = low > 0 && high > 8 * At(0.5);
        if (spread > 0)
        {
            double ratio = Math.Pow(At(0.75) / At(0.25), 5);
            (low, high) = isLog
                ? (Math.Max(low, At(0.25) / ratio), Math.Min(high, At(0.75) * ratio))
                : (Math.Max(low, At(0.25) - (6 * spread)), Math.Min(high, At(0.75) + (6 * spread)));
        }

        return Axis.Around(Name, [low, high, .. Atoms.Keys], isLog);
    }
}
