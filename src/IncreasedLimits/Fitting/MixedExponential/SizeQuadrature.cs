using System.Runtime.CompilerServices;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>
/// Stands in for any number of weighted sizes with three in each narrow bin, which have the same first four moments.
/// </summary>
/// <remarks>
/// The three are the Gauss-Radau rule with a node at the bin's lower end. Its error has the sign of the integrand's fifth
/// derivative, so it never understates a sum of e^(-rate * size), whatever the rate: a bound from the nodes holds for the sizes.
/// </remarks>
/// <param name="bits">Each doubling of size is cut into 2^bits bins.</param>
internal sealed class SizeQuadrature(int bits)
{
    private const int MantissaBits = 52;

    private readonly Bin[]?[] octaves = new Bin[]?[2048];
    private readonly int shift = MantissaBits - bits;
    private readonly double spacing = Math.ScaleB(1, bits - MantissaBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double size, double weight)
    {
        // A double's exponent and leading bits name its bin, and the other bits are its place in the bin.
        long pattern = BitConverter.DoubleToInt64Bits(size);
        Bin[] octave = octaves[pattern >> MantissaBits] ??= new Bin[1 << bits];
        ref Bin bin = ref octave[(pattern >> shift) & (octave.Length - 1)];
        double place = (pattern & ((1L << shift) - 1)) * spacing, term = weight * place;
        bin.Weight.Add(weight);
        bin.First.Add(term);
        bin.Second += term *= place;
        bin.Third += term *= place;
        bin.Fourth += term * place;
    }

    public IEnumerable<(double Size, double Weight)> Nodes()
    {
        for (long exponent = 0; exponent < octaves.Length; exponent++)
        {
            Bin[] octave = octaves[exponent] ?? [];
            for (int i = 0; i < octave.Length; i++)
            {
                long pattern = ((exponent << bits) + i) << shift;
                double lower = BitConverter.Int64BitsToDouble(pattern);
                double upper = BitConverter.Int64BitsToDouble(pattern + (1L << shift));
                foreach ((double place, double weight) in Rule(octave[i]).Where(node => node.Weight > 0))
                {
                    yield return (lower + (place * (upper - lower)), weight);
                }
            }
        }
    }

    /// <summary>The free nodes are Gauss's for the weights times their place.</summary>
    private static (double Place, double Weight)[] Rule(Bin bin)
    {
        double total = bin.Weight.Value, first = bin.First.Value;
        if (!(bin.Second > 0))
        {
            return [(0, total)];
        }

        double mean = bin.Second / first, variance = (bin.Third / first) - (mean * mean);
        (double Place, double Weight)[] free = [(mean, first / mean)];
        if (variance > 1e-10 * mean * mean)
        {
            double lean = ((bin.Fourth / first) - (mean * ((3 * variance) + (mean * mean)))) / (2 * variance);
            double reach = Math.Sqrt((lean * lean) + variance);
            double low = mean + lean - reach, high = mean + lean + reach, highShare = (reach - lean) / (2 * reach);
            free = low > 0 && high < 1.001 ? [(low, first * (1 - highShare) / low), (high, first * highShare / high)] : free;
        }

        // Where the free nodes carry everything, rounding leaves a crumb of either sign at the lower end.
        double rest = total - free.Sum(node => node.Weight);
        return rest > 1e-9 * total
            ? [(0, rest), .. free]
            : Array.ConvertAll(free, node => (node.Place * (total - rest) / total, node.Weight * total / (total - rest)));
    }

    private struct Bin
    {
        public CompensatedSum Weight;
        public CompensatedSum First;
        public double Second;
        public double Third;
        public double Fourth;
    }
}
