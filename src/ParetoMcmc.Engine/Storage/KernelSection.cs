using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>The parts of a draws file that the kernels supply: settings, columns of statistics, and what warm-up learnt.</summary>
internal sealed class KernelSection
{
    /// <summary>What Stan's readers need where no kernel says more. CmdStanPy fails without a metric.</summary>
    private static readonly (string Name, string Value)[] DefaultSettings = [("algorithm", "rwm"), ("metric", "unit_e")];

    private readonly List<KernelReport> reports;

    /// <summary>Readers take one step size and metric, with the columns under Stan's names, so a block that has them comes first.</summary>
    public KernelSection(Fit fit)
    {
        reports = [.. fit.Reports.OrderByDescending(IsHamiltonian)];
        HashSet<string> taken = ["lp"];
        foreach (Draws statistics in reports.Select(report => report.Statistics).OfType<Draws>())
        {
            foreach (string name in statistics.Names)
            {
                string identifier = StanNames.Identifier(name), unique = identifier;
                for (int copy = 2; !taken.Add(unique); copy++)
                {
                    unique = Invariant($"{identifier}_{copy}");
                }

                Names.Add($"{unique}__");
                Columns.Add(statistics.Column(name));
            }
        }
    }

    public List<string> Names { get; } = [];

    public List<double[]> Columns { get; } = [];

    /// <summary>Of two with the same name, the first holds.</summary>
    public IEnumerable<(string Name, string Value)> Settings => reports
        .SelectMany(report => report.Settings)
        .Select(setting => (StanNames.Identifier(setting.Name), StoredNotes.Escape(setting.Value)))
        .Concat(DefaultSettings);

    private KernelReport? Hamiltonian => reports.Find(IsHamiltonian);

    /// <summary>The block between the header and the draws. Readers accept there only Stan's own.</summary>
    public void WriteAdaptation(int chain, TextWriter writer)
    {
        foreach (string line in Hamiltonian?.Tuning(chain).Prepend("Adaptation terminated") ?? [])
        {
            writer.Write($"# {line.ReplaceLineEndings(" ")}\n");
        }
    }

    /// <summary>What the other blocks learnt, for the end of the file.</summary>
    public void WriteOtherTuning(int chain, TextWriter writer)
    {
        KernelReport? written = Hamiltonian;
        foreach (string line in reports.Where(report => report != written).SelectMany(report => report.Tuning(chain)))
        {
            writer.Write($"# tuning: {StoredNotes.Escape(line)}\n");
        }
    }

    private static bool IsHamiltonian(KernelReport report) => report.Settings.Contains(("algorithm", "hmc"));
}
