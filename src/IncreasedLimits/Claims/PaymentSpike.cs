using IncreasedLimits.Support;

namespace IncreasedLimits.Claims;

/// <summary>
/// A round amount at which many more claims were settled than near it. It may be a limit that the data do not record.
/// </summary>
public sealed class PaymentSpike
{
    internal PaymentSpike(double amount, double count, double nearbyCount)
    {
        Amount = amount;
        Count = count;
        NearbyCount = nearbyCount;
    }

    /// <summary>The payment.</summary>
    public double Amount { get; }

    /// <summary>How many uncensored claims were paid exactly that.</summary>
    public double Count { get; }

    /// <summary>How many other uncensored claims were paid within about 10% of it.</summary>
    public double NearbyCount { get; }

    /// <summary>The amount and the two counts on one line.</summary>
    public override string ToString() =>
        $"{Text.Amount(Count)} claims at {Text.Amount(Amount)}, {Text.Amount(NearbyCount)} nearby";
}
