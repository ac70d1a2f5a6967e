namespace ParetoMcmc.Engine;

/// <summary>The rare events of one evaluation, kept off the paths that every evaluation takes.</summary>
internal sealed class EvaluationNotes
{
    private const int MostFaults = 3;

    // In increasing order of node.
    private readonly List<int> saturatedNodes = [];
    private readonly List<Real> logOdds = [];

    /// <summary>A factorisation failed, so the NaN that it gave means an impossible point and not an error.</summary>
    public bool Rejected { get; set; }

    /// <summary>A log was taken of a number that rounding had left with few digits or none.</summary>
    public bool Rounded { get; set; }

    /// <summary>Where the densities describe their terms that are not finite; null unless an error is being explained.</summary>
    public List<string>? Faults { get; set; }

    /// <summary>The element at which a vector form is calling its scalar form.</summary>
    public int? Element { get; set; }

    /// <summary>The notes of the present evaluation, if it is being explained.</summary>
    public static EvaluationNotes? Explaining => Tape.Current?.NotesSoFar is { Faults: not null } notes ? notes : null;

    public void AddFault(string fault)
    {
        if (Faults is { Count: < MostFaults } && !Faults.Contains(fault))
        {
            Faults.Add(fault);
        }
    }

    /// <summary>Describes a density's term that is not finite.</summary>
    public void AddFault(string density, double result, int? element, string given, string needs)
    {
        string where = element is null ? "" : FormattableString.Invariant($" at element [{element}]");
        AddFault(FormattableString.Invariant($"{density} gives {result}{where}, where {given}; it needs {needs}."));
    }

    /// <summary>Remembers the log odds of a probability so near 0 or 1 that a double cannot hold it or its complement.</summary>
    public void Saturate(int node, Real odds)
    {
        int at = ~saturatedNodes.BinarySearch(node);
        saturatedNodes.Insert(at, node);
        logOdds.Insert(at, odds);
    }

    public Real? LogOddsOf(int node) => saturatedNodes.BinarySearch(node) is >= 0 and var at ? logOdds[at] : null;

    /// <summary>left - right, exact when that is the complement of a saturated probability.</summary>
    public double Difference(double left, Real right) =>
        left == 1 && right.Value > Rounding.NearOne && LogOddsOf(right.Node) is { } odds ? Special.Logistic(-odds.Value) : left - right.Value;

    /// <summary>Lets a new copy of a probability keep its log odds.</summary>
    public void Copy(int from, int to)
    {
        if (LogOddsOf(from) is { } odds)
        {
            Saturate(to, odds);
        }
    }

    public void Clear()
    {
        (Rejected, Rounded, Faults, Element) = (false, false, null, null);
        saturatedNodes.Clear();
        logOdds.Clear();
    }
}
