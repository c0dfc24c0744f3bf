using System.Text;
using HybridGis.Tests.Cli;
using static HybridGis.Tests.Formats.Reading;

namespace HybridGis.Tests.Formats;

public sealed class WorkbookTests
{
    private const string Sites = "id,profit\n1,1.125\n2,4\n3,2";
    private const string Expected = "1=1.125 2=4 3=2 1-2 2-3:7";

    [Theory]
    [InlineData("7")]
    [InlineData("<c><f>3+4</f><v>7</v></c>")]
    [InlineData("<c t='inlineStr'><is><t> 7 </t></is></c>")]
    public void SheetsAreFoundByTheirTitles(string penalty)
    {
        var instance = Read(TestWorkbook.Of(("Notes", "hello"), ("B", $"from,to,penalty\n1,2,\n2,3,{penalty}"), ("A", Sites), ("Empty", "")), "in", new());

        Assert.Equal(Expected, Describe(instance));
        Assert.Contains("ignored the sheet 'Notes'", Assert.Single(instance.Warnings));
    }

    [Theory]
    [InlineData("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>", "in[edges]:3: the penalty '#ERROR'")]
    [InlineData("<c r='C3'><f>3+4</f><v/></c>", "cell 'C3' has no stored result")]
    public void AFormulaWithoutANumberIsNoPermanentEdge(string cell, string cause) =>
        Assert.Contains(cause, Refusal(TestWorkbook.Of(("nodes", Sites), ("edges", $"from,to,penalty\n1,2,\n2,3,{cell}")), "in"));

    [Fact]
    public void AMergedCellCountsInEachOfItsRows()
    {
        string sheet = TestWorkbook.Sheet("from,to,penalty\na,b,2\nb,c", "<mergeCells><mergeCell ref='C2:C3'/></mergeCells>");

        Assert.Equal("a=1 b=1 c=1 a-b:2 b-c:2", Describe(Read(TestWorkbook.OfXml(("One", sheet)), "in", new())));
    }

    [Fact]
    public void TwoSheetsThatFitNeedANameAndThatSettlesIt()
    {
        const string Edges = "from,to,penalty\n1,2,\n2,3,7";

        Assert.Contains("name only the right one 'edges'", Refusal(TestWorkbook.Of(("A", Sites), ("Old", "from,to\n1,3"), ("New", Edges)), "in"));
        Assert.Equal(Expected, Describe(Read(TestWorkbook.Of(("A", Sites), ("Old", "from,to\n1,3"), ("Edges", Edges)), "in", new())));
    }

    [Fact]
    public void ASheetMayBeAMatrixOrTheEdgesOfAnotherFile()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["edges.xlsx"], TestWorkbook.Of(("One", "from,to,penalty\n1,2,\n2,3,7")));

        Assert.Equal(Expected, Describe(Read(Sites, "in", new ReadOptions { EdgesPath = folder["edges.xlsx"] })));
        Assert.Equal("A=1 B=1 C=1 A-B", Describe(Read(TestWorkbook.Of(("One", ",A,B,C\nA,0,1,0\nB,1,0,0\nC,0,0,")), "in", new())));
    }

    [Fact]
    public void WhatWouldExhaustTheMachineIsRefused()
    {
        string Refused(string xml) => Refusal(TestWorkbook.OfXml(("One", xml)), "in");

        Assert.Contains("XML entities", Refused("<!DOCTYPE a [<!ENTITY b 'c'>]>" + TestWorkbook.Sheet("from,to\n&b;,d")));
        Assert.Contains("nested more than", Refused(TestWorkbook.Sheet("from,to", string.Concat(Enumerable.Repeat("<a>", 100)))));
        Assert.Contains("more than the limit", Refused(TestWorkbook.Sheet("from,to", new string(' ', 40 << 20))));
        Assert.Contains("cells, which is the limit", Refused(TestWorkbook.Sheet("from,to").Replace("</sheetData>", "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row></sheetData>")));
    }

    [Fact]
    public void AMutatedSheetGivesAnInstanceOrALocatedError()
    {
        byte[] sheet = Encoding.UTF8.GetBytes(TestWorkbook.Sheet("from,to,penalty\n1,2,<c r='C2' t='n'><v>3</v></c>", "<mergeCells><mergeCell ref='C2:C3'/></mergeCells>"));

        Assert.InRange(CountAcceptedMutants(sheet, 600, mutant => Read(TestWorkbook.OfXml(("One", Encoding.Latin1.GetString(mutant))), "in", new()), "in"), 1, 599);
    }
}
