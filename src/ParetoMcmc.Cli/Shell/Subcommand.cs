using System.CommandLine;

namespace ParetoMcmc.Cli;

/// <summary>A command. Its constructor adds its options, and each example is a whole command line that works from the repository's root.</summary>
internal abstract class Subcommand(string name, string description, params string[] examples) : Command(name, description)
{
    public IReadOnlyList<string> Examples => examples;

    /// <summary>Does the work. Bad input is thrown as an <see cref="Descriptions.InputException"/>.</summary>
    public abstract ExitCode Run(Invocation call);
}
