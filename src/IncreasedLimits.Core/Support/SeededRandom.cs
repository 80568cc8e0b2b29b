namespace IncreasedLimits.Support;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). The seeded <see cref="Random"/> of .NET has 31 bits a draw, too few for a far
/// tail, and neighbouring seeds give correlated draws. Each stream of a seed is its own sequence, for parallel work.
/// </summary>
internal sealed class SeededRandom(int seed, int stream = 0) : Random
{
    private const double Spacing = 1.0 / (1L << 53);

    private ulong state = Mix(((ulong)(uint)seed << 32) | (uint)stream);

    /// <summary>A uniform draw from any generator that is neither 0 nor 1.</summary>
    public static double OpenUniform(Random random) => ((random.NextInt64() >> 10) | 1) * Spacing;

    public override long NextInt64() => (long)(NextBits() >> 1);

    public override int Next() => (int)(Sample() * int.MaxValue);

    public override int Next(int maxValue) => (int)(Sample() * maxValue);

    public override double NextDouble() => Sample();

    protected override double Sample() => (NextBits() >> 11) * Spacing;

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private ulong NextBits() => Mix(state += 0x9E3779B97F4A7C15);
}
