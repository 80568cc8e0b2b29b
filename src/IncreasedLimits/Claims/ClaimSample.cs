using IncreasedLimits.Numerics;
using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>Claims known only to lie above one ground-up size and at or below another, which is finite.</summary>
internal readonly record struct SizeBand(double Lower, double Upper, double Weight);

/// <summary>
/// What a likelihood or a product-limit estimate needs of individual or grouped claims: ground-up sizes, sorted, with equal
/// points merged and zero payments set aside.
/// </summary>
internal sealed class ClaimSample
{
    private ClaimSample(Builder builder, IReadOnlyList<ClaimGroup>? groups)
    {
        Exact = builder.Exact.Build();
        Censored = builder.Censored.Build();
        Attachments = builder.Attachments.Build();
        Bands = [.. builder.Bands.Select(band => new SizeBand(band.Key.Lower, band.Key.Upper, band.Value))
            .OrderBy(band => band.Lower).ThenBy(band => band.Upper)];
        Groups = groups;
        ZeroPaymentCount = builder.ZeroPayments;
        UncensoredCount = Exact.Total + Bands.Sum(band => band.Weight);
        LowestAttachment = builder.LowestAttachment;
    }

    /// <summary>The sizes that are known exactly. All are above 0.</summary>
    public WeightedSizes Exact { get; }

    /// <summary>The sizes that claims are known only to exceed.</summary>
    public WeightedSizes Censored { get; }

    /// <summary>The attachments above 0; empty if every claim is ground-up.</summary>
    public WeightedSizes Attachments { get; }

    /// <summary>The grouped claims that are neither exact nor censored, by lower bound.</summary>
    public IReadOnlyList<SizeBand> Bands { get; }

    /// <summary>The groups as given, empty ones too; null for individual claims.</summary>
    public IReadOnlyList<ClaimGroup>? Groups { get; }

    /// <summary>The weight of the claims with a payment.</summary>
    public double ClaimCount => UncensoredCount + Censored.Total;

    public double UncensoredCount { get; }

    public double ZeroPaymentCount { get; }

    public double LowestAttachment { get; }

    /// <summary>The largest finite size that the claims mention.</summary>
    public double LargestSize => Math.Max(
        Math.Max(Exact.Count > 0 ? Exact.Sizes[^1] : 0, Censored.Count > 0 ? Censored.Sizes[^1] : 0),
        Bands.Count > 0 ? Bands.Max(band => band.Upper) : 0);

    /// <exception cref="ArgumentException">There is no claim with a payment.</exception>
    public static ClaimSample From(IEnumerable<Claim> claims, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(claims);
        var builder = new Builder(claims.TryGetNonEnumeratedCount(out int count) ? count : 0);
        foreach (Claim claim in claims)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (claim.Payment == 0)
            {
                builder.ZeroPayments += claim.Weight;
            }
            else
            {
                (claim.IsCensored ? builder.Censored : builder.Exact).Add(claim.Size, claim.Weight);
                builder.Attach(claim.Attachment, claim.Weight);
            }
        }

        return new ClaimSample(builder, groups: null).NotEmpty(nameof(claims));
    }

    /// <exception cref="ArgumentException">A group is null, or there is no claim with a payment.</exception>
    public static ClaimSample From(IEnumerable<ClaimGroup> groups) => Of(Copy(groups)).NotEmpty(nameof(groups));

    public static ClaimGroup[] Copy(IEnumerable<ClaimGroup> groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        return [.. groups.Select(group => group ?? throw new ArgumentException("groups must not hold null.", nameof(groups)))];
    }

    /// <summary>
    /// The ground-up sizes that each group with payments stands for. The upper one is infinite if it is censored.
    /// </summary>
    public static IEnumerable<(ClaimGroup Group, double Lower, double Upper)> GroundUp(IReadOnlyList<ClaimGroup> groups)
    {
        // An empty row above the limit is how a table by policy limit is printed, and says nothing about the capped claims.
        HashSet<(double, double)> cappedApart = [.. groups
            .Where(group => group.Lower == group.Limit && (group.Count > 0 || group.Upper == group.Lower))
            .Select(group => (group.Limit, group.Attachment))];
        foreach (ClaimGroup group in groups.Where(group => group.Upper > 0 && group.Lower <= group.Limit))
        {
            bool censored = group.Lower == group.Limit
                || (group.Upper >= group.Limit && !cappedApart.Contains((group.Limit, group.Attachment)));
            double top = censored ? double.PositiveInfinity : group.Top;
            yield return (group, group.Attachment + group.Lower, group.Attachment + top);
        }
    }

    /// <summary>The log-likelihood of any severity, in the claims' own currency unit.</summary>
    public double LogLikelihood(Severity severity) =>
        Exact.Sum(severity.LogDensity) + LogLikelihoodOfBounds(severity.LogSurvival);

    /// <summary>The part of the log-likelihood that needs no density: censored claims, bands and attachments.</summary>
    public double LogLikelihoodOfBounds(Func<double, double> logSurvival)
    {
        double sum = Censored.Sum(logSurvival) - Attachments.Sum(logSurvival);
        foreach (SizeBand band in Bands)
        {
            double entering = band.Lower == 0 ? 0 : logSurvival(band.Lower);
            sum += band.Weight * (double.IsNegativeInfinity(entering)
                ? entering
                : entering + Math.Log(Math.Max(-Elementary.ExpM1(logSurvival(band.Upper) - entering), 0)));
        }

        return sum;
    }

    /// <summary>
    /// The claims above a size, as if none attached lower. One censored at the size itself, or in a band across it, is left
    /// out. The result may be empty.
    /// </summary>
    public ClaimSample Above(double size) =>
        Groups is null ? Above(size, origin: 0) : Of([.. Groups.Select(group => group.Above(size)).OfType<ClaimGroup>()]);

    /// <summary>
    /// The claims above a size, measured from it. The result serves a likelihood alone, for it keeps no groups.
    /// </summary>
    public ClaimSample ExcessOver(double size) => Above(size, origin: size);

    /// <summary>
    /// Individual claims that stand in for the groups. A band becomes two sizes with its average, or its middle if it has no
    /// total, and with the variance of two uniform blocks that meet there.
    /// </summary>
    public ClaimSample Ungrouped()
    {
        if (Groups is null)
        {
            return this;
        }

        var builder = new Builder(0);
        foreach ((ClaimGroup group, double lower, double upper) in GroundUp(Groups))
        {
            if (group.Count == 0 || (lower == group.Attachment && double.IsPositiveInfinity(upper)))
            {
                continue;
            }

            builder.Attach(group.Attachment, group.Count);
            if (lower == upper || double.IsPositiveInfinity(upper))
            {
                builder.Add(lower, upper, group.Count);
                continue;
            }

            double width = upper - lower, spread = 1 / Math.Sqrt(3);
            double share = Math.Clamp((((group.Total / group.Count) - group.Lower) / width) ?? 0.5, 1e-9, 1 - 1e-9);
            builder.Exact.Add(
                Math.Max(lower + (width * share * (1 - spread)), Math.BitIncrement(lower)), group.Count * (1 - share));
            builder.Exact.Add(upper - (width * (1 - share) * (1 - spread)), group.Count * share);
        }

        return new(builder, groups: null);
    }

    /// <summary>Whether some claims may lie on either side of a size.</summary>
    public bool SplitsBand(double size) => Bands.Count > 0 && Bands.Any(band => band.Lower < size && size < band.Upper);

    /// <summary>What a result should say about zero payments and about sizes below every attachment.</summary>
    public IEnumerable<string> Notes()
    {
        if (ZeroPaymentCount > 0)
        {
            yield return $"Claims with no payment are set aside: {Text.Amount(ZeroPaymentCount)}.";
        }

        if (LowestAttachment > 0)
        {
            yield return $"No claim attaches below {Text.Amount(LowestAttachment)}, so nothing is known of smaller sizes.";
        }
    }

    private static ClaimSample Of(ClaimGroup[] groups)
    {
        var builder = new Builder(0) { ZeroPayments = groups.Where(group => group.Upper == 0).Sum(group => group.Count) };
        foreach ((ClaimGroup group, double lower, double upper) in GroundUp(groups).Where(band => band.Group.Count > 0))
        {
            builder.Add(lower, upper, group.Count);
            builder.Attach(group.Attachment, group.Count);
        }

        return new(builder, groups);
    }

    private ClaimSample Above(double size, double origin)
    {
        var builder = new Builder(Exact.Count - Exact.CountUpTo(size));
        CopyAbove(Exact, builder.Exact.Add);
        CopyAbove(Censored, builder.Censored.Add);
        CopyAbove(Attachments, builder.Attach);
        foreach (SizeBand band in Bands.Where(band => band.Lower >= size))
        {
            builder.Add(band.Lower - origin, band.Upper - origin, band.Weight);
        }

        double leaving = WeightAbove(Exact) + WeightAbove(Censored) + builder.Bands.Values.Sum();
        double inForce = leaving - WeightAbove(Attachments);
        if (inForce > RiskSet.Rounding * leaving)
        {
            builder.Attach(size - origin, inForce);
        }

        builder.ZeroPayments = ZeroPaymentCount;
        return new(builder, groups: null);

        double WeightAbove(WeightedSizes points) => CompensatedSum.Of(points.Weights[points.CountUpTo(size)..]);

        void CopyAbove(WeightedSizes points, Action<double, double> add)
        {
            for (int i = points.CountUpTo(size); i < points.Count; i++)
            {
                add(points.Sizes[i] - origin, points.Weights[i]);
            }
        }
    }

    private ClaimSample NotEmpty(string name) =>
        ClaimCount > 0 ? this : throw new ArgumentException($"{name} must hold at least one claim with a payment above 0.", name);

    private sealed class Builder(int capacity)
    {
        public WeightedSizes.Builder Exact { get; } = new(capacity);

        public WeightedSizes.Builder Censored { get; } = new();

        public WeightedSizes.Builder Attachments { get; } = new();

        public Dictionary<(double Lower, double Upper), double> Bands { get; } = [];

        public double ZeroPayments { get; set; }

        public double LowestAttachment { get; private set; } = double.PositiveInfinity;

        public void Add(double lower, double upper, double weight)
        {
            if (lower == upper || double.IsPositiveInfinity(upper))
            {
                (lower == upper ? Exact : Censored).Add(lower, weight);
            }
            else
            {
                Bands[(lower, upper)] = Bands.GetValueOrDefault((lower, upper)) + weight;
            }
        }

        public void Attach(double attachment, double weight)
        {
            LowestAttachment = Math.Min(LowestAttachment, attachment);
            if (attachment > 0)
            {
                Attachments.Add(attachment, weight);
            }
        }
    }
}
