using System.Text.Json;
using IncreasedLimits.Layers;
using IncreasedLimits.Models;
using IncreasedLimits.Support;

namespace IncreasedLimits.Factors;

/// <summary>
/// A factor table as a file, with its model and assumptions. Every number reads back exactly as it was written.
/// </summary>
/// <remarks>
/// The rows are read, not priced again, so a filed table stays the same to the last bit on another machine or a later version.
/// A curve that is not a built-in severity is saved in words only: the table reads back with its rows and no curve.
/// </remarks>
public static class FactorTableJson
{
    private const int FormatVersion = 1;

    // Far above what another machine or version can change, and far below an edit that matters.
    private const double ModelTolerance = 1e-7;

    /// <summary>Writes a table.</summary>
    /// <param name="table">The table.</param>
    public static string Serialize(FactorTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        try
        {
            return Write(table, table.Curve as Severity);
        }
        catch (NotSupportedException)
        {
            // A caller's own class may sit at any depth in a composed severity, and shows only when it is written.
            return Write(table, model: null);
        }
    }

    /// <summary>Reads a table. A file without a version is taken as version 1.</summary>
    /// <param name="json">The file's content.</param>
    /// <exception cref="FormatException">
    /// The text is not JSON; a key is unknown, missing or repeated; a value is out of range; the version is newer than this
    /// library; or a row does not follow from its own parts or from the model. The message names which.
    /// </exception>
    public static FactorTable Parse(string json) => JsonFile.Parse(json, "factor table", Read);

    private static string Write(FactorTable table, Severity? model) => JsonFile.Write(FormatVersion, writer =>
    {
        if (model is null)
        {
            writer.WriteString("curve", table.CurveDescription);
        }
        else
        {
            writer.WriteStartObject("model");
            ModelDescription.Of(model).WriteKeys(writer);
            writer.WriteEndObject();
        }

        writer.WriteStartObject("loadings");
        LoadingsJson.Write(writer, table.Loadings);
        writer.WriteEndObject();
        writer.WriteStartObject("basicRow");
        WriteRow(writer, table.BasicRow);
        writer.WriteEndObject();
        LoadingsJson.WriteObjects(writer, "rows", table.Rows, row => WriteRow(writer, row));
    });

    private static void WriteRow(Utf8JsonWriter writer, FactorRow row)
    {
        LoadingsJson.WriteLimit(writer, row.Limit);
        writer.WriteNumber("limitedExpectedValue", row.LimitedExpectedValue);
        writer.WriteNumber("alae", row.Alae);
        writer.WriteNumber("ulae", row.Ulae);
        writer.WriteNumber("processRiskLoad", row.ProcessRiskLoad);
        writer.WriteNumber("parameterRiskLoad", row.ParameterRiskLoad);
        writer.WriteNumber("factor", row.Factor);
    }

    private static FactorTable Read(JsonObjectReader file)
    {
        file.Version(FormatVersion);
        Severity? model = file.Has("model") ? file.Object("model", SeverityJson.Read) : null;
        string? words = model is null ? file.String("curve") : null;
        Loadings loadings = file.Object("loadings", LoadingsJson.Read);
        FactorRow basicRow = file.Object("basicRow", row => ReadRow(row, basicRow: null));
        FactorRow[] rows = file.Objects("rows", row => ReadRow(row, basicRow));
        TableColumns.Limits(rows.Select(row => row.Limit), "limits");
        return new(
            model is null ? null : CheckModel(file, model, loadings, [basicRow, .. rows]),
            new(() => words ?? model!.ToString()),
            loadings,
            basicRow,
            rows);
    }

    private static FactorRow ReadRow(JsonObjectReader reader, FactorRow? basicRow)
    {
        double Amount(string key) => Guard.FiniteAmount(reader.Number(key), key);

        double limit = basicRow is null ? Guard.Positive(reader.Number("limit"), "limit") : reader.Limit("limit");
        var parts = new CostParts(
            Amount("limitedExpectedValue"),
            Amount("alae"),
            Amount("ulae"),
            Amount("processRiskLoad"),
            Amount("parameterRiskLoad"));
        var row = new FactorRow(limit, parts, Amount("factor"));
        basicRow ??= row;
        if (limit == basicRow.Limit && row != basicRow)
        {
            throw reader.Error("the row at the basic limit differs from basicRow.");
        }

        double factor = row.Cost / basicRow.Cost;
        return Math.Abs(row.Factor - factor) <= 1e-14 * row.Factor
            ? row
            : throw reader.Error(
                $"the factor is {Text.Number(row.Factor)}, but the parts of the cost give {Text.Number(factor)}.");
    }

    /// <summary>
    /// A table prices limits between its rows from its model, so the two must not have drifted apart in an editor.
    /// </summary>
    private static CoverPricer CheckModel(JsonObjectReader file, Severity model, Loadings loadings, FactorRow[] rows)
    {
        try
        {
            var pricer = new CoverPricer(model, loadings);
            foreach ((FactorRow row, CostParts parts) in rows.Zip(pricer.Price([.. rows.Select(row => row.Limit)])))
            {
                if (Math.Abs(parts.Total - row.Cost) > ModelTolerance * row.Cost)
                {
                    throw file.Error(
                        $"the cost {CurveValues.Place(new Layer(0, row.Limit))} is {Text.Number(row.Cost)}, "
                        + $"but the model and the loadings give {Text.Number(parts.Total)}.");
                }
            }

            return pricer;
        }
        catch (CalculationException error)
        {
            throw file.Error($"the model cannot price the rows. {error.Message}", error);
        }
    }
}
