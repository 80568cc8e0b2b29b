using System.Runtime.CompilerServices;
using IncreasedLimits.Numerics;

namespace IncreasedLimits.Fitting;

/// <summary>
/// A value with its exact first and second derivatives in up to three coordinates. A likelihood written in jets gives its
/// slope and curvature to full precision, even on the nearly flat ridge that leads to the edge of a family.
/// </summary>
internal readonly record struct Jet(
    double Value, double D0, double D1, double D2, double D00, double D01, double D02, double D11, double D12, double D22)
{
    public bool IsFinite => double.IsFinite(Value + D0 + D1 + D2 + D00 + D01 + D02 + D11 + D12 + D22);

    public static implicit operator Jet(double value) => default(Jet) with { Value = value };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator +(in Jet a, in Jet b) => new(
        a.Value + b.Value, a.D0 + b.D0, a.D1 + b.D1, a.D2 + b.D2,
        a.D00 + b.D00, a.D01 + b.D01, a.D02 + b.D02, a.D11 + b.D11, a.D12 + b.D12, a.D22 + b.D22);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator *(double k, in Jet a) =>
        new(k * a.Value, k * a.D0, k * a.D1, k * a.D2, k * a.D00, k * a.D01, k * a.D02, k * a.D11, k * a.D12, k * a.D22);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator -(in Jet a) => -1.0 * a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator -(in Jet a, in Jet b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator *(in Jet a, in Jet b) => Apply(a, b, a.Value * b.Value, b.Value, a.Value, 0, 1, 0);

    public static Jet Coordinate(double[] point, int index) =>
        default(Jet) with { Value = point[index], D0 = index == 0 ? 1 : 0, D1 = index == 1 ? 1 : 0, D2 = index == 2 ? 1 : 0 };

    /// <summary>A function of two jets, from its value and its first and second partial derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet Apply(in Jet a, in Jet b, double value, double fa, double fb, double faa, double fab, double fbb)
    {
        (double p0, double p1, double p2) =
            ((faa * a.D0) + (fab * b.D0), (faa * a.D1) + (fab * b.D1), (faa * a.D2) + (fab * b.D2));
        (double q0, double q1, double q2) =
            ((fab * a.D0) + (fbb * b.D0), (fab * a.D1) + (fbb * b.D1), (fab * a.D2) + (fbb * b.D2));
        Jet linear = (fa * a) + (fb * b);
        return new(
            value, linear.D0, linear.D1, linear.D2,
            linear.D00 + (p0 * a.D0) + (q0 * b.D0), linear.D01 + (p0 * a.D1) + (q0 * b.D1),
            linear.D02 + (p0 * a.D2) + (q0 * b.D2), linear.D11 + (p1 * a.D1) + (q1 * b.D1),
            linear.D12 + (p1 * a.D2) + (q1 * b.D2), linear.D22 + (p2 * a.D2) + (q2 * b.D2));
    }

    /// <summary>A function of this jet, from its value and its first and second derivatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Apply(double value, double slope, double curvature) => new(
        value, slope * D0, slope * D1, slope * D2,
        (slope * D00) + (curvature * D0 * D0), (slope * D01) + (curvature * D0 * D1), (slope * D02) + (curvature * D0 * D2),
        (slope * D11) + (curvature * D1 * D1), (slope * D12) + (curvature * D1 * D2), (slope * D22) + (curvature * D2 * D2));

    public Jet Exp()
    {
        double exp = Math.Exp(Value);
        return Apply(exp, exp, exp);
    }

    public Jet Sinh() => Apply(Math.Sinh(Value), Math.Cosh(Value), Math.Sinh(Value));

    /// <summary>ln(1 + e^x).</summary>
    public Jet Log1PExp()
    {
        double small = Math.Exp(-Math.Abs(Value)), large = 1 / (1 + small);
        return Apply(Math.Max(Value, 0) + Elementary.Log1P(small), Value > 0 ? large : small * large, small * large * large);
    }

    /// <summary>ln(1 - e^x), for x below 0.</summary>
    public Jet Log1MinusExp()
    {
        double slope = -1 / Elementary.ExpM1(-Value);
        return Apply(Math.Log(-Elementary.ExpM1(Value)), slope, slope * (1 - slope));
    }

    public double Slope(int index) => index == 0 ? D0 : index == 1 ? D1 : D2;

    /// <summary>Minus the matrix of second derivatives in some of the coordinates.</summary>
    public double[,] Information(IReadOnlyList<int> coordinates)
    {
        ReadOnlySpan<double> second = [D00, D01, D02, D01, D11, D12, D02, D12, D22];
        double[,] information = new double[coordinates.Count, coordinates.Count];
        for (int i = 0; i < coordinates.Count; i++)
        {
            for (int j = 0; j < coordinates.Count; j++)
            {
                information[i, j] = -second[(3 * coordinates[i]) + coordinates[j]];
            }
        }

        return information;
    }
}
