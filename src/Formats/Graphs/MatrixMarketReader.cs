using System.Text;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>Reads a square Matrix Market matrix in coordinate form as a graph: every entry is an edge.</summary>
internal sealed class MatrixMarketReader(EdgeValues? edgeValues) : GraphReader(edgeValues, "the size line")
{
    private const string BannerForm = "%%MatrixMarket matrix coordinate FIELD SYMMETRY";
    private const string SizeForm = "ROWS COLUMNS ENTRIES";
    private long declared, listed;

    protected override void ReadLines(LineScanner lines)
    {
        int valueCount = ReadBanner(RequireHeader(lines, [], BannerForm));
        ReadSize(RequireHeader(lines, "%"u8, SizeForm));
        string form = valueCount switch { 0 => "ROW COLUMN", 1 => "ROW COLUMN VALUE", _ => "ROW COLUMN REAL IMAGINARY" };
        for (; TryReadRecord(lines, "%"u8, out var fields); listed++)
        {
            int row = ReadVertex(ref fields, form), column = ReadVertex(ref fields, form);
            AddEdge(row, column, valueCount > 0 ? Require(ref fields, form) : []);
            if (valueCount > 1)
                Require(ref fields, form);
            RequireEnd(ref fields, form);
        }
    }

    protected override void Finish() => CheckCount("entries", declared, listed);

    private static string ReadWord(ref Fields fields) => Encoding.ASCII.GetString(Require(ref fields, BannerForm)).ToUpperInvariant();

    /// <summary>The number of values in an entry.</summary>
    private int ReadBanner(Fields fields)
    {
        if (ReadWord(ref fields).TrimStart('%') != "MATRIXMARKET" || ReadWord(ref fields) != "MATRIX" || ReadWord(ref fields) != "COORDINATE")
            throw new InputException($"a graph in Matrix Market form starts with '{BannerForm}'; save it as a sparse matrix, or name another format with --format");
        string field = ReadWord(ref fields), symmetry = ReadWord(ref fields);
        if (ValueMeaning != EdgeValues.Ignore && (field == "COMPLEX" || symmetry == "SKEW-SYMMETRIC"))
            throw new InputException("complex or skew-symmetric values cannot be penalties; use --edge-values ignore");
        return field switch { "PATTERN" => 0, "COMPLEX" => 2, _ => 1 };
    }

    private void ReadSize(Fields fields)
    {
        long rows = ReadCount(ref fields, SizeForm), columns = ReadCount(ref fields, SizeForm);
        declared = ReadCount(ref fields, SizeForm);
        RequireEnd(ref fields, SizeForm);
        if (rows != columns)
            throw new InputException(Invariant($"the matrix has {rows} rows and {columns} columns; a graph needs a square one"));
        Declare(rows, declared);
    }
}
