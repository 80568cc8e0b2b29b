using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace IncreasedLimits.Numerics;

/// <summary>The standard normal distribution, from its upper tail.</summary>
internal static class StandardNormal
{
    public const double LogRootTwoPi = 0.9189385332046728;

    public static double Survival(double z) => SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2;

    public static double LogSurvival(double z) => z switch
    {
        < 0 => Elementary.Log1P(-Survival(-z)),
        < 1e10 => LogDensity(z) + Math.Log(MillsRatio(z)),
        _ => LogDensity(z) - Math.Log(z),
    };

    public static double LogDensity(double z) => (-z * z / 2) - LogRootTwoPi;

    /// <summary>The z whose survival is a probability; accurate for probabilities up to a half.</summary>
    public static double InverseSurvival(double probability) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    /// <summary>Survival over density at t from 0 to 1e10.</summary>
    public static double MillsRatio(double t) => MillsRatio(new OneLane(t)).Value;

    /// <summary>A rational function within 4e-16 (scripts/coefficients.py), as four short chains that run side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MillsRatio<T>(T t)
        where T : struct, ILanes<T>
    {
        T square = t * t;
        T topOdd = T.MultiplyAdd(0.9999999999999996, square, 319.05400149776824);
        T topEven = T.MultiplyAdd(25.399834593606837, square, 2553.833075380524);
        T bottomOdd = T.MultiplyAdd(25.399834593605842, square, 2579.232909909792);
        T bottomEven = T.MultiplyAdd(square + 320.0540014981755, square, 14537.065424177057);
        topOdd = T.MultiplyAdd(topOdd, square, 14220.011417407666);
        topEven = T.MultiplyAdd(topEven, square, 56855.32463400221);
        bottomOdd = T.MultiplyAdd(bottomOdd, square, 59358.357779030935);
        bottomEven = T.MultiplyAdd(bottomEven, square, 176687.97003833347);
        topOdd = T.MultiplyAdd(topOdd, square, 163096.05802190414);
        topEven = T.MultiplyAdd(topEven, square, 324694.972597922);
        bottomOdd = T.MultiplyAdd(bottomOdd, square, 376696.42853243346);
        bottomEven = T.MultiplyAdd(bottomEven, square, 548308.6414445661);
        topOdd = T.MultiplyAdd(topOdd, square, 410532.58455573535);
        topEven = T.MultiplyAdd(topEven, square, 255822.32942623983);
        bottomOdd = T.MultiplyAdd(bottomOdd, square, 490419.1640493807);
        bottomEven = T.MultiplyAdd(bottomEven, square, 204116.6869578214);
        return T.MultiplyAdd(topOdd, t, topEven) / T.MultiplyAdd(bottomOdd, t, bottomEven);
    }
}
