using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>The parameters that both outlier models have.</summary>
internal sealed class OutlierParameters
{
    public const string FactorName = "outlier_factor";
    public const string CountName = "outliers";

    /// <summary>The upper end of the factor's default prior.</summary>
    public const double WidestFactor = 100;

    /// <summary>The most units × outliers that one evaluation may work through. It takes about a millisecond.</summary>
    private const double MostWork = 2e6;

    /// <param name="model">The model to declare them on.</param>
    /// <param name="parameters">The user's choices.</param>
    /// <param name="scale">The scale, as the data bound it.</param>
    /// <param name="data">The data.</param>
    /// <param name="widestFactor">The upper end of the factor's default prior, given the shape and the scale.</param>
    public OutlierParameters(
        Model model, ParameterSet parameters, ParameterSpec scale, OutlierLikelihood data, Func<OutlierParameters, double> widestFactor)
    {
        double logScale = Math.Log(parameters.Problem.Fixed.GetValueOrDefault("scale", scale.Start!.Value));
        Shape = parameters.Declare(
            new("shape", "jeffreys") { Start = data.Failures.Units / (data.Failures.At(logScale) + data.Censored.At(logScale)).Value });
        Scale = parameters.Declare(scale);
        Factor = parameters.Declare(
            new(FactorName, () => Invariant($"log_uniform(1, {widestFactor(this):G6})")) { Lower = 1, MayBeFixedAtLower = true });
        Count = parameters.Problem.Outliers is { } known ? Known(model, known, data) : Unknown(model, parameters, data);
    }

    public ModelParameter Shape { get; }

    public ModelParameter Scale { get; }

    public ModelParameter Factor { get; }

    public Parameter Count { get; }

    public int MostOutliers => (int)Count.Constraint.Maximum;

    public static void LimitWork(long units, long outliers, string what)
    {
        if ((double)units * outliers > MostWork)
        {
            throw new InputException(
                "This sample is too large for the outlier model: "
                + Invariant($"{units:N0} {what} times up to {outliers:N0} outliers is over the limit of {MostWork:N0}. Allow fewer outliers."));
        }
    }

    public OutlierValues At(Point point) =>
        point.Log(Scale) is var logScale
            ? new(point[Shape], point.Log(Shape), logScale, logScale + point.Log(Factor), (int)point[Count].Value)
            : default;

    /// <summary>Refuses what makes either model's posterior improper, but for a large shape.</summary>
    public ShapePropriety CheckPropriety(ParameterSet parameters, OutlierLikelihood data)
    {
        if (Factor is { IsFixed: false } && !(Factor.AtLower.Integrable() && Factor.AtUpper.Integrable()))
        {
            throw new InputException($"{FactorName} needs a proper prior, such as log_uniform(1, 10), and '{Factor.Prior!.Source}' is improper. "
                + "The data need not bound it.");
        }

        ShapePropriety propriety = new ShapePropriety(parameters).Factor(data.Failures.Units, "failures", Shape);
        propriety.CheckSmall(Scale, data.Units, Shape);
        return propriety;
    }

    private static Parameter Known(Model model, double count, OutlierLikelihood data) =>
        !double.IsInteger(count) || count < 0 || count > data.Units
            ? throw new InputException(Invariant($"The number of outliers must be a whole number from 0 to the {data.Units} units, not {count}."))
        : count < data.FewestOutliers
            ? throw new InputException(
                Invariant($"The number of outliers cannot be {count}: the column removed_outliers alone counts {data.FewestOutliers}."))
        : count > data.MostOutliers
            ? throw new InputException(Invariant($"The number of outliers cannot be {count}: ")
                + Invariant($"the column removed_outliers leaves room for {data.MostOutliers} at most, even if every failure is one."))
        : model.Scalar(CountName, Constraint.Fixed(count));

    /// <summary>The prior is a density's values at the whole numbers, normalised over them. By default outliers are a minority.</summary>
    private static Parameter Unknown(Model model, ParameterSet parameters, OutlierLikelihood data)
    {
        long minority = Math.Min(data.Units, Math.Max(data.FewestOutliers + 1, (data.Units - 1) / 2));
        ModelParameter count = parameters.Resolve(
            new(CountName, Invariant($"uniform(0, {minority})")) { Upper = data.Units + 0.5, MayBeFixedAtLower = true, NeedsPlainPrior = true });
        if (count.Prior is not { } prior)
        {
            return count.Handle = Known(model, count.Lower, data);
        }

        double lowest = Math.Ceiling(prior.Lower), highest = Math.Floor(prior.Upper), logMass = double.NegativeInfinity;
        if (data.Units > MostWork)
        {
            throw new InputException(
                Invariant($"The number of outliers can be estimated for {MostWork:N0} units at most, and there are {data.Units:N0}. ")
                + "Give it with --outliers.");
        }

        List<int> possible = [];
        for (int value = (int)lowest; value <= highest; value++)
        {
            double logDensity = prior.LogDensity(value).Value;
            logMass = logDensity < double.PositiveInfinity
                ? Special.LogSumExp(logMass, logDensity)
                : throw new InputException(
                    Invariant($"The prior '{prior.Source}' has no finite value at {value} outliers. Give another, or leave {value} out with 'on'."));
            if (logDensity > double.NegativeInfinity && value >= data.FewestOutliers && value <= data.MostOutliers)
            {
                possible.Add(value);
            }
        }

        parameters.AddLogPrior(_ => -logMass);
        return count.Handle = possible.Count > 0
            ? model.Scalar(CountName, Constraint.Integer(possible[0], possible[^1]))
            : throw new InputException(Invariant($"The prior '{prior.Source}' allows no whole number ")
                + Invariant($"from {data.FewestOutliers} to {data.MostOutliers}, the numbers of outliers that the data allow."));
    }
}
