using static System.FormattableString;

namespace ParetoMcmc.Engine.Densities;

/// <summary>What the distributions over categories have in common.</summary>
internal static class Shares
{
    private const double Tolerance = 1e-8;

    /// <summary>Whether values are shares of a whole. Where they are not, an error that is being explained says so.</summary>
    public static bool AreValid(RealVector shares, string density, string argument)
    {
        double sum = Spans.Sum(shares.Values);
        if (Math.Abs(sum - 1) <= Tolerance && Domain.NotNegative(shares))
        {
            return true;
        }

        EvaluationNotes.Explaining?.AddFault(Invariant($"{density} needs {argument} from 0 that sum to 1, but has {shares}, whose sum is {sum}."));
        return false;
    }

    public static void RequireCategory(int category, int count, string density, int? element = null)
    {
        if ((uint)category >= (uint)count)
        {
            string where = element is null ? "" : Invariant($" at element [{element}]");
            throw new ArgumentOutOfRangeException(null, Invariant($"{density} has x = {category}{where}, but its {count} categories count from 0."));
        }
    }

    public static void RequireLengths(int first, int second, string density, string firstName, string secondName)
    {
        if (first != second)
        {
            throw new ArgumentException(Invariant($"{density} has {first} {firstName}, but {second} {secondName}."));
        }
    }

    /// <summary>For each outcome, its element of one vector when the stride is 0, or of its own row.</summary>
    public static RealVector Pick(ReadOnlySpan<int> x, RealVector values, int categories, int stride, string density)
    {
        Indexing.AllocatePlaces(x.Length, out Span<int> places);
        for (int i = 0; i < x.Length; i++)
        {
            RequireCategory(x[i], categories, density, i);
            places[i] = (i * stride) + x[i];
        }

        return values[places];
    }

    /// <summary>For each outcome, its element of its own row.</summary>
    public static RealVector Pick(ReadOnlySpan<int> x, RealMatrix rows, string density)
    {
        RequireLengths(x.Length, rows.Rows, density, "outcomes", "rows");
        return Pick(x, rows.Elements, rows.Columns, rows.Columns, density);
    }

    /// <summary>Σ weights log(shares), with 0 log 0 taken as 0.</summary>
    public static Real WeightedLogs(RealVector weights, RealVector shares)
    {
        Real sum = RealMath.Dot(weights, RealMath.Log(shares));
        if (double.IsNaN(sum.Value))
        {
            sum = 0;
            for (int i = 0; i < shares.Length; i++)
            {
                sum += Domain.TimesLog(weights.Repeated(i), shares[i]);
            }
        }

        return sum;
    }

    /// <summary>A term for each row of a matrix.</summary>
    public static RealVector EachRow(RealMatrix x, RealVector argument, Func<RealVector, RealVector, Real> term)
    {
        RealVector terms = Tape.Allocate(x.Rows);
        for (int i = 0; i < x.Rows; i++)
        {
            terms = Indexing.Put(terms, i, term(x.Row(i), argument));
        }

        return terms;
    }
}
