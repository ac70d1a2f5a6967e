namespace ParetoMcmc.Formulas.Tests;

public class IncompleteGammaTests
{
    /// <summary>The logs of SciPy's gammaincc and gammainc.</summary>
    [Theory]
    [InlineData(2e5, 2e5, true, -0.6937420655241608)]
    [InlineData(2e5, 2.01e5, true, -4.360557028197331)]
    [InlineData(2e5, 2.01e5, false, -0.012853525473813455)]
    [InlineData(2e5, 1.96e5, false, -43.663308736254656)]
    [InlineData(1e9, 1.0002e9, true, -22.78431856965698)]
    public void A_large_shape_has_the_true_value(double shape, double x, bool upper, double expected) =>
        Assert.Equal(1, IncompleteGamma.LogValue(shape, Math.Log(x), upper) / expected, 1e-9);

    /// <summary>The logs of R's pgamma.</summary>
    [Theory]
    [InlineData(1e-20, 0.5, -46.6319247319257)]
    [InlineData(9e-4, 0.9, -8.35863245934525)]
    [InlineData(1e-8, 1e-30, -14.193842419546218)]
    public void A_tiny_shape_keeps_the_digits_of_the_upper_tail(double shape, double x, double expected)
    {
        double At(double factor) => IncompleteGamma.LogValue(factor * shape, Math.Log(x), upper: true);
        Assert.Equal(expected, At(1), 1e-12);
        Assert.Equal((At(1.0001) - At(0.9999)) / 2e-4, shape * IncompleteGamma.Log(shape, Math.Log(x), upper: true).ByA, 1e-7);
    }

    [Theory]
    [InlineData(0.92, false)]
    [InlineData(0.999, false)]
    [InlineData(0.999, true)]
    [InlineData(1.01, true)]
    [InlineData(1.1, true)]
    public void The_expansion_joins_the_series_and_the_fraction_in_value_and_slope(double ratio, bool upper)
    {
        const double Shape = 99_999;
        ShapeJet summed = IncompleteGamma.Log(Shape, Math.Log(ratio * Shape), upper), expanded = LargeShapeGamma.Log(Shape,
            Math.Log(ratio * Shape), upper);
        Assert.Equal(1, expanded.Value / summed.Value, 1e-8);
        Assert.Equal(1, expanded.ByA / summed.ByA, 1e-6);
    }
}
