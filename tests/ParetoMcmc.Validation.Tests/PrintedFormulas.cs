using System.Text.Json;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Exact;

namespace ParetoMcmc.Validation.Tests;

/// <summary>The formulas that docs/errata.md corrects, exactly as the papers print them and in their symbols.</summary>
internal static class PrintedFormulas
{
    private const double Tail = 0.025, NormalPoint = 1.959963984540054;

    public static double Evaluate(Erratum row, CommandCase command)
    {
        Problem problem = command.Read().Built.Problem;
        return row.Place switch
        {
            "section 3" when row.Quantity == "hazard(9)" => ClosedForm.Solve(problem)["shape"].Mean / 9,
            "(2.12)" => ClosedForm.Solve(problem with { Model = "pareto-outliers-published" })[row.Quantity].Mean,
            "(4.17)" or "(4.21)" => OutlierUpperLimit(problem, row.Quantity),
            "(15)" or "(16)" or "(17)" => PairMean(problem, Array.IndexOf(["shape1", "shape2", "shape_common"], row.Quantity)),
            "section V" => CommonShapeError(problem, command.Printed("mle")),
            "after (4.6)" or "(5.7), (5.8)" => PredictionLimit(problem, row),
            "section 2" => Mle(command.Printed("mle"), "shape", "estimate") - (NormalPoint / Mle(command.Printed("mle"), "shape", "se")),
            "section 3" => SurvivalError(problem, command.Printed("mle")),
            _ => throw new InvalidOperationException($"No formula is recorded for {row.Place}."),
        };
    }

    private static double OutlierUpperLimit(Problem problem, string parameter)
    {
        ConjugatePrior prior = ConjugatePrior.Read(problem, out _)!;
        IReadOnlyList<Removal> removals = problem.Sample.Removals;
        double omega = removals[0].Time, order = prior.Power + removals.Count - 1, logTop =
            Math.Log(PriorKernel.Of(problem, "outlier_factor")!.Upper);
        OutlierTerm[] terms = OutlierTerms.Of(removals, problem.Outliers!.Value, prior, omega)!;
        double whole = Sum((b3, b4, b5) => Math.Pow(b5, -order) - Math.Pow(b4, -order));
        return parameter == "shape"
            ? Bisection.FindRoot(alpha => (Sum((_, b4, b5) => Beyond(alpha, b5) - Beyond(alpha, b4)) / whole) - Tail, 0.3, 2, 1e-12)
            : Bisection.FindRoot(theta => (Sum((b3, b4, b5) => Fall(theta, b3, b5) + Fall(theta, b3, b4)) / whole) - Tail, 0.5, omega, 1e-12);

        double Beyond(double alpha, double rate) => SpecialFunctions.GammaUpperRegularized(order, alpha * rate) / Math.Pow(rate, order - 1);

        double Fall(double theta, double b3, double rate) => Math.Pow(rate, -order) - Math.Pow(rate + (b3 * Math.Log(omega / theta)), -order);

        double Sum(Func<double, double, double, double> summand) => terms.Sum(term =>
            Math.Exp(term.LogCount) * summand(term.ScalePower, term.Rate,
                term.Rate - (term.FactorPower * logTop)) / (term.ScalePower * term.FactorPower));
    }

    private static double PairMean(Problem problem, int shock)
    {
        var totals = new PairTotals(problem.Pairs, 1);
        PriorKernel[] priors = [PriorKernel.Of(problem, "shape1")!, PriorKernel.Of(problem, "shape2")!, PriorKernel.Of(problem, "shape_common")!];
        double[] rates = [.. priors.Select((prior, i) => prior.Rate + totals.Exposure[i])];
        int n1 = (int)totals.Ambiguous[1], n2 = (int)totals.Ambiguous[0];
        var components = (
            from l in Enumerable.Range(0, n1 + 1)
            from j in Enumerable.Range(0, n2 + 1)
            let powers = new[] { l, j, n1 + n2 + l + j }.Select((extra, i) => totals.Certain[i] + priors[i].Shape + extra).ToArray()
            let logWeight = powers.Select((power, i) => SpecialFunctions.GammaLn(power) - (power * Math.Log(rates[i]))).Sum()
            select (Weight: SpecialFunctions.Binomial(n1, l) * SpecialFunctions.Binomial(n2, j) * Math.Exp(logWeight),
                Power: powers[shock])).ToArray();
        return components.Sum(each => each.Weight * each.Power) / components.Sum(each => each.Weight) / rates[shock];
    }

    private static double CommonShapeError(Problem problem, JsonElement mle)
    {
        var totals = new PairTotals(problem.Pairs, 1);
        double first = Mle(mle, "shape1", "estimate"), second = Mle(mle, "shape2", "estimate"), common = Mle(mle, "shape_common", "estimate");
        double withFirst = totals.Ambiguous[0] / Math.Pow(first + common, 2), withSecond = totals.Ambiguous[1] / Math.Pow(second + common, 2);
        Matrix<double> information = Matrix<double>.Build.DenseOfRowArrays(
            [withFirst + (totals.Certain[0] / (first * first)), 0, withFirst],
            [0, withSecond + (totals.Certain[1] / (second * second)), withSecond],
            [withFirst, withSecond, totals.Certain[2] / (common * common)]);
        return Math.Sqrt(information.Inverse()[2, 2]);
    }

    private static double PredictionLimit(Problem problem, Erratum row)
    {
        (double c, double d) = ClosedForm.Solve(problem)["shape"].Gamma!.Value;
        return new SampleTotals(problem.Sample).LastFailure + Math.Exp(
            row.Quantity == "survivor" ? (d / Math.Pow(1 - Tail, 1 / c)) - d : -(row.Field == "lower" ? Tail : 1 - Tail) * d);
    }

    // The first entry of the printed covariance matrix, at x = y = 2.
    private static double SurvivalError(Problem problem, JsonElement mle)
    {
        double alpha = Mle(mle, "shape", "estimate"), beta = Mle(mle, "censoring_shape", "estimate");
        return Math.Sqrt(
            (alpha + beta) / problem.Sample.Units * ((alpha * Math.Pow(2, -2 * alpha)) + (beta * Math.Pow(2, -2 * (alpha + beta))))) / Math.Log(2);
    }

    private static double Mle(JsonElement printed, string quantity, string field) =>
        printed.GetProperty("quantities").GetProperty(quantity).GetProperty(field).GetDouble();
}
