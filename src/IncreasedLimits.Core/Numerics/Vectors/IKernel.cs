namespace IncreasedLimits.Numerics;

/// <summary>A family's limited expected value, for limits that <see cref="VectorDriver.Covers(double)"/> accepts.</summary>
/// <remarks>
/// A formula is one long chain of dependent steps, and the processor can overlap successive vectors only if the chain is short.
/// So a kernel has two halves, and the driver takes a batch of vectors through the first before it starts the second.
/// </remarks>
internal interface IKernel
{
    T Start<T>(T limit)
        where T : struct, ILanes<T>;

    T Finish<T>(T limit, T started)
        where T : struct, ILanes<T>;
}
