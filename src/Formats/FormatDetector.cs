namespace HybridGis.Formats;

/// <summary>Tells the format of a file from its first bytes and its name.</summary>
internal static class FormatDetector
{
    public const int HeadBytes = 1 << 16;

    public static InstanceFormat Detect(ReadOnlySpan<byte> head, string name) => Path.GetExtension(name).ToUpperInvariant() switch
    {
        ".CSV" or ".TSV" => InstanceFormat.Csv,
        ".JSON" => InstanceFormat.Json,
        _ => head.TrimStart(" \t\r\n"u8) is [(byte)'{', ..] ? InstanceFormat.Json : InstanceFormat.Dimacs,
    };
}
