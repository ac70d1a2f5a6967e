using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// How often a loss passes the threshold: in a year, as a Poisson rate, and among all claims, as a binomial share. Both are independent
/// of the sizes, and turn a figure for one exceedance into one for a year or for a claim.
/// </summary>
internal sealed class Exceedances
{
    public const string Rate = "annual_rate", Share = "exceedance_share";

    private const string PerClaim = "_per_claim";

    private static readonly QuantityArgument[] Amount = [QuantityArgument.Time("X")];

    private readonly Problem problem;
    private readonly ModelParameter? rate;
    private readonly ModelParameter? share;

    /// <summary>Declares the rate if the length of the record is given, and the share if anything asks for it.</summary>
    public Exceedances(Model model, ParameterSet parameters, ModelledRows rows)
    {
        problem = parameters.Problem;
        bool wantsShare = WantsShare(problem) || (problem.Threshold is not null && parameters.IsGiven(Share));
        if (problem.Years is null && !wantsShare)
        {
            return;
        }

        RequireCompleteCount(rows);
        rate = problem.Years is { } years ? DeclareRate(model, parameters, years) : null;
        share = wantsShare ? DeclareShare(model, parameters) : null;
    }

    /// <summary>That of the counts, less a constant that leaves the marginal likelihood, or the maximum, that of the sizes alone.</summary>
    public Func<Point, Real>? LogLikelihood { get; private set; }

    public IEnumerable<string> Notes
    {
        get
        {
            string losses = problem.Threshold is { } threshold ? Invariant($"losses above {threshold}") : "losses";
            if (rate is not null)
            {
                yield return Invariant($"{Rate} is the number of {losses} to expect in a year: there were {Count} in {problem.Years} years. ")
                    + "It and the annual figures take the losses to come independently at a steady rate, with no trend or inflation.";
            }

            if (share is not null)
            {
                yield return Invariant($"{Share} is the share of all claims that are {losses}: {Count} of {Count + problem.Sample.UnitsBelow}. ")
                    + "A figure per claim is over all claims.";
            }
        }
    }

    private long Count => problem.Sample.Units;

    public static bool WantsShare(Problem problem) => problem.Threshold is not null && problem.Quantities.Any(
        each => each.Definition.Contains(PerClaim, StringComparison.Ordinal) || each.Definition.Contains(Share, StringComparison.Ordinal));

    public void Offer(QuantitySet quantities, ILifetimes lifetimes)
    {
        // Loading the catalog is a noticeable part of a short run.
        if (problem.Quantities.Count == 0)
        {
            return;
        }

        void Add(string name, QuantityArgument[] arguments, ModelParameter? factor, Func<Quantity, Counted, ModelQuantity> make)
        {
            if (factor is not null)
            {
                quantities.Add(name, arguments, quantity => make(quantity, new(factor, lifetimes.At())));
            }
            else
            {
                quantities.Refuse(name, name.EndsWith(PerClaim, StringComparison.Ordinal)
                    ? "there is no threshold, so the plain figures are already for each claim"
                    : "it needs the length of the record, which --years gives");
            }
        }

        QuantityArgument[] layer = QuantityCatalog.Find("layer_cost")!.Arguments, level = QuantityCatalog.Find("value_at_risk")!.Arguments;
        Add("return_level", [QuantityArgument.Positive("YEARS")], rate, (asked, each) => Level(asked, each, 1 / asked.Arguments[0]));
        Add("annual_frequency", Amount, rate, (asked, each) => Frequency(asked, each, new Growth.Capped()));
        Add("annual_layer_cost", layer, rate, Layer);
        Add("survival" + PerClaim, Amount, share, (asked, each) => Frequency(asked, each, new Growth.OfProbability()));
        Add("layer_cost" + PerClaim, layer, share, Layer);
        Add("value_at_risk" + PerClaim, level, share, (asked, each) => Level(asked, each, 1 - asked.Arguments[0]));
        Add("tail_value_at_risk" + PerClaim, level, share, TailValueAtRisk);
    }

    private ModelQuantity Frequency(Quantity asked, Counted each, Growth growth)
    {
        double amount = AboveThreshold(asked);
        return new(state => state[each.Factor] * each.Loss(state).Survival(amount), growth);
    }

    private ModelQuantity Layer(Quantity asked, Counted each)
    {
        (double from, double to) = (AboveThreshold(asked), asked.Arguments[1]);
        return new(state => state[each.Factor] * each.Loss(state).Layer(from, to), double.IsInfinity(to) ? new Growth.OfMean() : new Growth.Capped());
    }

    /// <summary>The amount that is passed a given number of times in a year, or by a given share of the claims.</summary>
    private ModelQuantity Level(Quantity asked, Counted each, double frequency)
    {
        double seen = each.Factor.Fixed ?? (Count / (each.Factor == rate ? problem.Years!.Value : Count + problem.Sample.UnitsBelow));
        return frequency < seen
            ? new(
                state => each.Loss(state).InverseLogSurvival(Math.Min(0, Math.Log(frequency / state[each.Factor]))),
                new Growth.OfQuantile(1 - (frequency / seen)))
            : throw new InputException(
                Invariant($"'{asked}' lies below all that is modelled, since {each.Factor.Name} is about {seen:G3}. Ask for a rarer level."));
    }

    private ModelQuantity TailValueAtRisk(Quantity asked, Counted each)
    {
        Func<State, double> valueAtRisk = Level(asked, each, 1 - asked.Arguments[0]).Value!;
        return new(
            state => valueAtRisk(state) is var level && double.IsFinite(level) ? level + each.Loss(state).MeanExcess(level) : level,
            new Growth.OfMean());
    }

    private double AboveThreshold(Quantity asked) => asked.Arguments[0] >= (problem.Threshold ?? 0)
        ? asked.Arguments[0]
        : throw new InputException(Invariant($"'{asked}' reaches below the threshold {problem.Threshold}, where the losses are not modelled."));

    private void RequireCompleteCount(ModelledRows rows)
    {
        double deductible = rows.Sample.Rows.Max(row => row.Entry);
        string? obstacle = problem switch
        {
            { Years: { } years } when !(years > 0 && double.IsFinite(years)) => "the number of years is not above 0",
            { Group: not null } or { ScaleCovariates.Count: > 0 } or { ShapeCovariates.Count: > 0 } =>
                "with covariates or groups each would have its own. Fit one at a time with --where",
            _ when deductible > rows.Threshold => Invariant($"deductibles hide some losses. Give --threshold {deductible}, the largest of them"),
            { Sample.HasCeilings: true } => "ceilings hide some losses",
            _ => null,
        };
        if (obstacle is not null)
        {
            throw new InputException($"The data cannot say how often a loss occurs: {obstacle}.");
        }
    }

    private ModelParameter DeclareRate(Model model, ParameterSet parameters, double years)
    {
        // Jeffreys's prior, made proper by a millionth of the record.
        var spec = new ParameterSpec(Rate, Invariant($"gamma(0.5, {years * 1e-6:G3})")) { Start = Count / years, NeedsPlainPrior = true };
        ModelParameter declared = parameters.Declare(spec);
        if (declared is { Kernel: { } kernel, Lower: 0, Upper: double.PositiveInfinity } && parameters.WithPriors)
        {
            model.Conditional((state, random) => state[declared] = random.Gamma(kernel.Shape + Count, kernel.Rate + years), declared.Handle);
        }

        PriorEnd high = double.IsFinite(declared.Upper) ? declared.AtUpper : declared.AtUpper.Times(Count, years);
        Weigh(parameters, declared, Count / years, value => (Count * RealMath.Log(value)) - (years * value), high);
        return declared;
    }

    private ModelParameter DeclareShare(Model model, ParameterSet parameters)
    {
        long below = problem.Sample.UnitsBelow;
        if (below == 0 && !problem.Fixed.ContainsKey(Share))
        {
            throw new InputException(
                $"No claim lies below the threshold, so the data do not show what share passes it. Give that with --fix {Share}=P.");
        }

        double seen = (double)Count / (Count + below);
        ModelParameter declared = parameters.Declare(new(Share, "beta(0.5, 0.5)") { Upper = 1, Start = seen, NeedsPlainPrior = true });
        if (declared is { Lower: 0, Upper: 1, Prior.Source.Factors: [{ Name: "beta", Arguments: [var first, var second] }] })
        {
            model.Conditional((state, random) => state[declared] = random.Beta(first + Count, second + below), declared.Handle);
        }

        PriorEnd high = declared.AtUpper.Times(declared.Upper == 1 ? below : 0);
        Weigh(parameters, declared, seen, value => (Count * RealMath.Log(value)) + (below * RealMath.Log1p(-value)), high);
        return declared;
    }

    private void Weigh(ParameterSet parameters, ModelParameter declared, double best, Func<Real, Real> counts, PriorEnd high)
    {
        if (declared.Prior is not { IsStandIn: false } prior)
        {
            return;
        }

        double constant = counts(best).Value;
        if (parameters.WithPriors)
        {
            PriorEnd low = declared.AtLower.Times(declared.Lower == 0 ? Count : 0);
            constant += low.Integrable() && high.Integrable()
                ? new PriorTable(value => (prior.LogDensity(value) + counts(value)).Value - constant, low, high).LogMass
                : throw ShapePropriety.Improper(declared, "the counts do not keep it from an end of its range");
        }

        Parameter handle = declared.Handle;
        LogLikelihood = RemovalProbability.Join(point => counts(point[handle]) - constant, LogLikelihood);
    }

    /// <summary>The size of one exceedance, and the number of them in a year or for a claim.</summary>
    private sealed record Counted(ModelParameter Factor, Func<State, Distribution> Loss);
}
