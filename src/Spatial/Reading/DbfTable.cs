using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using HybridGis.Core.Building;
using HybridGis.Formats;
using static System.Buffers.Binary.BinaryPrimitives;

namespace HybridGis.Spatial;

/// <summary>The fields of a shapefile: a dBASE table, whose cells are text of a fixed width.</summary>
internal sealed class DbfTable
{
    private const int DescriptorBytes = 32, NameBytes = 11, EndOfHeader = 0x0D;

    // Offsets in the header, and in a field's descriptor.
    private const int RowCountAt = 4, HeaderBytesAt = 8, RowBytesAt = 10, LanguageDriverAt = 29, WidthAt = 16;

    // The types of later dBASE and FoxPro tables whose cells are binary, or point into another file.
    private const string OpaqueTypes = "IBOY+@TMGPW";
    private readonly byte[] file;
    private readonly int headerBytes, rowBytes;
    private readonly Encoding? encoding;
    private readonly List<(char Type, int Start, int Width)> columns = [];
    private readonly string[] titles;

    public DbfTable(byte[] file, string? codePage, SourceMap map)
    {
        this.file = file.Length > DescriptorBytes ? file : throw Damaged();
        RowCount = ReadInt32LittleEndian(file.AsSpan(RowCountAt));
        headerBytes = ReadUInt16LittleEndian(file.AsSpan(HeaderBytesAt));
        rowBytes = ReadUInt16LittleEndian(file.AsSpan(RowBytesAt));
        if (RowCount < 0 || headerBytes + ((long)RowCount * rowBytes) > file.Length)
            throw Damaged();
        encoding = codePage is null ? OfLanguageDriver(file[LanguageDriverAt]) : Named(codePage);
        if (codePage is not null && encoding is null)
            map.Warnings.Add($"{map.Name}: ignored the unknown encoding {Fields.Quote(codePage)} in the .cpg file");

        // A row begins with the mark for deletion.
        int start = 1;
        List<string> names = [];
        for (int at = DescriptorBytes; at + DescriptorBytes <= headerBytes && file[at] != EndOfHeader; at += DescriptorBytes)
        {
            names.Add(Decode(file.AsSpan(at, NameBytes)));
            columns.Add(((char)file[at + NameBytes], start, file[at + WidthAt]));
            start += columns[^1].Width;
            if (IsOpaque(columns[^1].Type))
            {
                map.Warnings.Add(
                    $"{map.Name}: left the field {Fields.Quote(names[^1])} empty, "
                    + $"as its type {columns[^1].Type} is not read; export it as a number or as text");
            }
        }

        titles = start <= rowBytes ? map.Fields.AddColumns([.. names]) : throw Damaged();
    }

    public int RowCount { get; }

    public bool GuessedEncoding { get; private set; }

    /// <summary>Whether a text is not the UTF-8 that the table claims to be in.</summary>
    public bool LostLetters { get; private set; }

    public bool IsDeleted(int row) => Row(row)[0] == '*';

    public void WriteRow(Utf8JsonWriter json, int row)
    {
        foreach (var (title, (type, start, width)) in titles.Zip(columns))
        {
            string cell = IsOpaque(type) ? "" : Decode(Row(row).Slice(start, width));
            json.WritePropertyName(title);
            if (type == 'C' ? cell.Length == 0 : cell.AsSpan().Trim("*?").IsEmpty || (type == 'D' && cell == "00000000"))
                json.WriteNullValue();
            else if (type is 'N' or 'F' && AsNumber(cell) is { } number)
                json.WriteRawValue(number);
            else if (type == 'L')
                json.WriteBooleanValue(cell[0] is 'T' or 't' or 'Y' or 'y');
            else
                json.WriteStringValue(type == 'D' && cell.Length == 8 ? $"{cell[..4]}-{cell[4..6]}-{cell[6..]}" : cell);
        }
    }

    private static bool IsOpaque(char type) => OpaqueTypes.Contains(type, StringComparison.Ordinal);

    // Some programs write a decimal comma. None groups thousands.
    private static string? AsNumber(string cell) => cell[0] != '0' && cell.All(char.IsAsciiDigit)
        ? cell
        : Number.Parse(Encoding.UTF8.GetBytes(cell.Replace(',', '.')))?.ToString();

    /// <summary>A .cpg file holds a name such as UTF-8, or a number such as 1252, "ANSI 1251" or 88591.</summary>
    private static Encoding? Named(string name)
    {
        string digits = string.Concat(name.Where(char.IsAsciiDigit));
        if (name.StartsWith("UTF", StringComparison.OrdinalIgnoreCase) || digits == "65001")
            return Encoding.UTF8;
        if (digits.StartsWith("8859", StringComparison.Ordinal))
            name = "ISO-8859-" + digits[4..];
        if (name is "ISO-8859-1" || name.Equals("latin1", StringComparison.OrdinalIgnoreCase))
            return Encoding.Latin1;
        if (CodePagesEncodingProvider.Instance.GetEncoding(name) is { } known)
            return known;
        return ushort.TryParse(digits, CultureInfo.InvariantCulture, out ushort page) && page > 0 ? CodePage(page) : null;
    }

    // The code for "the system's code page" is left out, since it says nothing.
    private static Encoding? OfLanguageDriver(byte driver) => driver switch
    {
        0x01 or 0x09 or 0x0B or 0x0D or 0x0F or 0x11 or 0x15 or 0x18 or 0x19 or 0x1B => CodePage(437),
        0x6A or 0x86 => CodePage(737),
        0x02 or 0x0A or 0x0E or 0x10 or 0x12 or 0x14 or 0x16 or 0x1A or 0x1D or 0x25 or 0x37 => CodePage(850),
        0x1F or 0x22 or 0x23 or 0x40 or 0x64 or 0x87 => CodePage(852),
        0x6B or 0x88 => CodePage(857),
        0x24 => CodePage(860),
        0x67 => CodePage(861),
        0x1C or 0x6C => CodePage(863),
        0x08 or 0x17 or 0x66 => CodePage(865),
        0x26 or 0x65 => CodePage(866),
        0x50 or 0x7C => CodePage(874),
        0x13 or 0x7B => CodePage(932),
        0x4D or 0x7A => CodePage(936),
        0x4E or 0x79 => CodePage(949),
        0x4F or 0x78 => CodePage(950),
        0xC8 => CodePage(1250),
        0xC9 => CodePage(1251),
        0x03 or 0x58 or 0x59 => CodePage(1252),
        0xCB => CodePage(1253),
        0xCA => CodePage(1254),
        0x7D => CodePage(1255),
        0x7E => CodePage(1256),
        0xCC => CodePage(1257),
        0x04 => CodePage(10000),
        0x98 => CodePage(10006),
        0x96 => CodePage(10007),
        0x97 => CodePage(10029),
        _ => null,
    };

    private static Encoding? CodePage(int number) => CodePagesEncodingProvider.Instance.GetEncoding(number);

    private static InputException Damaged() => new("the .dbf file is cut short or damaged; get the whole shapefile again");

    private ReadOnlySpan<byte> Row(int row) => file.AsSpan(headerBytes + (row * rowBytes), rowBytes);

    private string Decode(ReadOnlySpan<byte> cell)
    {
        if (cell.IndexOf((byte)0) is >= 0 and int end)
            cell = cell[..end];
        bool guess = encoding is null && !Utf8.IsValid(cell);
        GuessedEncoding |= guess;
        LostLetters |= encoding is UTF8Encoding && !Utf8.IsValid(cell);
        return (guess ? LegacyText.Western : encoding ?? Encoding.UTF8).GetString(cell).Trim();
    }
}
