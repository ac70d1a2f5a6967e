namespace ParetoMcmc.Lifetimes;

/// <summary>The sentences that several rules share.</summary>
internal static class EdgeWords
{
    public static string Improper(ModelParameter parameter, string edge, string cause) =>
        $"The posterior is improper: under the prior '{parameter.Prior?.Source}' it has infinite mass as {parameter.Name} {edge}, "
        + $"because {cause}. {Remedy(parameter)}";

    public static string Unproved(ModelParameter parameter, string cause) =>
        $"Under the prior '{parameter.Prior!.Source}' the posterior may be improper, because {cause}. {Remedy(parameter)}";

    public static string TooLittle(string name) => $"the data and the prior do too little to rule out a very large {name}";

    private static string Remedy(ModelParameter parameter) => $"Give {parameter.Name} a proper prior, or fix it.";
}
