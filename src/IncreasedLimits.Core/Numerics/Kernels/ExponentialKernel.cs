using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>The sum of weight * mean * (1 - e^(-limit / mean)).</summary>
internal readonly struct ExponentialKernel(IEnumerable<double> weights, IEnumerable<double> means) : IKernel
{
    private readonly (double Height, double Rate)[] terms =
        [.. weights.Zip(means, (weight, mean) => (-weight * mean, -1 / mean))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Start<T>(T limit)
        where T : struct, ILanes<T> => limit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Finish<T>(T limit, T started)
        where T : struct, ILanes<T>
    {
        T sum = 0;
        foreach ((double height, double rate) in terms)
        {
            sum = T.MultiplyAdd(Elementary.ExpM1(limit * rate), height, sum);
        }

        return sum;
    }
}
