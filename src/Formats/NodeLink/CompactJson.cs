using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace HybridGis.Formats;

/// <summary>
/// JSON on one line, with its numbers as typed and without the comments and last commas that reading forgives.
/// </summary>
internal static class CompactJson
{
    /// <summary>Letters stay letters. The text goes into JSON files, never into a page.</summary>
    public static JsonWriterOptions Options => new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text, Options.Encoder)}\"";

    public static string Of(JsonElement value)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, Options))
            value.WriteTo(json);
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }
}
