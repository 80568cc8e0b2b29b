using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.Benchmarks;

public class LimitedValueBenchmarks
{
    // Each family with the exponentials and logarithms that its formula cannot do without.
    private static readonly Dictionary<string, (Severity Severity, int Exponentials, int Logarithms)> Models = new()
    {
        ["exponential"] = (new ExponentialSeverity(4e4), 1, 0),
        ["mixedExponential"] = (new MixedExponentialSeverity(
            [0.5, 0.25, 0.12, 0.07, 0.03, 0.02, 0.008, 0.002], [1e3, 5e3, 2e4, 1e5, 4e5, 2e6, 1e7, 1e8]), 8, 0),
        ["lognormal"] = (new LognormalSeverity(9, 1.8), 1, 1),
        ["weibull"] = (new WeibullSeverity(0.6, 27_000), 2, 1),
        ["gamma"] = (new GammaSeverity(0.5, 86_000), 1, 1),
        ["pareto"] = (new ParetoSeverity(1.5, 1000), 1, 1),
        ["shiftedPareto"] = (new ShiftedParetoSeverity(1.5, 1e4), 1, 1),
        ["transformedPareto"] = (new TransformedParetoSeverity(1.5, 1.2, 2e4), 2, 2),
        ["truncatedPareto"] = (new TruncatedParetoSeverity(1e4, 0.8, 2500, 1.7, 2e4), 1, 1),
    };

    private readonly double[] values = new double[Inputs.Count];
    private (Severity Severity, int Exponentials, int Logarithms) model;
    private int next;

    public static IEnumerable<string> Families => Models.Keys;

    [ParamsSource(nameof(Families))]
    public string Family { get; set; } = "";

    [GlobalSetup]
    public void Choose() => model = Models[Family];

    [Benchmark]
    public double[] Million()
    {
        model.Severity.LimitedExpectedValue(Inputs.Limits, values);
        return values;
    }

    /// <summary>The same driver on the bare exponentials and logarithms, none of which waits for another.</summary>
    [Benchmark]
    public double[] Floor()
    {
        VectorDriver.Run(new FloorKernel(model.Exponentials, model.Logarithms), model.Severity, Inputs.Limits, values);
        return values;
    }

    [Benchmark]
    public double One() => model.Severity.LimitedExpectedValue(Inputs.Limits[next++ & 4095]);

    private readonly struct FloorKernel(int exponentials, int logarithms) : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Start<T>(T limit)
            where T : struct, ILanes<T>
        {
            T sum = 0;
            for (int i = 0; i < logarithms; i++)
            {
                sum += Elementary.Log(limit *= 0.5);
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Finish<T>(T limit, T sum)
            where T : struct, ILanes<T>
        {
            for (int i = 0; i < exponentials; i++)
            {
                sum += Elementary.Exp(limit *= 0.5);
            }

            return sum;
        }
    }
}
