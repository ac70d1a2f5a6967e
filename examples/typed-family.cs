#:project ../src/ParetoMcmc

// A family from its survival function alone: Chen's, whose hazard can have the shape of a bathtub.
using ParetoMcmc;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Lifetimes;

var problem = new Problem
{
    Family = new TypedModel { Survival = "exp(rate * (1 - exp(x^power)))" },
    Priors = [Prior.Parse("rate ~ gamma(1, 1)"), Prior.Parse("power ~ gamma(1, 1)")],
};
FitResult result = Analysis.Fit(Dataset.Read("data/chen.csv", problem), problem);
Console.WriteLine(result.Summary);
