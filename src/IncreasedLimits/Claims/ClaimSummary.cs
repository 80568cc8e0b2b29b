using System.Globalization;
using System.Runtime.InteropServices;
using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>
/// What to look at before fitting: the claims by limit and by payment lag, how many are censored, what is set aside, spikes at
/// round amounts, and how many claims stand behind each limit. It takes one pass, in memory that does not grow with the claims.
/// </summary>
/// <remarks>A weight counts as that many claims. Claims with no payment are in the zero payment figures alone.</remarks>
public sealed class ClaimSummary
{
    private const int MostLimits = 200;

    private ClaimSummary(IEnumerable<Claim> claims, LimitExperience[] experience, CancellationToken cancellationToken)
    {
        Dictionary<double, ClaimTally> byLimit = [];
        Dictionary<int, ClaimTally> byLag = [];
        var round = new RoundAmounts();
        double nearLimit = 0;
        bool banded = false;
        foreach (Claim claim in claims)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (claim.Payment == 0)
            {
                ZeroPaymentCount += claim.Weight;
                ZeroPaymentAlae += claim.Weight * claim.Alae;
                continue;
            }

            All.Add(claim);
            Tally(byLimit, banded ? Band(claim.Limit) : claim.Limit).Add(claim);
            if (!banded && byLimit.Count > MostLimits)
            {
                (byLimit, banded) = (Banded(byLimit), true);
            }

            if (claim.PaymentLag is int lag)
            {
                Tally(byLag, lag).Add(claim);
            }

            if (!claim.IsCensored)
            {
                round.Add(claim.Payment, claim.Weight);
                nearLimit += claim.Payment >= 0.9999 * claim.Limit ? claim.Weight : 0;
            }

            AttachedCount += claim.Attachment > 0 ? claim.Weight : 0;
            UndatedCount += claim.AccidentDate is null || claim.PaymentDate is null ? claim.Weight : 0;
            LargestPayment = Math.Max(LargestPayment, claim.Payment);
            LimitExperience.Add(experience, claim);
        }

        ByLimit = new SortedList<double, ClaimTally>(byLimit).AsReadOnly();
        ByLag = new SortedList<int, ClaimTally>(byLag).AsReadOnly();
        Spikes = [.. round.Spikes(All.Count)];
        Experience = experience.AsReadOnly();
        Notes = [.. Remarks(nearLimit, banded)];
    }

    /// <summary>All the claims with a payment.</summary>
    public ClaimTally All { get; } = new();

    /// <summary>How many claims have no payment. Curves and fits set them aside.</summary>
    public double ZeroPaymentCount { get; }

    /// <summary>The ALAE of the claims with no payment.</summary>
    public double ZeroPaymentAlae { get; }

    /// <summary>How many claims have an attachment or deductible.</summary>
    public double AttachedCount { get; }

    /// <summary>How many claims lack an accident date or a payment date, and so are not in <see cref="ByLag"/>.</summary>
    public double UndatedCount { get; }

    /// <summary>The largest payment; 0 if there is none.</summary>
    public double LargestPayment { get; }

    /// <summary>
    /// The claims by policy limit, in increasing order; infinity is no limit. If there are more than 200 limits, each is rounded
    /// to one significant digit, and a note says so.
    /// </summary>
    public IReadOnlyDictionary<double, ClaimTally> ByLimit { get; }

    /// <summary>The claims by <see cref="Claim.PaymentLag"/>, in increasing order.</summary>
    public IReadOnlyDictionary<int, ClaimTally> ByLag { get; }

    /// <summary>
    /// The round payments, of two significant digits and 100 or more, at which uncensored claims pile up: at least five, a
    /// thousandth of all claims, and a fifth as many as the others within about 10%.
    /// </summary>
    public IReadOnlyList<PaymentSpike> Spikes { get; }

    /// <summary>The claims behind each of the limits that were asked about.</summary>
    public IReadOnlyList<LimitExperience> Experience { get; }

    /// <summary>What deserves a second look, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Summarizes claims.</summary>
    /// <param name="claims">In any order; read once. There may be none.</param>
    /// <param name="limits">The limits whose factors are wanted: each above 0, in increasing order. There may be none.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A limit is out of range, out of order or repeated.</exception>
    /// <exception cref="OperationCanceledException">The token was canceled.</exception>
    public static ClaimSummary From(
        IEnumerable<Claim> claims, IEnumerable<double> limits, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(claims);
        ArgumentNullException.ThrowIfNull(limits);
        double[] asked = [.. limits.Select(limit => Guard.PositiveOrUnlimited(limit, nameof(limits)))];
        Guard.Increasing(asked, nameof(limits));
        return new(claims, [.. asked.Select(limit => new LimitExperience(limit))], cancellationToken);
    }

    /// <summary>The totals, each table that has rows, and the notes, as aligned text.</summary>
    public override string ToString()
    {
        string[] parts =
        [
            All.ToString(),
            Print("Policy limit", ByLimit.Select(entry => (Text.Amount(entry.Key), entry.Value))),
            Print("Payment lag", ByLag.Select(entry => (Text.Number(entry.Key), entry.Value))),
            Print(
                ["Round payment", "Claims", "Nearby"],
                Spikes.Select(spike => (double[])[spike.Amount, spike.Count, spike.NearbyCount])),
            Print(
                ["Limit", "Eligible", "Entering", "Reaching"],
                Experience.Select(row => (double[])[row.Limit, row.EligibleCount, row.EnteringCount, row.ReachingCount])),
            string.Join('\n', Notes),
        ];
        return string.Join("\n\n", parts.Where(part => part.Length > 0));
    }

    private static string Print(string[] headers, IEnumerable<double[]> rows) =>
        rows.Any() ? Text.Table(headers, rows.Select(row => Array.ConvertAll(row, Text.Amount))) : "";

    private static string Print(string header, IEnumerable<(string Key, ClaimTally Tally)> rows) => !rows.Any() ? "" : Text.Table(
        [header, "Claims", "Censored", "Share", "Average payment"],
        rows.Select(row => (string[])
        [
            row.Key, Text.Amount(row.Tally.Count), Text.Amount(row.Tally.CensoredCount),
            $"{Text.Fixed(100 * row.Tally.CensoredShare, 1)}%", Text.Fixed(row.Tally.AveragePayment, 2),
        ]));

    private static ClaimTally Tally<TKey>(Dictionary<TKey, ClaimTally> tallies, TKey key)
        where TKey : notnull => CollectionsMarshal.GetValueRefOrAddDefault(tallies, key, out _) ??= new();

    // Through text, so that the band is the double that prints as the round number.
    private static double Band(double limit)
    {
        Span<char> text = stackalloc char[16];
        limit.TryFormat(text, out int length, "E0", CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }

    private static Dictionary<double, ClaimTally> Banded(Dictionary<double, ClaimTally> byLimit)
    {
        Dictionary<double, ClaimTally> bands = [];
        foreach ((double limit, ClaimTally tally) in byLimit)
        {
            Tally(bands, Band(limit)).Add(tally);
        }

        return bands;
    }

    private IEnumerable<string> Remarks(double nearLimit, bool banded)
    {
        (double Count, string What)[] counts =
        [
            (ZeroPaymentCount, "Claims with no payment are set aside"),
            (nearLimit, "Claims paid within 0.01% of their limit, but below it, count as uncensored"),
            (ByLag.Where(lag => lag.Key < 1).Sum(lag => lag.Value.Count), "Claims paid in a year before that of their accident"),
            (ByLag.Count > 0 ? UndatedCount : 0, "Claims that lack a date have no payment lag"),
        ];
        foreach ((double count, string what) in counts.Where(entry => entry.Count > 0))
        {
            yield return $"{what}: {Text.Amount(count)}.";
        }

        if (banded)
        {
            yield return $"There are more than {Text.Number(MostLimits)} limits, so each is rounded to one significant digit.";
        }

        if (Array.Find([.. Experience], row => row.EnteringCount == 0) is LimitExperience empty)
        {
            yield return $"No claim has a payment in the layer that ends at {Text.Amount(empty.Limit)}.";
        }
    }
}
