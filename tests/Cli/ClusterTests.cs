using System.Diagnostics;
using HybridGis.Hybrid.Splitting;

namespace HybridGis.Tests.Cli;

/// <summary>The scripts of a split, in the programs that they are for.</summary>
public sealed class ClusterTests : IDisposable
{
    private readonly SplitFixture split = new();

    public void Dispose() => split.Dispose();

    [FactNeeding(Need.Parallel | Need.Shell)]
    public Task GnuParallelCompletesAProof()
    {
        return RunTwice(() => OutsideProgram.Run(new ProcessStartInfo("parallel", ["--arg-file", "commands.txt"])
        {
            WorkingDirectory = split.Folder,
            Environment = { ["PARALLEL_HOME"] = split.Scratch.Root },
        }));
    }

    [FactNeeding(Need.Slurm | Need.Shell)]
    public async Task SlurmCompletesAProof()
    {
        using var cluster = new SlurmCluster();
        await cluster.Start();
        await RunTwice(() => cluster.Run(split.Folder, "sbatch", "--wait", "jobs.sbatch"));
    }

    [TheoryNeeding(Need.Shell)]
    [InlineData("KILL", "missing")]
    [InlineData("TERM", "unfinished")]
    public async Task AKilledJobIsOpen(string signal, string reason)
    {
        string folder = split.Scratch["hard"];
        var planned = CommandRun.Of(Samples.Hard, "split", "-", "--jobs", "2", "--work-limit", "0", "--output", folder, "--json");
        var jobs = new SplitJobs(folder);
        string command = jobs.Commands[0].Replace(" --quiet", "", StringComparison.Ordinal);
        using var job = new RunningProgram(new ProcessStartInfo("sh", ["-c", $"exec {command}"]) { WorkingDirectory = folder });

        await job.EndBy(signal, "search");

        Assert.Equal([(1, reason), (2, "missing")], jobs.Open());
        var merged = jobs.Merge();
        Assert.InRange(merged.Value, planned.Value, merged.Json.GetProperty("bound").GetDecimal() - 1);
    }

    [FactNeeding(Need.Shell)]
    public async Task OneCtrlCStopsBashAndTheJobIsSaved()
    {
        string folder = split.Scratch["hard"], commands = Path.Join(folder, "commands.txt");
        CommandRun.Of(Samples.Hard, "split", "-", "--jobs", "2", "--work-limit", "0", "--output", folder);
        await File.WriteAllTextAsync(commands, (await File.ReadAllTextAsync(commands)).Replace(" --quiet", "", StringComparison.Ordinal));
        string[] bash = ["env", "--default-signal=INT", "bash", commands];
        using var shell = new RunningProgram(new ProcessStartInfo("setsid", bash) { WorkingDirectory = folder });

        await shell.EndBy("INT", "search", toGroup: true);

        Assert.Equal([(1, "unfinished"), (2, "missing")], new SplitJobs(folder).Open());
    }

    [FactNeeding(Need.Shell)]
    public async Task UnderALimitOnAddressSpaceJobsRunOrSayWhyNot()
    {
        Task<CommandRun> RunWithin(int kilobytes) =>
            OutsideProgram.Run(new ProcessStartInfo("sh", ["-c", $"ulimit -v {kilobytes}; sh commands.txt"]) { WorkingDirectory = split.Folder });

        Assert.Contains("--propagate=NONE", (await RunWithin(300_000)).Error);
        Assert.Equal(new CommandRun(0, "", ""), await RunWithin(1_500_000));
        split.AssertProved();
    }

    [FactNeeding(Need.Parallel | Need.Shell)]
    public async Task TheProgramReachesOtherMachinesByTheManualsCommand()
    {
        // This stands in for ssh, which passes on no variables.
        string login = split.Scratch.Write("login", "while [ \"$1\" != -- ]; do shift; done; shift; exec env -i SHELL=/bin/sh PATH=\"$PATH\" HOME=\"$HOME\" sh -c \"$*\"\n");
        string program = split.Scratch.Write("program", "#!/bin/sh\necho reached >&2\n");
        await OutsideProgram.Run(new ProcessStartInfo("chmod", ["+x", program]));
        File.Copy(Path.Join(split.Folder, "hgis.sh"), split.Scratch["hgis.sh"]);

        var run = await OutsideProgram.Run(
            new ProcessStartInfo("parallel", ["--env", "HGIS", "--ssh", $"sh {login}", "--sshlogin", "1/node", "--workdir", split.Scratch.Root, "--arg-file", Path.Join(split.Folder, "commands.txt")])
            {
                Environment = { ["PARALLEL_HOME"] = split.Scratch.Root, ["HGIS"] = program },
            });

        Assert.Contains("reached", run.Error);
    }

    [Fact]
    public void ASiteNeedsOptionsAndNoEdit()
    {
        string folder = split.Scratch["site"];
        CommandRun.Of("", "split", split.Input, "--jobs", "6", "--work-limit", "0", "--output", folder, "--job-threads", "2", "--max-array-size", "3");
        string batch = File.ReadAllText(Path.Join(folder, "jobs.sbatch"));

        Assert.All(["--array=1-2\n", "--cpus-per-task=2\n", "job=$((job + 2))"], part => Assert.Contains(part, batch));
        Assert.All(new SplitJobs(folder).Commands, command => Assert.Contains(" --threads 2 ", command));
    }

    [FactNeeding(Need.Shell)]
    public async Task ATaskRunsTheJobsBeyondTheArraysLimitWithAProgramOfAnyName()
    {
        var folder = split.Scratch;
        File.CreateSymbolicLink(folder["it's \"$here\""], OutsideProgram.PathOf("echo"));
        folder.Write("hgis.sh", new JobScripts(folder["it's \"$here\""]).Launcher());
        folder.Write("commands.txt", string.Concat(Enumerable.Range(1, 2500).Select(job => $"sh hgis.sh {job}\n")));
        string script = new JobScripts("hgis").Batch(2500);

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
