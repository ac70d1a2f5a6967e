namespace ParetoMcmc.Lifetimes;

internal static class Search
{
    /// <summary>The first index that passes a test which all later ones pass too; <paramref name="count"/> when none does.</summary>
    public static int First(int count, Func<int, bool> passes)
    {
        int low = 0, high = count;
        while (low < high)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = passes(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
