using System.Text.Json;

namespace HybridGis.Tests.Cli;

/// <summary>A folder with one small instance, and a short way to run campaigns in it.</summary>
public abstract class BenchFixture : IDisposable
{
    private protected ScratchFolder Folder { get; } = new();

    private protected string Csv => Folder["runs.csv"];

    private protected string Small => Folder.Write("small.9_A.txt", Samples.Small);

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string[] Column(CommandRun run, string list, string name) =>
        [.. run.Json.GetProperty(list).EnumerateArray().Select(item => item.GetProperty(name)).Select(Text)];

    private protected static int Skipped(CommandRun run) => run.Json.GetProperty("skipped").GetInt32();

    private protected CommandRun Table(params string[] arguments) => CommandRun.Of("", ["bench", "--quiet", "--output", Csv, .. arguments]);

    private protected CommandRun Bench(params string[] arguments) => Table(["--json", .. arguments]);

    private static string Text(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();
}
