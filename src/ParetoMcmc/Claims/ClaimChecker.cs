using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc;

/// <summary>Builds the model that some claims are about, and has the engine judge them.</summary>
internal static class ClaimChecker
{
    public static ClaimsResult Run(DataAccount data, IReadOnlyList<WrittenClaim> claims, CheckOptions options, Job job)
    {
        if (claims.Count == 0)
        {
            throw new InputException("There is nothing to check. Give a claim such as 'mean(shape) = 1.4528'.");
        }

        LifetimeModel built = BuildFor(claims, data.Problem);
        options = options with { Sampler = job.Following(options.Sampler, "Sampling a round") };
        IReadOnlyList<ClaimResult> verdicts =
            Check.Claims(built.Model, [.. claims.Select(each => each.For(built.Problem))], options, job.Cancellation);
        return new ClaimsResult(data, built, [.. claims.Select(each => each.Text).Zip(verdicts)]) { Written = claims };
    }

    /// <summary>The model with the quantities that the claims are about, and no others, since each costs time in a long run.</summary>
    private static LifetimeModel BuildFor(IReadOnlyList<WrittenClaim> claims, Problem problem)
    {
        var bare = LifetimeModel.Build(problem with { Quantities = [] });
        string[] columns = [.. bare.Model.ColumnNames()];
        Expression[] subjects =
            [.. claims.Select(each => each.Subject).Where(subject => !columns.Contains(subject.Text)).DistinctBy(subject => subject.Text)];
        if (Array.Find(subjects, subject => bare.Problem.Fixed.ContainsKey(subject.Text)) is { } held)
        {
            throw new InputException($"'{held}' is fixed, so there is nothing to check about it.");
        }

        try
        {
            return subjects.Length == 0
                ? bare
                : LifetimeModel.Build(problem with { Quantities = Array.ConvertAll(subjects, subject => Quantity.Read(subject)) });
        }
        catch (InputException cause)
            when (Array.Exists(subjects, subject => subject is NameNode && cause.Message.Contains($"'{subject}'", StringComparison.Ordinal)))
        {
            throw new InputException($"{cause.Message} Its parameters are {string.Join(", ", columns)}.", cause);
        }
    }
}
