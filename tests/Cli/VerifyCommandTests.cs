using System.Text;

namespace HybridGis.Tests.Cli;

public sealed class VerifyCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("""{"value": 99, "vertices": [1, 3]}""")]
    [InlineData("3\n1\n")]
    [InlineData("1\r\n0\r\n1\r\n\r\n")]
    [InlineData("id,selected\n1,1\n2,0\n3,1\n")]
    [InlineData("\ufeffSelected;note;\"ID\"\r\n1;\"a;b\";3\r\n;;\r\n0;;2\r\n1;;1")]
    public void EveryFormGivesTheTrueValue(string solution)
    {
        var run = Verify(solution, "--json");

        string input = """{"format":"dimacs","vertices":3,"permanentEdges":1,"removableEdges":1,"profits":"profits from the \u0027n\u0027 lines"}""";
        Assert.Equal((0, $$"""{"schema":1,"feasible":true,"value":7.5,"violations":[],"improvingMove":null,"input":{{input}}}""" + "\n"), (run.ExitCode, run.Output));
    }

    [Fact]
    public void ViolatedEdgesAreNamed()
    {
        var (text, json) = (Verify("1\n1\n1\n"), Verify("1\n2\n", "--json", "--time-limit", "none"));

        Assert.Equal((1, 1), (text.ExitCode, json.ExitCode));
        Assert.Contains("permanent edge between 1 and 2", text.Output);
        Assert.Contains("""
            "feasible":false,"value":null,"violations":[[1,2]],"improvingMove":null,"bestValue":7.5,"bound":7.5,"optimal":false
            """, json.Output);
    }

    [Fact]
    public void AnImprovingMoveIsShown()
    {
        Assert.Contains("replacing 2 with 1 gains 0.5", Verify("2\n3\n").Output);
        Assert.Contains("""{"add":3,"remove":null,"gain":2.5}""", Verify("1\n", "--json").Output);
    }

    [Theory]
    [InlineData("1\n3\n", true, "status    optimal")]
    [InlineData("2\n", false, "best      7.5 (4.5 better)")]
    public void OptimalRefersToTheGivenSolution(string solution, bool optimal, string line)
    {
        Assert.Equal(optimal, Verify(solution, "--time-limit", "none", "--json").Json.GetProperty("optimal").GetBoolean());
        Assert.Contains(line, Verify(solution, "--time-limit", "none").Output);
    }

    [Fact]
    public void WithoutAProofNothingIsOptimal()
    {
        var found = CommandRun.Of(Samples.Hard, "solve", "-", "--json", "--work-limit", "20000");
        var json = CommandRun.Of(Samples.Hard, "verify", "-", folder.Write("found", found.Output), "--json", "--time-limit", "0").Json;

        Assert.False(json.GetProperty("optimal").GetBoolean());
        Assert.InRange(json.GetProperty("bestValue").GetDecimal(), found.Value, json.GetProperty("bound").GetDecimal() - 1);
    }

    [Theory]
    [InlineData("1\n0\n", "each of the 3 vertices, but this has 2")]
    [InlineData("4\n", "line 1: the instance has no vertex '4'")]
    [InlineData("id,selected\n1,1\n2,0\n", "'3' has no row")]
    [InlineData("id,selected\n1,1\n1,0\n", "line 3: vertex '1' has a row already")]
    [InlineData("id,selected\n1,maybe\n", "line 2: 'selected' must be 1 or 0")]
    [InlineData("id,selected\n\"1,1\n", "needs both")]
    public void ABadSolutionIsRefused(string solution, string cause) => Verify(solution).AssertRefused(cause);

    [Theory]
    [InlineData("latin1")]
    [InlineData("utf-16")]
    public void ATableIsReadAsASpreadsheetSavesIt(string encoding)
    {
        var instance = new Instance(new SmallGraph(1, 1).ToGraph(), names: ["Bern", "Zürich"]);
        File.WriteAllText(folder["saved"], "id\tselected\r\nBern\t0\r\nZürich\t1\r\n", Encoding.GetEncoding(encoding));

        Assert.Equal([1], SolutionFile.Read(folder["saved"], instance));
    }

    [Fact]
    public void SearchOptionsNeedASearch() => Verify("1\n", "--seed", "3").AssertRefused("--time-limit");

    [Theory]
    [InlineData("0|1|2", "0\n1\n", new[] { 0, 1 })]
    [InlineData("0|1|2", "0\n1\n0\n", new[] { 1 })]
    [InlineData("0|1", "0\n1\n", new[] { 0, 1 })]
    [InlineData("a|b", "0\n1\n", new[] { 1 })]
    [InlineData("=1+1|a, b", "id,selected\n'=1+1,1\n\"a, b\",1\n", new[] { 0, 1 })]
    public void NamedVerticesAreFound(string names, string solution, int[] expected)
    {
        string[] labels = names.Split('|');
        var instance = new Instance(new SmallGraph(new long[labels.Length]).ToGraph(), names: labels);

        Assert.Equal(expected, SolutionFile.Read(folder.Write("solution", solution), instance));
    }

    [Theory]
    [InlineData("""{"schema":1,"vertices":[1,"3"]}""")]
    [InlineData("id,selected\n\"1\",1\n2,0\n3,1\n")]
    [InlineData("1\n0\n1\n")]
    public void AMutatedSolutionIsReadOrRefusedByName(string solution)
    {
        string[] pieces = ["", "0", "1", "\"", ",", "\n", "\r", "{", "]", "\0", "'", "\\ud800"];
        var instance = new Instance(new SmallGraph(1, 1, 1).ToGraph());
        var rng = new Rng(1);
        for (int trial = 0; trial < 300; trial++)
        {
            int place = rng.Next(solution.Length);
            string path = folder.Write("mutant", solution.Remove(place, rng.Next(2)).Insert(place, pieces[rng.Next(pieces.Length)]));
            if (Record.Exception(() => SolutionFile.Read(path, instance)) is { } error)
                Assert.Contains(path, Assert.IsType<InputException>(error).Message);
        }
    }

    private CommandRun Verify(string solution, params string[] options) =>
        CommandRun.Of(Samples.Small, ["verify", "-", folder.Write("solution", solution), .. options]);
}
