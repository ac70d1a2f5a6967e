using System.Text.Json;

namespace ParetoMcmc;

/// <summary>A further analysis of a fit, which the table, the JSON and the report all show.</summary>
internal interface IResultSection
{
    /// <summary>Labelled findings, printed below the estimates.</summary>
    IReadOnlyList<(string Label, string Text)> Lines { get; }

    IReadOnlyList<string> Warnings { get; }

    /// <summary>A table to print below the lines.</summary>
    Table? Table => null;

    /// <summary>Adds properties to the result's top-level object.</summary>
    void WriteJson(Utf8JsonWriter json);
}
