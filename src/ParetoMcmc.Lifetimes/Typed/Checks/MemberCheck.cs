using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static System.FormattableString;

namespace ParetoMcmc.Lifetimes;

/// <summary>Refuses a typed family if, at one set of parameters, it is no distribution or not the one that its other forms describe.</summary>
internal sealed class MemberCheck
{
    private const double Slack = 1e-6;

    private readonly TypedFamily family;
    private readonly FamilyFormulas formulas;
    private readonly Interpreter typed;
    private readonly Interpreter breaks;
    private Real[] cells = [];
    private double[] at = [];

    public MemberCheck(TypedFamily family)
    {
        (this.family, formulas) = (family, family.Formulas);
        lock (formulas.Model.Graph)
        {
            typed = new([formulas.Model.Logs.Stable(formulas.Survival ?? formulas.Typed)], formulas.Inputs);
            breaks = new(formulas.Breaks, formulas.Inputs);
        }
    }

    /// <summary>A reason for caution that some member gave.</summary>
    public string? Warning { get; private set; }

    private FamilyValues Values => new(cells);

    private string Where => at.Length == 1 ? "" : "With " + string.Join(", ", family.Parameters.Select(parameter => parameter.Name)
        .Concat(family.Columns).Select((name, i) => Invariant($"{name} = {at[i]:G4}"))) + ", ";

    /// <param name="member">The cells of <see cref="FamilyValues"/>.</param>
    /// <param name="others">The same family from its other forms.</param>
    public void Check(Real[] member, IEnumerable<TypedFamily> others)
    {
        (cells, at) = (member, new double[typed.InputCount]);
        family.Fill(at, 0, Values);
        (double lowest, double highest) = family.Support(Values);
        if (!(lowest < highest))
        {
            // The data have no likelihood at such parameters, so no chain goes there.
            return;
        }

        var map = new SupportCoordinate(lowest, highest);
        double[] grid = [.. Enumerable.Range(-240, 481).Select(step => map.ValueAt(step / 8.0)).Where(x => x > lowest && x < highest).Distinct()];
        if (grid.Length == 0)
        {
            return;
        }

        if (formulas.Survival is null)
        {
            CheckIntegrand(grid, lowest, highest);
        }
        else
        {
            CheckStart(map);
            CheckFall(grid);
            CheckJumps(lowest, highest);
            CheckEnd(map);
        }

        foreach (TypedFamily other in others)
        {
            Compare(other);
        }
    }

    private double Typed(double x)
    {
        at[^1] = x;
        return typed.Evaluate(at);
    }

    /// <summary>A value of the survival function, in the form that the user typed.</summary>
    private string Shown(double survival) => Invariant($"{(formulas.Form.Form switch
    {
        DistributionForm.Cdf => 1 - survival,
        DistributionForm.CumulativeHazard => 0 - Math.Log(survival),
        _ => survival,
    }):G6}");

    private InputException Refusal(FormattableString fault, string advice = "Correct it, or narrow the ranges of its parameters with --parameter.") =>
        new($"{Where}{(at.Length == 1 ? "The" : "the")} {formulas.Form} {Invariant(fault)}. {advice}");

    /// <summary>The value at an end, or just inside where the formula is 0 / 0 at the end itself.</summary>
    private double Limit(SupportCoordinate map, int side)
    {
        double limit = Typed(side < 0 ? map.Lowest : map.Highest);
        for (double t = SupportCoordinate.Farthest; t > 5 && double.IsNaN(limit); t /= 1.2)
        {
            limit = Typed(map.ValueAt(side * t));
        }

        return limit;
    }

    private void CheckStart(SupportCoordinate map)
    {
        // An end that was computed has been rounded, which a small power of the distance magnifies.
        double start = Limit(map, -1), slack = map.Lowest == 0 ? Slack : 1e-3;
        if (Math.Abs(start - 1) > slack && !StillMoves(map, -1, 1))
        {
            throw Refusal(
                $"does not start at {Shown(1)}: it is {Shown(start)} at x = {map.Lowest:G6}",
                "Correct it, narrow a parameter's range with --parameter, or say where x lies, as in --support 'scale, inf' or '-inf, inf'.");
        }
    }

    /// <summary>Whether the survival is still on its way to a goal where floating point ends, as a very heavy tail is.</summary>
    private bool StillMoves(SupportCoordinate map, int side, double goal)
    {
        double end = side < 0 ? map.Lowest : map.Highest, reach = end == 0 || double.IsInfinity(end) ? 700 : 30 - Math.Log(Math.Abs(end));
        double far = Math.Abs(Typed(map.ValueAt(side * reach)) - goal), near = Math.Abs(Typed(map.ValueAt(side * (reach - 5))) - goal);
        return far < near * (1 - 1e-3);
    }

    private void CheckFall(double[] grid)
    {
        (double least, double earlier) = (double.PositiveInfinity, double.NaN);
        foreach (double x in grid)
        {
            double survival = Typed(x);
            if (survival > least + 1e-9 || survival > 1 + Slack || survival < -Slack)
            {
                string way = formulas.Form.Form == DistributionForm.Survival ? "rises" : "falls";
                throw survival > least + 1e-9
                    ? Refusal($"{way}, from {Shown(least)} at x = {earlier:G6} to {Shown(survival)} at x = {x:G6}")
                    : Refusal($"is {Shown(survival)} at x = {x:G6}, which is impossible", "Correct it, or say where x lies with --support.");
            }

            // A NaN is an overflow only if the log survival does not see a distribution still under way.
            if (double.IsNaN(survival) && least > Slack && double.IsNegativeInfinity(family.LogSurvival(x, Values).Value))
            {
                throw Refusal(
                    $"is undefined at x = {x:G6}", "Correct it, say where x lies with --support, or narrow the parameters with --parameter.");
            }

            (least, earlier) = survival <= least ? (survival, x) : (least, earlier);
        }
    }

    private void CheckJumps(double lowest, double highest)
    {
        double[] points = new double[breaks.OutputCount];
        breaks.EvaluateAll(at, points);
        foreach (double x in points.Where(x => x > lowest && x < highest))
        {
            double Gap(double step) => Math.Abs(Typed(x - step) - Typed(x + step));
            double step = 1e-14 * Math.Max(Math.Abs(x), 1e-100);
            if (Gap(step) > Slack && Gap(step) > 0.9 * Gap(1e4 * step))
            {
                throw Refusal($"jumps from {Shown(Typed(x - step))} to {Shown(Typed(x + step))} at x = {x:G6}", "Its pieces must meet.");
            }
        }
    }

    private void CheckEnd(SupportCoordinate map)
    {
        double end = Limit(map, 1);
        if (end > (double.IsFinite(map.Highest) ? 1e-3 : Slack) && !StillMoves(map, 1, 0))
        {
            Warning = double.IsFinite(map.Highest)
                ? throw Refusal($"does not end at {Shown(0)}: it is {Shown(end)} at x = {map.Highest:G6}", "Correct it, or its support.")
                : Invariant($"{Where}the {formulas.Form} leaves a share of {end:G3} that never fails. ")
                    + "That suits a cure model, and is otherwise a slip.";
        }
    }

    private void CheckIntegrand(double[] grid, double lowest, double highest)
    {
        if (grid.FirstOrDefault(x => Typed(x) < -1e-12, double.NaN) is var negative && !double.IsNaN(negative))
        {
            throw Refusal($"is negative, {Typed(negative):G6}, at x = {negative:G6}");
        }

        // The mass lies about the grid point that has the most beside it.
        double middle = grid.Zip(grid.Skip(1)).MaxBy(pair => Typed(pair.First) * (pair.Second - pair.First) is > 0 and var mass ? mass : 0).First;
        double Integral(double x, bool fromBelow)
        {
            at[^1] = x;
            return Math.Exp(family.Integral!.Log(at, lowest, highest, fromBelow, []));
        }

        if (formulas.Form.Form == DistributionForm.Hazard)
        {
            double x = grid[grid.Length / 2];
            at[^1] = x;
            if (!(family.Integral!.Log(at, lowest, highest, fromBelow: true, []) < double.PositiveInfinity))
            {
                throw Refusal($"has no finite integral from {lowest:G6} to {x:G6}", "Correct it, or say where x lies, as in --support 'scale, inf'.");
            }
        }
        else if (Integral(middle, true) + Integral(middle, false) is var total && !(Math.Abs(total - 1) < 1e-4))
        {
            string integral = double.IsNaN(total) ? "undefined" : Invariant($"{total:G6}");
            throw Refusal(
                $"does not integrate to 1: from {lowest:G6} to {highest:G6} its integral is {integral}",
                "Give it with its normalising constant, and say where x lies with --support.");
        }
    }

    private void Compare(TypedFamily other)
    {
        foreach (double probability in (ReadOnlySpan<double>)[0.5, 0.25, 0.75, 0.1, 0.9, 0.01, 0.99, 1e-4, 0.9999])
        {
            double x = family.InverseLogSurvival(Math.Log(1 - probability), Values);
            if (!(Math.Abs(family.LogSurvival(x, Values).Value - Math.Log(1 - probability)) < Slack * probability))
            {
                continue;
            }

            // A hazard is compared as one, since its integral would carry a fault from elsewhere.
            bool asHazard = other.Formulas.Form.Form == DistributionForm.Hazard, asSurvival = other.Formulas.Survival is not null;
            double LogOf(TypedFamily form) => asSurvival
                ? form.LogSurvival(x, Values).Value
                : form.LogDensity(x, Values).Value - (asHazard ? form.LogSurvival(x, Values).Value : 0);
            if (!(Math.Abs(LogOf(family) - LogOf(other)) < 1e-5))
            {
                string what = (asSurvival, asHazard) switch
                {
                    (true, _) => "survival",
                    (_, true) => "hazard",
                    _ => "density",
                };
                (double first, double second) = (Math.Exp(LogOf(family)), Math.Exp(LogOf(other)));
                throw Refusal(
                    $"and the {other.Formulas.Form} disagree at x = {x:G6}: the first gives the {what} {first:G6}, and the second {second:G6}",
                    "Correct one, or give only one: the rest is derived.");
            }
        }
    }
}
