using System.Text;
using HybridGis.Cli;

namespace HybridGis.Tests.Cli;

public sealed class DisplayTests
{
    [Fact]
    public void LabelsCannotSteerTheTerminal()
    {
        const string Name = "é\u001b[2J\u009b\n";
        var instance = new Instance(new SmallGraph(1).ToGraph(), names: [Name]);
        var report = new SolveReport(Solver.Solve(instance), TimeSpan.Zero);
        using MemoryStream text = new(), json = new();

        report.WriteText(text, savedTo: null);
        report.Deliver(null, json, asJson: true);

        var run = new CommandRun(0, Encoding.UTF8.GetString(json.ToArray()).TrimEnd(), "");
        Assert.StartsWith(@"vertices  é\u001b[2J\u009b\u000a", Encoding.UTF8.GetString(text.ToArray()));
        Assert.DoesNotContain(run.Output, char.IsControl);
        Assert.Equal(Name, run.Json.GetProperty("vertices")[0].GetString());
    }

    [Theory]
    [InlineData(0, "0%")]
    [InlineData(1e-9, "<0.0001%")]
    [InlineData(0.0125, "1.25%")]
    public void OnlyAProofShowsNoGap(double gap, string expected) => Assert.Equal(expected, Display.Gap(gap));

    [Fact]
    public void TheLiveLineFitsTheTerminalAndIsErased()
    {
        using var error = new StringWriter();
        using var drawn = new SemaphoreSlim(0);
        var host = new Host(Stream.Null, Stream.Null, error) { TerminalWidth = Width };

        using (var display = new ProgressDisplay(host, quiet: false))
        {
            display.Report(new SolveProgress { Phase = SolvePhase.Search, Kernel = new KernelSize(7, 9, 1), Value = 90, Bound = 100 });
            Assert.True(drawn.Wait(TimeSpan.FromMinutes(1)) && drawn.Wait(TimeSpan.FromMinutes(1)));
        }

        Assert.Contains("search  kernel 7  value 90  bound 100", error.ToString());
        Assert.EndsWith($"\r{new string(' ', 49)}\r", error.ToString());
        Assert.All(error.ToString().Split('\r'), line => Assert.InRange(line.Length, 0, 49));

        int Width()
        {
            drawn.Release();
            return 50;
        }
    }
}
