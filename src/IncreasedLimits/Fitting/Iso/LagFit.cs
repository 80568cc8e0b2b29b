using System.Runtime.InteropServices;
using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Fitting;

/// <summary>The lag ratios of greatest likelihood (Palmer, 2006, section 8), with the evidence of the fit.</summary>
/// <remarks>
/// Each accident year is conditioned on the lags that the payment years let it show, so a book that grows or shrinks does not
/// bias the ratios. Only ground-up claims with a payment count.
/// </remarks>
public sealed class LagFit
{
    private LagFit(Dictionary<(int Year, int Lag), double> counts, PaymentYears years)
    {
        if (counts.Count == 0)
        {
            throw new CalculationException($"The lag ratios need ground-up claims with both dates, and none is paid in {years}.");
        }

        int longestPaid = counts.Keys.Max(cell => cell.Lag), longestVisible = years.Last - counts.Keys.Min(cell => cell.Year) + 1;
        if (longestPaid <= 3 && longestVisible == longestPaid)
        {
            throw new CalculationException(
                $"There are too few lags: payment years {years} show none beyond lag {Text.Amount(longestVisible)}, "
                + $"so R{Text.Amount(longestVisible)} is unknown.");
        }

        var likelihood = new LagLikelihood(counts, years, longestPaid <= 3 ? longestPaid : int.MaxValue);
        (double[] logs, double[] variances) = likelihood.Maximize() ?? throw new CalculationException(
            $"The lag ratios cannot be identified from payment years {years}: each needs an accident year with claims in both of "
            + "the lags that it compares.");
        double[] ratios = [.. logs.Select(Math.Exp), 0, 0, 0];
        if (ratios[2] >= 1 - 1e-9)
        {
            throw new CalculationException(
                $"R3 is {Text.Fixed(ratios[2], 4)}, not below 1: payments do not die away with the lag, so there are "
                + "no lag weights.");
        }

        PaymentYears = years;
        Ratios = new(ratios[0], ratios[1], ratios[2]);
        StandardErrors =
            [.. Enumerable.Range(0, 3).Select(j => j < logs.Length ? ratios[j] * Math.Sqrt(variances[j]) : (double?)null)];
        LogLikelihood = likelihood.ValueAt(logs);
        var lags = likelihood.Cells(logs).SelectMany(year => year).ToLookup(cell => cell.Lag);
        IEnumerable<int> shown = Enumerable.Range(1, lags.Max(lag => lag.Key));
        ObservedCounts = [.. shown.Select(lag => lags[lag].Sum(cell => cell.Observed))];
        ExpectedCounts = [.. shown.Select(lag => lags[lag].Sum(cell => cell.YearTotal * Math.Exp(cell.LogShare)))];
        ClaimCount = ObservedCounts.Sum();
        Notes = [.. Remarks(counts, longestPaid, longestVisible)];
    }

    /// <summary>The fitted ratios.</summary>
    public LagRatios Ratios { get; }

    /// <summary>The standard errors of R1, R2 and R3; null for a ratio that is 0 because no claim is paid so late.</summary>
    public IReadOnlyList<double?> StandardErrors { get; }

    /// <summary>The payment years whose claims were fitted.</summary>
    public PaymentYears PaymentYears { get; }

    /// <summary>The weight of the claims that were fitted.</summary>
    public double ClaimCount { get; }

    /// <summary>The conditional log-likelihood at the ratios.</summary>
    public double LogLikelihood { get; }

    /// <summary>The claims paid in each lag from 1 on.</summary>
    public IReadOnlyList<double> ObservedCounts { get; }

    /// <summary>The claims that the ratios expect in each lag from 1 on, given each accident year's total.</summary>
    public IReadOnlyList<double> ExpectedCounts { get; }

    /// <summary>What a reader of the fit should know, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Fits the ratios.</summary>
    /// <param name="claims">
    /// Read once. One with an attachment, no payment, or dates missing or out of order is passed over.
    /// </param>
    /// <param name="paymentYears">
    /// Years covered in full, as <see cref="PaymentYears.Whole"/> finds. Other payments are passed over.
    /// </param>
    /// <exception cref="CalculationException">
    /// There are too few lags, the ratios cannot be identified, or R3 is not below 1.
    /// </exception>
    public static LagFit From(IEnumerable<Claim> claims, PaymentYears paymentYears)
    {
        ArgumentNullException.ThrowIfNull(claims);
        ArgumentNullException.ThrowIfNull(paymentYears);
        Dictionary<(int Year, int Lag), double> counts = [];
        foreach (Claim claim in claims)
        {
            if (claim is { Attachment: 0, Payment: > 0, AccidentDate.Year: int year, PaymentDate.Year: int paid }
                && paid >= year
                && paymentYears.Contains(paid))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, (year, paid - year + 1), out _) += claim.Weight;
            }
        }

        return new(counts, paymentYears);
    }

    /// <summary>The ratios, the observed and expected claims by lag, and the notes.</summary>
    public override string ToString() => string.Join('\n', (string[])
    [
        $"{Ratios}, from {Text.Amount(ClaimCount)} ground-up claims paid in {PaymentYears}",
        Text.Table(
            ["Lag", "Observed", "Expected"],
            ObservedCounts.Select((count, i) =>
                (string[])[Text.Amount(i + 1), Text.Amount(count), Text.Fixed(ExpectedCounts[i], 1)])),
        .. Notes,
    ]);

    private IEnumerable<string> Remarks(Dictionary<(int Year, int Lag), double> counts, int longestPaid, int longestVisible)
    {
        if (longestPaid <= 3)
        {
            yield return FormattableString.Invariant(
                $"No ground-up claim is paid after lag {longestPaid}, so R{longestPaid} is 0.");
        }

        if (Ratios.ShareFrom(longestVisible + 1) is > 0.05 and double unseen)
        {
            yield return $"The lag ratios put {Text.Fixed(100 * unseen, 1)}% of claims beyond lag {Text.Amount(longestVisible)}, "
                + "the longest that the data can show.";
        }

        int empty =
            PaymentYears.Last - PaymentYears.First + 1 - counts.Keys.Select(cell => cell.Year + cell.Lag).Distinct().Count();
        if (empty > 0)
        {
            yield return $"Of the payment years {PaymentYears}, {Text.Amount(empty)} had no ground-up payment. If "
                + "the data do not cover them, the lag ratios are biased: check the dates or choose the payment years.";
        }
    }
}
