using IncreasedLimits.Models;
using IncreasedLimits.Transforms;

namespace IncreasedLimits;

/// <summary>
/// The model file, such as <c>{"formatVersion": 1, "family": "lognormal", "mu": 8.9146, "sigma": 1.7826}</c>. Every built-in
/// severity, composed ones too, reads back exactly as it was written.
/// </summary>
public static class SeverityJson
{
    private const int FormatVersion = 1;

    private static readonly Dictionary<string, Func<JsonObjectReader, Severity>> Families = new()
    {
        ["exponential"] = model => new ExponentialSeverity(model.Number("mean")),
        ["mixedExponential"] = model => new MixedExponentialSeverity(model.Numbers("weights"), model.Numbers("means")),
        ["lognormal"] = model => new LognormalSeverity(model.Number("mu"), model.Number("sigma")),
        ["weibull"] = model => new WeibullSeverity(model.Number("shape"), model.Number("scale")),
        ["gamma"] = model => new GammaSeverity(model.Number("shape"), model.Number("scale")),
        ["pareto"] = model => new ParetoSeverity(model.Number("shape"), model.Number("threshold")),
        ["shiftedPareto"] = model => new ShiftedParetoSeverity(model.Number("shape"), model.Number("scale")),
        ["transformedPareto"] = model =>
            new TransformedParetoSeverity(model.Number("shape"), model.Number("power"), model.Number("scale")),
        ["truncatedPareto"] = model => new TruncatedParetoSeverity(
            model.Number("truncationPoint"),
            model.Number("smallLossProbability"),
            model.Number("smallLossMean"),
            model.Number("shape"),
            model.Number("scale")),
        ["tabulated"] = model => new TabulatedSeverity(
            model.Numbers("sizes"), model.Numbers("survivals"), model.Choice<SurvivalInterpolation>("interpolation")),
        ["scaled"] = model => new ScaledSeverity(model.Object("severity", Read), model.Number("factor")),
        ["mixture"] = model => new MixtureSeverity(model.Numbers("weights"), model.Objects("components", Read)),
        ["truncated"] = model =>
            new TruncatedSeverity(model.Object("severity", Read), model.Number("lower"), model.Limit("upper")),
        ["spliced"] = model => new SplicedSeverity(
            model.Object("body", Read), model.Object("tail", Read), model.Number("splicePoint"), model.Number("tailProbability")),
        ["trended"] = TrendTransform.Read,
    };

    /// <summary>Reads a model file. One without a version is taken as version 1.</summary>
    /// <param name="json">The file's content.</param>
    /// <exception cref="FormatException">
    /// The text is not JSON or nests more than 64 levels deep; a key or the family is unknown; a key is missing or repeated;
    /// a value is out of range; or the version is newer than this library. The message names which.
    /// </exception>
    public static Severity Parse(string json) => JsonFile.Parse(json, "model", Read);

    /// <summary>Writes a model file.</summary>
    /// <param name="severity">A built-in severity.</param>
    /// <exception cref="NotSupportedException">The severity is, or holds, a class of your own.</exception>
    public static string Serialize(Severity severity)
    {
        ArgumentNullException.ThrowIfNull(severity);
        return JsonFile.Write(FormatVersion, ModelDescription.Of(severity).WriteKeys);
    }

    /// <summary>Reads a model that is a file's root or stands inside another object.</summary>
    internal static Severity Read(JsonObjectReader model)
    {
        model.Version(FormatVersion);
        string family = model.String("family");
        return Families.TryGetValue(family, out Func<JsonObjectReader, Severity>? read)
            ? read(model)
            : throw model.Error($"the family \"{family}\" is unknown. The families are {string.Join(", ", Families.Keys)}.");
    }
}
