using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// The log forms that follow on paper from one typed form of a distribution. Each holds inside the support, and is null if it needs an
/// integral.
/// </summary>
internal sealed class FamilyFormulas
{
    public FamilyFormulas(ModelNames names, TypedForm form)
    {
        Form = form;
        Model = new ModelGraph(names, _ => Extent.Real);
        ModelSyntax syntax = names.Syntax;
        Node anywhere = Model.Variable(Extent.Real), lower = Model.Bind(syntax.Lowest), upper = Model.Bind(syntax.Highest);
        if (lower.DependsOn(anywhere) || upper.DependsOn(anywhere) || !(lower.Extent.Lower < upper.Extent.Upper))
        {
            throw syntax.Lowest.Fault("a support needs a lower end below its upper end, and neither may depend on x.");
        }

        X = Model.Variable(new(lower.Extent.Lower, upper.Extent.Upper));
        Typed = Model.Bind(form.Formula);
        LogSpace logs = Model.Logs;
        (Lowest, Highest) = FormulaShape.Narrow(Typed, X, lower, upper, logs);
        (Breaks, bool areAll) = FormulaShape.Breaks(Typed, X, logs);
        Survival = form.Form switch
        {
            DistributionForm.Survival => Typed,
            DistributionForm.Cdf => 1 - Typed,
            DistributionForm.CumulativeHazard => (-Typed).Exp(),
            _ => null,
        };
        if (Survival is null)
        {
            LogIntegrand = areAll
                ? logs.Log(Typed)
                : throw new InputException(
                    $"The {form} can be integrated only if it changes piece where x passes a point, as in 'if(x < tau, a, b)'.");
            LogDensity = form.Form == DistributionForm.Density ? LogIntegrand : null;
            return;
        }

        LogSurvival = logs.Log(Survival);
        LogCdf = logs.Log(form.Form == DistributionForm.Cdf ? Typed : 1 - Survival);

        // A knot belongs to the piece before it, unless an if says otherwise or the support begins at a knot.
        LogDensity = logs.Log(-Survival.OneSidedDerivative(X, fromRight: Lowest != lower));
    }

    public TypedForm Form { get; }

    public ModelGraph Model { get; }

    public Node X { get; }

    /// <summary>The form as it was typed.</summary>
    public Node Typed { get; }

    public Node Lowest { get; }

    public Node Highest { get; }

    /// <summary>Where the formula changes from one piece to another.</summary>
    public Node[] Breaks { get; }

    public Node? Survival { get; }

    public Node? LogSurvival { get; }

    public Node? LogCdf { get; }

    public Node? LogDensity { get; }

    /// <summary>The log of a typed density or hazard.</summary>
    public Node? LogIntegrand { get; }

    public bool HasFixedSupport => Lowest.IsConstant && Highest.IsConstant;

    /// <summary>The parameters, the columns and then x.</summary>
    public Node[] Inputs => [.. Model.Parameters, .. Model.Columns, X];
}
