using NetTopologySuite.Geometries;
using static System.FormattableString;

namespace HybridGis.Spatial;

/// <summary>A map as its file gives it, in whichever format.</summary>
internal sealed class SourceMap(string name)
{
    public string Name => name;

    public List<SourceFeature> Features { get; } = [];

    public FieldNames Fields { get; } = new();

    public List<string> Warnings { get; } = [];

    /// <summary>What the file says about its coordinates.</summary>
    public DeclaredSystem System { get; set; } = new();

    /// <summary>One warning for a fault that many features may share.</summary>
    public void Warn(IEnumerable<SourceFeature> features, string text)
    {
        const int shown = 5;
        if (features.ToArray() is not { Length: > 0 } all)
            return;
        string more = all.Length > shown ? Invariant($" and {all.Length - shown} more") : "";
        Warnings.Add($"{name}: {text}: {string.Join(", ", all.Take(shown))}{more}");
    }

    public InputException Error(SourceFeature feature, string fault) =>
        new(feature.Line is long line ? Invariant($"{name}:{line}: {feature}: {fault}") : $"{name}: {feature}: {fault}");
}

/// <summary>
/// A feature. A reader notes a fault and goes on, so that the error can name the feature by its label too.
/// </summary>
internal sealed class SourceFeature(int number)
{
    public long? Line { get; init; }

    public string? Id { get; set; }

    public string? Fault { get; set; }

    public Geometry Shape { get; set; } = Point.Empty;

    public bool HadOpenRing { get; set; }

    public string? GeometryJson { get; set; }

    public string PropertiesJson { get; set; } = "{}";

    /// <summary>Gives it its shape, or notes why it has none.</summary>
    public void Locate(Func<Geometry> readShape, JsonText text)
    {
        try
        {
            Shape = readShape();
            GeometryJson = Shape.IsEmpty ? null : text.Of(Shape);
        }
        catch (InputException error)
        {
            Fault = error.Message;
        }
    }

    public override string ToString() =>
        Id is null ? Invariant($"feature {number}") : Invariant($"feature {number} ({Formats.Fields.Quote(Id)})");
}
