using System.Numerics;
using System.Text;
using static System.FormattableString;

namespace HybridGis.Checker.Hgcert;

/// <summary>The words of an hgcert file. Every number is read with its range, so nothing is ever sized by an unchecked count.</summary>
internal sealed class Words(Tokens tokens)
{
    private const int MostDigits = 100;

    public ReadOnlySpan<byte> NextBytes() => tokens.Next();

    public string Next() => Encoding.ASCII.GetString(tokens.Next());

    /// <summary>Passes a word that must come next.</summary>
    public Words After(ReadOnlySpan<byte> word)
    {
        tokens.Expect(word);
        return this;
    }

    public BigInteger Whole()
    {
        var word = tokens.Next();
        int digits = word[0] == '-' ? word.Length - 1 : word.Length;
        Flaw.Unless(word[0] != '+', "a number has a plus sign");
        Flaw.Unless(digits <= MostDigits, "a number has more than 100 digits");
        return Tokens.Whole(word);
    }

    public BigInteger AtLeast(int least, string what) =>
        Whole() is var number && number >= least ? number : throw new Flaw(Invariant($"{what} is {number}, and must be at least {least}"));

    public long Between(long least, long most, string what) => Whole() is var number && number >= least && number <= most
        ? (long)number
        : throw new Flaw(Invariant($"{what} is {number}, and must be from {least} to {most}"));

    public long OfSize(long most, string what) => Between(-most, most, what);

    public int Count(long most, string what) => (int)Between(0, Math.Min(most, int.MaxValue), what);

    /// <summary>The file counts from 1, and the checker from 0.</summary>
    public int Index(int count, string what) => (int)Between(1, count, what) - 1;

    /// <summary>A number from 1, or its negative.</summary>
    public (int Index, bool IsPositive) Signed(int count, string what)
    {
        long number = OfSize(count, what);
        Flaw.Unless(number != 0, "a vertex is 0");
        return ((int)Math.Abs(number) - 1, number > 0);
    }

    /// <summary>A count, and so many indices that ascend.</summary>
    public int[] Ascending(int count, string what)
    {
        int[] indices = Many(Count(count, "the length of a list"), () => Index(count, what));
        Flaw.Unless(indices.Zip(indices.Skip(1)).All(pair => pair.First < pair.Second), "a list does not ascend");
        return indices;
    }

    public Row Row(int vertices)
    {
        var terms = Many(Count(vertices, "the length of a row"), () => (Vertex: Index(vertices, "a vertex"), Amount: Whole()));
        Flaw.Unless(terms.Zip(terms.Skip(1)).All(pair => pair.First.Vertex < pair.Second.Vertex), "a row's vertices do not ascend");
        Flaw.Unless(Array.TrueForAll(terms, term => term.Amount != 0), "a row has an amount of 0");
        return new Row(terms, Whole());
    }

    public static T[] Many<T>(int count, Func<T> read)
    {
        var items = new T[count];
        for (int index = 0; index < count; index++)
            items[index] = read();
        return items;
    }

    public void ThrowIfCancelled() => tokens.ThrowIfCancelled();
}
