using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Support;

/// <summary>Runs the lines of a split's command list inside this process.</summary>
internal sealed class SplitJobs(string folder)
{
    public string[] Commands => File.ReadAllLines(Path.Join(folder, "commands.txt"));

    public string Result(int job) => Path.Join(folder, "results", $"{job:D4}.json");

    public CommandRun Run(int job, params string[] more)
    {
        var words = Commands[job - 1].Split(' ')[2..^1].Select(word => word.Contains('/') ? Path.Join(folder, word) : word);
        var run = CommandRun.Of("", [.. words, "--json", .. more]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run;
    }

    public void RunAll()
    {
        for (int job = Commands.Length; job > 0; job--)
            Run(job);
    }

    public CommandRun Merge(params string[] more) => CommandRun.Of("", ["merge", folder, "--json", .. more]);

    public (int Job, string Reason)[] Open() => [.. Merge().Json.GetProperty("jobs").GetProperty("open").EnumerateArray()
        .Select(job => (job.GetProperty("job").GetInt32(), job.GetProperty("reason").GetString()!))];
}
