using BenchmarkDotNet.Attributes;
using IncreasedLimits.Factors;

namespace IncreasedLimits.Benchmarks;

public class LookupBenchmarks
{
    private static readonly double[] Limits = [.. Enumerable.Range(0, 21).Select(i => Math.Round(Math.Pow(10, 3 + (i / 4.0))))];
    private static readonly FactorTable Table = FactorTable.From(new LognormalSeverity(9, 1.8), 100_000, Limits);

    private readonly FactorLookup linear = Lookup(FactorInterpolation.Linear);
    private readonly FactorLookup logLog = Lookup(FactorInterpolation.LogLog);
    private readonly FactorLookup smooth = Lookup(FactorInterpolation.Smooth);
    private int next;

    // Too many different limits for the processor to learn the branches.
    private double NextLimit => Inputs.Limits[next++ & 0xFFFF];

    [Benchmark(Baseline = true)]
    public int BinarySearch() => Limits.AsSpan().BinarySearch(NextLimit);

    [Benchmark]
    public decimal Linear() => linear.FactorAt(NextLimit);

    [Benchmark]
    public decimal LogLog() => logLog.FactorAt(NextLimit);

    [Benchmark]
    public decimal Smooth() => smooth.FactorAt(NextLimit);

    private static FactorLookup Lookup(FactorInterpolation interpolation) =>
        Table.ToLookup(new FactorLookupOptions { Interpolation = interpolation, Decimals = 3 });
}
