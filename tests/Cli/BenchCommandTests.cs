using System.Globalization;

namespace HybridGis.Tests.Cli;

public sealed class BenchCommandTests : BenchFixture
{
    [Theory]
    [InlineData("--seeds 3", "0 1 2")]
    [InlineData("--seed -7", "-7")]
    [InlineData("--seeds 2 --seed 7", "7 8")]
    [InlineData("--seeds 9,3-5,4", "9 3 4 5")]
    public void RunsEveryMethodWithEverySeed(string options, string seeds)
    {
        var run = Bench(["--methods", "auto,branch-and-bound", Small, .. options.Split(' ')]);
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Equal($"{seeds} {seeds}".Split(' '), Column(run, "runs", "seed"));
        Assert.Equal(["auto", "branch-and-bound"], Column(run, "summary", "method"));
        Assert.Equal(["7.5", "7.5"], Column(run, "summary", "best"));
    }

    [Theory]
    [InlineData("--seeds 0", "--seeds must")]
    [InlineData("--seeds 5-2", "--seeds must")]
    [InlineData("--seeds 0-9223372036854775807", "--seeds must")]
    [InlineData("--seeds 1,2 --seed 4", "--seed goes with")]
    [InlineData("--method auto,fast", "not 'fast'")]
    [InlineData("--disable-rules R999", "no reduction rule")]
    [InlineData("--stop-at-reference", "needs --reference")]
    [InlineData("--sedes 2", "Unknown option '--sedes'")]
    public void RefusesBadOptionsBeforeWritingAnything(string options, string cause)
    {
        Bench([Small, .. options.Split(' ')]).AssertRefused(cause);
        Assert.False(File.Exists(Csv));
    }

    [Fact]
    public void ARunGivesWhatSolveGivesAndTheSummaryAgreesWithTheRuns()
    {
        string[] options = [Folder.Write("hard.txt", Samples.Hard), "--method", "rls", "--threads", "1", "--work-limit", "200"];
        var run = Bench([.. options, "--seeds", "3"]);
        double[] values = Numbers("runs", "value");
        Assert.Equal((double)CommandRun.Of("", ["solve", .. options, "--seed", "2", "--json"]).Value, values[2]);
        Assert.Equal(values.Max(), Numbers("summary", "best")[0]);
        Assert.Equal(values.Average(), Numbers("summary", "mean")[0], 6);
        Assert.Equal(Math.Sqrt(values.Sum(value => Math.Pow(value - values.Average(), 2)) / 2), Numbers("summary", "deviation")[0], 6);
        Assert.Equal(["null"], Column(run, "summary", "secondsToProof"));

        double[] Numbers(string list, string name) => [.. Column(run, list, name).Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
    }

    [Fact]
    public void AnUnreadableInstanceInAFolderDoesNotStopTheOthers()
    {
        Folder.Write("bad.txt", "p edge x\n");
        Folder.Write("good.txt", Samples.Small);
        File.WriteAllText(Csv, "");
        var run = Bench(Folder["missing.txt"], Folder.Root);
        Assert.Equal(2, run.ExitCode);
        Assert.Equal([Folder["missing.txt"], Folder["bad.txt"]], Column(run, "unreadable", "file"));
        Assert.Equal(["good"], Column(run, "runs", "instance"));
    }

    [Theory]
    [InlineData("7.5,yes", "0.0", null)]
    [InlineData("7,no", "-0.5", null)]
    [InlineData("7,yes", "-0.5", "value 7.5 is above the proved optimum 7")]
    [InlineData("8", "0.5", "bound 7.5 is below the known value 8")]
    public void ComparesWithTheReference(string known, string distance, string? conflict)
    {
        var run = Bench(Small, "--reference", Folder.Write("known.csv", $"Instance,best,proved\nother,,\nsmall.9_A,{known}\n"));
        Assert.Equal([distance], Column(run, "runs", "distance"));
        Assert.Equal([conflict ?? "null"], Column(run, "runs", "conflict"));
        Assert.Equal(conflict is not null, run.Error.Contains("CONFLICT"));
        Assert.Equal(conflict is not null, Table(Small).Output.Contains("CONFLICT"));
    }

    [Theory]
    [InlineData("", "columns instance and best")]
    [InlineData("instance,value\na,1\n", "columns instance and best")]
    [InlineData("instance,best\na,much\n", ":2: best must be a number")]
    [InlineData("instance,best,proved\na,1,maybe\n", "proved must be yes or no")]
    [InlineData("instance,best\na,1\na,2\n", "listed twice")]
    public void RefusesABadReference(string text, string cause) =>
        Bench(Small, "--reference", Folder.Write("known.csv", text)).AssertRefused(cause);

    [Fact]
    public void StopsAtTheReference()
    {
        string known = Folder.Write("known.csv", "instance,best\nhard,1\n");
        var run = Bench(Folder.Write("hard.txt", Samples.Hard), "--reference", known, "--stop-at-reference");
        Assert.Equal(["target"], Column(run, "runs", "stopReason"));
    }
}
