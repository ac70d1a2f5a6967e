using System.CommandLine;
using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli;

internal sealed class FitCommand : Subcommand
{
    private const int MostThresholds = 100;

    private readonly ModelOptions model;
    private readonly EstimateOptions estimates;
    private readonly LossOptions losses;
    private readonly SamplingOptions sampling;
    private readonly OutputOptions output;
    private readonly DataOptions data;
    private readonly Option<bool> logLikelihood = NewOption.Flag("--log-lik", "Add each unit's log-likelihood to the draws in the --out folder");

    private readonly Option<bool> evidence = NewOption.Flag("--evidence", "Also estimate the log marginal likelihood; it needs proper priors");

    private readonly Option<bool> sensitivity = NewOption.Flag(
        "--sensitivity", "Show how much each parameter owes to the prior; the warnings come without it");

    private readonly Option<bool> predictive = NewOption.Flag(
        "--predictive-check", "Compare the data with replicates from the fitted model; --out always does");

    private readonly Option<double[]?> thresholds = NewOption.Parsed(
        "--thresholds",
        "auto|U,U,...",
        "Also estimate the tail above each of these thresholds",
        $"auto, or 2 to {MostThresholds} different numbers from 0 up such as 5,10,20",
        ParseThresholds);

    public FitCommand()
        : base(
            "fit",
            "Sample the posterior, and show the closed form beside it where there is one",
            "pareto-mcmc fit data/life-test.csv --units 20 --first-rank 3 --quantity 'survival(12)'",
            "pareto-mcmc fit data/liability-claims.csv --model lomax --prior 'shape ~ gamma(1, 0.1)' --json")
    {
        model = new ModelOptions(this);
        estimates = new EstimateOptions(this);
        losses = new LossOptions(this);
        sampling = new SamplingOptions(this);
        this.AddAll(predictive, thresholds, evidence, sensitivity);
        output = new OutputOptions(this, saved: "the summary, the draws and report.html");
        Add(logLikelihood);
        data = new DataOptions(this);
    }

    public override ExitCode Run(Invocation call)
    {
        Problem problem = model.Describe(call);
        Studies.Loss[] wanted = losses.Read(call);
        output.RequireSavable(call);
        if (call.Get(logLikelihood) && !output.Saves(call))
        {
            throw new InputException("--log-lik adds to the stored draws, so it needs --out.");
        }

        Dataset observed = data.Read(call, problem);
        var options = new FitOptions
        {
            Sampler = sampling.Read(call),
            Summary = estimates.Read(call),
            Evidence = call.Get(evidence),
            Sensitivity = call.Get(sensitivity),
            PredictiveCheck = call.Get(predictive) || output.Saves(call),
            Thresholds = call.Has(thresholds) ? call.Get(thresholds) : null,
            SaveLogLikelihood = call.Get(logLikelihood),
        };
        FitResult result = call.Follow(progress => Analysis.Fit(observed, problem, options, progress, call.Cancellation));
        return output.Deliver(call, result.WithEstimates(wanted, call.Cancellation));
    }

    private static double[]? ParseThresholds(string text)
    {
        if (text == "auto")
        {
            return [];
        }

        double[] values = [.. text.Split(',').Select(word => NewOption.ParseNumber(word) ?? -1).Distinct().Order()];
        return values is [>= 0, _, ..] && values.Length <= MostThresholds ? values : null;
    }
}
