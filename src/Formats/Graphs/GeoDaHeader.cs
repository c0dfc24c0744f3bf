namespace HybridGis.Formats;

/// <summary>The first line of a GAL or GWT file: "0 AREAS LAYER KEY", or in old files the number of areas alone.</summary>
internal static class GeoDaHeader
{
    public const string Form = "0 AREAS LAYER KEY";

    /// <summary>Whether a line has the long form.</summary>
    public static bool Fits(string[] record) =>
        record is ["0" or "1", var count, _, .., var key] && Fields.IsCount(count) && !Fields.IsNumber(key);

    public static long ReadAreas(Fields fields)
    {
        var first = fields.Next();
        var second = fields.Next();
        bool hasKnownForm = second.IsEmpty || first is [(byte)'0' or (byte)'1'];
        var count = second.IsEmpty ? first : second;
        if (hasKnownForm && Fields.TryParseWhole(count, out long areas) && areas >= 0)
            return areas;
        throw new InputException($"the first line does not count the areas; write it as '{Form}'");
    }
}
