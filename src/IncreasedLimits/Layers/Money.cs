using IncreasedLimits.Support;

namespace IncreasedLimits.Layers;

/// <summary>Prints amounts so that those in millions, or in a high layer, do not come out as 0.00.</summary>
internal static class Money
{
    /// <summary>Two decimals, or as many up to twelve as show four digits of the smallest amount above 0.</summary>
    public static int Decimals(IEnumerable<double> amounts) =>
        (int)Math.Clamp(3 - Math.Floor(Math.Log10(amounts.Where(amount => amount > 0).Append(10).Min())), 2, 12);

    public static string Show(double amount) => Text.Fixed(amount, Decimals([Math.Abs(amount)]));
}
