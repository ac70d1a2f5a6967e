using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>A family from one typed form of its distribution.</summary>
internal sealed class TypedFamily : Family
{
    private readonly Lazy<ScalarFunction>? logDensity;
    private readonly Lazy<ScalarFunction>? logSurvival;
    private readonly Lazy<ScalarFunction>? logCdf;
    private readonly Interpreter? ends;
    private readonly TypedSums sums;
    private readonly int inputCount;

    public TypedFamily(string name, ModelNames names, FamilyFormulas formulas)
        : this(name, names, formulas, new StartSearch(names))
    {
    }

    private TypedFamily(string name, ModelNames names, FamilyFormulas formulas, StartSearch starts)
        : base(name, Words(names.Syntax, formulas.Form), WithRoles(starts.Parameters, formulas))
    {
        starts.Family = this;
        Formulas = formulas;
        Columns = names.Columns;
        inputCount = formulas.Inputs.Length;
        AllowsNegative = formulas.Lowest.Extent.Lower < 0;
        AllowsZero = formulas.Lowest.Extent.Lower <= 0;
        HasMovingSupport =
            Array.Exists(formulas.Model.Parameters, parameter => formulas.Lowest.DependsOn(parameter) || formulas.Highest.DependsOn(parameter));
        ends = formulas.HasFixedSupport ? null : new([formulas.Lowest, formulas.Highest], formulas.Inputs);
        logDensity = Function(formulas.LogDensity ?? formulas.LogIntegrand);
        (logSurvival, logCdf) = (Function(formulas.LogSurvival), Function(formulas.LogCdf));
        Integral = formulas.LogIntegrand is null ? null : new(formulas);
        sums = new(this);
    }

    public FamilyFormulas Formulas { get; }

    /// <summary>The integral of a typed density or hazard; null for the other forms.</summary>
    public SupportIntegral? Integral { get; }

    private bool IsHazard => Formulas.Form.Form == DistributionForm.Hazard;

    /// <summary>A value computed in plain numbers, joined to the parameters by its gradient.</summary>
    public static Real Recorded(double value, FamilyValues values, ReadOnlySpan<double> gradient)
    {
        Real result = value;
        for (int i = 0; i < gradient.Length; i++)
        {
            result = Real.WithDerivatives(value, result, 1, values[i], gradient[i]);
        }

        return result;
    }

    /// <summary>Writes the parameters' values, and says whether a gradient is wanted.</summary>
    public static bool Read(FamilyValues values, Span<double> parameters)
    {
        bool needsGradient = false;
        for (int i = 0; i < parameters.Length; i++)
        {
            parameters[i] = values[i].Value;
            needsGradient |= values[i].NeedsGradient;
        }

        return needsGradient;
    }

    public override Real LogDensity(Time time, FamilyValues values)
    {
        (double lowest, double highest) = Support(values);
        if (!(time.Value >= lowest && time.Value <= highest))
        {
            return double.NegativeInfinity;
        }

        Real log = Evaluate(logDensity!.Value, time.Value, values);
        if (time.Value == lowest && double.IsNaN(log.Value))
        {
            // The formula is 0 / 0 or 0 × ∞ at the very end, so its limit is taken from just inside.
            log = Evaluate(logDensity.Value, lowest == 0 ? 1e-300 : Math.BitIncrement(lowest), values);
        }

        return Defined(IsHazard ? log + LogSurvival(time, values) : log);
    }

    public override double LogDensityAtZero(FamilyValues values) =>
        Support(values).Lowest == 0 ? DensityLimit.AtZero(this, values) : LogDensity(0, values).Value;

    public override Real LogSurvival(Time time, FamilyValues values) => LogTail(time.Value, values, upper: true);

    public override Real LogCdf(Time time, FamilyValues values) => LogTail(time.Value, values, upper: false);

    public override (double Lowest, double Highest) Support(FamilyValues values)
    {
        if (ends is null)
        {
            return (Formulas.Lowest.Value, Formulas.Highest.Value);
        }

        Span<double> at = stackalloc double[inputCount], highest = stackalloc double[1];
        Fill(at, 0, values);
        return (ends.Evaluate(at, highest), highest[0]);
    }

    public override Likelihood LikelihoodOf(LikelihoodRows rows) => sums.LikelihoodOf(rows);

    /// <summary>Writes the inputs of <see cref="FamilyFormulas"/>, and says whether a gradient is wanted.</summary>
    public bool Fill(Span<double> at, double x, FamilyValues values)
    {
        for (int i = 0; i < Columns.Count; i++)
        {
            at[Parameters.Count + i] = values.Column(i);
        }

        at[^1] = x;
        return Read(values, at[..Parameters.Count]);
    }

    private static Real Defined(Real log) => double.IsNaN(log.Value) ? double.NegativeInfinity : log;

    private static Real LogCdfOf(Real logHazard) => logHazard < -40 ? logHazard : RealMath.Log1mExp(-RealMath.Exp(logHazard));

    private static string Words(ModelSyntax syntax, TypedForm form) => form.Survival
        + syntax.DefinitionsInWords
        + (syntax is { Lowest.Text: "0", Highest.Text: "inf" } ? "" : $", for x from {syntax.Lowest} to {syntax.Highest}");

    /// <summary>A parameter that is an end of the support is bounded by the data, which spares the sampler a cliff.</summary>
    private static FamilyParameter[] WithRoles(List<FamilyParameter> parameters, FamilyFormulas formulas) =>
    [
        .. parameters.Zip(formulas.Model.Parameters, (parameter, node) => parameter with
        {
            Role = (node == formulas.Lowest, node == formulas.Highest && formulas.Lowest.Extent.Lower >= 0) switch
            {
                (true, _) => ParameterRole.Start,
                (_, true) => ParameterRole.Limit,
                _ => ParameterRole.Undeclared,
            },
        }),
    ];

    private Lazy<ScalarFunction>? Function(Node? node) => node is null ? null : new(() =>
    {
        lock (Formulas.Model.Graph)
        {
            return new(node, Formulas.Inputs, Parameters.Count);
        }
    });

    private Real LogTail(double x, FamilyValues values, bool upper)
    {
        (double lowest, double highest) = Support(values);
        if (!(x > lowest && x < highest))
        {
            return lowest < highest && (x <= lowest) == upper ? 0 : double.NegativeInfinity;
        }

        if (Integral is null)
        {
            return Defined(Evaluate((upper ? logSurvival : logCdf)!.Value, x, values));
        }

        if (IsHazard)
        {
            Real logHazard = Integrate(x, values, lowest, highest, fromBelow: true);
            return Defined(upper ? -RealMath.Exp(logHazard) : LogCdfOf(logHazard));
        }

        // A probability near 1 is known better from the other side.
        Real log = Integrate(x, values, lowest, highest, fromBelow: !upper);
        return Defined(log > -0.1 ? RealMath.Log1mExp(Integrate(x, values, lowest, highest, fromBelow: upper)) : log);
    }

    private Real Evaluate(ScalarFunction function, double x, FamilyValues values)
    {
        Span<double> at = stackalloc double[inputCount], gradient = stackalloc double[Parameters.Count];
        return Fill(at, x, values) ? Recorded(function.Gradient(at, gradient), values, gradient) : function.Value(at);
    }

    private Real Integrate(double x, FamilyValues values, double lowest, double highest, bool fromBelow)
    {
        Span<double> at = stackalloc double[inputCount];
        Span<double> gradient = stackalloc double[Fill(at, x, values) ? Parameters.Count : 0];
        return Recorded(Integral!.Log(at, lowest, highest, fromBelow, gradient), values, gradient);
    }
}
