using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Reads the binary form of DIMACS: a line with the length of a preamble, that preamble in the text form, and the lower
/// triangle of the adjacency matrix. Each row fills whole bytes, highest bit first.
/// </summary>
internal sealed class BinaryDimacsReader : BenchmarkReader
{
    private const int LongestPreamble = 64 << 20;
    private readonly Stream rows;

    private BinaryDimacsReader(InstanceSource source, byte[] preamble, Stream rows)
        : base(source) => (Text, this.rows) = (new MemoryStream(preamble), rows);

    protected override Stream Text { get; }

    public static new bool HasSignature(FileHead head) =>
        head.DimacsRecords is [[var length], ["p", "edge" or "edges" or "col", _, _], ..] && Fields.IsCount(length);

    public static BinaryDimacsReader Open(InstanceSource source)
    {
        var head = source.File.Content.Head;
        int lineEnd = head.IndexOf((byte)'\n');
        if (lineEnd < 0 || !Fields.TryParseWhole(head[..lineEnd], out long length) || length is < 0 or > LongestPreamble)
        {
            throw new InputException(
                $"{source.Name}: binary DIMACS starts with the length of its preamble, and this does not; "
                + "if it was copied as text, copy it again as binary");
        }

        var bytes = new BufferedStream(source.Content);
        bytes.ReadExactly(new byte[lineEnd + 1]);
        byte[] preamble = new byte[length];
        return bytes.ReadAtLeast(preamble, preamble.Length, throwOnEndOfStream: false) == length
            ? new BinaryDimacsReader(source, preamble, bytes)
            : throw new InputException($"{source.Name}: the file is cut short in its preamble; get the whole file");
    }

    protected override void Finish()
    {
        byte[] bits = new byte[(Assembler.VertexCount / 8) + 1];
        for (int vertex = 0; vertex < Assembler.VertexCount; vertex++)
        {
            var row = bits.AsSpan(0, (vertex / 8) + 1);
            if (rows.ReadAtLeast(row, row.Length, throwOnEndOfStream: false) < row.Length)
            {
                throw new InputException(
                    Invariant($"the file is cut short in the row of vertex {vertex + 1}; get the whole file"));
            }

            for (int other = 0; other <= vertex; other++)
            {
                if ((row[other / 8] & (0x80 >> (other % 8))) != 0)
                    AddListedEdge(other, vertex, []);
            }
        }

        if (rows.ReadByte() >= 0)
        {
            throw new InputException(
                "bytes follow the last row, so the file is damaged; if it was copied as text, copy it again as binary");
        }

        base.Finish();
    }
}
