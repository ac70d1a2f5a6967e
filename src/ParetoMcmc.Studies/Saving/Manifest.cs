using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ParetoMcmc.Descriptions;
using static System.FormattableString;

namespace ParetoMcmc.Studies;

/// <summary>What a saved folder is a run of. It is written once, whole, before any replicate.</summary>
/// <param name="Version">The version of the library that began the run.</param>
/// <param name="Tasks">How many tasks the run has.</param>
/// <param name="Shards">Into how many shards they are cut.</param>
/// <param name="Definition">The study or calibration.</param>
internal sealed record Manifest(string Version, long Tasks, int Shards, JsonObject Definition)
{
    public const int FormatVersion = 1;
    public const string FileName = "run.json";

    public static string CurrentVersion { get; } = typeof(Manifest).Assembly.GetName().Version!.ToString(3);

    /// <summary>Each shard's file repeats this, which ties it to its run and shows a manifest that was edited.</summary>
    public string Fingerprint =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Invariant($"{Version} {Tasks} {Definition.ToJsonString()}"))).AsSpan(0, 16));

    public IReadOnlyList<string> Warnings => Version == CurrentVersion
        ? []
        : [$"This run was begun by version {Version}, and its saved replicates are kept. "
            + $"A fresh run of {CurrentVersion} may draw other random numbers, or correct a fault."];

    public static Manifest Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            throw new InputException($"'{folder}' holds no saved run: it has no {FileName}.");
        }

        try
        {
            JsonNode root = JsonNode.Parse(File.ReadAllText(path)) ?? throw new JsonException();
            JsonNode Field(string name) => root[name] ?? throw new JsonException();
            if ((int)Field("format") is var format and not FormatVersion)
            {
                throw new InputException(
                    Invariant($"'{path}' has format {format}, and this version reads format {FormatVersion}. Use the version that wrote it."));
            }

            var manifest = new Manifest(
                (string)Field("version")!, (long)Field("tasks"), (int)Field("shards"), Field("definition").DeepClone().AsObject());
            return new Shard(1, manifest.Shards).IsValid && manifest.Fingerprint == (string?)Field("fingerprint")
                ? manifest
                : throw new JsonException();
        }
        catch (Exception cause) when (cause is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException(
                $"'{path}' was damaged or edited. Delete it and repeat the command that began the run; finished replicates are kept.", cause);
        }
    }

    /// <summary>Writes the file unless there is one. Of several shards that start at once, the first wins.</summary>
    public void WriteIfAbsent(string folder)
    {
        string path = Path.Combine(folder, FileName), temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.partial");
        if (File.Exists(path))
        {
            return;
        }

        var root = new JsonObject
        {
            ["format"] = FormatVersion,
            ["version"] = Version,
            ["tasks"] = Tasks,
            ["shards"] = Shards,
            ["fingerprint"] = Fingerprint,
            ["definition"] = Definition.DeepClone(),
        };
        Directory.CreateDirectory(folder);
        try
        {
            using (var file = new FileStream(temporary, FileMode.CreateNew))
            {
                using (var json =
                    new Utf8JsonWriter(file, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
                {
                    root.WriteTo(json);
                }

                file.WriteByte((byte)'\n');
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: false);
        }
        catch (IOException) when (File.Exists(path))
        {
            // The caller compares the winner's file with its own run.
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>Why work of the run that <paramref name="wanted"/> describes may not be added to this one; null if it may.</summary>
    public string? Conflict(Manifest wanted)
    {
        string[] changed = [.. Definition.Concat(wanted.Definition).Select(entry => entry.Key).Distinct()
            .Where(key => Definition[key]?.ToJsonString() != wanted.Definition[key]?.ToJsonString())
            .Select(key => key == Lifetimes.StudyModels.FilesKey ? Lifetimes.StudyModels.Difference(Definition, wanted.Definition) : key)];
        return changed.Length > 0 ? $"holds a different study (changed: {string.Join(", ", changed)})"
            : Fingerprint != (wanted with { Version = Version }).Fingerprint ? "holds a study whose settings are in another order"
            : Shards != wanted.Shards ? Invariant($"holds a run in {Shards} shard{(Shards == 1 ? "" : "s")}, not {wanted.Shards}")
            : null;
    }
}
