using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Studies;

/// <summary>Tells a mistake in the settings, which fails on every data set, from an unlucky data set.</summary>
internal static class Pilot
{
    private const int Attempts = 100;

    /// <summary>The first result of an attempt that does not fail.</summary>
    /// <exception cref="InputException">All failed; it has the first one's cause.</exception>
    public static T First<T>(Func<int, T> attempt, string context = "")
    {
        Exception? first = null;
        for (int i = 0; i < Attempts; i++)
        {
            try
            {
                return attempt(i);
            }
            catch (Exception cause) when (Outcome.IsFailure(cause))
            {
                first ??= cause;
            }
        }

        throw new InputException(context + first!.Message, first);
    }
}
