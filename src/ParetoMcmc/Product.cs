using System.Reflection;

namespace ParetoMcmc;

/// <summary>How results and messages name the program.</summary>
internal static class Product
{
    public const string Name = "pareto-mcmc";

    /// <summary>The version, with the commit when the build knew it.</summary>
    public static string Version => typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
