using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace HybridGis.Exact.Proofs;

/// <summary>The words and numbers of a certificate in either format. Each is followed by a blank.</summary>
/// <param name="sink">Takes the text as it grows. Without one, all of it stays in memory.</param>
internal sealed class ProofText(Stream? sink = null)
{
    /// <summary>Room for any one word or number.</summary>
    private const int LongestWord = 256;

    private byte[] buffer = new byte[sink is null ? 4 * LongestWord : 1 << 16];
    private int used;
    private long flushed;

    public long Bytes => flushed + used;

    /// <summary>The text that is in memory.</summary>
    public ArraySegment<byte> Held => new(buffer, 0, used);

    public ProofText Word(ReadOnlySpan<byte> word)
    {
        word.CopyTo(Room(LongestWord));
        return Advance(word.Length);
    }

    public ProofText Whole(long number)
    {
        Utf8Formatter.TryFormat(number, Room(LongestWord), out int length);
        return Advance(length);
    }

    public ProofText Whole(BigInteger number) => number.GetBitLength() < 64
        ? Whole((long)number)
        : Word(Encoding.ASCII.GetBytes(number.ToString(CultureInfo.InvariantCulture)));

    /// <summary>A letter and a number, such as x7.</summary>
    public ProofText Name(char letter, long number)
    {
        Room(LongestWord)[0] = (byte)letter;
        used++;
        return Whole(number);
    }

    /// <summary>A fraction in its lowest terms, which is the only form that every VIPR checker reads.</summary>
    public ProofText Fraction(BigInteger numerator, BigInteger denominator)
    {
        var divisor = denominator.IsOne ? 1 : BigInteger.GreatestCommonDivisor(numerator, denominator);
        if (divisor == denominator)
            return Whole(numerator / divisor);
        return Word(Encoding.ASCII.GetBytes(FormattableString.Invariant($"{numerator / divisor}/{denominator / divisor}")));
    }

    /// <summary>Text of any length, with no blank after it.</summary>
    public ProofText Raw(ReadOnlySpan<byte> text)
    {
        text.CopyTo(Room(text.Length));
        used += text.Length;
        return this;
    }

    /// <summary>Ends the line in place of the blank after the last word.</summary>
    public void EndLine() => buffer[used - 1] = (byte)'\n';

    /// <summary>Forgets all but the first bytes of a text that is in memory.</summary>
    public ProofText CutTo(long bytes)
    {
        used = (int)bytes;
        return this;
    }

    public ProofText Clear() => CutTo(0);

    public void Flush()
    {
        sink!.Write(buffer, 0, used);
        flushed += used;
        used = 0;
    }

    private Span<byte> Room(int length)
    {
        if (sink is not null && length > buffer.Length - used)
            Flush();
        if (length > buffer.Length - used)
            Grow((long)used + length);
        return buffer.AsSpan(used);
    }

    // A text beyond the longest array fails as any other that is too large for the memory.
    private void Grow(long length) => Array.Resize(ref buffer, (int)Math.Min(2 * length, length > Array.MaxLength ? int.MaxValue : Array.MaxLength));

    private ProofText Advance(int length)
    {
        used += length;
        buffer[used++] = (byte)' ';
        return this;
    }
}
