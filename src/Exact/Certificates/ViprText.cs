using System.Buffers.Text;
using System.Numerics;
using System.Text;

namespace HybridGis.Exact.Certificates;

/// <summary>Writes the words and numbers of a VIPR file through a buffer. Each is followed by a blank.</summary>
internal sealed class ViprText(Stream stream)
{
    /// <summary>Room for any one word or number.</summary>
    private const int LongestWord = 128;

    private readonly byte[] buffer = new byte[1 << 16];
    private int used;
    private long flushed;

    public long Bytes => flushed + used;

    public ViprText Word(ReadOnlySpan<byte> word)
    {
        word.CopyTo(Room());
        return Advance(word.Length);
    }

    public ViprText Whole(long number)
    {
        Utf8Formatter.TryFormat(number, Room(), out int length);
        return Advance(length);
    }

    /// <summary>A letter and a number, such as x7.</summary>
    public ViprText Name(char letter, long number)
    {
        Room()[0] = (byte)letter;
        used++;
        return Whole(number);
    }

    /// <summary>A fraction in its lowest terms, which is the only form that every checker reads.</summary>
    public ViprText Fraction(BigInteger numerator, BigInteger denominator)
    {
        var divisor = denominator.IsOne ? 1 : BigInteger.GreatestCommonDivisor(numerator, denominator);
        if (divisor == denominator)
            return Whole((long)(numerator / divisor));
        return Word(Encoding.ASCII.GetBytes(FormattableString.Invariant($"{numerator / divisor}/{denominator / divisor}")));
    }

    /// <summary>Text of any length, with no blank after it.</summary>
    public void Raw(ReadOnlySpan<byte> text)
    {
        if (text.Length > buffer.Length - used)
        {
            Flush();
            stream.Write(text);
            flushed += text.Length;
            return;
        }

        text.CopyTo(buffer.AsSpan(used));
        used += text.Length;
    }

    /// <summary>Ends the line in place of the blank after the last word.</summary>
    public void EndLine() => buffer[used - 1] = (byte)'\n';

    public void Flush()
    {
        stream.Write(buffer, 0, used);
        flushed += used;
        used = 0;
    }

    private Span<byte> Room()
    {
        if (used + LongestWord > buffer.Length)
            Flush();
        return buffer.AsSpan(used);
    }

    private ViprText Advance(int length)
    {
        used += length;
        buffer[used++] = (byte)' ';
        return this;
    }
}
