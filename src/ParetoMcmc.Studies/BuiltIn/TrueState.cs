using MathNet.Numerics.LinearAlgebra;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Studies;

/// <summary>
/// Finds the state of a built-in model at which its reported parameters take given values. Regressions and groups are
/// sampled in working forms, of which the reported values, or their logs, are almost linear functions; Newton's method inverts them.
/// </summary>
internal static class TrueState
{
    private const int MostSteps = 60;
    private const double Tolerance = 1e-10;

    public static State Of(LifetimeModel built, IReadOnlyDictionary<string, double> values)
    {
        var state = new State(built.Model);
        List<(Variable Variable, int Index)> working = [];
        foreach (Variable variable in built.Model.Variables.Where(variable => !variable.IsFixed))
        {
            if (variable.Hidden)
            {
                state.Of(variable).Fill(variable.Size == 1 ? 1 : 0);
                working.AddRange(Enumerable.Range(0, variable.Size).Select(index => (variable, index)));
            }
            else
            {
                // Only a removal probability can lack a value: the removals were not random, and nothing else depends on it.
                state.Of(variable)[0] = variable.Name == Scenario.RemovalProbability
                    ? values.GetValueOrDefault(variable.Name, 0.5)
                    : values[variable.Name];
            }
        }

        if (working.Count > 0)
        {
            Solve(state, [.. working], [.. built.Reported.Where(reader => values.ContainsKey(reader.Key))
                .Select(reader => Gap(reader.Value, values[reader.Key], IsSampledAsLog(built, reader.Key)))]);
        }

        return state;
    }

    private static bool IsSampledAsLog(LifetimeModel built, string name) =>
        built.Lifetimes?.Family.Form is { } form
        && (name == form.NameOf(form.Scale) || (!form.HasSignedShape && UserChoices.Stem(name) == form.NameOf(form.Shape)));

    private static Func<State, double> Gap(Func<State, double> read, double target, bool onLogScale) => onLogScale
        ? state => Math.Log(read(state) / target)
        : state => (read(state) - target) / Math.Max(1, Math.Abs(target));

    private static void Solve(State state, (Variable Variable, int Index)[] slots, Func<State, double>[] gaps)
    {
        const double Nudge = 1e-6;
        Vector<double> GapsAt(Vector<double> point)
        {
            for (int i = 0; i < slots.Length; i++)
            {
                state.Of(slots[i].Variable)[slots[i].Index] = point[i];
            }

            return Vector<double>.Build.Dense(Array.ConvertAll(gaps, gap => gap(state)));
        }

        Vector<double> at = Vector<double>.Build.Dense(Array.ConvertAll(slots, slot => state.Of(slot.Variable)[slot.Index]));
        for (int step = 0; step < MostSteps; step++)
        {
            Vector<double> gap = GapsAt(at);
            if (gap.InfinityNorm() < Tolerance)
            {
                return;
            }

            Matrix<double> slopes = Matrix<double>.Build.DenseOfColumnVectors(
                slots.Select((_, i) => (GapsAt(at + Vector<double>.Build.Dense(slots.Length, j => j == i ? Nudge : 0)) - gap) / Nudge));
            Vector<double> move = slopes.PseudoInverse() * gap;
            for (int halving = 0; halving < MostSteps && !(GapsAt(at - move).L2Norm() < gap.L2Norm()); halving++)
            {
                move /= 2;
            }

            at -= move;
        }

        throw new ModelException(
            "The model cannot take the true values, so its quantities have none. Is a parameter fixed away from its true value?");
    }
}
