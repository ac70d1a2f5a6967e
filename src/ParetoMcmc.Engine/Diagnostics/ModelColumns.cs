namespace ParetoMcmc.Engine;

/// <summary>The names that a model's draws will have.</summary>
internal static class ModelColumns
{
    public static IEnumerable<string> ParameterNames(this Model model, bool continuousOnly = false) =>
        model.Variables.Where(variable => !variable.IsFixed && !variable.Hidden && (variable.IsContinuous || !continuousOnly))
            .SelectMany(variable => Enumerable.Range(0, variable.Size).Select(variable.ElementName));

    public static IEnumerable<string> ColumnNames(this Model model) => model.ParameterNames().Concat(model.Derived.Select(quantity => quantity.Name));
}
