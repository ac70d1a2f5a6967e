using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Makes a typed model one of the catalogue. It is compiled once for each meaning that problems give its names, so a study compiles once.
/// </summary>
internal static class TypedDefinitions
{
    private const int MostKept = 256;

    private static readonly ConditionalWeakTable<TypedModel, ConcurrentDictionary<string, ModelDefinition>> Known = [];

    public static ModelDefinition Of(TypedModel model, Problem problem)
    {
        problem = model.Extras.AddTo(problem);
        IEnumerable<string> choices = problem.Priors.Where(prior => !prior.IsDefault).Select(prior => prior.Text)
            .Concat(problem.Fixed.Select(held => FormattableString.Invariant($"{held.Key}={held.Value:R}")));
        ConcurrentDictionary<string, ModelDefinition> known = Known.GetOrCreateValue(model);
        if (known.Count > MostKept)
        {
            known.Clear();
        }

        return known.GetOrAdd(string.Join('\n', choices), _ => Define(model, new ModelNames(model, problem)));
    }

    /// <summary>Whether a formula of the model has a name, so that a prior on it would make it a parameter.</summary>
    public static bool Mentions(TypedModel model, string name) => ModelSyntax.Of(model).Names.Any(use => use.Stem == UserChoices.Stem(name));

    private static ModelDefinition Define(TypedModel model, ModelNames names)
    {
        names.RefuseUnused();

        // A built model's problem must give the same model again, though maximum likelihood drops the priors that declared its parameters.
        TypedModel settled = model with
        {
            Parameters = names.Declarations,
            Extras = model.Extras with { Priors = [], Fixed = ModelExtras.None.Fixed, Quantities = [], IsTested = true },
        };
        ModelDefinition definition = names.Syntax.Row is null ? new TypedUnivariate(model, names).Definition : new RowModel(model, names).Definition;
        return definition with
        {
            Build = (problem, purpose) =>
            {
                problem = model.Extras.AddTo(problem) with { Family = settled };
                string[] present =
                    [.. problem.Sample.Covariates.Select(column => column.Name), .. names.Syntax.Row is null ? [] : RowModel.OwnColumns];
                if (definition.ColumnsOf(problem).Except(present).Select(column => names.Unknown(column, present)).FirstOrDefault() is { } unknown)
                {
                    throw unknown;
                }

                if (purpose == Purpose.Posterior)
                {
                    names.RequirePriors(parameter => parameter.Name == "scale" && problem.ScaleCovariates.Count > 0);
                }

                return definition.Build(problem, purpose);
            },
            UnknownColumn = names.Unknown,
        };
    }
}
