namespace ParetoMcmc.Engine;

internal static class ListSearch
{
    public static bool Exists(this IReadOnlyList<Variable> list, Func<Variable, bool> test) => list.Any(test);

    public static T? Find<T>(this IReadOnlyList<T> list, Func<T, bool> test) => list.FirstOrDefault(test);
}
