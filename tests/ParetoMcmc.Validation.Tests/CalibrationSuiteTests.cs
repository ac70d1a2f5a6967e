using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Validation.Tests;

public class CalibrationSuiteTests
{
    [Fact]
    public void Every_model_is_calibrated_but_the_one_whose_formula_describes_no_experiment() =>
        Assert.Equal(["pareto-outliers-published"], LifetimeModel.Names.Except(CalibrationSuite.Cases.Select(each => each.Model)));

    [Fact]
    public void The_planted_fault_is_caught()
    {
        Trial planted = CalibrationSuite.Trials(new Settings(Repository.File("data"), TestSeed.Value)).Last();
        Assert.Empty(Verdict.Of([("calibration", planted)]).Misses);
    }
}
