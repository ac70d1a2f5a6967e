namespace ParetoMcmc.Testing;

/// <summary>An empty folder that is deleted with all that a test put in it.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("pareto-mcmc-").FullName;

    /// <summary>The path of a file or folder inside it.</summary>
    public string this[string name] => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
