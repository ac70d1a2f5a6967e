using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Studies;

/// <summary>The named losses. A new one is one more entry here.</summary>
internal static class LossCatalog
{
    private static readonly string[] Variables = ["estimate", "truth", "mle"];

    private static readonly Entry[] All =
    [
        new("squared", _ => new((estimate, truth, _) => Square(estimate - truth)) { Summarised = (posterior, _) => posterior.Mean }),
        new("absolute", _ => new((estimate, truth, _) => Math.Abs(estimate - truth)) { Summarised = (posterior, _) => posterior.Median }),
        new("linex", Linex, new("C", "a number other than 0", double.IsNormal)),
        new("entropy", Entropy, new("Q", "a number other than 0", double.IsNormal)),

        // Norstrom (1996).
        new("precautionary", _ => new((estimate, truth, _) => Square(estimate - truth) / estimate)
        {
            NeedsPositive = true,
            Minimiser = posterior => posterior.PowerMean(2),
        }),
        new("weighted", Weighted, new("K", "a number", double.IsFinite, Default: 1)),
        new("balanced", Balanced, new("W", "from 0 to 1", weight => weight is >= 0 and <= 1)),
    ];

    private static string Listing =>
        $"The losses are {string.Join(", ", All.Select(entry => entry.Usage))}, and any formula in estimate and truth, "
        + $"such as '(estimate / truth - 1)^2'.";

    public static LossRule Read(string text)
    {
        Expression loss = Expression.Parse(text);
        string? name = (loss as CallNode)?.Name ?? (loss as NameNode)?.Name;
        if (Array.Find(All, entry => entry.Name == name) is { } named)
        {
            return named.Read(loss);
        }

        bool Uses(string variable) => loss.Descendants().Any(part => part is NameNode && part.Text == variable);
        if (!Uses("estimate") && !Uses("truth"))
        {
            throw new InputException($"There is no loss '{text}'.{Spelling.Suggest(name ?? text, All.Select(entry => entry.Name))} {Listing}");
        }

        var graph = new Graph();
        Node[] inputs = Array.ConvertAll(Variables, _ => graph.Input(Extent.Real));
        Node cost = graph.Bind(loss, part => part is NameNode && Array.IndexOf(Variables, part.Text) is >= 0 and var i ? inputs[i] : null, Variables);
        var function = new Interpreter([cost], inputs);
        return cost.DependsOn(inputs[0]) && cost.DependsOn(inputs[1])
            ? new((estimate, truth, mle) => function.Evaluate([estimate, truth, mle])) { NeedsMle = Uses("mle") }
            : throw new InputException($"The loss '{text}' must depend on both estimate and truth.");
    }

    /// <summary>Varian (1975).</summary>
    public static LossRule Linex(double asymmetry) => new((estimate, truth, _) => AboveTangent(asymmetry * (estimate - truth)))
    {
        Summarised = (posterior, _) => posterior.Linex(asymmetry),
        Asymmetry = asymmetry,
    };

    /// <summary>The general entropy loss of Calabria and Pulcini (1996), which is LINEX in the logs.</summary>
    private static LossRule Entropy(double power) => new((estimate, truth, _) => AboveTangent(power * Math.Log(estimate / truth)))
    {
        NeedsPositive = true,
        Minimiser = posterior => posterior.PowerMean(-power),
    };

    /// <summary>The estimate is E[x^(1 - K)] / E[x^-K].</summary>
    private static LossRule Weighted(double power) => new((estimate, truth, _) => Square(estimate - truth) / Math.Pow(truth, power))
    {
        NeedsPositive = true,
        Minimiser = posterior => posterior.Unit * posterior.ScaledMoment(1 - power) / posterior.ScaledMoment(-power),
    };

    /// <summary>Zellner (1994), with the maximum-likelihood estimate as the target (Jafari Jozani, Marchand and Parsian, 2006).</summary>
    private static LossRule Balanced(double weight) =>
        new((estimate, truth, mle) => (weight * Square(estimate - mle)) + ((1 - weight) * Square(estimate - truth)))
        {
            NeedsMle = true,
            Summarised = (posterior, mle) => weight == 1 ? new(mle) : posterior.Mean with
            {
                Value = (weight * mle) + ((1 - weight) * posterior.Mean.Value),
                Mcse = (1 - weight) * posterior.Mean.Mcse,
            },
        };

    private static double Square(double value) => value * value;

    private static double AboveTangent(double exponent) => Special.Expm1(exponent) - exponent;

    private sealed record Argument(string Name, string Wanted, Predicate<double> Allows, double? Default = null);

    private sealed record Entry(string Name, Func<double, LossRule> Make, Argument? Argument = null)
    {
        public string Usage => Argument is null ? Name : $"{Name}({Argument.Name})";

        public LossRule Read(Expression loss) => (Argument, loss) switch
        {
            (null, NameNode) => Make(double.NaN),
            ({ Default: { } usual }, NameNode) => Make(usual),
            (not null, CallNode { Arguments: [var given], Named.Count: 0 }) when given.Constant() is var value
                && Argument.Allows(value) => Make(value),
            _ => throw new InputException(
                $"There is no loss '{loss}'. Write {Usage}{(Argument is null ? "" : $", where {Argument.Name} is {Argument.Wanted}")}. {Listing}"),
        };
    }
}
