using System.Runtime.InteropServices;
using IncreasedLimits.Claims;

namespace IncreasedLimits.Fitting;

/// <summary>
/// Merges claims that an estimate cannot tell apart into one weighted claim. A sum of Poisson counts is Poisson, so resampling
/// the cells is resampling the claims, at a cost that does not grow with their number.
/// </summary>
internal static class ClaimCells
{
    /// <summary>Up to this many claims are kept as they are.</summary>
    private const int FewClaims = 10_000;

    /// <summary>
    /// Cells that give the same interval counts and the same lag likelihood as the claims, which must be dated.
    /// </summary>
    public static Claim[] ByLagAndInterval(IEnumerable<Claim> claims, double[] bounds, int pooledLag)
    {
        Dictionary<(int Year, int Lag, int Entry, int Exit), (Claim First, double Weight)> cells = [];
        foreach (Claim claim in claims)
        {
            int year = claim.AccidentDate!.Value.Year, lag = claim.PaymentDate!.Value.Year - year + 1;
            int last = BoundsBelow(claim.Size);
            int exit = last < bounds.Length && claim.Attachment + claim.Limit > bounds[last] ? last : ~last;
            var key = claim.Attachment == 0
                ? (year, lag, -1, exit)
                : (0, Math.Min(lag, pooledLag), BoundsBelow(claim.Attachment), exit);
            ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(cells, key, out bool exists);
            cell = (exists ? cell.First : claim, cell.Weight + claim.Weight);
        }

        return [.. cells.Values.Select(cell => cell.First with { Weight = cell.Weight })];

        int BoundsBelow(double size) => bounds.AsSpan().BinarySearch(size) is int index && index >= 0 ? index : ~index;
    }

    /// <summary>
    /// Cells at the average payment and attachment of claims whose payments are within 3% and attachments within 13%, or the
    /// claims themselves if they are few.
    /// </summary>
    public static Claim[] BySize(IEnumerable<Claim> claims)
    {
        if (claims.Take(FewClaims + 1).ToArray() is { Length: <= FewClaims } few)
        {
            return few;
        }

        Dictionary<(int Payment, int Attachment, bool IsCensored), Cell> cells = [];
        foreach (Claim claim in claims)
        {
            var key = (Bin(claim.Payment, 5), claim.Attachment == 0 ? -1 : Bin(claim.Attachment, 3), claim.IsCensored);
            ref Cell cell = ref CollectionsMarshal.GetValueRefOrAddDefault(cells, key, out bool exists);
            if (!exists)
            {
                cell.First = claim;
            }

            // Sums of differences from the first claim keep a shared limit or deductible exact.
            cell.Weight += claim.Weight;
            cell.Payments += claim.Weight * (claim.Payment - cell.First.Payment);
            cell.Attachments += claim.Weight * (claim.Attachment - cell.First.Attachment);
        }

        return [.. cells.Values.Select(cell =>
        {
            double payment = cell.First.Payment + (cell.Payments / cell.Weight);
            double attachment = cell.First.Attachment + (cell.Attachments / cell.Weight);
            double limit = cell.First.IsCensored ? payment : double.PositiveInfinity;
            return new Claim(payment, limit, attachment) { Weight = cell.Weight };
        })];

        // The exponent and the leading bits of the mantissa.
        static int Bin(double amount, int bits) => (int)(BitConverter.DoubleToInt64Bits(amount) >> (52 - bits));
    }

    private record struct Cell(Claim First, double Weight, double Payments, double Attachments);
}
