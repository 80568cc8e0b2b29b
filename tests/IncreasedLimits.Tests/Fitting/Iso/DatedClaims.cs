using System.Globalization;
using IncreasedLimits.Claims;

namespace IncreasedLimits.Tests.Fitting;

internal static class DatedClaims
{
    private static readonly Lazy<Claim[]> Auto = new(() =>
    [
        .. CsvRow.Read(Repository.DataFile("ausautoBI8999.csv")).Select(row => new Claim(row["AggClaim"])
        {
            AccidentDate = DateOnly.Parse(row.Text("AccDate"), CultureInfo.InvariantCulture),
            PaymentDate = DateOnly.Parse(row.Text("FinDate"), CultureInfo.InvariantCulture),
        }),
    ]);

    public static IReadOnlyList<Claim> AustralianAuto => Auto.Value;

    /// <summary>The claim with plain years for its dates.</summary>
    public static Claim In(this Claim claim, int accidentYear, int lag) =>
        claim with { AccidentDate = new(accidentYear, 7, 1), PaymentDate = new(accidentYear + lag - 1, 7, 1) };
}
