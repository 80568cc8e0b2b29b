using IncreasedLimits.Numerics;

namespace IncreasedLimits.Tests.Numerics;

/// <summary>Every kernel at every width, on any machine: .NET runs a width that the hardware lacks in software.</summary>
public class LaneWidthTests
{
    private static readonly double[] Limits = [.. Enumerable.Range(0, 64).Select(i => Math.Pow(1.5, i * 37 % 64))];

    [Fact]
    public void Each_width_gives_the_scalar_values()
    {
        AtEachWidth(new ExponentialKernel([0.9, 0.1], [1e3, 1e6]));
        AtEachWidth(new LognormalKernel(9, 1.8));
        AtEachWidth(new PowerTailKernel(1.5, 1e4, start: 1e4));
        AtEachWidth(new TruncatedParetoKernel(2500, 0.4, 1e4, 0.2, 1.7, 2e4));
        AtEachWidth(new WeibullKernel(0.6, 27_000, order: 1));
        AtEachWidth(new GammaKernel(0.5, 86_000));
        AtEachWidth(new BurrKernel(1.5, 1.2, 2e4, order: 1));
        AtEachWidth(new BurrKernel(0.7, 1.2, 2e4, order: 1));
    }

    private static void AtEachWidth<TKernel>(TKernel kernel)
        where TKernel : struct, IKernel
    {
        AtWidth<TKernel, Lanes128>(kernel);
        AtWidth<TKernel, Lanes256>(kernel);
        AtWidth<TKernel, Lanes512>(kernel);
    }

    private static void AtWidth<TKernel, T>(TKernel kernel)
        where TKernel : struct, IKernel
        where T : struct, ILanes<T>
    {
        double[] values = new double[Limits.Length];

        VectorDriver.RunVectors<TKernel, T>(kernel, new ExponentialSeverity(1), Limits, values).Should().Be(Limits.Length);

        T.Sum(T.Load(Limits)).ShouldBeNear(Limits.Take(T.Count).Sum(), 1e-15);
        for (int i = 0; i < values.Length; i++)
        {
            values[i].ShouldBeNear(VectorDriver.Run(kernel, Limits[i]), 1e-14, $"{typeof(TKernel).Name} on {typeof(T).Name}");
        }
    }
}
