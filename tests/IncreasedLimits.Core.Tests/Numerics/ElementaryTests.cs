using IncreasedLimits.Numerics;

namespace IncreasedLimits.Tests.Numerics;

public class ElementaryTests
{
    [Fact]
    public void The_vector_exponential_and_logarithm_are_within_three_units_in_the_last_place()
    {
        Seeded.LogUniform(1e-3, 700).ForAll(x =>
        {
            Elementary.Exp(new OneLane(x)).Value.ShouldBeNear(Math.Exp(x), 5e-16);
            Elementary.Exp(new OneLane(-x)).Value.ShouldBeNear(Math.Exp(-x), 5e-16);
            Elementary.Log(new OneLane(Math.Exp(x))).Value.ShouldBeNear(Math.Log(Math.Exp(x)), 6e-16);
            Elementary.Log(new OneLane(Math.Exp(-x))).Value.ShouldBeNear(Math.Log(Math.Exp(-x)), 6e-16);
        }, count: 5000);
    }

    [Fact]
    public void ExpM1_and_Log1P_keep_their_digits_near_zero()
    {
        Seeded.LogUniform(1e-150, 0.45).ForAll(size =>
        {
            foreach (double x in new[] { size, -size, Math.Pow(size, 0.01) / 2.1 })
            {
                Elementary.ExpM1(x).ShouldBeNear(2 * Math.Exp(x / 2) * Math.Sinh(x / 2), 9e-16);
                Elementary.Log1P(x).ShouldBeNear(2 * Math.Atanh(x / (2 + x)), 9e-16);
            }
        }, count: 5000);
    }
}
