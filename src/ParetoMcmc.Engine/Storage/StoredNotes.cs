using System.Text;

namespace ParetoMcmc.Engine;

/// <summary>
/// The comments that end a draws file: the columns' own names, what is known of their moments, and the kernels' warnings.
/// Without them a later summary would average an infinite mean, or pass a run that the sampler distrusted.
/// </summary>
internal sealed class StoredNotes
{
    /// <summary>Phrases that Stan's readers look for anywhere in a comment.</summary>
    private static readonly string[] Landmarks =
        ["inverse mass matrix", "Adaptation terminated", "Elapsed Time", "(Warm-up)", "(Sampling)", "(Total)"];

    private readonly Dictionary<string, string> names = [];
    private readonly Dictionary<string, Tails> tails = [];

    public List<string> Warnings { get; } = [];

    public List<string> Advice { get; } = [];

    public static void Write(Fit fit, string[] columns, TextWriter writer)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            string name = fit.Draws.Names[i];
            Tails known = fit.Model.TailsOf(name);
            if (StanNames.Bracket(columns[i]) != name)
            {
                writer.Write($"# name {columns[i]}: {Escape(name)}\n");
            }

            if (KindOf(known) is { } kind)
            {
                writer.Write($"# {kind} {columns[i]}: {Escape(known.Reason ?? "")}\n");
            }
        }

        foreach (string kernel in fit.Kernels)
        {
            writer.Write($"# kernel: {Escape(kernel)}\n");
        }

        foreach (string warning in fit.Doubts)
        {
            writer.Write($"# warning: {Escape(warning)}\n");
        }

        foreach (string advice in fit.Advice)
        {
            writer.Write($"# advice: {Escape(advice)}\n");
        }
    }

    /// <summary>Takes in a comment, without its mark. One that is not a note is ignored.</summary>
    public void Read(string comment)
    {
        string[] parts = comment.Split(':', 2);
        string text = parts.Length == 2 ? Uri.UnescapeDataString(parts[1].StartsWith(' ') ? parts[1][1..] : parts[1]) : "";
        switch (parts[0].Trim().Split(' '))
        {
            case ["name", string column]:
                names[column] = text;
                break;
            case [string kind and ("infinite_mean" or "infinite_variance"), string column]:
                string? reason = text.Length > 0 ? text : null;
                tails[column] = new Tails { InfiniteMean = kind == "infinite_mean", InfiniteVariance = true, Reason = reason };
                break;
            case ["bounded", string column]:
                tails[column] = new Tails { Bounded = true };
                break;
            case ["warning"]:
                Warnings.Add(text);
                break;
            case ["advice"]:
                Advice.Add(text);
                break;
        }
    }

    public string NameOf(string column) => names.GetValueOrDefault(column) ?? StanNames.Bracket(column);

    public Tails TailsOf(string column) => tails.GetValueOrDefault(column) ?? Tails.Unknown;

    /// <summary>Percent-encodes whatever could end the line, pass for a setting or a landmark, or open a new cell in a spreadsheet.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            bool opensCell = text[i] is ',' or ';' && !text.AsSpan(i + 1).StartsWith(" ");
            bool isUnsafe = opensCell || text[i] is '%' or '=' or '"' || char.IsControl(text[i]);
            escaped.Append(isUnsafe ? Uri.EscapeDataString(text[i].ToString()) : text[i]);
        }

        foreach (string landmark in Landmarks)
        {
            escaped.Replace(landmark, Uri.HexEscape(landmark[0]) + landmark[1..]);
        }

        return escaped.ToString();
    }

    private static string? KindOf(Tails known) => known switch
    {
        { InfiniteMean: true } => "infinite_mean",
        { InfiniteVariance: true } => "infinite_variance",
        { Bounded: true } => "bounded",
        _ => null,
    };
}
