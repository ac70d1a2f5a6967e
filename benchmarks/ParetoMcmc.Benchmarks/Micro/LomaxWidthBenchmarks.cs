using BenchmarkDotNet.Attributes;
using ParetoMcmc.Engine;
using ParetoMcmc.Lifetimes;

namespace ParetoMcmc.Benchmarks;

/// <summary>The sum at the heart of the Lomax likelihood, for each row, at each vector width.</summary>
public class LomaxWidthBenchmarks
{
    private const int Rows = 4096;

    private readonly double[] values;

    public LomaxWidthBenchmarks()
    {
        var random = new RandomStream(1);
        values = [.. Enumerable.Range(0, Rows).Select(_ => random.Uniform(0, 1000))];
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Rows)]
    public double Scalar()
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += Math.Log(1 + value);
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Rows)]
    public double Bits128() => Sum(VectorWidth.Bits128);

    [Benchmark(OperationsPerInvoke = Rows)]
    public double Bits256() => Sum(VectorWidth.Bits256);

    [Benchmark(OperationsPerInvoke = Rows)]
    public double Bits512() => Sum(VectorWidth.Bits512);

    private double Sum(VectorWidth width) => LogProduct.Of(width, values, factor: 1, bits: 10, withSlope: false).Sum;
}
