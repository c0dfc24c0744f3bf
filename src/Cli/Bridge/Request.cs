using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace HybridGis.Cli;

/// <summary>One message from Python: a line of JSON, and the arrays that it lists. A member that is null counts as missing.</summary>
internal sealed class Request(JsonElement header, Dictionary<string, Array> arrays)
{
    /// <summary>Arrays are read in pieces, since one may have more bytes than a span can hold.</summary>
    private const int NumbersAtOnce = 1 << 20;

    /// <summary>Null when the stream ends, even in the middle of a message.</summary>
    public static Request? Read(Stream stream)
    {
        var line = new ArrayBufferWriter<byte>();
        for (int letter; (letter = stream.ReadByte()) != '\n'; line.Write([(byte)letter]))
        {
            if (letter < 0)
                return null;
        }

        var header = JsonElement.Parse(line.WrittenSpan);
        Dictionary<string, Array> arrays = [];
        try
        {
            foreach (var listed in header.GetProperty("arrays").EnumerateArray())
            {
                int count = listed[2].GetInt32();
                arrays[listed[0].GetString()!] = listed[1].GetString() switch
                {
                    "int32" => ReadArray<int>(stream, count),
                    "int64" => ReadArray<long>(stream, count),
                    _ => ReadArray<double>(stream, count),
                };
            }
        }
        catch (EndOfStreamException)
        {
            return null;
        }

        return new Request(header, arrays);
    }

    /// <summary>The decimal that a number prints as.</summary>
    public static decimal AsDecimal(string text, string what) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : throw new InputException($"{what} is {text}, which is too large.");

    public JsonElement? this[string name] =>
        header.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null ? member : null;

    public string? Text(string name) => this[name]?.GetString();

    public long? Whole(string name) => this[name]?.GetInt64();

    public decimal? Number(string name) => this[name] is { } number ? AsDecimal(number.GetRawText(), name) : null;

    public bool Flag(string name) => this[name]?.GetBoolean() ?? false;

    public string[] Texts(string name) => this[name] is { } list ? Texts(list) : [];

    public static string[] Texts(JsonElement list)
    {
        var texts = new string[list.GetArrayLength()];
        int place = 0;
        foreach (var text in list.EnumerateArray())
            texts[place++] = text.GetString()!;
        return texts;
    }

    /// <summary>An array of whole numbers or of doubles.</summary>
    public Array? Numbers(string name) => arrays.GetValueOrDefault(name);

    public int[]? Vertices(string name) => (int[]?)Numbers(name);

    private static T[] ReadArray<T>(Stream stream, int count)
        where T : unmanaged
    {
        var numbers = GC.AllocateUninitializedArray<T>(count);
        for (int done = 0; done < count; done += Math.Min(NumbersAtOnce, count - done))
            stream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan(done, Math.Min(NumbersAtOnce, count - done))));
        return numbers;
    }
}
