using System.Text.Json.Nodes;

namespace HybridGis.Tests.Cli;

public sealed class MergeCommandTests : IDisposable
{
    private readonly SplitFixture split = new();

    public MergeCommandTests() => Jobs.RunAll();

    private SplitJobs Jobs => split.Jobs;

    public void Dispose() => split.Dispose();

    [Theory]
    [InlineData("deleted", "missing")]
    [InlineData("empty", "damaged")]
    [InlineData("half written", "damaged")]
    [InlineData("other JSON", "damaged")]
    [InlineData("another job's", "foreign")]
    [InlineData("another split's", "foreign")]
    [InlineData("restricted", "foreign")]
    [InlineData("unsealed", "foreign")]
    [InlineData("lower bound", "foreign")]
    [InlineData("other value", "foreign")]
    [InlineData("no such vertex", "foreign")]
    [InlineData("stopped", "unfinished")]
    public void ABadResultIsAnOpenJobAndTheOnlyOneToRunAgain(string damage, string reason)
    {
        Damage(Jobs.Result(2), damage);
        string[] others = [Jobs.Result(1), Jobs.Result(3), Jobs.Result(4)], before = Array.ConvertAll(others, File.ReadAllText);

        var merged = Jobs.Merge();
        Assert.Equal([(2, reason)], Jobs.Open());
        Assert.Equal((0, "feasible"), (merged.ExitCode, merged.Json.GetProperty("status").GetString()));
        Assert.InRange(split.Optimum, merged.Value, merged.Json.GetProperty("bound").GetDecimal());

        Jobs.RunAll();
        split.AssertProved();
        Assert.Equal(before, Array.ConvertAll(others, File.ReadAllText));
    }

    [Fact]
    public void TheTextListsOpenJobsAsSlurmTakesThem()
    {
        Array.ForEach([1, 3, 4], job => File.Delete(Jobs.Result(job)));
        string text = CommandRun.Of("", "merge", split.Folder).Output;
        Assert.Contains("feasible (3 jobs are open)", text);
        Assert.Contains("1,3-4 (no result yet)", text);
    }

    [Theory]
    [InlineData("manifest.json", "\"bound\":", "\"bound\":-", "damaged or edited")]
    [InlineData("manifest.json", "\"hgisSplit\": 1", "\"hgisSplit\": 2", "format version 2")]
    [InlineData("instance.txt", "\nn 1 ", "\nn 1 9", "not the instance that was split")]
    [InlineData("reduction.stack", "hgis", "sigh", "from another split")]
    public void ADamagedFolderIsRefused(string name, string text, string replacement, string cause)
    {
        string path = Path.Join(split.Folder, name);
        File.WriteAllText(path, File.ReadAllText(path).Replace(text, replacement, StringComparison.Ordinal));
        Jobs.Merge().AssertRefused(cause);
    }

    [Fact]
    public void AReformattedManifestIsTheSame()
    {
        string path = Path.Join(split.Folder, "manifest.json");
        File.WriteAllText(path, JsonNode.Parse(File.ReadAllText(path))!.ToString().ReplaceLineEndings("\r\n"));
        split.AssertProved();
    }

    [Fact]
    public void OtherPathsAreRefused()
    {
        CommandRun.Of("", "merge", split.Scratch.Root).AssertRefused("no manifest.json");
        CommandRun.Of("", "merge", split.Input).AssertRefused("this is a file");
        Jobs.Merge("--output", Jobs.Result(1)).AssertRefused("overwrite");
        Jobs.Merge("--output", Path.Join(split.Folder, "manifest.json")).AssertRefused("overwrite");
    }

    private void Damage(string path, string damage)
    {
        string text = File.ReadAllText(path), job = Path.Join(split.Folder, "jobs", "0002.txt");
        var json = JsonNode.Parse(text)!;
        File.Delete(path);
        string? replacement = damage switch
        {
            "deleted" => null,
            "empty" => "",
            "half written" => text[..(text.Length / 2)],
            "other JSON" => "[1, 2]",
            "another job's" => File.ReadAllText(Jobs.Result(1)),
            "another split's" => OtherSplitsResult(),
            "restricted" => CommandRun.Of("", "solve", job, "--cutoff", "0", "--exclude", "1", "--json").Output,
            "unsealed" => CommandRun.Of("", "solve", job, "--json").Output,
            "lower bound" => With("bound", json["bound"]!.GetValue<long>() - 1),
            "other value" => With("value", json["value"]!.GetValue<long>() - 1),
            "no such vertex" => With("vertices", new JsonArray(9999)),
            _ => Jobs.Run(2, "--work-limit", "0", "--no-reduce").Output,
        };
        if (replacement is not null)
            File.WriteAllText(path, replacement);

        string With(string field, JsonNode value)
        {
            json[field] = value;
            return json.ToJsonString();
        }

        static string OtherSplitsResult()
        {
            using var other = new SplitFixture(jobs: 3);
            return other.Jobs.Run(2).Output;
        }
    }
}
