namespace IncreasedLimits.Numerics;

/// <summary>The gamma function, in forms that keep every digit for small and for large arguments.</summary>
/// <remarks>
/// Math.NET's gives 24.000000000000114 at 5, and a difference of log-gammas loses digits as the arguments grow.
/// </remarks>
internal static class GammaFunction
{
    private const double StirlingFrom = 12;

    // (1 / Gamma(1 + x) - 1) / x on [0, 1], highest power first (scripts/coefficients.py).
    private static ReadOnlySpan<double> ReciprocalCoefficients =>
    [
        1.7200070946431934e-08, -2.1896988906648608e-07, 1.1389962411508655e-06, -1.2436534652553382e-06,
        -2.0149457390763776e-05, 0.000128063513304448, -0.00021524914822683067, -0.0011651647525430678,
        0.007218942511576732, -0.009621971400288845, -0.042197734569778066, 0.16653861138323703,
        -0.042002635034127836, -0.6558780715202535, 0.5772156649015329,
    ];

    // Stirling's series, B(2k) / (2k (2k - 1)), highest power first.
    private static ReadOnlySpan<double> StirlingCoefficients =>
        [1.0 / 156, -691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12];

    /// <summary>ln Gamma(1 + x) for x of 0 or more, accurate relative to its own size near 0.</summary>
    public static double LogFactorial(double x) => x switch
    {
        <= 1 => -Elementary.Log1P(x * Polynomial(ReciprocalCoefficients, x)),
        < StirlingFrom => Math.Log(SmallFactorial(x)),
        _ => (x * (Math.Log(x) - 1)) - Math.Log(Peak(x)),
    };

    /// <summary>x^x e^-x / Gamma(1 + x): what is left of the gamma function when its growth is taken out.</summary>
    public static double Peak(double x) =>
        x < StirlingFrom
            ? Math.Pow(x, x) * Math.Exp(-x) / SmallFactorial(x)
            : Math.Exp(-Polynomial(StirlingCoefficients, 1 / (x * x)) / x) / Math.Sqrt(Math.Tau * x);

    /// <summary>ln(a B(a, b)), for a and b above 0.</summary>
    public static double LogScaledBeta(double a, double b) =>
        Math.Log((a + b) / b * Peak(a + b) / (Peak(a) * Peak(b))) - (a * Elementary.Log1P(b / a)) - (b * Elementary.Log1P(a / b));

    private static double SmallFactorial(double x)
    {
        double product = 1;
        for (; x >= 1; x--)
        {
            product *= x;
        }

        return product / (1 + (x * Polynomial(ReciprocalCoefficients, x)));
    }

    private static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        double sum = 0;
        foreach (double coefficient in coefficients)
        {
            sum = (sum * x) + coefficient;
        }

        return sum;
    }
}
