using HybridGis.Cli;

namespace HybridGis.Tests.Cli;

/// <summary><c>bench --solutions-from</c>. In the small instance {1, 3} is worth 7.5, {2, 3} 7 and {2} 3.</summary>
public sealed class BenchSolutionTests : BenchFixture
{
    private string Theirs => Directory.CreateDirectory(Folder["theirs"]).FullName;

    [Fact]
    public void EachInstanceGetsAVerdictAndTheSuiteASummary()
    {
        string[] suite = [.. "abcdefg".Select(name => Folder.Write($"{name}.txt", Samples.Small))];
        Give(("a.json", """{"vertices": [1, 3]}"""), ("b.txt.sol", "2\n"), ("c", "1\n2\n"), ("d.sol", "9\n"), ("f.sol", "1\n"), ("f.txt", "1\n"));
        Give(("g.out.txt", "1\n0\n1\n"));

        var run = Judge([.. suite, "--method", "auto,branch-and-bound", "--seeds", "2"]);
        var text = Table([.. suite, "--solutions-from", Theirs]);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal(["optimal", "worse", "infeasible", "unreadable", "missing", "ambiguous", "optimal"], Column(run, "solutions", "verdict"));
        Assert.Equal(["0", "60", "null", "null", "null", "null", "0"], Column(run, "solutions", "percentBelowBest"));
        string[] figures = ["instances", "optimal", "missing", "withPercentBelowBest", "meanPercentBelowBest", "worstPercentBelowOptimumAtMost"];
        Assert.Equal([7, 2, 1, 3, 20, 60], figures.Select(name => run.Json.GetProperty("solutionSummary").GetProperty(name).GetDouble()));
        Assert.Matches(@"b +b.txt.sol +worse +3 +7.5 +7.5 +60% +60%", text.Output);
        Assert.Contains("c: infeasible: it holds 1 and 2, which a permanent edge joins", text.Output);
        Assert.Contains("d.sol, line 1", text.Output);
        Assert.Contains("f: ambiguous: several files have its name: f.sol, f.txt", text.Output);
        Assert.Contains("Below our best set: mean 20%, worst 60%, over 3 of 7 instances", text.Output);
    }

    [Fact]
    public void AFileBelongsToTheInstanceThatSharesItsLongestName()
    {
        string[] names = ["a.v1.txt", "a.v2.txt", "b.txt", "b.dimacs"];
        Give(("a.v2.sol", "2\n"), ("b.sol", "2\n"));

        var run = Judge([.. names.Select(name => Folder.Write(name, Samples.Small))]);

        Assert.Equal(["missing", "worse", "ambiguous", "ambiguous"], Column(run, "solutions", "verdict"));
    }

    [Fact]
    public void SolutionsMayLieBesideTheirInstances()
    {
        Folder.Write("small.9_A.sol", "1\n");
        Folder.Write("small.9_A.require", "count <= 1\n");

        Assert.Equal(["optimal"], Column(Bench(Small, "--solutions-from", Folder.Root), "solutions", "verdict"));
    }

    [Fact]
    public void OnlyRunsUnderTheSameRequirementsCountAndNoneIsRepeated()
    {
        Give(("small.9_A.sol", "1\n3\n"));
        Bench(Small);
        var limited = Judge(Small, "--require", "count <= 1");
        string log = File.ReadAllText(Csv);

        var plain = Judge(Small);

        Assert.Equal(["it breaks count <= 1"], Column(limited, "solutions", "message"));
        Assert.Equal(["5"], Column(limited, "solutions", "best"));
        Assert.Equal(["optimal"], Column(plain, "solutions", "verdict"));
        Assert.Equal((1, log), (Skipped(plain), File.ReadAllText(Csv)));
    }

    [Fact]
    public void ASolutionAboveOurBoundIsAConflict()
    {
        Give(("small.9_A.sol", "1\n3\n"));
        Bench(Small);
        File.WriteAllText(Csv, File.ReadAllText(Csv).Replace(",7.5,7.5,", ",7,7,"));

        var run = Judge(Small);

        Assert.Equal(["conflict"], Column(run, "solutions", "verdict"));
        Assert.Matches("CONFLICT: .*worth 7.5, above our bound 7", run.Error);
    }

    [Fact]
    public void ACostAboveTheMinimumIsWorse()
    {
        string model = Folder.Write("cover.lp", "Minimize\n obj: 10 x + 11 y\nSubject To\n one: x + y >= 1\nBinary\n x y\nEnd\n");
        Give(("cover.sol", "y\n"));

        var run = Table(model, "--solutions-from", Theirs);

        Assert.Matches("worse +-11 +-10 +-10 +10% +10%", run.Output);
        Assert.Contains("The values of a minimum are negated", run.Output);
    }

    [Theory]
    [InlineData(90, 100, 120, "worse", 10.0, 25.0)]
    [InlineData(100, 100, 125, "equal", 0.0, 20.0)]
    [InlineData(110, 100, 125, "better", -10.0, 12.0)]
    [InlineData(125, 100, 125, "optimal", -25.0, 0.0)]
    [InlineData(90, null, 120, "better", null, 25.0)]
    [InlineData(90, null, null, "conflict", null, null)]
    [InlineData(90, 100, 90, "conflict", null, null)]
    [InlineData(0, 0, 0, "optimal", 0.0, 0.0)]
    [InlineData(0, 0, 5, "equal", 0.0, 100.0)]
    [InlineData(-5, 0, 0, "worse", null, null)]
    [InlineData(-10, -5, 5, "worse", 100.0, null)]
    [InlineData(-10, 5, 20, "worse", 300.0, 300.0)]
    [InlineData(-120, -100, -80, "worse", 20.0, 50.0)]
    public void PercentagesHoldForEverySign(int value, int? best, int? bound, string verdict, double? belowBest, double? belowOptimum)
    {
        var run = new BenchRun("a", "", RunSettings.Of(new SolveOptions(), 1), 0) { Value = best, Bound = bound };

        var judgement = new Judgement(new GivenSolution("a.sol", value, null, null), new SummaryRow([run]), isMinimum: false);

        Assert.Equal((verdict, belowBest, belowOptimum), (Judgement.NameOf(judgement.Verdict), judgement.PercentBelowBest, judgement.PercentBelowOptimumAtMost));
    }

    [Fact]
    public void AFolderWithoutSolutionsIsRefusedBeforeAnyRun()
    {
        Bench(Small, "--solutions-from", Folder["absent"]).AssertRefused("is not there");
        Bench(Small, "--solutions-from", Small).AssertRefused("is a file");
        Judge(Small).AssertRefused("has no files to read");
        Assert.False(File.Exists(Csv));
    }

    private CommandRun Judge(params string[] arguments) => Bench([.. arguments, "--solutions-from", Theirs]);

    private void Give(params (string Name, string Text)[] files) =>
        Array.ForEach(files, file => File.WriteAllText(Path.Join(Theirs, file.Name), file.Text));
}
