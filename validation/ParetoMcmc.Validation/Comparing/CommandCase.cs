using System.CommandLine;
using System.Text.Json;
using ParetoMcmc.Cli;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Validation;

/// <summary>A file and options of <c>pareto-mcmc</c>, read by the tool's own parser so that nothing a user meets is skipped.</summary>
internal sealed record CommandCase(string Name, string File, params string[] Options)
{
    /// <summary>The case with the options that choose a sampler and run it for long enough.</summary>
    public CommandCase Sampled(string sampler, Settings settings)
    {
        int draws = (settings.Deep ? 20 : 1) * sampler switch { "metropolis" => 15_000, "nuts" => 2_500, _ => 5_000 };
        return With("--sampler", sampler, "--draws", Numbers.Full(draws), "--seed", Numbers.Full(settings.SeedFor(Name + sampler)), "--threads", "1");
    }

    public CommandCase With(params string[] more) => this with { Options = [.. Options, .. more] };

    /// <summary>The model, and the settings of its run and summary, as <c>fit</c> would make them.</summary>
    public (LifetimeModel Built, SamplerOptions Run, SummaryOptions Wanted) Read()
    {
        var command = new Command("fit");
        (ModelOptions model, EstimateOptions estimates, SamplingOptions sampling, DataOptions data) =
            (new(command), new(command), new(command), new(command));
        string[] arguments = [File, .. Options];
        ParseResult parsed = command.Parse(arguments);
        UsageErrors.ThrowIfAny(parsed, arguments);
        var call = new Invocation(arguments, parsed, new Terminal(() => Stream.Null, TextWriter.Null, TextWriter.Null), CancellationToken.None);
        Problem problem = model.Describe(call);
        return (LifetimeModel.Build(data.Read(call, problem).With(problem).Problem), sampling.Read(call), estimates.Read(call));
    }

    /// <summary>Samples the case and summarises its draws.</summary>
    public (Draws Draws, Summary Summary, bool Converged) Fit()
    {
        (LifetimeModel built, SamplerOptions run, SummaryOptions wanted) = Read();
        Fit fit = Sampler.Run(built.Model, run);

        // NUTS, when it is forced on a posterior, may rightly warn of a stray divergence. Its figures must be right all the same.
        Summary summary = fit.Summarize(wanted);
        return (fit.Draws, summary, summary.Converged || (run.Kernel == Kernel.Nuts && fit.Warnings.Count > 0 && fit.Draws.Summarize().Converged));
    }

    /// <summary>Runs a whole command with <c>--json</c>.</summary>
    public (ExitCode Code, string Output, string Error) Run(string command)
    {
        using StringWriter output = new(), error = new();
        ExitCode code = App.Run([command, File, .. Options, "--json"], new Terminal(() => Stream.Null, output, error), CancellationToken.None);
        return (code, output.ToString(), error.ToString());
    }

    /// <summary>What a command that must succeed prints.</summary>
    public JsonElement Printed(string command) => Run(command) switch
    {
        (ExitCode.Done, var output, _) => JsonSerializer.Deserialize<JsonElement>(output),
        (var code, _, var error) => throw new InvalidOperationException($"{command} ended with exit code {(int)code}. {error.Trim()}"),
    };
}
