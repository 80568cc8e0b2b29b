using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>
/// The claims that a fit can use, trended as they are read, with a count of those set aside. Nothing is copied.
/// </summary>
internal sealed class ClaimSelection
{
    private readonly IEnumerable<Claim> source;
    private readonly IsoOptions options;
    private readonly (int First, int Last)? paymentDays;
    private readonly CancellationToken cancellationToken;
    private readonly double[] counts = new double[Enum.GetValues<Verdict>().Length];
    private readonly double smallestPayment = double.PositiveInfinity;
    private readonly double logSizeSum;

    /// <param name="source">Can be read several times.</param>
    /// <param name="options">Gives the trend.</param>
    /// <param name="years">If given, a claim needs both dates and a payment in these years.</param>
    /// <param name="cancellationToken">Stops any reading of the claims.</param>
    public ClaimSelection(IEnumerable<Claim> source, IsoOptions options, PaymentYears? years, CancellationToken cancellationToken)
    {
        (this.source, this.options, this.cancellationToken, PaymentYears) = (source, options, cancellationToken, years);
        paymentDays = years is null
            ? null
            : (new DateOnly(years.First, 1, 1).DayNumber, new DateOnly(years.Last, 12, 31).DayNumber);
        TargetDate = options.AnnualTrendFactor == 1 ? null : options.TargetDate ?? LatestDate(source);
        foreach (Claim original in source)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Verdict verdict = Judge(original);
            counts[(int)verdict] += original.Weight;
            if (verdict == Verdict.Used)
            {
                Claim claim = Trended(original);
                smallestPayment = Math.Min(smallestPayment, claim.Payment);
                SmallestAttachment = Math.Min(SmallestAttachment, claim.Attachment);
                (SmallestSize, LargestSize) = (Math.Min(SmallestSize, claim.Size), Math.Max(LargestSize, claim.Size));
                logSizeSum += claim.Weight * Math.Log(claim.Size);
            }
        }
    }

    private enum Verdict
    {
        Used,
        NoPayment,
        Undated,
        PaidBeforeAccident,
        OutsideYears,
    }

    public PaymentYears? PaymentYears { get; }

    /// <summary>Null if there is no trend.</summary>
    public DateOnly? TargetDate { get; }

    public double ClaimCount => counts[(int)Verdict.Used];

    public double SetAsideCount => counts.Skip(1).Sum();

    public double SmallestAttachment { get; } = double.PositiveInfinity;

    public double SmallestSize { get; } = double.PositiveInfinity;

    public double LargestSize { get; }

    public double GeometricMeanSize => Math.Exp(logSizeSum / ClaimCount);

    /// <summary>The caller's options for the mixed exponential, with what they leave open chosen to suit the claims.</summary>
    public MixedExponentialOptions FitOptions()
    {
        MixedExponentialOptions fit = options.MixedExponential
            ?? new() { MaximumMean = Math.Clamp(double.Exp10(Math.Ceiling(Math.Log10(LargestSize)) + 1), 1e8, 1e100) };

        // Below every attachment nothing is seen, and a smaller mean would fill that gap with a vast number of tiny claims.
        double minimum = Math.Clamp(Math.Max(smallestPayment, SmallestAttachment), 1e-100, fit.MaximumMean);
        return fit with { MinimumMean = fit.MinimumMean ?? minimum };
    }

    public IEnumerable<Claim> Claims()
    {
        foreach (Claim claim in source)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (Judge(claim) == Verdict.Used)
            {
                yield return Trended(claim);
            }
        }
    }

    public IEnumerable<string> Notes()
    {
        (Verdict Verdict, string Claims)[] reasons =
        [
            (Verdict.NoPayment, "Claims with no payment"),
            (Verdict.Undated, PaymentYears is null ? "Claims with no accident date to trend from" : "Claims that lack a date"),
            (Verdict.PaidBeforeAccident, "Claims paid in a year before their accident"),
            (Verdict.OutsideYears,
                $"Claims paid outside the {(options.PaymentYears is null ? "whole " : "")}years {PaymentYears}"),
        ];
        return reasons.Where(reason => counts[(int)reason.Verdict] > 0)
            .Select(reason => $"{reason.Claims} are set aside: {Text.Amount(counts[(int)reason.Verdict])}.");
    }

    private static DateOnly LatestDate(IEnumerable<Claim> claims) => DateOnly.FromDayNumber(
        claims.Select(claim => Math.Max(claim.AccidentDate?.DayNumber ?? 0, claim.PaymentDate?.DayNumber ?? 0)).DefaultIfEmpty()
            .Max());

    private Claim Trended(in Claim claim) =>
        ClaimTrend.Trended(claim, options.AnnualTrendFactor, TargetDate.GetValueOrDefault(), nameof(options));

    private Verdict Judge(in Claim claim)
    {
        if (claim.Payment == 0)
        {
            return Verdict.NoPayment;
        }

        if (paymentDays is not (int first, int last))
        {
            return TargetDate is not null && claim.AccidentDate is null ? Verdict.Undated : Verdict.Used;
        }

        return claim is not { AccidentDate: { } accident, PaymentDate: { } paid } ? Verdict.Undated
            : paid < accident && paid.Year < accident.Year ? Verdict.PaidBeforeAccident
            : paid.DayNumber < first || paid.DayNumber > last ? Verdict.OutsideYears
            : Verdict.Used;
    }
}
