#:project ../src/ParetoMcmc.Engine

// Tries a published formula on simulated data until it parts from the sampler. The formula is (17) of Abdel Hady and
// Shalaby: the posterior mean of the common shape of a bivariate Pareto, here with scale 1 and no censoring.
using MathNet.Numerics;
using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;

const double PriorShape = 2, PriorRate = 1;

var printed = Check.Formula(Statistic.Mean("shape_common"), pairs => CommonShape(pairs, asPrinted: true), ModelFor, Simulate);
if (printed.Counterexample is { } smallest)
{
    Console.WriteLine($"As printed, it fails on a data set of size {smallest.Size}: {string.Join(", ", smallest.Data)}");
    Console.WriteLine(smallest.Result);
}

var corrected = Check.Formula(Statistic.Mean("shape_common"), pairs => CommonShape(pairs, asPrinted: false), ModelFor, Simulate);
Console.WriteLine($"Corrected, it agrees on {corrected.Agreed} data sets, with {corrected.Undecided} undecided.");
return printed.Verdict == Verdict.Disagrees && corrected.Verdict == Verdict.Agrees ? 0 : 1;

// Each member fails at its own shock or at a common one, whichever comes first.
static (double X, double Y)[] Simulate(int size, RandomStream random)
{
    double Shock() => Math.Round(Math.Exp(random.Exponential() / 1.5), 4);
    return [.. Enumerable.Range(0, size).Select(_ => Shock()).Select(common => (Math.Min(Shock(), common), Math.Min(Shock(), common)))];
}

// The likelihood itself, with none of the formula's algebra.
static Model ModelFor((double X, double Y)[] pairs)
{
    var model = new Model();
    var first = model.Scalar("shape1", Constraint.Positive);
    var second = model.Scalar("shape2", Constraint.Positive);
    var common = model.Scalar("shape_common", Constraint.Positive);
    var (n1, n2, n3, k1, k2, k3) = Totals(pairs);
    model.LogPrior = p => Gamma.LogDensity(p[first], PriorShape, PriorRate) + Gamma.LogDensity(p[second], PriorShape, PriorRate)
        + Gamma.LogDensity(p[common], PriorShape, PriorRate);
    model.LogLikelihood = p => (n1 * RealMath.Log(p[first] * (p[second] + p[common]))) + (n2 * RealMath.Log(p[second] * (p[first] + p[common])))
        + (n3 * p.Log(common)) - (k1 * p[first]) - (k2 * p[second]) - (k3 * p[common]);
    return model;
}

// A mixture of gammas, from expanding (shape2 + common)^n1 with the index l, and (shape1 + common)^n2 with the index j.
static double CommonShape((double X, double Y)[] pairs, bool asPrinted)
{
    static double Integral(double power, double total) => Math.Exp(SpecialFunctions.GammaLn(power) - (power * Math.Log(total + PriorRate)));
    var (n1, n2, n3, k1, k2, k3) = Totals(pairs);
    double weights = 0, weighted = 0;
    for (int l = 0; l <= n1; l++)
    {
        for (int j = 0; j <= n2; j++)
        {
            double a1 = n1 + PriorShape + (asPrinted ? l : j), a2 = n2 + PriorShape + (asPrinted ? j : l);
            double a3 = n1 + n2 + n3 + PriorShape + (asPrinted ? l + j : -l - j);
            double weight =
                SpecialFunctions.Binomial(n1, l) * SpecialFunctions.Binomial(n2, j) * Integral(a1, k1) * Integral(a2, k2) * Integral(a3, k3);
            weights += weight;
            weighted += weight * a3 / (k3 + PriorRate);
        }
    }

    return weighted / weights;
}

// How often the first fails first, the second does, or they tie; and the totals of the log times.
static (int, int, int, double, double, double) Totals((double X, double Y)[] pairs) => (
    pairs.Count(pair => pair.X < pair.Y), pairs.Count(pair => pair.X > pair.Y), pairs.Count(pair => pair.X == pair.Y),
    pairs.Sum(pair => Math.Log(pair.X)), pairs.Sum(pair => Math.Log(pair.Y)), pairs.Sum(pair => Math.Log(Math.Max(pair.X, pair.Y))));
