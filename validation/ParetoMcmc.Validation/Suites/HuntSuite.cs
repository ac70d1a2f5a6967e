using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Validation;

/// <summary>Sets <c>fit</c> against quadrature on random problems, in search of a run that is wrong and says that it can be trusted.</summary>
internal static class HuntSuite
{
    private const int BlockSize = 50;
    private const int DeepBlocks = 40;
    private const int OrdinaryProblems = 500;

    public static IEnumerable<Trial> Trials(Settings settings)
    {
        foreach (int block in Enumerable.Range(0, settings.Deep ? DeepBlocks : 1))
        {
            string name = Invariant($"problems {block * BlockSize:0000} to {((block + 1) * BlockSize) - 1:0000}");
            yield return new(name, "auto", () => Hunt(settings, block));
        }

        if (settings.Deep)
        {
            yield return new("ordinary fits", "auto", () => Alarms(settings));
        }
    }

    private static (string Name, Encounter Encounter) Meet(Settings settings, int index, bool isOrdinary)
    {
        var random = new RandomStream(settings.Seed, isOrdinary ? 1 : 0, index);
        var problem = new RandomProblem(random, isOrdinary);
        var encounter = Encounter.Of(problem.Simulate, random.NextSeed());
        return (Invariant($"{index} ({problem})"), encounter);
    }

    private static Check NotWrong(string name, Encounter encounter) =>
        Check.That($"problem {name}", encounter.Finding != Finding.Wrong, $"{encounter.Finding}: {encounter.Detail}");

    private static IEnumerable<Check> Hunt(Settings settings, int block)
    {
        (string Name, Encounter Encounter)[] met =
            [.. Enumerable.Range(block * BlockSize, BlockSize).Select(index => Meet(settings, index, isOrdinary: false))];

        // A sampler that doubted every run would never be wrong.
        int judged = met.Count(each => each.Encounter.Finding is Finding.Right or Finding.Wrong);
        return met.Select(each => NotWrong(each.Name, each.Encounter))
            .Append(Check.That("most are trusted and judged", judged > BlockSize / 2, Invariant($"{judged} of {BlockSize}")));
    }

    /// <summary>Every alarm is counted, even one that is right.</summary>
    private static IEnumerable<Check> Alarms(Settings settings)
    {
        (string Name, Encounter Encounter)[] met =
            [.. Enumerable.Range(0, OrdinaryProblems).Select(index => Meet(settings, index, isOrdinary: true))];
        int alarms = met.Count(each => each.Encounter.RaisedAlarm);
        return met.Select(each => NotWrong(each.Name, each.Encounter))
            .Append(Check.That("alarms are under 2%", alarms < 0.02 * OrdinaryProblems, Invariant($"{alarms} of {OrdinaryProblems}")));
    }
}
