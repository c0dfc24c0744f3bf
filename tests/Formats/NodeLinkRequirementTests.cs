using System.Text;
using HybridGis.Formats;

namespace HybridGis.Tests.Formats;

public class NodeLinkRequirementTests
{
    // Format 2, which must stay readable.
    private const string Sample = """
        {
          "directed": false,
          "multigraph": false,
          "graph": {"hgisFormat": 2, "constant": -0.5, "requirements": [
            "cost <= 7 per source",
            "'a=b' >= 1"
          ], "sparseFields": [
            "a=b"
          ]},
          "nodes": [
            {"id": "a", "profit": 2.5, "cost": 3, "hgisFields": {"source": "north"}},
            {"id": "b", "profit": 4, "cost": 4.5, "a=b": 2, "hgisFields": {"source": "007"}},
            {"id": "c", "profit": 3, "cost": 5, "hgisFields": {"source": "north"}}
          ],
          "edges": [
            {"source": "b", "target": "c", "penalty": 0.25}
          ]
        }

        """;

    private static readonly string[] OddNames =
    [
        "area", "Area", "AREA ", " area", "count", "Count", "profit", "PROFIT", "profit_2", "id", "source", "geometry", "weight",
        "properties", "hgisFields", "a<=b", "per", "x per y", "'", "\"", "'a'", "\"a\"", "it's", "''a'' = \"b", "\u2264", "two\nlines",
    ];

    private static readonly Instance Three = new(new SmallGraph(1, 2, 3).ToGraph());

    [Fact]
    public void TheStoredSampleReadsAndIsWhatIsWritten()
    {
        var instance = Read(Sample);
        Assert.Equal(["3 a 5 c <= 7", "4.5 b <= 7", "2 b >= 1"], SameProblem.Rows(instance));
        Assert.Equal(6.25m, instance.Evaluate([1, 2]));
        Assert.Empty(instance.Warnings);
        Assert.Equal(Sample, Write(instance));
    }

    [Fact]
    public void OnlyRequirementsOrAConstantRaiseTheVersion()
    {
        Assert.Contains("\"hgisFormat\": 1", Write(Three.WithField("id", [1m, 2, 3])));
        Assert.Contains("\"hgisFormat\": 2", Write(Three.WithConstant(1)));
        Assert.Contains("\"hgisFormat\": 2", Write(Three.WithRequirements([Requirement.Parse("count = 1")])));
    }

    [Fact]
    public void AFileWithoutAVersionKeepsItsRequirementsToo() =>
        SameProblem.Check(Read(Sample), Read(Sample.Replace("\"hgisFormat\": 2, ", "")));

    [Fact]
    public void TheVersionMayHaveBeenSavedAsAFloat() =>
        SameProblem.Check(Read(Sample), Read(Sample.Replace("\"hgisFormat\": 2,", "\"hgisFormat\": 2.0,")));

    [Theory]
    [InlineData("-0.5", "\"five\"", "\"constant\" of \"graph\" is not a number")]
    [InlineData("-0.5", "1e40", "the constant is no number of up to 28 digits")]
    [InlineData("-0.5", "1e27", "too large to be added exactly")]
    [InlineData("\"cost <= 7 per source\"", "7", "holds '7', which is no text")]
    [InlineData("cost <= 7", "cost < 7", "has the operator '<'")]
    [InlineData("\"a=b\": 2", "\"a=b\": \"two\"", "the field 'a=b' is no number")]
    [InlineData("\"cost\": 3, ", "", "The 'cost' of vertex 'a' is empty")]
    public void ErrorsNameTheCause(string part, string replacement, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => SameProblem.Rows(Read(Sample.Replace(part, replacement)))).Message);

    [Fact]
    public void DamagedFilesGiveAnInstanceOrALocatedError() =>
        TableFixture.Mutate(Sample, @"^g\.json:", bytes => InstanceFile.Read(
            new MemoryStream(bytes), "g.json", new ReadOptions { Format = InstanceFormat.Json }));

    [Fact]
    public void ARequirementOnAnyNameParsesBack() => Assert.All(
        from field in OddNames from per in OddNames.Append(null) select new Requirement(field, Comparison.AtLeast, -1.5m, per),
        requirement => Assert.Equal(requirement, Requirement.Parse(requirement.ToString())));

    [Fact]
    public void RowsKeepTheirTermsWhateverTheirNames()
    {
        string[] names = [.. OddNames, .. OddNames];
        var rows = names.Select((name, place) => new LinearRow(name, [place % 3], [place + 1], Comparison.AtMost, place));
        var instance = Three.WithField("area", [7m, 8, 9]).WithRequirements([Requirement.Parse("Area = 1")]).WithRows(rows);

        Assert.Equal(
            ["7 1 8 2 9 3 = 1", .. names.Select((_, place) => $"{place + 1} {(place % 3) + 1} <= {place}")],
            SameProblem.Rows(instance));
        SameProblem.Check(instance, Read(Write(instance)));
        Assert.Equal(instance.Requirements, Read(Write(instance)).Requirements);
    }

    [Fact]
    public void ThousandsOfShortRowsStayShort()
    {
        const int Vertices = 100_000, Rows = 5_000;
        var rows = Enumerable.Range(0, Rows).Select(row => new LinearRow($"r{row}", [row, 20 * row + 1], [1, 2], Comparison.AtMost, 2));
        var instance = InstanceFile.Read(new MemoryStream("p edge 100000 0\n"u8.ToArray()), "g").WithRows(rows);

        string text = Write(instance);

        Assert.InRange(text.Length, 0, 40 * (Vertices + (2 * Rows)));
        Assert.Equal(SameProblem.Rows(instance), SameProblem.Rows(Read(text)));
    }

    [Fact]
    public void AConstantMustAddExactlyToEveryValue()
    {
        var rounded = Three.WithConstant(0.12345678901234567m).WithProfits(new Dictionary<int, decimal> { [0] = 1e15m });
        Assert.Equal(1000000000000000.123456789012m, rounded.Evaluate([0]));
        Assert.Contains("was rounded to 12 decimals", Assert.Single(rounded.Warnings));
        Assert.Throws<InputException>(() => new Instance(Three.Graph, decimals: 28).WithConstant(100));
    }

    [Fact]
    public void ASparseKeyIsRefusedAsTheProfitForThatReason()
    {
        var options = new ReadOptions { ProfitField = "a=b" };
        var error = Assert.Throws<InputException>(() => InstanceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(Sample)), "g.json", options));
        Assert.Contains("among the \"sparseFields\"", error.Message);
    }

    private static Instance Read(string text) => InstanceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "g.json");

    private static string Write(Instance instance)
    {
        using var stream = new MemoryStream();
        NodeLinkWriter.Write(instance, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
