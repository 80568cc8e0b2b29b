using IncreasedLimits.Claims;

namespace IncreasedLimits.Fitting;

/// <summary>Claims whose excess over an attachment lies in a band.</summary>
/// <param name="Payment">Where the band starts.</param>
/// <param name="Width">0 if the payment is exact, and infinity if it is censored.</param>
/// <param name="Attachment">Smaller claims would not have been seen.</param>
/// <param name="Weight">How many claims.</param>
internal readonly record struct Observation(double Payment, double Width, double Attachment, double Weight)
{
    public bool IsBand => Width is > 0 and < double.PositiveInfinity;

    public bool IsZeroPayment => Payment == 0 && Width == 0;

    public static Observation Of(Claim claim) =>
        new(claim.Payment, claim.IsCensored ? double.PositiveInfinity : 0, claim.Attachment, claim.Weight);

    public static Observation[] Of(ClaimGroup[] groups) =>
    [
        .. groups.Where(group => group is { Upper: 0, Count: > 0 }).Select(group => new Observation(0, 0, 0, group.Count)),
        .. ClaimSample.GroundUp(groups).Where(band => band.Group.Count > 0).Select(band => new Observation(
            band.Group.Lower,
            double.IsFinite(band.Upper) ? band.Group.Top - band.Group.Lower : double.PositiveInfinity,
            band.Group.Attachment,
            band.Group.Count)),
    ];

    /// <summary>One claim, shared among the intervals of a survival curve and the open interval above them.</summary>
    public static Observation[] Of(IReadOnlyList<double> sizes, IReadOnlyList<double> survivals) =>
    [
        .. sizes.Prepend(0).Zip(sizes.Append(double.PositiveInfinity))
            .Zip(survivals.Prepend(1).Zip(survivals.Append(0), (atLower, atUpper) => atLower - atUpper))
            .Where(interval => interval.Second > 0)
            .Select(interval =>
                new Observation(interval.First.First, interval.First.Second - interval.First.First, 0, interval.Second)),
    ];
}
