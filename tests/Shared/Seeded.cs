using CsCheck;

namespace IncreasedLimits.Testing;

internal static class Seeded
{
    /// <summary>Checks a property on the same generated cases in every run. CsCheck's own seed fixes only the first.</summary>
    public static void ForAll<T>(this Gen<T> cases, Action<T> property, int count = 100)
    {
        var random = new PCG(1, 20_260_101);
        for (int i = 0; i < count; i++)
        {
            T value = cases.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"The property fails for {Check.Print(value)}: {failure.Message}", failure);
            }
        }
    }

    /// <summary>Numbers spread evenly on a log scale.</summary>
    public static Gen<double> LogUniform(double low, double high) =>
        Gen.Double.Unit.Select(u => low * Math.Pow(high / low, u));
}
