namespace HybridGis.Tests.Cli;

public sealed class BenchResumeTests : BenchFixture
{
    /// <summary>A file in format 1, which every later version must still read.</summary>
    private const string FormatOne = """
        benchFormat,instance,file,checksum,method,timeLimit,workLimit,threads,gapLimit,target,reduce,warmStart,disabledRules,formulation,rlsPerturbation,rlsTolerance,seed,status,stopReason,value,bound,gap,seconds,secondsToBest,secondsToProof,readSeconds,reduceSeconds,kernelVertices,kernelEdges,kernelComponents,reference,referenceProved,distance,conflict
        1,"old","/data/old.txt","sha256:0123456789abcdef","rls",60,,2,0,,yes,yes,"R6 R12",,0.2,10,4,"feasible","timeLimit",30,40,0.25,60,1.5,,0.1,0.2,9,12,1,32,yes,2,

        """;

    [Fact]
    public void ReadsFormatOne()
    {
        File.WriteAllText(Csv, FormatOne);
        var run = Bench(Small);
        Assert.Equal(["30", "7.5"], Column(run, "summary", "best"));
        Assert.Equal(["2", "null"], Column(run, "summary", "distance"));
        Assert.StartsWith(FormatOne, File.ReadAllText(Csv));
    }

    [Fact]
    public void SkipsFinishedRunsAndRedoesAHalfWrittenOne()
    {
        var first = Bench(Small, "--seeds", "3");
        string text = File.ReadAllText(Csv);
        Assert.Equal(first.Json.GetProperty("runs").GetRawText(), Bench(Small, "--seeds", "3").Json.GetProperty("runs").GetRawText());
        Assert.Equal(text, File.ReadAllText(Csv));

        File.WriteAllText(Csv, text[..^20]);
        var resumed = Bench(Small, "--seeds", "4");
        Assert.Equal(2, Skipped(resumed));
        Assert.Equal(["4"], Column(resumed, "summary", "proved"));
        Assert.Equal(4, Skipped(Bench(Small, "--seeds", "4")));
    }

    [Theory]
    [InlineData("--no-reduce")]
    [InlineData("--no-warm-start")]
    [InlineData("--disable-rules R6,R12")]
    [InlineData("--time-limit none")]
    [InlineData("--work-limit 5000")]
    [InlineData("--gap 0.01")]
    [InlineData("--formulation textbook")]
    [InlineData("--rls-perturbation 0.3")]
    [InlineData("--rls-tolerance 2.5")]
    public void EachSettingMakesARowOfItsOwn(string setting)
    {
        Bench(Small);
        Assert.Equal(["1", "1"], Column(Bench([Small, .. setting.Split(' ')]), "summary", "runs"));
        string table = Table([Small, .. setting.Split(' ')]).Output;
        Assert.Contains($"auto {setting}: proved 1 of 1 run", table);
        Assert.Contains("Skipped 1 run", table);
    }

    [Fact]
    public void NamesakesAndChangedFilesStayDistinct()
    {
        Directory.CreateDirectory(Folder["other"]);
        string[] files = [Folder.Write("a.txt", Samples.Small), Folder.Write("other/a.txt", "p edge 2 0\n")];
        Assert.Contains(Path.GetFullPath(files[1]), Table(files).Output);
        Folder.Write("a.txt", "p edge 3 0\n");
        Assert.Equal(["7.5", "2", "3"], Column(Bench(files), "summary", "best"));
    }

    [Fact]
    public void AnInterruptedRunIsNotKept()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        string[] arguments = ["bench", Folder.Write("hard.txt", Samples.Hard), "--method", "rls", "--threads", "1", "--output", Csv];
        var run = CommandRun.Of("", host => host with { Cancellation = stop.Token }, arguments);
        Assert.Equal(130, run.ExitCode);
        Assert.Single(File.ReadAllLines(Csv));
    }

    [Theory]
    [InlineData("name,age\nAda,36\n", "not a CSV file of")]
    [InlineData("notes", "not a CSV file of")]
    [InlineData(FormatOne + "2,newer\n", "the format is '2'")]
    [InlineData(FormatOne + "1,short\n1,half", ":3: the line has 2 fields")]
    [InlineData(FormatOne + "my note", "last line is not a run")]
    public void LeavesOtherFilesUntouched(string text, string cause)
    {
        File.WriteAllText(Csv, text);
        Bench(Small).AssertRefused(cause);
        Assert.Equal(text, File.ReadAllText(Csv));
    }

    [Fact]
    public void ANameStaysTextInASpreadsheet()
    {
        string[] files = [Folder.Write("=1+1.txt", Samples.Small), Folder.Write("a,b.txt", Samples.Small)];
        Bench(files);
        Assert.StartsWith("1,\"'=1+1\",", File.ReadAllLines(Csv)[1]);
        var resumed = Bench(files);
        Assert.Equal(2, Skipped(resumed));
        Assert.Equal(["=1+1", "a,b"], Column(resumed, "summary", "instance"));
    }
}
