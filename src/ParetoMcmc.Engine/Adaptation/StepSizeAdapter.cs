namespace ParetoMcmc.Engine;

/// <summary>Dual averaging of the log step size towards a target acceptance rate (Hoffman and Gelman, 2014).</summary>
internal sealed class StepSizeAdapter(double targetAcceptance)
{
    private double anchor;
    private double meanShortfall;
    private double meanLogSize;
    private int count;

    /// <summary>The size to keep when warm-up ends.</summary>
    public double Settled => Math.Exp(meanLogSize);

    public void Restart(double size)
    {
        anchor = meanLogSize = Math.Log(size);
        meanShortfall = 0;
        count = 0;
    }

    /// <summary>The size to try next.</summary>
    public double Update(double acceptance)
    {
        count++;
        meanShortfall += (targetAcceptance - acceptance - meanShortfall) / (count + 10);
        double logSize = anchor - (Math.Sqrt(count) * meanShortfall / 0.05);
        meanLogSize += Math.Pow(count, -0.75) * (logSize - meanLogSize);
        return Math.Exp(logSize);
    }
}
