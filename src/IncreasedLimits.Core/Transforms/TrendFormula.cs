using System.Text.Json;
using IncreasedLimits.Models;
using IncreasedLimits.Support;

namespace IncreasedLimits.Transforms;

/// <summary>An annual trend factor by size in the base year. Sizes below the floor take the factor at the floor.</summary>
internal sealed class TrendFormula
{
    public TrendFormula(TrendForm form, double level, double slope, double shift, double floor)
    {
        Form = Guard.Defined(form);
        Level = Guard.Positive(level);
        Slope = Guard.Finite(slope);
        Shift = Guard.FiniteAmount(shift);
        Floor = Guard.FiniteAmount(floor);
        if (floor > 0 && !HasFactorAt(floor))
        {
            throw Guard.OutOfRange(nameof(floor), floor, $"a size at which the factor {Expression()} is finite and above 0");
        }
    }

    public TrendForm Form { get; }

    public double Level { get; }

    public double Slope { get; }

    public double Shift { get; }

    /// <summary>0 for none.</summary>
    public double Floor { get; }

    /// <summary>Whether the factor is a x^b, apart from any floor.</summary>
    public bool IsPower => Form is TrendForm.Power or TrendForm.ShiftedPower && Shift == 0;

    /// <summary>The limit of <see cref="ElasticityAt"/> for large claims.</summary>
    public double TailElasticity => Form is TrendForm.Power or TrendForm.ShiftedPower ? Slope : 0;

    public static TrendFormula Read(JsonObjectReader model)
    {
        TrendForm form = model.Choice<TrendForm>("form");
        double shift = form == TrendForm.ShiftedPower ? model.Number("shift") : 0;
        return new(form, model.Number("level"), model.Number("slope"), shift, model.Has("floor") ? model.Number("floor") : 0);
    }

    public void Describe(ModelDescription description)
    {
        description.Add("form", JsonNamingPolicy.CamelCase.ConvertName(Form.ToString()));
        description.Add("level", Level);
        description.Add("slope", Slope);
        if (Form == TrendForm.ShiftedPower)
        {
            description.Add("shift", Shift);
        }

        description.Add("floor", Floor);
    }

    public TrendFormula WithLevel(double level) => new(Form, level, Slope, Shift, Floor);

    public TrendFormula WithFloor(double floor) => new(Form, Level, Slope, Shift, floor);

    /// <summary>Whether the formula means something at a size, even if a double cannot hold its value.</summary>
    public bool HasFactorAt(double size) => double.IsFinite(LogFactorAt(size));

    public double FactorAt(double size) =>
        Slope == 0 ? Level
        : Form == TrendForm.Reciprocal ? Level - (Slope / Math.Max(size, Floor))
        : Level * Math.Pow(PowerBase(size), Slope);

    /// <summary>The size times its factor to the power of the years.</summary>
    public double Grow(double size, double years)
    {
        double factor = FactorAt(size);
        double growth = Math.Pow(factor, years);
        return size == 0 || years == 0 ? size
            : double.IsNormal(factor) && double.IsNormal(growth) ? size * growth
            : Math.Exp(Math.Log(size) + (years * LogFactorAt(size)));
    }

    /// <summary>The log of the derivative of <see cref="Grow"/> by size, from the right.</summary>
    public double LogGrowthSlope(double size, double years) =>
        years == 0 ? 0 : (years * LogFactorAt(size)) + Math.Log(1 + (size < Floor ? 0 : years * ElasticityAt(size)));

    /// <summary>d ln(factor) / d ln(size), at or above the floor. In every form it is monotone in the size.</summary>
    public double ElasticityAt(double size) => Slope == 0 || IsPower ? Slope : Form switch
    {
        TrendForm.ShiftedPower => Slope * (size / (size + Shift)),
        TrendForm.Logarithmic => Slope / Math.Log(size),
        _ => Slope / ((Level * size) - Slope),
    };

    public string Expression()
    {
        (string a, string b) = (Text.Number(Level), Text.Number(Slope));
        return Form switch
        {
            TrendForm.Power => $"{a} * x^{b}",
            TrendForm.ShiftedPower => $"{a} * (x + {Text.Number(Shift)})^{b}",
            TrendForm.Logarithmic => $"{a} * (ln x)^{b}",
            _ => $"{a} {(Slope < 0 ? '+' : '-')} {Text.Number(Math.Abs(Slope))} / x",
        };
    }

    public override string ToString() => Floor > 0 ? $"{Expression()}, constant below {Text.Amount(Floor)}" : Expression();

    private double LogFactorAt(double size) =>
        Slope == 0 || Form == TrendForm.Reciprocal
            ? Math.Log(FactorAt(size))
            : Math.Log(Level) + (Slope * Math.Log(PowerBase(size)));

    private double PowerBase(double size) =>
        Form == TrendForm.Logarithmic ? Math.Log(Math.Max(size, Floor)) : Math.Max(size, Floor) + Shift;
}
