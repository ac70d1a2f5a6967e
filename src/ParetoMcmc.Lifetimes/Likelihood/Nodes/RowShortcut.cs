using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// Decides where nodes stand for a model's rows, and answers for them. Besides the check that each evaluation makes, the nodes
/// are compared with the rows themselves at the extremes of every run, since no rule can see a spike between its nodes.
/// </summary>
/// <param name="lifetimes">The model's distributions.</param>
/// <param name="facts">Its sample.</param>
internal sealed class RowShortcut(ILifetimes lifetimes, SampleFacts facts)
{
    /// <summary>The most by which the whole log-likelihood may be out, apart from rounding.</summary>
    public const double Tolerance = 1e-6;

    private const int FewestRows = 128;
    private const int AlwaysWorthNodes = 16_384;

    /// <summary>No nodes cost less than this, in the units of <see cref="Likelihood.Cost"/>.</summary>
    private const double LeastCost = 300;

    /// <summary>The extremes are sought among about so many distributions, which is every draw unless there are many groups.</summary>
    private const int MostMembers = 100_000;

    private readonly List<(int Row, NodeLikelihood Nodes, double CostOfRows)> parts = [];

    /// <summary>Whether nodes stand for any rows.</summary>
    public bool IsTaken => parts.Exists(part => !part.Nodes.UsesRows);

    /// <summary>Whether the rows have shown something that lies between the nodes.</summary>
    public bool IsRefuted { get; private set; }

    public TimeAxis Axis => lifetimes.Family.AllowsNegative ? new(facts.Moments.Mean, facts.Moments.Spread) : default;

    /// <summary>The family's likelihood of some rows, through nodes if those may be faster. All the sets of rows share the tolerance.</summary>
    public Likelihood LikelihoodOf(LikelihoodRows rows, int sets)
    {
        Family family = rows.Setting.Family;

        // A family's own sums know nothing of ceilings. Nodes do not need them to, since truncation becomes rows of its own.
        Func<LikelihoodRows, Likelihood> sumOf = facts.HasCeilings ? Likelihood.RowByRow : family.LikelihoodOf;
        bool areAlike = !rows.HasCovariates && family.Columns.Count == 0 && family is not CompetingRisksFamily;
        if (!areAlike || (family.Form.IsParetoType && !facts.HasCeilings))
        {
            return sumOf(rows);
        }

        int count = rows.Placed.Take(AlwaysWorthNodes).Count();
        Likelihood? direct = count < AlwaysWorthNodes ? sumOf(rows) : null;
        if (direct is not null && (count < FewestRows || direct.Cost <= LeastCost))
        {
            return direct;
        }

        var nodes = new NodeLikelihood(rows, sumOf, Axis, Tolerance / 5 / sets);
        parts.Add((rows.Placed.First().Index, nodes, direct?.Cost ?? double.NaN));
        return nodes;
    }

    /// <summary>Fits the number of nodes to the posterior of the finished model, and has each of its runs checked.</summary>
    public void Attach(Model model)
    {
        if (parts.Count == 0)
        {
            return;
        }

        model.Approximation(fit => Confirm(fit.Count, fit.Load, new(model)));
        if (LikelihoodAudit.PlausibleState(model) is { } state)
        {
            parts.ForEach(part => part.Nodes.Tune(lifetimes.OfRow(state, part.Row).Values, part.CostOfRows));
        }
    }

    /// <summary>
    /// Checks the nodes where each of the family's parameters is least and greatest among some points. Nodes that fail give way
    /// to their rows, and whatever was computed with them must be computed again.
    /// </summary>
    public bool Confirm(int count, Action<int, State> load, State state)
    {
        var taken = parts.FindAll(part => !part.Nodes.UsesRows);
        int parameters = lifetimes.Family.Parameters.Count, step = 1 + (int)((long)count * taken.Count / MostMembers);
        List<Real[][]> extremes = taken.ConvertAll(_ => new Real[2 * parameters][]);
        for (int point = 0; point < count && taken.Count > 0; point += step)
        {
            load(point, state);
            for (int part = 0; part < taken.Count; part++)
            {
                Real[] member = lifetimes.OfRow(state, taken[part].Row).Cells;
                Real[][] found = extremes[part];
                for (int cell = 0; cell < found.Length; cell += 2)
                {
                    found[cell] = point == 0 || member[cell] < found[cell][cell] ? member : found[cell];
                    found[cell + 1] = point == 0 || member[cell] > found[cell + 1][cell] ? member : found[cell + 1];
                }
            }
        }

        bool holds = true;
        for (int part = 0; part < taken.Count; part++)
        {
            holds &= taken[part].Nodes.Confirm([.. extremes[part].Distinct()], Tolerance / 2 / taken.Count);
        }

        IsRefuted |= !holds;
        return holds;
    }
}
