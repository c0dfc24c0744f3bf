namespace HybridGis.Tests.Cli;

public sealed class FailureTests
{
    [Theory]
    [InlineData(typeof(OutOfMemoryException), "Out of memory")]
    [InlineData(typeof(ArithmeticException), "Internal error")]
    public void AFailureThatIsNotTheInputsHasItsOwnExitCode(Type failure, string message)
    {
        using var input = new FailingStream((Exception)Activator.CreateInstance(failure)!);

        var run = CommandRun.Of("", host => host with { Input = input }, "solve", "-", "--json", "--quiet");

        Assert.Equal((3, ""), (run.ExitCode, run.Output));
        Assert.StartsWith($"error: {message}", Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    private sealed class FailingStream(Exception failure) : MemoryStream
    {
        public override int Read(byte[] buffer, int offset, int count) => throw failure;
    }
}
