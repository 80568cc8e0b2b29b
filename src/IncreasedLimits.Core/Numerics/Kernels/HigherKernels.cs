using System.Runtime.CompilerServices;

namespace IncreasedLimits.Numerics;

/// <summary>
/// The kernels for the moments of order 2 and 3. Setting one up costs as much as ten calls, and most severities are never asked
/// for these, so each waits for its first use. Threads that race to make one make the same one.
/// </summary>
internal sealed class HigherKernels<TKernel>(Func<int, TKernel> create)
    where TKernel : struct, IKernel
{
    private StrongBox<TKernel>? second, third;

    public ref readonly TKernel this[int order]
    {
        get
        {
            ref StrongBox<TKernel>? slot = ref order == 2 ? ref second : ref third;
            if (Volatile.Read(ref slot) is null)
            {
                Volatile.Write(ref slot, new(create(order)));
            }

            return ref slot!.Value;
        }
    }
}
