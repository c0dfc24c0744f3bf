using System.Globalization;
using System.Numerics;
using System.Text;

namespace HybridGis.Checker;

/// <summary>The words and numbers of a certificate, as a stream. A word that begins with % starts a comment.</summary>
internal sealed class Tokens(Stream stream, CancellationToken cancellation)
{
    private const int LongestWord = 1000, LongestSmallNumber = 18, LongestQuote = 40;
    private readonly byte[] buffer = new byte[1 << 16];
    private readonly byte[] word = new byte[LongestWord];
    private int next, end;
    private long linesEnded;

    /// <summary>The line of the last word, counted from 1.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>The next word, which is valid until the next call. It is empty at the end of the file.</summary>
    public ReadOnlySpan<byte> NextOrNone()
    {
        int letter = FirstLetter();
        Line = linesEnded + 1;
        int length = 0;
        for (; letter > ' '; letter = Read())
        {
            Flaw.Unless(length < LongestWord, "a word or number is absurdly long");
            word[length++] = (byte)letter;
        }

        return word.AsSpan(0, length);
    }

    public ReadOnlySpan<byte> Next() =>
        NextOrNone() is { IsEmpty: false } found ? found : throw new Flaw("the file ends too early");

    /// <summary>Names mean nothing: variables and constraints are known by their indices.</summary>
    public void SkipName() => Next();

    public void Expect(ReadOnlySpan<byte> expected)
    {
        var found = Next();
        if (!found.SequenceEqual(expected))
            throw new Flaw($"{Quote(found)} stands where {Quote(expected)} must");
    }

    /// <summary>A count or an index, from 0 to below a limit.</summary>
    public int Below(long limit, string what) => Below(Next(), limit, what);

    public static int Below(ReadOnlySpan<byte> text, long limit, string what) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number < limit
            ? number
            : throw new Flaw(FormattableString.Invariant($"{what} is {Quote(text)}, and must be from 0 to {limit - 1}"));

    /// <summary>A whole number, a fraction or a finite decimal.</summary>
    public Rational Number() => Number(Next());

    public static Rational Number(ReadOnlySpan<byte> text)
    {
        int mark = text.IndexOfAny("/."u8);
        if (mark < 0)
            return new Rational(Whole(text));
        if (text[mark] == '/')
            return new Rational(Whole(text[..mark]), Whole(text[(mark + 1)..]));
        var decimals = text[(mark + 1)..];
        Flaw.Unless(!decimals.ContainsAnyExceptInRange((byte)'0', (byte)'9'), "a decimal number is malformed");
        return new Rational(Whole([.. text[..mark], .. decimals]), BigInteger.Pow(10, decimals.Length));
    }

    public static string Quote(ReadOnlySpan<byte> text) =>
        $"'{Encoding.ASCII.GetString(text[..Math.Min(text.Length, LongestQuote)])}'";

    public static string Quote(string word) => Quote(Encoding.ASCII.GetBytes(word));

    /// <summary>For work that reads nothing for long.</summary>
    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    public static BigInteger Whole(ReadOnlySpan<byte> text)
    {
        var digits = text is [(byte)'-' or (byte)'+', ..] ? text[1..] : text;
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            throw new Flaw($"{Quote(text)} is not a number");
        if (digits.Length > LongestSmallNumber)
            return BigInteger.Parse(Encoding.ASCII.GetString(text), CultureInfo.InvariantCulture);
        long size = 0;
        foreach (byte digit in digits)
            size = (10 * size) + (digit - '0');
        return text[0] == '-' ? -size : size;
    }

    // Passes blanks, and comments to the ends of their lines.
    private int FirstLetter()
    {
        while (true)
        {
            int letter = Read();
            if (letter is < 0 or (> ' ' and not '%'))
                return letter;
            bool isComment = letter == '%';
            while (isComment && letter is >= 0 and not '\n')
                letter = Read();
        }
    }

    // The next byte, or -1 at the end.
    private int Read()
    {
        if (next == end)
        {
            cancellation.ThrowIfCancellationRequested();
            next = 0;
            end = stream.Read(buffer);
            if (end == 0)
                return -1;
        }

        linesEnded += buffer[next] == '\n' ? 1 : 0;
        return buffer[next++];
    }
}
