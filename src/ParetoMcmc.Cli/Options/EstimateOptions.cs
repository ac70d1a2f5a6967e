using System.CommandLine;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Cli;

/// <summary><c>--level</c> and, for a Bayesian command, <c>--linex</c>.</summary>
internal sealed class EstimateOptions
{
    private readonly Option<double?> level = NewOption.Number(
        "--level", "P", "The mass of each interval [default: 0.95]", "between 0 and 1, such as 0.95", value => value is > 0 and < 1);
    private readonly Option<double?> linex = NewOption.Number(
        "--linex", "C", "Also give the LINEX estimate, -ln E[exp(-C x)] / C", "a number other than 0", value => value != 0);

    public EstimateOptions(Command command, bool withLinex = true) => command.AddAll(withLinex ? [level, linex] : [level]);

    public SummaryOptions Read(Invocation call) => new() { Level = call.Get(level) ?? 0.95, Linex = call.Get(linex) };
}
