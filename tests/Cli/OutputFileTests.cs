using System.Diagnostics;
using System.Text;

namespace HybridGis.Tests.Cli;

public sealed class OutputFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("missing/answer.txt", "folder does not exist")]
    [InlineData(".", "not of a folder")]
    public void AnUnwritableOutputIsRefusedBeforeReading(string name, string cause) =>
        CommandRun.Of("not an instance", "solve", "-", "--output", folder[name]).AssertRefused(cause);

    [TheoryNeeding(Need.SymbolicLinks)]
    [InlineData("instance.txt")]
    [InlineData("link.txt")]
    [InlineData("here/instance.txt")]
    public void TheInputIsNeverOverwritten(string name)
    {
        string input = folder.Write("instance.txt", Samples.Small);
        File.CreateSymbolicLink(folder["link.txt"], "instance.txt");
        Directory.CreateSymbolicLink(folder["here"], folder.Root);

        CommandRun.Of("", "solve", input, "--output", folder[name]).AssertRefused("overwrite the input");
        Assert.Equal(Samples.Small, File.ReadAllText(input));
    }

    [Fact]
    public void AFailedRunLeavesTheOldAnswer()
    {
        string output = folder.Write("answer.txt", "2\n");

        Assert.Equal(2, CommandRun.Of("not an instance", "solve", "-", "--output", output).ExitCode);
        Assert.Equal("2\n", File.ReadAllText(output));
        Assert.Equal(["answer.txt"], folder.Names);
    }

    [Fact]
    public void TheAnswerIsPrintedWhenSavingFails()
    {
        var vanishing = Directory.CreateDirectory(folder["vanishing"]);
        using var input = new InputWithSideEffect(Samples.Small, vanishing.Delete);

        var run = CommandRun.Of("", host => host with { Input = input }, "solve", "-", "--output", folder["vanishing/answer.txt"]);

        Assert.Equal(2, run.ExitCode);
        Assert.StartsWith("vertices  1 3", run.Output);
        Assert.Contains("Cannot write", run.Error);
    }

    [FactNeeding(Need.Shell)]
    public async Task APipeIsWrittenToAndNotReplaced()
    {
        await OutsideProgram.Run(new ProcessStartInfo("mkfifo", [folder["pipe"]]));
        var received = Task.Run(() =>
        {
            using var reader = new StreamReader(new FileStream(folder["pipe"], FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            return reader.ReadToEnd();
        });

        Assert.Equal(0, CommandRun.Of(Samples.Small, "solve", "-", "--output", folder["pipe"]).ExitCode);
        Assert.Equal("1\n3\n", await received.WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Equal(0, new FileInfo(folder["pipe"]).Length);
    }

    private sealed class InputWithSideEffect(string text, Action onFirstRead) : MemoryStream(Encoding.UTF8.GetBytes(text))
    {
        // A derived MemoryStream sends reads into spans through this overload, too.
        public override int Read(byte[] buffer, int offset, int count)
        {
            if (Position == 0)
                onFirstRead();
            return base.Read(buffer, offset, count);
        }
    }
}
