namespace HybridGis.Tests.Cli;

/// <summary>The small instance is worth 7.5, and 5 with one vertex. No set has three.</summary>
public sealed class BenchRequirementTests : BenchFixture
{
    /// <summary>A file in format 2, which every later version must still read.</summary>
    private const string FormatTwo = """
        benchFormat,instance,file,checksum,method,timeLimit,workLimit,threads,gapLimit,target,reduce,warmStart,disabledRules,formulation,rlsPerturbation,rlsTolerance,seed,status,stopReason,value,bound,gap,seconds,secondsToBest,secondsToProof,readSeconds,reduceSeconds,kernelVertices,kernelEdges,kernelComponents,reference,referenceProved,distance,conflict,requirements,ownRequirements
        2,"old","/data/old.txt","sha256:0123456789abcdef","auto",60,,2,0,,yes,yes,"",,0.2,10,0,"feasible","timeLimit",-30,-20,0.5,60,1.5,,0.1,0.2,9,12,1,-28,no,2,,"count = 4",3
        2,"old","/data/old.txt","sha256:0123456789abcdef","auto",60,,2,0,,yes,yes,"",,0.2,10,1,"unknown","timeLimit",,-25,,60,,,0.1,0.2,9,12,1,-28,no,,,"count = 4",3

        """;

    [Fact]
    public void RequireHoldsForEveryInstance()
    {
        var run = Bench(Small, Folder.Write("free.txt", "p edge 4 0\n"), "--require", "count <= 1");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal(["5", "1"], Column(run, "runs", "value"));
        Assert.Equal(["count <= 1", "count <= 1"], Column(run, "summary", "requirements"));
    }

    [Theory]
    [InlineData("small.9_A.require")]
    [InlineData("small.9_A.txt.require")]
    public void TheFileBesideAnInstanceIsItsRequirementsAndNoInstance(string name)
    {
        string requirements = Folder.Write(name, "# One site\r\n\r\ncount <= 1\r\n");
        string[] files = [Folder.Write("free.txt", "p edge 4 0\n"), Small, requirements];

        Assert.All([Bench(Folder.Root), Bench(files)], run =>
        {
            Assert.Equal((0, ""), (run.ExitCode, run.Error));
            Assert.Equal(["4", "5"], Column(run, "runs", "value"));
        });
    }

    [Fact]
    public void ARequireFileWithoutItsInstanceIsNamed()
    {
        string other = Folder.Write("other.require", "count <= 1\n");

        Bench(other).AssertRefused("is no instance");
        Assert.Contains($"{other} belongs to none", Bench(Small, other).Error);
    }

    [Fact]
    public void TheConsoleSaysWhereRequirementsCameFrom()
    {
        string known = Known("5,trial,count <= 1;profit >= 2");
        Assert.Contains($"requirements: 2 from {known}:2{Environment.NewLine}", Console("--reference", known));

        string file = Folder.Write("small.9_A.require", "count <= 1\n");
        Assert.Contains($"requirements: 1 from {file}, 1 from --require", Console("--require", "profit <= 4"));

        string Console(params string[] options) => CommandRun.Of("", ["bench", Small, .. options]).Error;
    }

    [Theory]
    [InlineData(null)]
    [InlineData("profit>=2.0\ncount <= 1\ncount <= 1\n")]
    public void TheReferenceGivesRequirementsThatAFileMayRepeat(string? file)
    {
        if (file is not null)
            Folder.Write("small.9_A.require", file);

        var run = Bench(Small, "--reference", Known("5,yes,count <= 1; profit >= 2"));

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal(["0"], Column(run, "runs", "distance"));
    }

    [Theory]
    [InlineData("count <= 2\n", "count <= 1", "small.9_A.require and", "known.csv:2 give different requirements")]
    [InlineData("", "count <= 1", "small.9_A.require and", "known.csv:2 give different requirements")]
    [InlineData("count <= 2\ncount\n", "", "small.9_A.require:2", "has no <=")]
    [InlineData("area <= 2\n", "", "small.9_A.txt", "no field 'area'")]
    public void BadRequirementsCostOnlyTheirInstance(string file, string column, string place, string cause)
    {
        Folder.Write("small.9_A.require", file);

        var run = Bench(Small, Folder.Write("free.txt", "p edge 4 0\n"), "--reference", Known($"5,yes,{column}"));

        Assert.Equal(2, run.ExitCode);
        Assert.All([place, cause], part => Assert.Contains(part, Assert.Single(Column(run, "unreadable", "message"))));
        Assert.Equal(["free"], Column(run, "runs", "instance"));
    }

    [Theory]
    [InlineData("5,yes,count", "known.csv:2: The requirement 'count'")]
    [InlineData("5,yes,count <= 1\nsmall.9_A,5,yes,count <= 2", "listed twice")]
    public void RefusesABadColumn(string row, string cause) => Bench(Small, "--reference", Known(row)).AssertRefused(cause);

    [Fact]
    public void ARunUnderOtherRequirementsIsNeverTakenForThisOne()
    {
        Assert.Equal(0, Skipped(Bench(Small)));
        Assert.Equal(0, Skipped(Bench(Small, "--require", "count <= 1")));
        Folder.Write("small.9_A.require", "profit <= 4\n");
        Assert.Equal(0, Skipped(Bench(Small, "--require", "count <= 1")));
        Folder.Write("small.9_A.require", "count<=1.0\n");
        Assert.Equal(1, Skipped(Bench(Small, "--require", "profit <= 4")));
        File.Delete(Folder["small.9_A.require"]);

        var run = Bench(Small);

        Assert.Equal(1, Skipped(run));
        Assert.Equal(["7.5", "5", "4"], Column(run, "summary", "best"));
        Assert.Contains("small.9_A [count <= 1; profit <= 4]  auto", Table(Small).Output);
    }

    [Fact]
    public void ARunWithAnotherNumberOfOwnRequirementsIsMadeAgain()
    {
        Bench(Small, "--require", "count <= 1");
        File.WriteAllText(Csv, File.ReadAllText(Csv).Replace("\",0\n", "\",1\n", StringComparison.Ordinal));

        Assert.Equal(["1", "0"], Column(Bench(Small, "--require", "count <= 1"), "runs", "ownRequirements"));
    }

    [Fact]
    public void AReferenceJudgesOnlyTheRunsUnderItsRequirements()
    {
        Bench(Small);
        string known = Known("5,yes,count <= 1");
        Bench(Small, "--reference", known);

        var run = Bench(Small, "--reference", known, "--require", "profit <= 4", "--stop-at-reference");

        Assert.Equal(["null", "5", "null"], Column(run, "runs", "reference"));
        Assert.Equal(["null", "null", "null"], Column(run, "runs", "conflict"));
        Assert.Contains("its value is not used", run.Error);
    }

    [Fact]
    public void AFileKeepsFormatOneUntilARunHasRequirements()
    {
        Bench(Small, "--seeds", "2", "--reference", Known("7,yes,"));
        string[] before = File.ReadAllLines(Csv);

        Bench(Small, "--require", "count <= 1");

        string[] after = File.ReadAllLines(Csv);
        Assert.EndsWith(",conflict", before[0]);
        Assert.Equal(before[0] + ",requirements,ownRequirements", after[0]);
        Assert.Equal(before[1..].Select(line => $"2{line[1..]},\"\",0"), after[1..^1]);
        Assert.Equal(["known.csv", "runs.csv", "small.9_A.txt"], Folder.Names);
    }

    [Fact]
    public void AHalfWrittenRunWithRequirementsIsMadeAgain()
    {
        string[] arguments = [Small, "--require", "count <= 1", "--seeds", "2"];
        Bench(arguments);
        File.WriteAllText(Csv, File.ReadAllText(Csv)[..^5]);

        Assert.Equal((1, 2), (Skipped(Bench(arguments)), Skipped(Bench(arguments))));
    }

    [Fact]
    public void AFieldThatLooksLikeAFormulaStaysTextAndIsResumed()
    {
        string sites = Folder.Write("sites.json", """{"nodes": [{"id": 1, "profit": 2, "@area": 3}], "edges": []}""");
        Bench(sites, "--require", "@area <= 2");

        Assert.EndsWith("\"'@area <= 2\",0", File.ReadAllLines(Csv)[1]);
        Assert.Equal(1, Skipped(Bench(sites, "--require", "@area <= 2")));
    }

    [Fact]
    public void AnInfeasibleRunIsAProofAndContradictsAKnownValue()
    {
        string[] arguments = [Small, "--require", "count >= 3"];
        var run = Bench(arguments);

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal(["infeasible", "null", "null", "null"], Cells(run, "runs", "status", "value", "bound", "gap"));
        Assert.Equal(["1", "1", "null", "null", "null"], Cells(run, "summary", "proved", "withoutSet", "best", "mean", "bound"));
        Assert.Equal(run.Json.GetProperty("runs").GetRawText(), Bench(arguments).Json.GetProperty("runs").GetRawText());
        Assert.Matches("1/1 +infeasible +- ", Table(arguments).Output);
        Assert.Contains("called infeasible, but the value 5 is known", Bench([.. arguments, "--reference", Known("5,no,")]).Error);
    }

    [Fact]
    public void ARunThatFindsNoSetKeepsItsBound()
    {
        string hard = Folder.Write("hard.txt", Samples.Hard);
        string[] arguments = [hard, "--require", "count = 100", "--threads", "1", "--work-limit", "0"];
        var run = Bench(arguments);
        string bound = CommandRun.Of("", ["solve", .. arguments, "--json"]).Json.GetProperty("bound").GetRawText();

        Assert.Equal(["unknown", "null", bound, "null"], Cells(run, "runs", "status", "value", "bound", "secondsToBest"));
        Assert.Equal(run.Json.GetProperty("runs").GetRawText(), Bench(arguments).Json.GetProperty("runs").GetRawText());
        Assert.Matches($"0/1 +unknown +- +- +{bound} ", Table(arguments).Output);
    }

    [Fact]
    public void ANegativeValueIsANumberLikeAnyOther()
    {
        string costs = Folder.Write("costs.txt", "p edge 2 0\nn 1 -3\nn 2 -4\n");
        string known = Folder.Write("known.csv", "instance,best,proved,requirements\ncosts,-3,yes,count = 1\n");
        Bench(costs, "--reference", known, "--stop-at-reference");

        var run = Bench(costs, "--reference", known, "--stop-at-reference");

        Assert.Equal(["-3", "-3", "0", "0", "1"], Cells(run, "summary", "best", "mean", "distance", "conflicts", "runs"));
    }

    [Fact]
    public void ReadsFormatTwoAndAveragesOnlyTheRunsWithASet()
    {
        File.WriteAllText(Csv, FormatTwo);

        var run = Bench(Small);

        Assert.Equal(
            ["2", "1", "-30", "-30", "null", "-25", "0.5", "2"],
            Cells(run, "summary", "runs", "withoutSet", "best", "mean", "deviation", "bound", "gap", "distance"));
        Assert.Contains("1 without a set", Table(Small).Output);
        Assert.StartsWith(FormatTwo, File.ReadAllText(Csv));
    }

    private static string[] Cells(CommandRun run, string list, params string[] names) =>
        Array.ConvertAll(names, name => Column(run, list, name)[0]);

    private string Known(string cells) => Folder.Write("known.csv", $"instance,best,proved,requirements\nsmall.9_A,{cells}\n");
}
