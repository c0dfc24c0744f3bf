using System.Globalization;
using System.IO.Compression;
using System.Text;
using static HybridGis.Tests.Formats.TableFixture;

namespace HybridGis.Tests.Formats;

public class TableReaderTests
{
    private const string Vertices = "id,profit\nCafé,2.5\nb,1200\nc,-1\n", Edges = "source,target,penalty\nCafé,b,\nb,c,0.25\n";
    private const string NoEdges = "source,target\n";

    [Theory]
    [InlineData(Vertices, Edges)]
    [InlineData("id;profit\r\nCafé;2,5\r\nb;1.200,00\r\nc;-1", "sep=;\rsource;target;penalty\rCafé;b;PERMANENT\rb;c;0,25\r")]
    [InlineData("Weight\tNote\tNode_ID\n2,5\t\tCafé\n\t\t\n1 200\t5\" x\tb\n−1\t\tc\n", "To\tCost ($)\tFrom\nb\t\tCafé\nc\t.25\tb\n")]
    [InlineData("Sites, \"2024; all\n\n,,\n name , value ,\n \"Café\" , \"2,5\" ,\n\n b ,\"1,200.0\",x\n,,\nc,-1,,,\n", "u|v|p\nCafé|b\n \nb|c|25e-2\n")]
    [InlineData("Name\n,name,ID,\"a\nb\",profit,weight\n0,x,Café,\"1\n2\",2.5,9\n1,x,b,,1200,9\n2,x,c,,-1,9\n", "#source,target,penalty\nCafé,b,\"\"\nb,c,0.25\nc,b,0.25\n\u001A")]
    public void FilesAsPeopleSaveThemAreTheCleanInstance(string vertices, string edges) => AssertSame(Clean(), ReadTables(vertices, edges));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void EncodingsDoNotMatterAndMayDifferBetweenTheTables(int codePage, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] Save(string text) => encoding.GetBytes(mark ? "\uFEFF" + text : text);
        var instance = ReadTables(Save(Vertices), Encoding.UTF8.GetBytes(Edges));
        AssertSame(Clean(), instance);
        Assert.Equal(codePage == 1252, instance.Warnings.Any(warning => warning.Contains("Windows-1252")));
        AssertSame(Clean(), ReadTables(Encoding.UTF8.GetBytes(Vertices), Save(Edges)));
    }

    [Theory]
    [InlineData("id,profit\na,1.250\n", 1.25)]
    [InlineData("id;profit\na;1,250\n", 1.25)]
    [InlineData("id\tprofit\na\t1,250\nb\t0,5\n", 1.25)]
    [InlineData("id,profit\na,\"1,250,000\"\n", 1250000)]
    [InlineData("id,profit\na,\"1,250\"\nb,\"1,234.5\"\n", 1250)]
    [InlineData("id;profit\na;-1.250\nb;1.234,5\n", -1250)]
    [InlineData("id\na\n", 1)]
    public void ContextSettlesANumber(string vertices, double profit) => Assert.Equal((decimal)profit, ReadTables(vertices, NoEdges).Evaluate([0]));

    [Theory]
    [InlineData("id,profit\na,\"1,250\"\n", NoEdges, "v.csv:2: '1,250' is ambiguous")]
    [InlineData("id;profit\na;2,5\nb;1.250\n", NoEdges, "v.csv:3: '1.250' is ambiguous")]
    [InlineData("id,profit\na,2,5\n", NoEdges, "v.csv:2: the row has 3 cells")]
    [InlineData("id,weight,value\n", NoEdges, "v.csv:1: the columns 'weight' and 'value'")]
    [InlineData("id,earnings\na,1\n", NoEdges, "v.csv:1: no column holds the profit")]
    [InlineData("Title\n\nid,profit,note\n\na,1,\"x\ny\"\n\nb,NaN\n", NoEdges, "v.csv:8: the profit 'NaN'")]
    [InlineData("id,profit,note\na,1,\"open\nb,2,\n", NoEdges, "v.csv:2: the cell '\"open")]
    [InlineData("id,profit\na,\n", NoEdges, "v.csv:2: the profit is empty")]
    [InlineData("id,profit\n,3\n", NoEdges, "v.csv:2: the id is empty")]
    [InlineData("id,profit\na,1\na,2\n", NoEdges, "v.csv:3: vertex 'a' has two different profits")]
    [InlineData("a,1\nb,2\n", NoEdges, "v.csv: no header was found")]
    [InlineData(Vertices + "Total,1201.5\n", Edges, "v.csv:5: the last row, 'Total', looks like a sum")]
    [InlineData(Edges, Vertices, "v.csv:1: this is a table of edges")]
    [InlineData(Vertices, "<html>\n", "e.csv: this is an HTML page")]
    [InlineData(Vertices, "", "e.csv: the file is empty")]
    [InlineData(Vertices, "source,target\nb,c\nb,C\n", "e.csv:3: v.csv has no vertex 'C'")]
    [InlineData(Vertices, Edges + "c,b,1\n", "two different penalties")]
    public void ErrorsNameThePlaceAndTheCause(string vertices, string edges, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ReadTables(vertices, edges)).WithFlags());

    [Fact]
    public void TheEdgeTableMayBeGzipButNotCutShort()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(Edges));
        byte[] vertices = Encoding.UTF8.GetBytes(Vertices), edges = packed.ToArray();
        AssertSame(Clean(), ReadTables(vertices, edges));
        Assert.Matches(@"e\.csv: .*cut short", Assert.Throws<InputException>(() => ReadTables(vertices, edges[..^12])).WithFlags());
    }

    [Fact]
    public void RandomTablesReadBackAsTheyWereMeant()
    {
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            char separator = ",;\t"[seed % 3], mark = ".,"[seed % 2];
            string end = new[] { "\n", "\r\n", "\r" }[random.Next(3)];
            string Row(params string[] cells) => string.Join(separator, cells.Select(cell => $"\"{cell.Replace("\"", "\"\"")}\"")) + end;
            string Show(decimal value) => value.ToString(CultureInfo.InvariantCulture).Replace('.', mark);
            var builder = new InstanceBuilder();
            StringBuilder vertices = new(Row("id", "profit")), edges = new(Row("source", "target", "penalty"));

            // Long enough that cells straddle the parser's buffers.
            string[] names = [.. OddNames, .. Enumerable.Range(0, seed < 6 ? 700 : 0).Select(number => $"v {number}")];
            foreach (var (index, name) in names.Index())
            {
                decimal profit = random.Next(-999, 99999) / 100m, penalty = random.Next(-20, 20) / 4m;
                builder.AddVertex(name, profit);
                vertices.Append(Row(name, Show(profit)));
                string other = names[random.Next(index)];
                bool permanent = random.Next(2) == 0;
                if (permanent)
                    builder.AddPermanentEdge(name, other);
                else
                    builder.AddRemovableEdge(name, other, penalty);
                edges.Append(Row(name, other, permanent ? "" : Show(penalty)));
            }

            AssertSame(builder.Build(), ReadTables(vertices.ToString(), edges.ToString()));
        }
    }

    [Fact]
    public void DamagedTablesGiveAnInstanceOrALocatedError()
    {
        Mutate(Vertices, @"[ve]\.csv:", bytes => ReadTables(bytes, Encoding.UTF8.GetBytes(Edges)));
        Mutate(Edges, @"e\.csv:", bytes => ReadTables(Encoding.UTF8.GetBytes(Vertices), bytes));
    }

    private static Instance Clean()
    {
        var builder = new InstanceBuilder();
        builder.AddPermanentEdge(builder.AddVertex("Café", 2.5m), builder.AddVertex("b", 1200));
        builder.AddRemovableEdge(1, builder.AddVertex("c", -1), 0.25m);
        return builder.Build();
    }
}
