using System.Text;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>Reads a square Matrix Market matrix in coordinate form as a graph: every entry is an edge.</summary>
internal sealed class MatrixMarketReader(InstanceSource source) : GraphReader(source, "the size line")
{
    private const string BannerForm = "%%MatrixMarket matrix coordinate FIELD SYMMETRY";
    private const string SizeForm = "ROWS COLUMNS ENTRIES";
    private long declared, listed, zeros;

    protected override void ReadLines(LineScanner lines)
    {
        int valueCount = ReadBanner(RequireHeader(lines, [], BannerForm));
        var size = CommentedSize() is { } comment
            ? new Fields(Encoding.UTF8.GetBytes(comment))
            : RequireHeader(lines, "%"u8, SizeForm);
        ReadSize(size);
        string form = valueCount switch { 0 => "ROW COLUMN", 1 => "ROW COLUMN VALUE", _ => "ROW COLUMN REAL IMAGINARY" };
        for (; TryReadRecord(lines, "%"u8, out var fields); listed++)
        {
            int row = ReadVertex(ref fields, form), column = ReadVertex(ref fields, form);
            var value = valueCount > 0 ? Require(ref fields, form) : [];
            AddEdge(row, column, value);
            bool ignoresValue = valueCount == 1 && row != column && ValueMeaning == EdgeValues.Ignore;
            if (ignoresValue && !value.ContainsAnyInRange((byte)'1', (byte)'9'))
                zeros++;
            if (valueCount > 1)
                Require(ref fields, form);
            RequireEnd(ref fields, form);
        }
    }

    protected override void Finish()
    {
        CheckCount("entries", declared, listed);
        if (zeros > 0)
        {
            Assembler.Warn(
                Invariant($"stored zeros became permanent edges, {zeros} in all; ")
                + "if they mean 'no edge', remove them (in SciPy, eliminate_zeros)");
        }
    }

    private static string ReadWord(ref Fields fields) =>
        Encoding.ASCII.GetString(Require(ref fields, BannerForm)).ToUpperInvariant();

    /// <summary>The number of values in an entry.</summary>
    private int ReadBanner(Fields fields)
    {
        bool isSparseMatrix = ReadWord(ref fields).TrimStart('%') == "MATRIXMARKET"
            && ReadWord(ref fields) == "MATRIX"
            && ReadWord(ref fields) == "COORDINATE";
        if (!isSparseMatrix)
        {
            throw new InputException(
                $"a graph in Matrix Market form starts with '{BannerForm}'; "
                + "save it as a sparse matrix, or name another format with `ReadOptions.Format`");
        }

        string field = ReadWord(ref fields), symmetry = ReadWord(ref fields);
        if (ValueMeaning != EdgeValues.Ignore && (field == "COMPLEX" || symmetry == "SKEW-SYMMETRIC"))
        {
            throw new InputException(
                "complex or skew-symmetric values cannot be penalties; use `ReadOptions.EdgeValues = EdgeValues.Ignore`");
        }

        return field switch { "PATTERN" => 0, "COMPLEX" => 2, _ => 1 };
    }

    /// <summary>The size line, if it was made a comment so that the file would pass for an edge list.</summary>
    private string? CommentedSize()
    {
        static bool IsSize(string[] words) => words is [var rows, var columns, var entries]
            && rows == columns && Fields.IsCount(rows) && Fields.IsCount(entries);

        string? last = Source.Head.Comments.LastOrDefault()?.TrimStart('%');
        bool hasSizeLine = Source.Head.Records is [var first, ..] && IsSize(first);
        if (hasSizeLine || last is null || !IsSize(Cells.Split(last, Cells.Blanks)))
            return null;
        Assembler.Warn($"the size line is missing, so the comment {Fields.Quote(last.Trim())} was taken for it");
        return last;
    }

    private void ReadSize(Fields fields)
    {
        if (Cells.Split(Fields.Decode(fields.Rest), Cells.Blanks).Length == 2)
        {
            throw new InputException(
                $"the size line '{SizeForm}' is missing; "
                + $"add it, or use {FormatTable.Option(InstanceFormat.EdgeList)} if every vertex is on an edge");
        }

        long rows = ReadCount(ref fields, SizeForm), columns = ReadCount(ref fields, SizeForm);
        declared = ReadCount(ref fields, SizeForm);
        RequireEnd(ref fields, SizeForm);
        if (rows != columns)
        {
            throw new InputException(
                Invariant($"the matrix has {rows} rows and {columns} columns; a graph needs a square one"));
        }

        Declare(rows, declared);
    }
}
