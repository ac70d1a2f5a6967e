namespace ParetoMcmc.Engine;

/// <summary>Puts a state at a random point of positive density, whatever the parameters' units.</summary>
internal sealed class StartingPoint
{
    private const int NearAttempts = 20;
    private const int Attempts = 3000;

    private readonly State state;
    private readonly UnconstrainedDensity density;
    private readonly double[] position;
    private readonly CancellationToken cancellation;
    private double[]? scales;

    public StartingPoint(State state, RandomStream random, CancellationToken cancellation)
    {
        this.state = state;
        this.cancellation = cancellation;
        density = new UnconstrainedDensity(state);
        position = new double[density.Dimension];
        double[] centre = Centre();
        for (int attempt = 0; attempt < Attempts; attempt++)
        {
            cancellation.ThrowIfCancellationRequested();
            Scatter(centre, attempt, random);
            if (density.Evaluate(position) > double.NegativeInfinity)
            {
                return;
            }
        }

        // The centre is the point that the user is likeliest to recognise.
        density.MoveTo(centre);
        double there = state.LogPosterior();
        string cause = there < double.PositiveInfinity
            ? $"The log posterior is -infinity at {state}.{Explanations.OfDensities(state)}"
            : state.Undefined(there).Message;
        throw new ModelException($"No starting point of positive density was found in {Attempts} tries. {cause} "
            + "Check the data and the constraints, or give starting values.");
    }

    /// <summary>The rough spread of some variables' coordinates. The first call also brings the state near the posterior's bulk.</summary>
    public double[] ScalesOf(IReadOnlyList<Variable> variables)
    {
        scales ??= new CoordinateSearch(density, position, cancellation).Run();
        double[] chosen = new double[variables.Sum(variable => variable.Dimension)];
        int from = 0, to = 0;
        foreach (Variable variable in density.Variables)
        {
            if (variables.Contains(variable))
            {
                Array.Copy(scales, from, chosen, to, variable.Dimension);
                to += variable.Dimension;
            }

            from += variable.Dimension;
        }

        return chosen;
    }

    /// <summary>The coordinates of the model's starting values, and 0 where it gives none or an impossible one.</summary>
    private double[] Centre()
    {
        double[] centre = new double[density.Dimension];
        int offset = 0;
        foreach (Variable variable in state.Model.Declared)
        {
            if (variable.IsInteger)
            {
                PlaceIntegers(variable, null);
            }
            else if (variable.IsContinuous)
            {
                var transform = Transform.For(variable, offset);
                variable.Start?.CopyTo(state.Values, variable.Slot);
                if (variable.Start is not null && state.Obeys(variable))
                {
                    transform.Invert(state.Point, centre);
                }

                if (!double.IsFinite(transform.Apply(state.Point, centre, 0).Value))
                {
                    Array.Clear(centre, offset, variable.Dimension);
                    transform.Apply(state.Point, centre, 0);
                }

                offset += variable.Dimension;
            }
        }

        return centre;
    }

    /// <summary>Tries near the centre first, then the centre itself, then at distances of ever more orders of magnitude.</summary>
    private void Scatter(double[] centre, int attempt, RandomStream random)
    {
        double orders = attempt < NearAttempts ? 0 : Math.Pow(300, (double)(attempt - NearAttempts) / Attempts);
        double shared = random.Uniform(-orders, orders);
        int offset = 0;
        foreach (Variable variable in state.Model.Declared)
        {
            if (variable.IsInteger)
            {
                PlaceIntegers(variable, attempt == NearAttempts || (variable.Start is not null && attempt % 2 == 0) ? null : random);
            }

            bool logarithmic = !variable.Constraint.IsLinear;
            for (int i = 0; i < variable.Dimension; i++, offset++)
            {
                double power = attempt % 2 == 0 ? shared : random.Uniform(-orders, orders);
                double reach = logarithmic && power > 0 ? 1 + (power * Math.Log(10)) : Math.Pow(10, power);
                double spread = variable.Start is null ? 2 : 1;
                double radius = attempt == NearAttempts ? 0 : spread * reach;
                position[offset] = centre[offset] + random.Uniform(-radius, radius);
            }
        }
    }

    private void PlaceIntegers(Variable variable, RandomStream? random)
    {
        Constraint range = variable.Constraint;
        for (int i = 0; i < variable.Size; i++)
        {
            state.Values[variable.Slot + i] = random is null
                ? Math.Clamp(Math.Round(variable.Start?[i] ?? range.Minimum), range.Minimum, range.Maximum)
                : range.Minimum + random.Index((long)(range.Maximum - range.Minimum) + 1);
        }
    }
}
