using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Engine.Densities;

/// <summary>The distribution whose log is normal with mean <c>mu</c> and standard deviation <c>sigma</c>.</summary>
public static class LogNormal
{
    private static readonly Law Law = new(nameof(LogNormal), "a positive x and sigma", "mu", "sigma")
    {
        LogDensity = (x, mu, sigma, _) => LogDensity(x, mu, sigma),
        LogCdf = (x, mu, sigma, _) => LogCdf(x, mu, sigma),
        LogSurvival = (x, mu, sigma, _) => LogSurvival(x, mu, sigma),
        LogDensities = (x, mu, sigma, _) => Formula(x, mu, sigma),
        Draw = (random, mu, sigma, _) => Math.Exp(random.Normal(mu, sigma)),
    };

    /// <summary>The distribution as a value, to observe, censor, truncate or draw from.</summary>
    public static RealDistribution Of(RealVector mu, RealVector sigma) => new(Law, mu, sigma);

    /// <summary>The log density.</summary>
    public static Real LogDensity(Real x, Real mu, Real sigma)
    {
        if (Domain.NotPositive(out Real refusal, sigma))
        {
            return Law.Checked(refusal, x, mu, sigma);
        }

        if (x <= 0)
        {
            return Law.Checked(double.NegativeInfinity, x, mu, sigma);
        }

        Real log = Log(x);
        return Law.Checked(Normal.LogDensity(log, mu, sigma) - log, x, mu, sigma);
    }

    /// <summary>log P(X ≤ x).</summary>
    public static Real LogCdf(Real x, Real mu, Real sigma)
    {
        if (Domain.NotPositive(out Real refusal, sigma))
        {
            return Law.Checked(refusal, x, mu, sigma);
        }

        if (x <= 0)
        {
            return Law.Checked(double.NegativeInfinity, x, mu, sigma);
        }

        return Law.Checked(Normal.LogCdf(Log(x), mu, sigma), x, mu, sigma);
    }

    /// <summary>log P(X &gt; x).</summary>
    public static Real LogSurvival(Real x, Real mu, Real sigma)
    {
        if (Domain.NotPositive(out Real refusal, sigma))
        {
            return Law.Checked(refusal, x, mu, sigma);
        }

        if (x <= 0)
        {
            return 0;
        }

        return Law.Checked(Normal.LogSurvival(Log(x), mu, sigma), x, mu, sigma);
    }

    /// <summary>The sum of the log densities.</summary>
    public static Real LogDensity(RealVector x, RealVector mu, RealVector sigma) => Law.Sum(Law.LogDensity, Formula(x, mu, sigma), x, mu, sigma);

    /// <summary>The sum of the log CDFs.</summary>
    public static Real LogCdf(RealVector x, RealVector mu, RealVector sigma) => Law.SumOfEach(Law.LogCdf, x, mu, sigma);

    /// <summary>The sum of the log survivals.</summary>
    public static Real LogSurvival(RealVector x, RealVector mu, RealVector sigma) => Law.SumOfEach(Law.LogSurvival, x, mu, sigma);

    /// <summary>The log density of each element.</summary>
    public static RealVector LogDensities(RealVector x, RealVector mu, RealVector sigma) => Of(mu, sigma).LogDensities(x);

    private static RealVector Formula(RealVector x, RealVector mu, RealVector sigma)
    {
        RealVector logs = Log(x);
        return (-0.5 * Square((logs - mu) / sigma)) - logs - (Log(sigma) + Special.HalfLogTwoPi);
    }
}
