using static System.FormattableString;

namespace ParetoMcmc.Engine;

/// <summary>Judges claims by quadrature, which is quicker than draws, far more exact, and reaches tails that draws do not.</summary>
internal static class IntegratedClaims
{
    /// <summary>A result for each claim. Those that quadrature cannot settle stay undecided, for the draws.</summary>
    public static ClaimResult[] Judge(Model model, IReadOnlyList<Claim> claims, CheckOptions options, CancellationToken cancellation)
    {
        IntegratedPosterior? posterior = options.UsesQuadrature && Integrator.ObstacleTo(model) is null
            ? model.Integrate(new() { Accuracy = Math.Clamp(options.Tolerance / 10, 1e-7, 1e-3) }, cancellation)
            : null;
        return
        [
            .. claims.Select(claim => posterior?.Quantities.FirstOrDefault(each => each.Name == claim.Statistic.Quantity) is { } quantity
                && posterior.LogEvidence.IsAccurate
                ? Judge(claim, quantity, model.TailsOf(quantity.Name), options.Tolerance)
                : new ClaimResult(claim)),
        ];
    }

    private static ClaimResult Judge(Claim claim, IntegratedQuantity quantity, Tails tails, double tolerance)
    {
        IntegratedValue figure = FigureOf(claim.Statistic, quantity);
        if (!figure.IsAccurate)
        {
            return new(claim);
        }

        double error = double.IsFinite(figure.Value) ? figure.Error : double.NaN;
        var result = new ClaimResult(claim) { Estimate = figure.Value, Mcse = error, ByQuadrature = true };
        if (double.IsNaN(claim.Value))
        {
            return result with { Verdict = Verdict.Disagrees, Note = "the claimed value is not a number" };
        }

        if (!double.IsFinite(figure.Value) || !double.IsFinite(claim.Value))
        {
            return claim.Value == figure.Value
                ? result with { Verdict = Verdict.Agrees, LargestGap = 0, Note = NoteOn(claim.Statistic, quantity) }
                : result with { Verdict = Verdict.Disagrees, Note = double.IsFinite(figure.Value) ? null : NoteOn(claim.Statistic, quantity) };
        }

        double gap = Math.Abs(result.Gap), rounding = claim.Rounding + (Check.ArithmeticError * Math.Abs(claim.Value));
        double allowed = rounding + (tolerance * UnitOf(claim.Statistic, quantity, tails));
        if (gap + figure.Error <= allowed)
        {
            bool showsInDigits = claim.Rounding > 0 && gap - figure.Error > rounding;
            string? note = showsInDigits ? Invariant($"it is within the tolerance, but {gap:G2} is more than its rounding explains") : null;
            return result with { Verdict = Verdict.Agrees, LargestGap = gap + figure.Error, Note = note };
        }

        return gap - figure.Error > rounding ? result with { Verdict = Verdict.Disagrees } : new(claim);
    }

    private static string? NoteOn(Statistic statistic, IntegratedQuantity quantity) =>
        statistic.Kind == StatisticKind.Linex ? "the LINEX estimate does not exist" : quantity.Note;

    private static IntegratedValue FigureOf(Statistic statistic, IntegratedQuantity quantity) => statistic.Kind switch
    {
        StatisticKind.Mean => quantity.Mean,
        StatisticKind.Sd => quantity.Sd,
        StatisticKind.Quantile => quantity.Quantile(statistic.Argument),
        StatisticKind.Linex => quantity.Linex(statistic.Argument),
        StatisticKind.ShortestLower => quantity.ShortestInterval(statistic.Argument).Lower,
        _ => quantity.ShortestInterval(statistic.Argument).Upper,
    };

    /// <summary>The spread that the tolerance is a share of. A far tail can make the SD so vast that any mean would pass by it.</summary>
    private static double UnitOf(Statistic statistic, IntegratedQuantity quantity, Tails tails)
    {
        if (statistic.Kind is StatisticKind.Quantile or StatisticKind.ShortestLower or StatisticKind.ShortestUpper)
        {
            double at = statistic.Kind switch
            {
                StatisticKind.Quantile => statistic.Argument,
                StatisticKind.ShortestLower => (1 - statistic.Argument) / 2,
                _ => (1 + statistic.Argument) / 2,
            };
            double reach = Math.Min(at, 1 - at) / 10, rise = quantity.Quantile(at + reach).Value - quantity.Quantile(at - reach).Value;
            return double.IsFinite(rise) ? Math.Sqrt(at * (1 - at)) * rise / (2 * reach) : 0;
        }

        if (tails.Bounded || statistic.Kind == StatisticKind.Sd)
        {
            return quantity.Sd.Value;
        }

        double body = (quantity.Quantile(0.975).Value - quantity.Quantile(0.025).Value) / 2;
        double skew = statistic.Kind == StatisticKind.Mean ? Math.Abs(quantity.Mean.Value - quantity.Quantile(0.5).Value) : 0;
        return Math.Min(quantity.Sd.Value, Math.Max(body, skew)) is var unit && double.IsFinite(unit) ? unit : 0;
    }
}
