using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// When few units have failed, the data fix the share failed by the units' typical age far better than the shape or the
/// scale, and the posterior is a thin curved ridge that straight moves barely travel. This move changes the shape and
/// turns the distribution about that age, so it stays on the ridge. The same holds about a time that every row's interval touches.
/// Where every unit is truncated, it is the hazard at that age that the data fix, and the move keeps that instead.
/// </summary>
internal static class PivotMove
{
    private const double MostFailedShare = 0.2;
    private const double LeastBend = 0.1;
    private const int MovesPerSweep = 3;

    public static void Declare(Model model, UnivariateParameters declared, SampleFacts facts)
    {
        // The power of the shape to which the spread of log lifetimes is proportional.
        int spreadPower = declared.Family.Form.Spread is null ? -1 : 1;
        bool noSpread = facts.LargestLower <= facts.SmallestUpper && facts.SmallestUpper is > 0 and < double.PositiveInfinity;

        // The scale lies log(units / failed) spreads beyond the data, and the log spread is known to 1 / √failed, as is the ridge's width.
        double bend = Math.Log((double)facts.Units / facts.Failed) / Math.Sqrt(facts.Failed);
        bool isCurved = facts.Failed <= MostFailedShare * facts.Units && bend > LeastBend;
        if (!declared.Family.Form.IsLogLocationScale || declared is not { IsPlain: true, Shape.IsFixed: false, Scale.IsFixed: false })
        {
            return;
        }

        var pivot = new Pivot(
            declared.Shape.Handle, declared.Scale.Handle, spreadPower, noSpread ? Math.Log(facts.SmallestUpper) : facts.LogMoments.Mean);
        double stride = noSpread ? 2 : 2.4 / Math.Sqrt(facts.Failed + 2);
        for (int move = 0; move < MovesPerSweep; move++)
        {
            if (facts.IsAllTruncated && !noSpread && declared.Family.Form.HasLightTail)
            {
                // The ridge may be long or short, so the strides differ.
                Add(1.5 / Math.Pow(3, move), keepsHazard: true);
            }
            else if (isCurved || noSpread)
            {
                Add(stride, keepsHazard: false);
            }
        }

        // Without any spread, the ridge can hide far from a peak that looks normal.
        void Add(double sd, bool keepsHazard) => model.ExtraMove(
            new((state, random) => pivot.Turn(state, sd * random.Normal(), keepsHazard), pivot.Shape, pivot.Scale), isEssential: noSpread);
    }

    private sealed record Pivot(Parameter Shape, Parameter Scale, int SpreadPower, double LogAge)
    {
        /// <summary>Moves the log shape by a step, and returns the log of the Jacobian.</summary>
        public double Turn(State state, double shapeStep, bool keepsHazard)
        {
            double logStretch = SpreadPower * shapeStep, logScale = Math.Log(state[Scale]), spread = Math.Pow(state[Shape], SpreadPower);

            // A Weibull's hazard at the age is exp(z) / spread, and far out a lognormal's is z / spread, for z = (log age - log scale) / spread.
            double logSlope = keepsHazard && SpreadPower > 0 ? 2 * logStretch : logStretch;
            double shift = keepsHazard && SpreadPower < 0 ? logStretch * spread * Math.Exp(logStretch) : 0;
            double scaleStep = ((logScale - LogAge) * Special.Expm1(logSlope)) - shift;
            if (!double.IsNormal(Math.Exp(logScale + scaleStep)))
            {
                return double.NegativeInfinity;
            }

            state[Shape] *= Math.Exp(shapeStep);
            state[Scale] = Math.Exp(logScale + scaleStep);
            return shapeStep + scaleStep + logSlope;
        }
    }
}
