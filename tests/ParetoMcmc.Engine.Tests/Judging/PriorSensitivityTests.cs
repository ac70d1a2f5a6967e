namespace ParetoMcmc.Engine.Tests;

public class PriorSensitivityTests
{
    /// <summary>Four values whose mean is 0, with a standard error of 0.5.</summary>
    private static readonly double[] Values = [-1, -0.5, 0.5, 1];

    [Theory]
    [InlineData(1, 10, PriorInfluence.Modest)]
    [InlineData(0.5, 0.5, PriorInfluence.Modest)]
    [InlineData(0.2, 0.15, PriorInfluence.Decides)]
    [InlineData(3.5, 0.5, PriorInfluence.Conflicts)]
    [InlineData(12, 2, PriorInfluence.Conflicts)]
    public void A_normal_prior_has_its_known_share_and_shift(double priorMean, double priorSd, PriorInfluence influence)
    {
        PriorSensitivity sensitivity = Sampler.Run(KnownModels.NormalMean(Values, priorMean, priorSd), Posterior.Options()).PriorSensitivity();
        ParameterSensitivity mean = Assert.Single(sensitivity.Parameters);
        double precision = 4 + (1 / (priorSd * priorSd)), share = 1 - (4 / precision), shift = share * 4 * priorMean / Math.Sqrt(precision);

        // For one draw the terms have SDs below 4 * share and 2 * (shift + share), and the draws are worth at least 2,500.
        Assert.Equal(share, mean.PriorShare, 5 * ((4 * share) + (0.1 * shift)) / 50);
        Assert.Equal(shift, mean.PriorShift, 5 * 2 * (shift + share) / 50);
        Assert.Equal(influence, mean.Influence);
        Assert.Equal(influence == PriorInfluence.Modest ? 0 : 1, sensitivity.Warnings.Count);
    }

    [Fact]
    public void A_prior_of_one_over_x_says_nothing_even_beside_one_failure()
    {
        Model model = KnownModels.ExponentialRate(1, 2, shape: 1e-12, rate: 1e-12);
        ParameterSensitivity rate = Sampler.Run(model, Posterior.Options()).PriorSensitivity().Parameters[0];
        Assert.Equal(0, rate.PriorShift, 1e-6);
        Assert.Equal(PriorInfluence.Modest, rate.Influence);
    }

    [Fact]
    public void A_parameter_that_the_data_do_not_see_is_decided_by_its_prior_even_a_flat_one()
    {
        Model model = KnownModels.NormalMean(Values, 0, 10);
        model.Scalar("unseen", Constraint.Interval(-1, 1));
        Assert.StartsWith("The prior decides unseen:", Assert.Single(Sampler.Run(model, Posterior.Options()).PriorSensitivity().Warnings));
    }
}
