#:project ../src/ParetoMcmc

// A new lifetime family: Gompertz, whose hazard is (shape / scale) * exp(x / scale), with some units still running.
using ParetoMcmc;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;
using static ParetoMcmc.Engine.RealMath;

double[] failures = [3.1, 5.8, 7.2, 8.4, 9.0, 9.9, 10.6, 11.3];
var sample = new Sample([.. failures.Select(time => Observation.Failed(time)), Observation.Outlived(12, count: 4)]);
var problem = new Problem { Family = new Gompertz(), Quantities = [Quantity.Parse("b_life(10)")] };
Console.WriteLine(Analysis.Fit(sample, problem).Summary);

internal sealed class Gompertz() : Family("gompertz", "exp(-shape * (exp(x/scale) - 1))", FamilyParameter.Shape(), FamilyParameter.Scale())
{
    public override Real LogSurvival(Time time, FamilyValues values) => -values[0] * Expm1(time.Value / values[1]);

    public override Real LogDensity(Time time, FamilyValues values) =>
        values.Log(0) - values.Log(1) + (time.Value / values[1]) + LogSurvival(time, values);
}
