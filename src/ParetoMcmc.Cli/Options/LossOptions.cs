using System.CommandLine;
using ParetoMcmc.Studies;

namespace ParetoMcmc.Cli;

/// <summary><c>--loss</c>, for a command that gives a posterior.</summary>
internal sealed class LossOptions
{
    public const string Losses =
        "squared, absolute, linex(C), entropy(Q), precautionary, weighted(K), balanced(W), or a formula in estimate and truth; repeatable";

    private readonly Option<string[]> loss = NewOption.Repeated("--loss", "LOSS", $"Also give the Bayes estimates under this: {Losses}");

    public LossOptions(Command command) => command.Add(loss);

    public Loss[] Read(Invocation call) => Array.ConvertAll(call.Get(loss)!, Loss.Parse);
}
