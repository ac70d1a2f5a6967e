using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>
/// A model's log posterior as a graph, on the parameters' own scale. It answers only where its guards hold and its value is finite.
/// Everywhere else the tape decides, so branches, edges of the support and errors stay just as the model's code has them.
/// </summary>
/// <param name="inputs">A node for each slot of the state.</param>
/// <param name="logPosterior">The density.</param>
/// <param name="breaches">For each guard, 1 where it fails and otherwise 0.</param>
internal sealed class TracedDensity(Node[] inputs, Node logPosterior, Node[] breaches)
{
    private readonly Lock gate = new();
    private StripProgram? program;

    /// <summary>Null when the tape would be as fast. Each guard is a term of 0 or -infinity, so that those of a loop are rolled up too.</summary>
    public TracedGradient? WithGradient() =>
        TracedGradient.Try(inputs, logPosterior + logPosterior.Graph.Sum(Array.ConvertAll(breaches, breach => (1 - breach).Log())));

    /// <summary>A function for one thread.</summary>
    public BatchDensity InBatches()
    {
        lock (gate)
        {
            if (program is null)
            {
                List<Node> stages = new Summands(logPosterior).Stages();
                program = new StripProgram(inputs, [stages[^1], logPosterior.Graph.Sum(breaches)], stages);
            }
        }

        var registers = new Strip[program.Registers];
        return (points, logDensities) =>
        {
            points.Slots.CopyTo(registers, 0);
            program.Run(registers);
            ref Strip values = ref registers[program.Output(0)];
            values.SetOutside(values, double.NegativeInfinity, double.PositiveInfinity, double.NaN);
            values.SetOutside(registers[program.Output(1)], -0.5, 0.5, double.NaN);
            values.Cells[..points.Count].CopyTo(logDensities);
        };
    }
}
