using HybridGis.Formats;

namespace HybridGis.Tests.Cli;

public sealed class SolutionFileTests : IDisposable
{
    // A file as schema 1 writes it. It must stay readable.
    private const string Schema1 = """
        {"schema":1,"status":"optimal","stopReason":"proved","value":7.5,"bound":7.5,"gap":0,"vertices":[1,3],"seconds":0.04,
        "secondsToBest":0.01,"phases":{"read":0.01,"reduce":0.01,"search":0.02},"kernel":{"vertices":0,"edges":0,"components":0}}
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Schema1, new[] { 0, 2 })]
    [InlineData("""{"vertices": ["2"]}""", new[] { 1 })]
    [InlineData("\ufeff3\r\n\r\n 1 \r\n3", new[] { 0, 2 })]
    [InlineData("", new int[0])]
    public void BothFormsAreRead(string text, int[] expected) =>
        Assert.Equal(expected, SolutionFile.Read(folder.Write("start", text), new Instance(new SmallGraph(1, 1, 1).ToGraph())));

    [Fact]
    public void OddNamesSurviveALabelList()
    {
        var instance = new Instance(new SmallGraph(1, 1, 1, 1).ToGraph(), names: ["{a}", " é ", "é", "two\nlines"]);
        using var file = OutputFile.Prepare(folder["labels"]);

        file.Write(stream => SolutionLabels.Write(instance, [0, 1], stream));
        var error = Assert.Throws<InputException>(() => file.Write(stream => SolutionLabels.Write(instance, [2, 3], stream)));

        Assert.Contains(".json", error.Message);
        Assert.Equal([0, 1], SolutionFile.Read(folder["labels"], instance));
        Assert.Equal(["labels"], folder.Names);
    }

    [Theory]
    [InlineData("1\n9\n", "line 2: the instance has no vertex '9'")]
    [InlineData("""{"vertices": [1, 2""", "malformed")]
    [InlineData("""{"vertices": [1.5]}""", "no vertex '1.5'")]
    [InlineData("""{"value": 3}""", "\"vertices\"")]
    [InlineData("""{"schema": 2, "vertices": []}""", "schema 2")]
    [InlineData("1\n2\n", "permanent")]
    public void ABadStartIsRefused(string text, string cause) =>
        CommandRun.Of(Samples.Small, "solve", "-", "--start", folder.Write("start", text)).AssertRefused(cause);

    [Fact]
    public void AMissingStartIsRefused() =>
        CommandRun.Of(Samples.Small, "solve", "-", "--start", folder["start"]).AssertRefused("no such file");

    [Theory]
    [InlineData("best.json")]
    [InlineData("best.txt")]
    public void ASavedAnswerIsAStart(string name)
    {
        var first = CommandRun.Of(Samples.Hard, "solve", "-", "--json", "--work-limit", "50000", "--output", folder[name]);
        string saved = File.ReadAllText(folder[name]);
        var second = CommandRun.Of(Samples.Hard, "solve", "-", "--json", "--time-limit", "0", "--start", folder[name], "--output", folder[name]);

        Assert.Equal(name == "best.json" ? first.Output : string.Concat(first.Vertices.Select(vertex => $"{vertex}\n")), saved);
        Assert.True(second.Value >= first.Value);
        Assert.Equal([name], folder.Names);
    }
}
