using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace HybridGis.Formats;

/// <summary>
/// A cursor over buffered lines for the form that nearly all have: short whole numbers with single spaces. A line
/// of any other form, and so every error, is left to <see cref="Fields"/>.
/// </summary>
internal ref struct PlainLines(ReadOnlySpan<byte> text)
{
    // A keyword, three numbers, a line end, and the eight bytes that are read at once.
    private const int LongestLine = 48;
    private const ulong EachByte = 0x0101010101010101;
    private readonly ReadOnlySpan<byte> text = text;
    private int place;

    /// <summary>The bytes of the lines that were accepted.</summary>
    public int Consumed { get; private set; }

    public int Count { get; private set; }

    public readonly bool HasRoom => Consumed + LongestLine <= text.Length;

    /// <summary>Starts a line if it begins with these bytes, at most eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryBegin(ReadOnlySpan<byte> keyword)
    {
        place = Consumed + keyword.Length;
        return text.Slice(Consumed, keyword.Length).SequenceEqual(keyword);
    }

    /// <summary>
    /// A space and up to eight digits, or -1. A loop over the digits would mispredict its exit on most fields.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeNumber()
    {
        ulong digits = BinaryPrimitives.ReadUInt64LittleEndian(text[(place + 1)..]) ^ ('0' * EachByte);
        ulong aboveNine = ((digits + (0x76 * EachByte)) | digits) & (0x80 * EachByte);
        int length = BitOperations.TrailingZeroCount(aboveNine) >> 3;
        if (length == 0 || text[place] != ' ')
            return -1;
        place += 1 + length;

        // Pad with leading zeros, then join neighbours: into twos, fours and eight.
        digits <<= 64 - (8 * length);
        digits = ((digits * 10) + (digits >> 8)) & 0x00FF00FF00FF00FF;
        digits = ((digits * 100) + (digits >> 16)) & 0x0000FFFF0000FFFF;
        return (int)((digits * 10_000) + (digits >> 32));
    }

    /// <summary>Accepts the line if it ends here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryEnd()
    {
        if (text[place] == '\r')
            place++;
        if (text[place] != '\n')
            return false;
        (Consumed, Count) = (place + 1, Count + 1);
        return true;
    }
}
