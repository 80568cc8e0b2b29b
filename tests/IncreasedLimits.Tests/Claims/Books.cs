using System.Text.Json;
using IncreasedLimits.Claims;
using IncreasedLimits.Support;

namespace IncreasedLimits.Tests.Claims;

/// <summary>Claims for the tests of empirical curves and fits.</summary>
internal static class Books
{
    public const double Unlimited = double.PositiveInfinity;

    /// <summary>Thirteen claims with ties between sizes, limits and attachments.</summary>
    public static Claim[] Small { get; } =
    [
        new(1200), new(2500), new(2500), new(3100, Unlimited, 1000), new(7000), new(10_000, 10_000), new(7500, Unlimited, 2500),
        new(10_000, 10_000), new(6500, Unlimited, 10_000), new(25_000, 25_000), new(20_000, Unlimited, 5000), new(41_000),
        new(78_000, Unlimited, 10_000),
    ];

    /// <summary>The general liability claims of Frees and Valdez (1998).</summary>
    public static Claim[] Liability() =>
    [
        .. CsvRow.Read(Repository.DataFile("lossalaefull.csv"))
            .Select(row => new Claim(row["Loss"], row.Text("Limit") == "NA" ? Unlimited : row["Limit"])),
    ];

    /// <summary>What NumPy and SciPy make of <see cref="Liability"/>.</summary>
    public static JsonElement LiabilityReference(string key) =>
        JsonElement.Parse(File.ReadAllText(Repository.File("tests/reference/fits.json")))
            .GetProperty("lossalaefull.csv").GetProperty(key);

    /// <summary>Claims under limits of 50,000, 250,000 and 1,000,000. Each policy has one of the attachments, or none.</summary>
    public static Claim[] Simulate(Severity severity, int count, int seed, params double[] attachments)
    {
        var random = new SeededRandom(seed);
        double[] limits = [50_000, 250_000, 1_000_000];
        List<Claim> claims = [];
        while (claims.Count < count)
        {
            double limit = limits[random.Next(3)];
            double attachment = attachments.Length > 0 ? attachments[random.Next(attachments.Length)] : 0;
            if (severity.Sample(random) - attachment is > 0 and double excess)
            {
                claims.Add(new(Math.Min(excess, limit), limit, attachment));
            }
        }

        return [.. claims];
    }

    /// <summary>Groups claims by their terms and by bands of payment whose bounds include the limits.</summary>
    public static ClaimGroup[] Group(IEnumerable<Claim> claims)
    {
        double[] bounds =
            [0, 1000, 2000, 4000, 6000, 10_000, 16_000, 30_000, 50_000, 100_000, 250_000, 500_000, 1_000_000, Unlimited];
        return
        [
            .. claims.GroupBy(
                claim => (claim.Limit, claim.Attachment, Band: Array.FindIndex(bounds, bound => bound >= claim.Payment)))
                .Select(band => new ClaimGroup(bounds[band.Key.Band - 1], bounds[band.Key.Band], band.Sum(claim => claim.Weight))
                {
                    Limit = band.Key.Limit,
                    Attachment = band.Key.Attachment,
                    Total = band.Sum(claim => claim.Weight * claim.Payment),
                }),
        ];
    }
}
