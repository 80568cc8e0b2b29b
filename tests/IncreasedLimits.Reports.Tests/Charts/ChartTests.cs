using System.Globalization;
using System.Xml.Linq;
using CsCheck;
using IncreasedLimits.Claims;
using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;
using IncreasedLimits.Reports.Charts;
using IncreasedLimits.Trend;
using static IncreasedLimits.Reports.Tests.Examples;

namespace IncreasedLimits.Reports.Tests.Charts;

/// <summary>Each chart is read as a person would read it: a mark's value comes from the labels on the axes.</summary>
public class ChartTests
{
    private const string Blue = "#1f5fa0", LightBlue = "#9fc3e6", Orange = "#d96c0f";

    [Fact]
    public void Factors_lie_at_their_values_over_their_own_limits()
    {
        XElement svg = Svg(Chart.FactorsByLimit(Inconsistent));
        var line = Shapes(svg, "polyline", Blue)[0];
        line.Select(point => Math.Round(ReadY(svg, point.Y, "1.0", "1.5"), 3)).Should().Equal(1, 1.3, 1.4, 1.56, 1.55);
        line.Select(point => point.X)
            .Should().Equal(((string[])["100k", "200k", "300k", "400k", "500k"]).Select(label => Label(svg, label).X));
        ((line[1].X - line[0].X) / (line[3].X - line[1].X)).Should().BeApproximately(1, 1e-3, "each doubling has one length");
    }

    [Fact]
    public void An_unlimited_limit_has_a_labeled_point_that_no_line_reaches()
    {
        XElement svg = Svg(Chart.FactorsByLimit(Table));
        double unlimited = Label(svg, "unlimited").X;
        svg.All("circle").Select(circle => (double)circle.Attribute("cx")!).Should().Contain(unlimited);
        Shapes(svg, "polyline", Blue).Where(line => line.Any(point => point.X < unlimited - 1))
            .Should().OnlyContain(line => line.All(point => point.X < unlimited - 1));
    }

    [Fact]
    public void Intervals_run_from_their_lower_to_their_upper_ends()
    {
        XElement svg = Svg(Chart.FactorsByLimit(Examples.Review.Intervals!));
        string[] ticks =
            [.. svg.All("text").Where(text => (string?)text.Attribute("text-anchor") == "end").Select(text => text.Value)];
        foreach (var (row, bar) in Examples.Review.Intervals!.Rows.Zip(Shapes(svg, "polygon", LightBlue)))
        {
            ReadY(svg, bar.Max(point => point.Y), ticks[0], ticks[^1]).Should().BeApproximately(row.Lower, 2e-3);
            ReadY(svg, bar.Min(point => point.Y), ticks[0], ticks[^1]).Should().BeApproximately(row.Upper, 2e-3);
        }

        Shapes(svg, "polygon", LightBlue).Should().HaveCount(Examples.Review.Rows.Count + 1, "the legend has one too");
        svg.Values("text").Should().Contain("90% confidence interval");
    }

    [Fact]
    public void Survival_curves_lie_at_their_values_on_log_axes()
    {
        XElement svg = Svg(Chart.Survival(Examples.Severity, ProductLimit.From(FiveClaims).Severity));
        (double Size, double Survival) Read((double X, double Y) point) => (
            100 * Math.Pow(10, (point.X - Label(svg, "100").X) / (Label(svg, "1k").X - Label(svg, "100").X)),
            Math.Pow(0.5, (point.Y - Label(svg, "1").Y) / (Label(svg, "0.5").Y - Label(svg, "1").Y)));

        Shapes(svg, "polyline", Blue)[0].Select(Read)
            .Should().OnlyContain(point => Math.Abs(point.Survival - Math.Exp(-point.Size / 1000)) < 1e-3);
        Shapes(svg, "polyline", Orange)[0].Select(point => Math.Round(Read(point).Survival, 2)).Distinct()
            .Should().EndWith([0.8, 0.6, 0.3]);
    }

    [Fact]
    public void The_size_of_a_survival_chart_does_not_grow_with_the_claims() =>
        Chart.Survival(Examples.Severity, TabulatedSeverity.FromLosses(Examples.Severity.Sample(50_000, seed: 1))).ToSvg().Length
            .Should().BeLessThan(45_000);

    [Fact]
    public void Breaches_are_marked_and_a_negative_rate_has_a_place()
    {
        XElement svg = Svg(Chart.MarginalRates(Inconsistent.CheckConsistency()));
        var marks = Shapes(svg, "polygon", Orange).SkipLast(1)
            .Select(mark => (X: mark.Average(p => p.X), Y: mark.Average(p => p.Y))).ToList();
        marks.Should().HaveCount(2);
        marks[0].X.Should().BeApproximately(Label(svg, "400k").X, 0.02);
        marks[1].X.Should().BeApproximately(Label(svg, "500k").X, 0.02);
        marks[1].Y.Should().BeApproximately(Label(svg, "0 or less").Y, 0.02);
        Svg(Chart.MarginalRates(Table.CheckConsistency())).Values("text").Should().NotContain("Breach");
    }

    [Fact]
    public void The_parts_of_a_cost_are_stacked()
    {
        // Unlimited: 1,000 of loss, 100 of ALAE, 110 of ULAE and a risk load of 1e-4 * 2 * 1,000^2.
        XElement svg = Svg(Chart.CostByComponent(Table));
        Palette.Parts.Take(4)
            .Select(color => Shapes(svg, "polygon", $"#{color.R:x2}{color.G:x2}{color.B:x2}")[3].Min(point => point.Y))
            .Select(top => Math.Round(ReadY(svg, top, "0", "1,000")))
            .Should().Equal(1000, 1100, 1210, 1410);
        svg.Values("text")
            .Should().ContainInOrder("1k", "2k", "5k", "unlimited", "Limited severity", "ALAE", "ULAE", "Risk load");
    }

    [Fact]
    public void Each_layer_has_a_bar_as_long_as_its_trend()
    {
        var layer = Layer.Above(1000);
        XElement svg = Svg(Chart.TrendByLayer(
            [Examples.Severity.TrendInLayer(1.1, layer), Examples.Severity.TrendInLayer(1.1, layer, 1.1)]));
        double zero = Label(svg, "0%").X, ten = Label(svg, "10%").X;
        Shapes(svg, "polygon", LightBlue).Take(2)
            .Select(bar => Math.Round(0.1 * (bar.Max(point => point.X) - zero) / (ten - zero), 3))
            .Should().Equal(Math.Round((1.1 * Math.Exp(1 - (1 / 1.1))) - 1, 3), 0.1);
        Shapes(svg, "polyline", "#1b1f24")[0].Should().OnlyContain(point => point.X == ten);
        svg.Values("text").Should().Contain(["unlimited xs 1,000", "unlimited xs 1,000, indexed"]);
    }

    [Fact]
    public void Any_table_is_drawn_inside_the_frame_with_labels_that_do_not_touch() =>
        Gen.Select(Gen.Double[-90, 60], Gen.Double[-4, 1.4], Gen.Double[0.5, 2].Array[1, 40], Gen.Bool).ForAll(
            sample =>
            {
                (double start, double logDecades, double[] changes, bool open) = sample;
                double first = Math.Pow(10, open ? start : start / 10), decades = Math.Pow(10, logDecades);
                double[] limits = [.. changes.Select((_, i) => first * Math.Pow(10, decades * i / changes.Length))];
                limits[^1] = open && limits.Length > 1 ? Unlimited : limits[^1];
                var table = new PublishedTable(limits[0], limits, [1, .. changes.Skip(1)]);
                ShouldBeLegible(Chart.FactorsByLimit(table));
                ShouldBeLegible(Chart.MarginalRates(table.CheckConsistency()));
                ShouldBeLegible(Chart.CostByComponent(FactorTable.From(new ExponentialSeverity(first), first, limits)));
            },
            count: 60);

    [Fact]
    public void Degenerate_inputs_still_give_a_chart()
    {
        var single = new PublishedTable(1e5, [1e5], [1]);
        ShouldBeLegible(Chart.FactorsByLimit(single));
        ShouldBeLegible(Chart.MarginalRates(single.CheckConsistency()));
        ShouldBeLegible(Chart.Survival(new ExponentialSeverity(1e-6), TabulatedSeverity.FromLosses([5000])));
        ShouldBeLegible(Chart.TrendByLayer([Examples.Severity.TrendInLayer(1, Layer.Above(0))]));
        ShouldBeLegible(
            Chart.TrendByLayer(Enumerable.Range(0, 100).Select(i => Examples.Severity.TrendInLayer(0.9, new(10 * i, 10)))));
        Assert.Throws<ArgumentException>("trends", () => Chart.TrendByLayer([]));
        Assert.Throws<ArgumentException>("empirical", () => Chart.Survival(Examples.Severity, TabulatedSeverity.FromLosses([0])));
    }

    [Fact]
    public void A_long_title_is_cut_on_the_chart_but_kept_whole_for_a_screen_reader()
    {
        XElement svg = Svg(Chart.FactorsByLimit(Table).WithTitle(new string('W', 500)));
        svg.Values("title").Single().Should().HaveLength(500);
        svg.Values("text").First().Should().Be(new string('W', 44) + "…");
    }

    [Fact]
    public void A_chart_has_no_identifier_that_could_clash_and_saves_as_it_shows() => InFolder(folder =>
    {
        var chart = Chart.CostByComponent(Table);
        chart.ToSvg().Should().StartWith("<svg ").And.NotContain(" id=").And.NotContain("url(");
        chart.Save(Path.Combine(folder, "a.svg"));
        Directory.GetFiles(folder).Select(File.ReadAllText).Should().Equal(chart.ToSvg());
    });

    [Fact]
    public void Digits_are_measured_as_in_Arial() => SvgCanvas.TextWidth("1,000,000", 12).Should().BeApproximately(53.38, 0.01);

    private static void ShouldBeLegible(Chart chart)
    {
        XElement svg = Svg(chart.WithTitle(""));
        double height = (double)svg.Attribute("height")!;
        svg.Descendants().Attributes("points").SelectMany(Points)
            .Where(point => !(point.X is >= 0 and <= 720 && point.Y >= 0 && point.Y <= height)).Should().BeEmpty();
        var boxes = svg.All("text").Where(text => text.Attribute("transform") is null).Select(text =>
        {
            double width = SvgCanvas.TextWidth(text.Value, 13);
            double shift = (string?)text.Attribute("text-anchor") switch { "end" => width, "middle" => width / 2, _ => 0 };
            return (text.Value, Left: (double)text.Attribute("x")! - shift, Width: width, Y: (double)text.Attribute("y")!);
        }).ToList();
        boxes.Should().NotBeEmpty().And.OnlyContain(box => box.Left >= 0 && box.Left + box.Width <= 720);
        (from a in boxes.Index()
         from b in boxes.Skip(a.Index + 1)
         where Math.Abs(a.Item.Y - b.Y) < 11 && a.Item.Left < b.Left + b.Width && b.Left < a.Item.Left + a.Item.Width
         select (a.Item.Value, b.Value)).Should().BeEmpty();
    }

    private static XElement Svg(Chart chart) => XElement.Parse(chart.ToSvg());

    /// <summary>A label's tick: the middle of a line of 13 pixels is 4.55 above its baseline.</summary>
    private static (double X, double Y) Label(XElement svg, string label) =>
        svg.All("text").Where(text => text.Value == label)
            .Select(text => ((double)text.Attribute("x")!, (double)text.Attribute("y")! - 4.55)).Single();

    private static double ReadY(XElement svg, double y, string low, string high) =>
        double.Lerp(Number(low), Number(high), (y - Label(svg, low).Y) / (Label(svg, high).Y - Label(svg, low).Y));

    private static List<(double X, double Y)[]> Shapes(XElement svg, string name, string color) =>
        [.. svg.All(name).Where(shape => shape.Attributes().Any(paint => paint.Value == color)).Attributes("points")
            .Select(Points)];

    private static (double X, double Y)[] Points(XAttribute points) =>
        [.. points.Value.Split(' ').Select(pair => pair.Split(',')).Select(pair => (Number(pair[0]), Number(pair[1])))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
