using System.Text.Json;

namespace HybridGis.Tests.Cli;

/// <summary>StoredAnswers holds answers and runs as the release wrote them, with their instances. They must never be renewed.</summary>
public sealed class StoredAnswerTests : IDisposable
{
    private const string Requirements = "--require|area <= 5|--require|count <= 1 per district";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("plain.json", "", 9.5)]
    [InlineData("plain.csv", "", 9.5)]
    [InlineData("alternatives.json", "", 9.5)]
    [InlineData("required.json", Requirements, 7)]
    public void AnAnswerIsStillVerifiedAndStartedFrom(string name, string options, decimal value)
    {
        var verified = Run("verify", "sites.json", [Stored(name), .. Split(options)]);
        var started = Run("solve", "sites.json", ["--start", Stored(name), "--work-limit", "0", .. Split(options)]);

        Assert.Equal((0, value), (verified.ExitCode, verified.Value));
        Assert.Equal((0, value, ""), (started.ExitCode, started.Value, started.Error));
    }

    [Theory]
    [InlineData("plain.json", "")]
    [InlineData("alternatives.json", "--solutions|2")]
    [InlineData("required.json", Requirements)]
    [InlineData("infeasible.json", "--require|count >= 4")]
    public void TheSameQuestionStillGetsEveryFieldOfTheAnswer(string name, string options) =>
        AssertHolds(Read(name), Run("solve", "sites.json", Split(options)).Json, name);

    [Fact]
    public void AFinishedSealedAnswerStaysAsItIs()
    {
        var resumed = Resume("sealed-finished.json");

        Assert.Equal((1710, "proved", ""), (resumed.Value, resumed.StopReason, resumed.Error));
        Assert.Equal(File.ReadAllText(Stored("sealed-finished.json")), File.ReadAllText(folder["sealed-finished.json"]));
    }

    [Fact]
    public void AnOpenSealedAnswerHandsOverItsSetAndItsBound()
    {
        var stored = Read("sealed-open.json");

        var resumed = Resume("sealed-open.json");

        Assert.Equal("", resumed.Error);
        Assert.InRange(resumed.Value, stored.GetProperty("value").GetDecimal(), 1710);
        Assert.InRange(resumed.Json.GetProperty("bound").GetDecimal(), 1710, stored.GetProperty("bound").GetDecimal());
    }

    [Fact]
    public void ACampaignIsResumed()
    {
        // The file names its instance by the full path.
        string log = File.ReadAllText(Stored("runs.csv"))
            .Replace("/data/sites.json", Stored("sites.json"), StringComparison.Ordinal);

        var run = Run("bench", "sites.json", ["--threads", "1", "--seeds", "3", "--output", folder.Write("runs.csv", log)]);

        Assert.Equal(2, run.Json.GetProperty("skipped").GetInt32());
        Assert.StartsWith(log + "1,\"sites\",", File.ReadAllText(folder["runs.csv"]));
    }

    // Fields may be added. Times and the size of the kernel tell of the run, so only their being there counts.
    private static void AssertHolds(JsonElement stored, JsonElement now, string path)
    {
        Assert.True(stored.ValueKind == now.ValueKind, $"{path} was {stored}, and is {now}");
        if (stored.ValueKind == JsonValueKind.Object)
        {
            foreach (var field in stored.EnumerateObject())
            {
                Assert.True(now.TryGetProperty(field.Name, out var value), $"{path}/{field.Name} is gone");
                AssertHolds(field.Value, value, $"{path}/{field.Name}");
            }
        }
        else if (stored.ValueKind == JsonValueKind.Array)
        {
            Assert.Equal(stored.GetArrayLength(), now.GetArrayLength());
            foreach (var (before, after) in stored.EnumerateArray().Zip(now.EnumerateArray()))
                AssertHolds(before, after, path);
        }
        else if (path.Split('/')[1] is not ("seconds" or "secondsToBest" or "phases" or "kernel"))
        {
            Assert.True(JsonElement.DeepEquals(stored, now), $"{path} was {stored}, and is {now}");
        }
    }

    private static string Stored(string name) =>
        Path.GetFullPath($"../tests/Cli/StoredAnswers/{name}", ExampleTests.FindModels());

    private static JsonElement Read(string name) => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Stored(name)));

    private static string[] Split(string options) => options.Split('|', StringSplitOptions.RemoveEmptyEntries);

    private static CommandRun Run(string command, string instance, string[] options) =>
        CommandRun.Of("", [command, Stored(instance), .. options, "--json", "--quiet"]);

    private CommandRun Resume(string name)
    {
        File.Copy(Stored(name), folder[name]);
        return Run("solve", "dense.txt", ["--resume", "--output", folder[name], "--work-limit", "0", "--no-reduce"]);
    }
}
