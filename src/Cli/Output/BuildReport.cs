using HybridGis.Spatial;

namespace HybridGis.Cli;

/// <summary>What was made of a map, as text or as JSON.</summary>
internal sealed class BuildReport(Instance instance, MapFrame frame, string? profitField, string output, double seconds)
{
    private string Coordinates => frame switch
    {
        { IsLonLat: true, IsAssumed: true } => "taken as longitude and latitude",
        { IsLonLat: true } => "in longitude and latitude",
        { MetresPerUnit: null } => "planar, in the map's own units",
        { MetresPerUnit: 1 } => "planar, in metres",
        _ => FormattableString.Invariant($"planar, in units of {frame.MetresPerUnit:G7} m"),
    };

    public void WriteJson(Stream stream) => JsonOutput.WriteObject(stream, json =>
    {
        json.WriteNumber("features", instance.VertexCount);
        json.WriteNumber("permanentEdges", instance.PermanentEdgeCount);
        json.WriteNumber("removableEdges", instance.RemovableEdgeCount);
        json.WriteString("coordinates", frame.IsLonLat ? "lonlat" : "planar");
        json.WriteString("profitField", profitField);
        json.WriteSeconds("seconds", seconds);
    });

    public void WriteText(Stream stream)
    {
        using var text = Host.TextOn(stream);
        text.WriteField("map", $"{Display.Count(instance.VertexCount, "feature", "features")}, {Coordinates}");
        text.WriteField("profit", profitField is null ? "1 for every feature, as no --profit was given" : Display.Printable(profitField));
        text.WriteField("pairs", $"{Display.Number(instance.PermanentEdgeCount)} forbidden, {Display.Number(instance.RemovableEdgeCount)} with a penalty");
        text.WriteField("instance", Display.Printable(output));
        text.WriteField("time", Display.Seconds(seconds));
    }
}
