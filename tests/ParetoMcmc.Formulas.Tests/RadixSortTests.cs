using CsCheck;

namespace ParetoMcmc.Formulas.Tests;

public class RadixSortTests
{
    [Fact]
    public void It_agrees_with_a_comparison_sort()
    {
        Gen<double> value = Gen.OneOf(
            Gen.Double.Where(x => !double.IsNaN(x)), Gen.Double[1, 1 + 1e-13], Gen.OneOfConst(0.0, -0.0, 1, double.PositiveInfinity));
        Check.Sample(value.Array[1, 600], values =>
        {
            var sort = new RadixSort(values.Length);
            sort.Sort(values);
            Assert.Equal(values.Order(), sort.Sorted);
            Assert.Equal(sort.Sorted, sort.Order.Select(index => values[index]));
            Assert.Equal(values.Length, sort.Order.Distinct().Count());
        }, seed: "0000000diag1", iter: 200, threads: 1);
    }
}
