using System.Numerics;
using System.Text;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Reads nauty's graph6 and sparse6: one graph a line, with six bits in each letter, and vertices counted from 0. After
/// the number of vertices, graph6 lists the upper triangle by columns. A colon begins sparse6, which lists the edges.
/// </summary>
internal sealed class Graph6Reader(InstanceSource source) : GraphReader(source)
{
    private const int Zero = 63, Highest = 126, BitsPerLetter = 6;
    private byte[] chosen = [];
    private long count;

    public static bool HasSignature(FileHead head)
    {
        if (head.StartsWith(">>graph6<<") || head.StartsWith(">>sparse6<<"))
            return true;
        return head.Records.Count > 0
            && head.Records.TrueForAll(record => record is [var word] && Fits(Encoding.UTF8.GetBytes(word)));

        // Only a line that is longer than the head may be too short for its vertices.
        bool Fits(ReadOnlySpan<byte> line)
        {
            bool isSparse = line[0] == ':';
            line = isSparse ? line[1..] : line;
            bool mayBeCut = !head.IsWhole && head.Records.Count == 1;
            return TakeOrder(ref line) is long order && (isSparse || line.Length == LettersFor(order) || mayBeCut);
        }
    }

    protected override void ReadLines(LineScanner lines)
    {
        while (lines.TryReadLine(out var line))
        {
            var word = new Fields(line).Next();
            if (word.StartsWith(">>"u8) && word.IndexOf("<<"u8) is > 0 and int end)
                word = word[(end + 2)..];
            if (!word.IsEmpty && ++count == (Source.Options.Problem ?? 1))
                chosen = word.ToArray();
        }
    }

    protected override void Finish()
    {
        if (count == 0)
            throw new InputException("the file holds no graph; check the step that wrote it");
        ChosenProblem(count);
        bool isSparse = chosen[0] == ':';
        ReadOnlySpan<byte> letters = chosen.AsSpan(isSparse ? 1 : 0);
        long order = TakeOrder(ref letters) ?? throw new InputException(
            "the line is not graph6 or sparse6, which use only the letters from ? to ~; save it again");
        if (!isSparse && letters.Length != LettersFor(order))
        {
            throw new InputException(
                Invariant($"{order} vertices need {LettersFor(order)} letters, but the line has {letters.Length}; ")
                + "get the whole file");
        }

        DeclareFromZero(order);
        if (isSparse)
            ReadEdges(letters);
        else
            ReadTriangle(letters);
    }

    private static double LettersFor(long order) => Math.Ceiling(order * (order - 1.0) / 2 / BitsPerLetter);

    /// <summary>The number of vertices: one letter, or three after a ~, or six after two.</summary>
    private static long? TakeOrder(ref ReadOnlySpan<byte> letters)
    {
        var (marks, length) = letters switch { [Highest, Highest, ..] => (2, 6), [Highest, ..] => (1, 3), _ => (0, 1) };
        if (letters.Length < marks + length || letters.ContainsAnyExceptInRange((byte)Zero, (byte)Highest))
            return null;
        long order = Bits(letters[marks..], 0, length * BitsPerLetter);
        letters = letters[(marks + length)..];
        return order;
    }

    private static long Bits(ReadOnlySpan<byte> letters, long start, int length)
    {
        long value = 0;
        for (long bit = start; bit < start + length; bit++)
        {
            int letter = letters[(int)(bit / BitsPerLetter)] - Zero;
            int shift = BitsPerLetter - 1 - (int)(bit % BitsPerLetter);
            value = (2 * value) + ((letter >> shift) & 1);
        }

        return value;
    }

    private void ReadTriangle(ReadOnlySpan<byte> letters)
    {
        long bit = 0;
        for (int vertex = 0; vertex < Assembler.VertexCount; vertex++)
        {
            Source.Cancellation.ThrowIfCancellationRequested();
            for (int other = 0; other < vertex; other++)
            {
                if (Bits(letters, bit++, 1) != 0)
                    Assembler.AddPermanentEdge(other, vertex);
            }
        }
    }

    // Each item is a bit that moves on to the next vertex, and a vertex: a later one to jump to, or else a neighbour.
    private void ReadEdges(ReadOnlySpan<byte> letters)
    {
        int order = Assembler.VertexCount, width = order <= 2 ? 1 : BitOperations.Log2((uint)order - 1) + 1;
        for (long bit = 0, vertex = 0; order > 1 && bit + width < (long)letters.Length * BitsPerLetter; bit += 1 + width)
        {
            vertex += Bits(letters, bit, 1);
            long other = Bits(letters, bit + 1, width);
            if (Math.Max(vertex, other) >= order)
                return;
            if (other > vertex)
                vertex = other;
            else
                Assembler.AddPermanentEdge((int)other, (int)vertex);
        }
    }
}
