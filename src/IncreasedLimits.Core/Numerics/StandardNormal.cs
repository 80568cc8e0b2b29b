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
    public static double MillsRatio(double t) => MillsRatio(new OneLane(t), out OneLane denominator).Value / denominator.Value;

    /// <summary>
    /// The numerator and the denominator of the Mills ratio, within 4e-16 (scripts/coefficients.py). They stay apart so that
    /// a kernel that needs two ratios divides once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MillsRatio<T>(T t, out T denominator)
        where T : struct, ILanes<T>
    {
        T bottom = T.MultiplyAdd(t + 25.399834593605842, t, 320.0540014981755);
        bottom = T.MultiplyAdd(bottom, t, 2579.232909909792);
        bottom = T.MultiplyAdd(bottom, t, 14537.065424177057);
        bottom = T.MultiplyAdd(bottom, t, 59358.357779030935);
        bottom = T.MultiplyAdd(bottom, t, 176687.97003833347);
        bottom = T.MultiplyAdd(bottom, t, 376696.42853243346);
        bottom = T.MultiplyAdd(bottom, t, 548308.6414445661);
        bottom = T.MultiplyAdd(bottom, t, 490419.1640493807);
        denominator = T.MultiplyAdd(bottom, t, 204116.6869578214);

        T top = T.MultiplyAdd(0.9999999999999996, t, 25.399834593606837);
        top = T.MultiplyAdd(top, t, 319.05400149776824);
        top = T.MultiplyAdd(top, t, 2553.833075380524);
        top = T.MultiplyAdd(top, t, 14220.011417407666);
        top = T.MultiplyAdd(top, t, 56855.32463400221);
        top = T.MultiplyAdd(top, t, 163096.05802190414);
        top = T.MultiplyAdd(top, t, 324694.972597922);
        top = T.MultiplyAdd(top, t, 410532.58455573535);
        return T.MultiplyAdd(top, t, 255822.32942623983);
    }
}
