namespace IncreasedLimits.Numerics;

/// <summary>
/// One or more doubles side by side. A formula written against this interface is compiled once for each width, so the
/// scalar and the vector paths share it. (.NET has such an interface, but keeps it internal.)
/// </summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    /// <summary>Reads the first <see cref="Count"/> values.</summary>
    static abstract T Load(ReadOnlySpan<double> source);

    static abstract void Store(T value, Span<double> destination);

    static abstract double Sum(T value);

    /// <summary>left * right + addend, fused where the machine can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    /// <summary>Not defined for NaN, like <see cref="Max"/>.</summary>
    static abstract T Min(T left, T right);

    static abstract T Max(T left, T right);

    static abstract T Abs(T value);

    /// <summary>The value, negated where the other argument has a minus sign.</summary>
    static abstract T TimesSign(T value, T sign);

    /// <summary>In each lane, left &lt; right ? then : otherwise.</summary>
    static abstract T IfLess(T left, T right, T then, T otherwise);

    static abstract bool AnyLess(T left, T right);

    static abstract bool AllLess(T left, T right);

    /// <summary>2^52 plus the biased binary exponent of a positive normal number.</summary>
    static abstract T ExponentBits(T value);

    /// <summary>The power of two whose biased exponent is the integer in the low bits of the argument.</summary>
    static abstract T FromExponentBits(T value);
}
