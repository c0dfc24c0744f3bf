using System.Diagnostics;
using HybridGis.Hybrid.Splitting;

namespace HybridGis.Tests.Cli;

/// <summary>The scripts of a split, in the programs that they are for.</summary>
public sealed class ClusterTests : IDisposable
{
    private readonly SplitFixture split = new();

    public void Dispose() => split.Dispose();

    [SkippableFact]
    public Task GnuParallelCompletesAProof()
    {
        string parallel = OutsideProgram.Require("parallel", "parallel");
        return RunTwice(() => OutsideProgram.Run(new ProcessStartInfo(parallel, ["--arg-file", "commands.txt"])
        {
            WorkingDirectory = split.Folder,
            Environment = { ["PARALLEL_HOME"] = split.Scratch.Root },
        }));
    }

    [SkippableFact]
    public async Task SlurmCompletesAProof()
    {
        using var cluster = new SlurmCluster();
        await cluster.Start();
        await RunTwice(() => cluster.Run(split.Folder, "sbatch", "--wait", "jobs.sbatch"));
    }

    [SkippableTheory]
    [InlineData("KILL", "missing")]
    [InlineData("TERM", "unfinished")]
    public async Task AKilledJobIsOpen(string signal, string reason)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It needs POSIX signals.");
        string folder = split.Scratch["hard"];
        var planned = CommandRun.Of(Samples.Hard, "split", "-", "--jobs", "2", "--work-limit", "0", "--output", folder, "--json");
        var jobs = new SplitJobs(folder);
        string command = jobs.Commands[0].Replace(" --quiet", "", StringComparison.Ordinal);
        using var process = Process.Start(new ProcessStartInfo("sh", ["-c", $"exec {command}"]) { WorkingDirectory = folder, RedirectStandardError = true })!;

        await SignalTests.SendDuring(process, signal, "search");

        Assert.Equal([(1, reason), (2, "missing")], jobs.Open());
        var merged = jobs.Merge();
        Assert.InRange(merged.Value, planned.Value, merged.Json.GetProperty("bound").GetDecimal() - 1);
    }

    [SkippableFact]
    public async Task ATaskRunsTheJobsBeyondTheArraysLimitWithAProgramOfAnyName()
    {
        Skip.If(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        var folder = split.Scratch;
        File.CreateSymbolicLink(folder["it's \"$here\""], "/bin/echo");
        folder.Write("hgis.sh", JobScripts.Launcher(folder["it's \"$here\""]));
        folder.Write("commands.txt", string.Concat(Enumerable.Range(1, 2500).Select(job => $"sh hgis.sh {job}\n")));
        string script = JobScripts.Batch(2500);

        var run = await OutsideProgram.Run(new ProcessStartInfo("sh", [folder.Write("jobs.sbatch", script)])
        {
            WorkingDirectory = folder.Root,
            Environment = { ["SLURM_ARRAY_TASK_ID"] = "500", ["HGIS"] = "" },
        });

        Assert.Contains("--array=1-1000\n", script);
        Assert.Equal(new CommandRun(0, "500\n1500\n2500\n", ""), run);
    }

    private async Task RunTwice(Func<Task<CommandRun>> engine)
    {
        // An archive or a repository may drop the empty folder.
        Directory.Delete(Path.Join(split.Folder, "results"));
        await RunToProof();
        string finished = await File.ReadAllTextAsync(split.Jobs.Result(1));
        File.Delete(split.Jobs.Result(2));
        await File.WriteAllTextAsync(split.Jobs.Result(3), finished[..40]);

        await RunToProof();
        Assert.Equal(finished, await File.ReadAllTextAsync(split.Jobs.Result(1)));

        async Task RunToProof()
        {
            var run = await engine();
            Assert.True(run.ExitCode == 0, run.Error);
            split.AssertProved();
        }
    }
}
