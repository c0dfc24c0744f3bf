using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Support;

/// <summary>A Slurm of one node on the loopback address, with its own configuration and key. It ends with the test.</summary>
internal sealed class SlurmCluster : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly List<Process> daemons = [];

    public async Task Start()
    {
        await File.WriteAllBytesAsync(folder["key"], RandomNumberGenerator.GetBytes(64));
        await File.WriteAllTextAsync(folder["slurm.conf"], Configuration());
        Directory.CreateDirectory(folder["state"]);
        Directory.CreateDirectory(folder["spool"]);

        // Without --force, munged refuses a key and a socket under the folder for temporary files.
        Launch("munged", "--foreground", "--force", $"--socket={folder["munge"]}", $"--key-file={folder["key"]}", $"--pid-file={folder["munged.pid"]}", $"--seed-file={folder["seed"]}");
        await Await(() => Task.FromResult(Path.Exists(folder["munge"])));
        Launch("slurmctld", "-D");
        Launch("slurmd", "-D", "-N", "node");
        await Await(async () => (await Run(folder.Root, "sinfo", "--noheader", "--format=%T")).Output.Trim() == "idle");
    }

    public Task<CommandRun> Run(string directory, string program, params string[] arguments) =>
        OutsideProgram.Run(Configured(new ProcessStartInfo(program, arguments) { WorkingDirectory = directory }));

    public void Dispose()
    {
        foreach (var daemon in Enumerable.Reverse(daemons))
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit();
            daemon.Dispose();
        }

        folder.Dispose();
    }

    private string Configuration()
    {
        using TcpListener first = new(IPAddress.Loopback, 0), second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return $"""
            ClusterName=test
            SlurmctldHost={Environment.MachineName}(127.0.0.1)
            SlurmctldPort={((IPEndPoint)first.LocalEndpoint).Port}
            SlurmdPort={((IPEndPoint)second.LocalEndpoint).Port}
            CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
            SlurmUser={Environment.UserName}
            SlurmdUser={Environment.UserName}
            AuthInfo=socket={folder["munge"]}
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            MailProg=/bin/true
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
            SlurmdParameters=config_overrides
            ReturnToService=2
            StateSaveLocation={folder["state"]}
            SlurmdSpoolDir={folder["spool"]}
            SlurmctldPidFile={folder["slurmctld.pid"]}
            SlurmdPidFile={folder["slurmd.pid"]}
            NodeName=node NodeAddr=127.0.0.1 NodeHostname=localhost CPUs=2
            PartitionName=main Nodes=node Default=YES State=UP

            """;
    }

    private ProcessStartInfo Configured(ProcessStartInfo start)
    {
        start.Environment["SLURM_CONF"] = folder["slurm.conf"];
        return start;
    }

    private void Launch(string daemon, params string[] arguments)
    {
        string[] logged = ["-c", "exec \"$@\" >>\"$0\" 2>&1", folder["log"], OutsideProgram.PathOf(daemon), .. arguments];
        daemons.Add(OutsideProgram.Start(Configured(new ProcessStartInfo("sh", logged))));
    }

    private async Task Await(Func<Task<bool>> isReady)
    {
        var clock = Stopwatch.StartNew();
        while (!await isReady())
        {
            if (daemons.Exists(daemon => daemon.HasExited) || clock.Elapsed > OutsideProgram.Patience)
                Assert.Fail($"Slurm did not start:\n{await File.ReadAllTextAsync(folder["log"])}");
            await Task.Delay(100);
        }
    }
}
