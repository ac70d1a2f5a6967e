namespace ParetoMcmc.Descriptions.Tests;

public class PriorParseTests
{
    [Fact]
    public void A_product_keeps_its_factors_in_order()
    {
        Prior prior = Prior.Parse(" shape~jeffreys*gamma(10, 4/2) * chi_square(df=3) ");

        Assert.Equal("shape~jeffreys*gamma(10, 4/2) * chi_square(df=3)", prior.Text);
        Assert.Equal(["jeffreys", "gamma", "chi_square"], prior.Factors.Select(factor => factor.Name));
        Assert.Equal([10, 2, 3], prior.Factors.SelectMany(factor => factor.Arguments));
        Assert.False(prior.IsDefault);
    }

    [Fact]
    public void Named_arguments_may_come_in_any_order() =>
        Assert.Equal([2, 0.25], Prior.Parse("a ~ gamma(rate = 1/(2*2), shape = 2)").Factors[0].Arguments);

    [Theory]
    [InlineData("normal(0, 1) on (-1, 2)", -1, 2)]
    [InlineData("flat on (1, inf)", 1, double.PositiveInfinity)]
    [InlineData("normal(0, 1) T[0,]", 0, double.PositiveInfinity)]
    [InlineData("jeffreys T(, 3)", double.NegativeInfinity, 3)]
    [InlineData("log_density(-xi^2 - x) on (0, pi)", 0, Math.PI)]
    public void A_range_truncates(string density, double lower, double upper)
    {
        Prior prior = Prior.Parse("xi ~ " + density);
        Assert.Equal((lower, upper), (prior.Lower, prior.Upper));
    }

    [Theory]
    [InlineData("shape, scale ~ power_gamma(3, 0.5, 20, 10)", "shape", "scale")]
    [InlineData("shape, scale ~ power_gamma(-1, 0, 1, inf)", "shape", "scale")]
    [InlineData("slope[plant=North (old)] ~ normal(0, 1)", "slope[plant=North (old)]")]
    [InlineData("slope[load [kN]] ~ normal(0, 1)", "slope[load [kN]]")]
    [InlineData("slope[\"a]~\"] ~ normal(0, 1)", "slope[a]~]")]
    public void Parameters_stand_left_of_the_tilde(string text, params string[] parameters) => Assert.Equal(parameters, Prior.Parse(text).Parameters);

    [Theory]
    [InlineData("gamma(1, 1)", "'shape ~ gamma(2, 1)'")]
    [InlineData("shape ~ gama(1, 1)", "Did you mean 'gamma'?")]
    [InlineData("shape ~ LogNormal(1, 1)", "Did you mean 'lognormal'?")]
    [InlineData("shape ~ inv_gamma(1, 1)", "Did you mean 'inverse_gamma'?")]
    [InlineData("shape ~ dnorm(1, 1)", "The priors are gamma,")]
    [InlineData("shape ~ gamma(1)", "write gamma(shape, rate)")]
    [InlineData("shape ~ gamma(1,5, 2)", "write gamma(shape, rate)")]
    [InlineData("shape ~ gamma(2, scale=3)", "does not give its rate")]
    [InlineData("shape ~ gamma(1, -1)", "rate must be above 0")]
    [InlineData("shape ~ gamma(a, -1)", "rate must be above 0")]
    [InlineData("shape ~ normal(0, inf)", "sd must be finite")]
    [InlineData("shape ~ uniform(3, 1)", "lower must be below upper")]
    [InlineData("shape ~ uniform(0, inf)", "flat on")]
    [InlineData("shape ~ log_uniform(0, 1)", "lower must be above 0")]
    [InlineData("shape ~ gamma(1, 1) + gamma(2, 2)", "is not a distribution")]
    [InlineData("shape ~ flat on (2, 1)", "the range is empty")]
    [InlineData("shape ~ truncated(normal(0, 1), 0, 1)", "on (0, inf)")]
    [InlineData("shape ~ log_density(-lgo(shape))", "Did you mean 'log'?")]
    [InlineData("a, b ~ log_density(-a - b) on (0, 1)", "no single range")]
    [InlineData("shape, scale ~ power_gamma(3, 0.5, b, 10)", "must be numbers")]
    [InlineData("shape ~ log_density(x > 1)", "is a comparison")]
    [InlineData("shape, scale ~ gamma(1, 1)", "only power_gamma")]
    [InlineData("shape ~ power_gamma(3, 0.5, 20, 10)", "two parameters")]
    [InlineData("shape, scale ~ power_gamma(3, 2, 20, 10)", "cap^lambda must be below mu")]
    [InlineData("shape, scale ~ power_gamma(3, 0.5, 20, 10) on (0, 1)", "cannot be multiplied or truncated")]
    public void Errors_name_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Prior.Parse(text)).Message, StringComparison.Ordinal);
}
