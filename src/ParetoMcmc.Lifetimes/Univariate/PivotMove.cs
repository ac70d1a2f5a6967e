using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>
/// When few units have failed, the data fix the share failed by the units' typical age far better than the shape or the
/// scale, and the posterior is a thin curved ridge that straight moves barely travel. This move changes the shape and
/// turns the distribution about that age, so it stays on the ridge. The same holds about a time that every row's interval touches.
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
        bool hasRidge = declared.Family.Form.IsLogLocationScale && (isCurved || noSpread);
        if (!hasRidge || declared is not { IsPlain: true, Shape.IsFixed: false, Scale.IsFixed: false })
        {
            return;
        }

        Parameter shape = declared.Shape.Handle, scale = declared.Scale.Handle;
        (double logAge, double stride) = noSpread ? (Math.Log(facts.SmallestUpper), 2) : (facts.LogMoments.Mean, 2.4 / Math.Sqrt(facts.Failed + 2));
        double Turn(State state, RandomStream random)
        {
            double shapeStep = stride * random.Normal(), logStretch = spreadPower * shapeStep;
            double scaleStep = (Math.Log(state[scale]) - logAge) * Special.Expm1(logStretch);
            if (!double.IsNormal(state[scale] * Math.Exp(scaleStep)))
            {
                return double.NegativeInfinity;
            }

            state[shape] *= Math.Exp(shapeStep);
            state[scale] *= Math.Exp(scaleStep);
            return shapeStep + scaleStep + logStretch;
        }

        for (int move = 0; move < MovesPerSweep; move++)
        {
            model.ExtraMove(new Block(Turn, shape, scale));
        }
    }
}
