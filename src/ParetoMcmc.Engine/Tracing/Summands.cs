using ParetoMcmc.Formulas;

namespace ParetoMcmc.Engine;

/// <summary>A traced density as a constant and a weighted sum of distinct terms, such as one for each row of the data.</summary>
internal sealed class Summands
{
    /// <summary>So many factors from 1 to 2 have a finite product.</summary>
    private const int MostFactors = 1000;

    private readonly Graph graph;

    public Summands(Node root)
    {
        graph = root.Graph;

        // A node's operands have smaller ids, so going down the ids gives each its whole weight before its turn.
        var reached = new Node?[root.Id + 1];
        double[] weights = new double[root.Id + 1];
        void Add(Node node, double weight) => (reached[node.Id], weights[node.Id]) = (node, weights[node.Id] + weight);

        Add(root, 1);
        for (int id = root.Id; id >= 0; id--)
        {
            double weight = weights[id];
            switch (reached[id])
            {
                case { IsConstant: true } constant:
                    Constant += weight * constant.Value;
                    break;
                case { Op: Op.Add or Op.Subtract } sum:
                    Add(sum.A!, weight);
                    Add(sum.B!, sum.Op == Op.Add ? weight : -weight);
                    break;
                case { Op: Op.Negate } negation:
                    Add(negation.A!, -weight);
                    break;
                case { Op: Op.Multiply, A.IsConstant: true } multiple:
                    Add(multiple.B!, weight * multiple.A.Value);
                    break;
                case { } term:
                    Terms.Add((term, weight));
                    break;
            }
        }

        Terms.Reverse();
    }

    public double Constant { get; }

    /// <summary>In the order in which the density computed them.</summary>
    public List<(Node Term, double Weight)> Terms { get; } = [];

    /// <summary>
    /// The partial results of adding up the terms in turn, the last of which is the sum. Many terms of the form -log(1 + exp(a)),
    /// as logistic models have, share one log.
    /// </summary>
    public List<Node> Stages()
    {
        List<Node> stages = [];
        Node sum = graph.Constant(Constant), product = graph.One;
        int factors = 0;
        foreach ((Node term, double weight) in Terms)
        {
            if (term.Op != Op.Log1pExp || weight != -1)
            {
                stages.Add(sum += weight * term);
                continue;
            }

            stages.Add(product += product * (-term.A!.Abs()).Exp());
            stages.Add(sum -= term.A.Max(graph.Zero));
            if (++factors % MostFactors == 0)
            {
                (sum, product) = (sum - product.Log(), graph.One);
            }
        }

        stages.Add(sum - product.Log());
        return stages;
    }
}
