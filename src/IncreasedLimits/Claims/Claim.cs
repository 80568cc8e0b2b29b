using System.Globalization;
using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>One settled claim: what was paid, under which limit and above which attachment or deductible.</summary>
/// <remarks>
/// The payment is the part of the ground-up size above the attachment, capped at the limit. A payment equal to its limit is
/// censored: the size is known only to be at least <see cref="Size"/>. The default value is a zero payment with no limit.
/// </remarks>
public readonly record struct Claim
{
    /// <summary>Sums of amounts times weights stay far inside a double when each is at most this.</summary>
    internal const double Largest = 1e100;

    // A spreadsheet keeps 15 digits, and a payment is often a difference of two amounts.
    internal const double LimitTolerance = 1e-12;

    // Zero stands for no limit, a weight of 1 and no date. The default value is then valid, and a claim takes 48 bytes.
    private readonly double limit;
    private readonly double weight;
    private readonly int accidentDay;
    private readonly int paymentDay;

    /// <summary>Creates a ground-up claim with no limit.</summary>
    /// <param name="payment">From 0 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">The payment is out of its range.</exception>
    public Claim(double payment)
        : this(payment, double.PositiveInfinity, 0)
    {
    }

    /// <summary>Creates a ground-up claim under a limit.</summary>
    /// <param name="payment">
    /// From 0 to the limit, and at most 1e100. Within 1e-12 of the limit, relatively, it is the limit.
    /// </param>
    /// <param name="limit">The most that the policy pays: above 0; infinity for no limit.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public Claim(double payment, double limit)
        : this(payment, limit, 0)
    {
    }

    /// <summary>Creates a claim under a limit and above an attachment or deductible.</summary>
    /// <param name="payment">
    /// From 0 to the limit, and at most 1e100. Within 1e-12 of the limit, relatively, it is the limit.
    /// </param>
    /// <param name="limit">The most that the policy pays, on top of the attachment: above 0; infinity for no limit.</param>
    /// <param name="attachment">The attachment or deductible: from 0 to 1e100.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of its range.</exception>
    public Claim(double payment, double limit, double attachment)
    {
        Guard.InRange(payment, 0, Largest);
        this.limit = double.IsPositiveInfinity(Guard.PositiveOrUnlimited(limit)) ? 0 : limit;
        Attachment = Guard.InRange(attachment, 0, Largest) + 0.0;
        Payment = payment < limit * (1 - LimitTolerance) ? payment + 0.0
            : payment <= limit * (1 + LimitTolerance) ? limit
            : throw AboveLimit(payment, limit);
    }

    private Claim(in Claim claim, double factor)
    {
        this = claim;
        limit *= factor;
        Attachment *= factor;
        Alae = claim.Alae * factor;

        // The two products may round to one number, which must not censor the claim.
        Payment = claim.IsCensored ? limit : Math.Min(claim.Payment * factor, Math.BitDecrement(Limit));
    }

    /// <summary>The amount paid, without ALAE.</summary>
    public double Payment { get; }

    /// <summary>The most that the policy pays; infinity if it has no limit.</summary>
    public double Limit => limit == 0 ? double.PositiveInfinity : limit;

    /// <summary>The attachment or deductible. Claims no larger than this never reach the data.</summary>
    public double Attachment { get; }

    /// <summary>Whether the payment is at its limit, so that the claim may really be larger.</summary>
    public bool IsCensored => Payment == Limit;

    /// <summary>The size from the ground up: the attachment plus the payment. For a censored claim it is a lower bound.</summary>
    public double Size =>
        Payment > 0 && Attachment + Payment == Attachment ? Math.BitIncrement(Attachment) : Attachment + Payment;

    /// <summary>How many claims this record stands for: from 1e-100 to 1e100, and 1 by default. It need not be whole.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public double Weight
    {
        get => weight == 0 ? 1 : weight;
        init => weight = Guard.Scale(value, nameof(Weight)) == 1 ? 0 : value;
    }

    /// <summary>The allocated loss adjustment expense, outside the limit: finite and 0 or more; 0 by default.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is out of its range.</exception>
    public double Alae { get; init => field = Guard.FiniteAmount(value, nameof(Alae)); }

    /// <summary>When the accident happened, if known. Give a plain year as 1 July.</summary>
    public DateOnly? AccidentDate { get => ToDate(accidentDay); init => accidentDay = ToDay(value); }

    /// <summary>When the claim was paid, if known. Give a plain year as 1 July.</summary>
    public DateOnly? PaymentDate { get => ToDate(paymentDay); init => paymentDay = ToDay(value); }

    /// <summary>
    /// The payment year minus the accident year, plus 1 (Palmer, 2006, section 8); null without both dates. It is below 1 only
    /// if the dates are in the wrong order.
    /// </summary>
    public int? PaymentLag => PaymentDate?.Year - AccidentDate?.Year + 1;

    /// <summary>
    /// The claim with its payment, limit, attachment and ALAE multiplied by a factor. Censoring does not change.
    /// </summary>
    /// <param name="factor">Above 0, and such that the amounts stay in their ranges: 1.08 for a claim 8% larger.</param>
    /// <exception cref="ArgumentOutOfRangeException">The factor is out of its range.</exception>
    public Claim Scaled(double factor)
    {
        Guard.Positive(factor);
        bool overflows = Math.Max(Payment, Attachment) * factor > Largest || double.IsInfinity(Math.Max(limit, Alae) * factor);
        bool underflows = (Payment > 0 ? Payment : Limit) * factor < 1e-300;
        return overflows || underflows
            ? throw Guard.OutOfRange(nameof(factor), factor, "such that the claim's amounts stay from 1E-300 to 1E+100")
            : new Claim(this, factor);
    }

    /// <summary>The payment and its terms, such as "15,000 (censored), limit 15,000, attachment 7,500".</summary>
    public override string ToString() =>
        Text.Amount(Payment)
        + (IsCensored ? " (censored)" : "")
        + (limit > 0 ? $", limit {Text.Amount(limit)}" : "")
        + (Attachment > 0 ? $", attachment {Text.Amount(Attachment)}" : "")
        + (weight > 0 ? $", weight {Text.Amount(weight)}" : "")
        + (Alae > 0 ? $", ALAE {Text.Amount(Alae)}" : "")
        + AccidentDate?.ToString("', accident 'yyyy-MM-dd", CultureInfo.InvariantCulture)
        + PaymentDate?.ToString("', paid 'yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static DateOnly? ToDate(int day) => day == 0 ? null : DateOnly.FromDayNumber(day - 1);

    private static int ToDay(DateOnly? date) => date?.DayNumber + 1 ?? 0;

    private static ArgumentOutOfRangeException AboveLimit(double payment, double limit) =>
        Guard.OutOfRange(nameof(payment), payment, $"at most its limit, {Text.Number(limit)}");
}
