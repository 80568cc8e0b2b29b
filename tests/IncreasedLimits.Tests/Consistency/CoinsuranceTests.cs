using IncreasedLimits.Consistency;
using IncreasedLimits.Factors;

namespace IncreasedLimits.Tests.Consistency;

public class CoinsuranceTests
{
    [Fact]
    public void Miccolis_coinsurance_example_is_reproduced()
    {
        IReadOnlyList<CsvRow> rows = CsvRow.Exhibit("miccolis-coinsurance");
        List<CsvRow> cells = [.. rows.DistinctBy(row => row["percent"])];
        var table = new CoinsuranceTable(cells.Select(row => row["percent"] / 100), cells.Select(row => row["factor"]));
        ConsistencyReport smallest = table.CheckConsistency();
        ConsistencyReport neighbor = table.CheckConsistency(new() { Comparison = RateComparison.Neighbor });
        foreach (CsvRow row in rows)
        {
            int i = cells.FindIndex(cell => cell["percent"] == row["percent"]);
            switch (row.Text("quantity"))
            {
                case "premium":
                    row.ShouldMatch(table.Premiums(fullValue: 100_000, rate: 0.01)[i]);
                    break;
                case "marginal_premium":
                    row.ShouldMatch(1000 * 0.01 * smallest.Rows[i].MarginalRate!.Value);
                    break;
                case string flag:
                    // The paper's stars follow neither rule.
                    (flag == "flag_adjacent" ? neighbor : smallest).Rows[i].IsConsistent.Should()
                        .Be(row["exact"] == 0, row.ToString());
                    break;
            }
        }
    }

    [Fact]
    public void Factors_from_a_curve_are_its_loss_for_each_unit_of_insurance_and_are_consistent()
    {
        // Losses of 20 and 100 have limited means of 30, 50 and 60 at 40, 80 and 100.
        var table = CoinsuranceTable.From(TabulatedSeverity.FromLosses([20, 100]), 100, 0.8, [0.4, 0.8, 1]);
        table.Factors.Should().Equal([1.2, 1, 0.96], (actual, expected) => Math.Abs(actual - expected) < 1e-15);
        table.CheckConsistency().IsConsistent.Should().BeTrue();
        table.ToString().Should().Contain("80%    1.00");
    }

    [Fact]
    public void Rounding_explains_a_premium_reversal_only_up_to_half_a_unit_of_each_factor()
    {
        var rounded = new ConsistencyOptions { RoundedToDecimals = 2 };
        var slight = new CoinsuranceTable([0.4, 0.5], [1.28, 1.02]);
        slight.CheckConsistency().Breaches.Should().ContainSingle().Which.Kind.Should().Be(BreachKind.FallingFactor);
        slight.CheckConsistency(rounded).IsConsistent.Should().BeTrue();
        new CoinsuranceTable([0.4, 0.5], [1.28, 1.01]).CheckConsistency(rounded).IsConsistent.Should().BeFalse();
    }

    [Fact]
    public void A_requirement_need_not_be_a_round_percentage() =>
        new CoinsuranceTable([2 / 3.0], [1.2]).Premiums(fullValue: 100_000, rate: 0.01)[0].ShouldBeNear(800, 1e-15);

    [Fact]
    public void Faulty_arguments_are_refused()
    {
        static void Refused(Func<object> make, string message) => make.Should().Throw<ArgumentException>().WithMessage(message);

        var severity = new ExponentialSeverity(10);
        Refused(() => new CoinsuranceTable([80], [1]), "*such as 0.8*");
        Refused(() => new CoinsuranceTable([1, 0.8], [0.9, 1]), "requirements must be in increasing*");
        Refused(() => new CoinsuranceTable([0.8], [1]).Premiums(100, 0), "rate*");
        Refused(() => CoinsuranceTable.From(severity, 0, 0.8, [1]), "fullValue*");
        Refused(() => CoinsuranceTable.From(severity, 100, 0, [1]), "basicRequirement*");
        FluentActions.Invoking(() => CoinsuranceTable.From(TabulatedSeverity.FromLosses([0]), 100, 0.8, [1]))
            .Should().Throw<CalculationException>();
    }
}
