using System.Text.Json;
using IncreasedLimits.Layers;
using IncreasedLimits.Models;
using IncreasedLimits.RiskLoads;

namespace IncreasedLimits.Factors;

/// <summary>The assumptions in a saved factor table.</summary>
internal static class LoadingsJson
{
    public static void Write(Utf8JsonWriter writer, Loadings loadings)
    {
        writer.WriteNumber("alaeAmount", loadings.AlaeAmount);
        writer.WriteNumber("alaeRatio", loadings.AlaeRatio);
        writer.WriteBoolean("alaeInsideLimit", loadings.AlaeInsideLimit);
        writer.WriteNumber("ulaeRatio", loadings.UlaeRatio);
        writer.WriteNumber("expectedClaimCount", loadings.ExpectedClaimCount);
        writer.WriteNumber("contagion", loadings.Contagion);
        if (loadings.RiskLoad is { } load)
        {
            writer.WriteStartObject("riskLoad");
            writer.WriteString("principle", JsonNamingPolicy.CamelCase.ConvertName(load.Principle.ToString()));
            writer.WriteNumber("multiplier", load.Multiplier);
            writer.WriteEndObject();
        }

        if (loadings.ParameterRisk is { } risk)
        {
            writer.WriteStartObject("parameterRisk");
            writer.WriteNumber("countVariance", risk.CountVariance);
            WriteObjects(writer, "scale", risk.Scale.Factors.Zip(risk.Scale.Probabilities), point =>
            {
                writer.WriteNumber("factor", point.First);
                writer.WriteNumber("probability", point.Second);
            });
            WriteObjects(writer, "book", risk.Book.Entries, entry =>
            {
                WriteLimit(writer, entry.Limit);
                writer.WriteNumber("attachment", entry.Attachment);
                writer.WriteNumber("weight", entry.Weight);
            });
            writer.WriteEndObject();
        }
    }

    public static Loadings Read(JsonObjectReader loadings) => Loadings.Checked(new()
    {
        AlaeAmount = loadings.Number("alaeAmount"),
        AlaeRatio = loadings.Number("alaeRatio"),
        AlaeInsideLimit = loadings.Boolean("alaeInsideLimit"),
        UlaeRatio = loadings.Number("ulaeRatio"),
        ExpectedClaimCount = loadings.Number("expectedClaimCount"),
        Contagion = loadings.Number("contagion"),
        RiskLoad = loadings.Has("riskLoad")
            ? loadings.Object(
                "riskLoad", load => new RiskLoad(load.Choice<RiskPrinciple>("principle"), load.Number("multiplier")))
            : null,
        ParameterRisk = loadings.Has("parameterRisk") ? loadings.Object("parameterRisk", ReadParameterRisk) : null,
    });

    public static void WriteObjects<T>(Utf8JsonWriter writer, string key, IEnumerable<T> items, Action<T> writeKeys)
    {
        writer.WriteStartArray(key);
        foreach (T item in items)
        {
            writer.WriteStartObject();
            writeKeys(item);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    /// <summary>JSON has no infinity, so unlimited is null.</summary>
    public static void WriteLimit(Utf8JsonWriter writer, double limit)
    {
        if (double.IsFinite(limit))
        {
            writer.WriteNumber("limit", limit);
        }
        else
        {
            writer.WriteNull("limit");
        }
    }

    private static ParameterRisk ReadParameterRisk(JsonObjectReader risk)
    {
        var scale = risk.Objects("scale", point => (Factor: point.Number("factor"), Probability: point.Number("probability")));
        ProfileEntry[] book = risk.Objects(
            "book", entry => new ProfileEntry(entry.Limit("limit"), entry.Number("attachment"), entry.Number("weight")));
        return new(new LimitsProfile(book))
        {
            Scale = new(scale.Select(point => point.Factor), scale.Select(point => point.Probability)),
            CountVariance = risk.Number("countVariance"),
        };
    }
}
