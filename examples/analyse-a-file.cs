#:project ../src/ParetoMcmc

// From a file to a report: rank three families, fit the best, and write what it found.
using ParetoMcmc;
using ParetoMcmc.Descriptions;

Dataset data = Dataset.Read("data/turbine-cracks.csv");
Comparison comparison = Analysis.Compare(data, Candidate.Parse(["weibull", "lognormal", "exponential"]));
Console.WriteLine(comparison.Verdict);

FitResult fit = Analysis.Fit(data, comparison.Best.Model.Problem with { Quantities = [Quantity.Parse("b_life(10)")] });
Console.WriteLine(fit["b_life(10)"]);
fit.WriteReport(Path.Combine(Path.GetTempPath(), "turbine-cracks.html"), overwrite: true);
return fit.IsTrusted ? 0 : 1;
