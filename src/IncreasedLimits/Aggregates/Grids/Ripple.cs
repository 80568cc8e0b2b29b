namespace IncreasedLimits.Aggregates;

/// <summary>
/// What low frequencies cannot show. If claims are close to the multiples of some size, so is their sum, and its density has a
/// ripple of that period however many claims there are. A count that is Poisson given its mean m damps the frequency w by
/// exp(-m E[1 - cos w X]), so each octave is charged with the ripple of a perfect lattice, times a bound on that factor.
/// </summary>
internal static class Ripple
{
    private const int Octaves = 50;
    private const int Slices = 16;

    /// <summary>The errors of a tail for each unit of the density at its edge, with amounts in a unit.</summary>
    /// <param name="claim">The claim.</param>
    /// <param name="claims">A low value of the Poisson mean behind the sums in question.</param>
    /// <param name="contagion">The variance of that mean, over its square.</param>
    /// <param name="longest">The longest period that is not resolved.</param>
    /// <param name="unit">The unit of the result.</param>
    public static TailMoments Bound(CappedClaim claim, double claims, double contagion, double longest, double unit)
    {
        (double mass, double width) = UniformPart(claim);
        double probability = 0, first = 0, second = 0;

        // The octave of a size has the frequencies from pi / (2 size) to pi / size. No period is longer than the largest claim.
        double size = Math.Min(longest, claim.IsWhole ? 2 * claim.Cut : longest) / 4;
        for (int octave = 0; octave < Octaves; octave++, size /= 2)
        {
            // 1 - cos u is at least 2 (u / pi)^2 up to pi, and 0.0058 u^2 up to 1.8 pi.
            double small = Math.Max(PartialMoment(claim, size, 2) / 2, 0.046 * PartialMoment(claim, 1.8 * size, 2));
            double spread = mass * Math.Min(Math.Pow(Math.PI * width / (2 * size), 2) / 40, 0.5);

            // An uncertain count also smears whatever the small claims shift; sin u is at least 2 u / pi up to pi / 2.
            double shift = (PartialMoment(claim, size / 2, 1) / 2) - Above(claim, size);
            double damping = Math.Max(Math.Max(small, spread), shift * Math.Min(Math.Sqrt(contagion), 1));
            double period = 4 * size / unit, height = Math.Exp(-claims * damping) * period;
            (probability, first, second) = (probability + height, first + (height * period), second + (height * period * period));
        }

        return TailMoments.Bounded(probability / 2, first / 8, second / 8);
    }

    private static double Above(CappedClaim claim, double size) =>
        size >= claim.Cut && claim.IsWhole ? 0 : claim.Severity.Survival(claim.Attachment + Math.Min(size, claim.Cut));

    /// <summary>E[(X / size)^order; X &lt;= size].</summary>
    private static double PartialMoment(CappedClaim claim, double size, int order)
    {
        double top = Math.Min(size, claim.Cut), moment = claim.Severity.LayerMoment(new Layer(claim.Attachment, top), order);
        double partial = (moment / Math.Pow(size, order)) - (Above(claim, size) * Math.Pow(top / size, order));
        return double.IsFinite(partial) ? Math.Max(partial, 0) : 0;
    }

    /// <summary>A uniform distribution under the claim's density, between the quartiles of its continuous part.</summary>
    private static (double Mass, double Width) UniformPart(CappedClaim claim)
    {
        if (!claim.IsSmooth)
        {
            return default;
        }

        double Payment(double share) =>
            Math.Clamp(
                claim.Severity.InverseSurvival(double.Lerp(Above(claim, 0), claim.CapProbability, share)) - claim.Attachment,
                0,
                claim.Cut);

        double from = Payment(0.25), width = Math.Max(Payment(0.75) - from, 0), slice = width / Slices;
        double least =
            Enumerable.Range(0, Slices).Min(i => Above(claim, from + (i * slice)) - Above(claim, from + ((i + 1) * slice)));
        return (Slices * Math.Max(least, 0), width);
    }
}
