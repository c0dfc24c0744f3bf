namespace HybridGis.Cli;

/// <summary>
/// Makes the runs of a plan that its log does not hold yet, one at a time so that they do not disturb each other.
/// </summary>
internal sealed class Campaign(BenchPlan plan, RunLog? log, Host host, bool quiet)
{
    private readonly HashSet<(string, string, RunSettings, long)> finished = [];

    /// <summary>The log's earlier runs, then the new ones.</summary>
    public List<BenchRun> Runs { get; } = [];

    public List<(string File, string Message)> Unreadable { get; } = [];

    /// <summary>The runs of the plan that the log held already.</summary>
    public int Skipped { get; private set; }

    public bool Interrupted { get; private set; }

    public void Run()
    {
        foreach (var run in log?.Earlier ?? [])
            Keep(run with { Reference = plan.References?.Find(run.File) ?? run.Reference });
        try
        {
            foreach (var (index, file) in plan.Files.Index())
                RunFile(file, index * plan.RunsPerFile);
        }
        catch (OperationCanceledException) when (host.Cancellation.IsCancellationRequested)
        {
            Interrupted = true;
            string outcome = log is null ? "Only finished runs are shown." : "The same command carries on from here.";
            host.Report("warning", $"Interrupted. {outcome}");
        }
    }

    private void RunFile(string path, long position)
    {
        if (TryRead(path, () => BenchFiles.Checksum(path)) is not { } checksum)
            return;
        var reference = plan.References?.Find(path);
        if (plan.References is not null && reference is null)
            host.Report("warning", $"{path}: the reference has no value for '{BenchFiles.Names(path).Last()}'.");

        Loaded? loaded = null;
        foreach (var options in Variants(plan.StopAtReference ? reference?.Best : null))
        {
            position++;
            var settings = RunSettings.Of(options, plan.TimeLimit);

            // A printable path holds no line break, so a run is always one line of the log.
            var run = new BenchRun(Display.Printable(path), checksum, settings, options.Seed) { Reference = reference };
            if (finished.Contains(run.Key))
            {
                Skipped++;
                continue;
            }

            loaded ??= TryRead(path, () => Load(path));
            if (loaded is null)
                return;
            run = run.With(Solve(loaded, options), loaded.Seconds);
            log?.Append(run);
            ShowProgress(run, position);
            Keep(run);
        }
    }

    private IEnumerable<SolveOptions> Variants(decimal? target) =>
        plan.Variants.SelectMany(_ => plan.Seeds, (variant, seed) => variant with { Seed = seed, Target = target });

    private Loaded Load(string path)
    {
        var clock = new RunClock(0);
        var loaded = new Loaded(InstanceFile.Read(path, host.Cancellation), clock.Seconds);
        host.Announce(loaded.Instance, quiet);
        return loaded;
    }

    private SolveResult Solve(Loaded loaded, SolveOptions options)
    {
        host.Cancellation.ThrowIfCancellationRequested();

        // No run should pay for the garbage of the one before.
        GC.Collect();
        options = options with { TimeLimit = new RunClock(loaded.Seconds).Remaining(plan.TimeLimit) };
        var result = Solver.Solve(loaded.Instance, options, null, host.Cancellation);
        host.Warn(result.Warnings);

        // A run that was cut short says nothing about its settings, and has to be made again.
        if (result.Status != SolveStatus.Optimal)
            host.Cancellation.ThrowIfCancellationRequested();
        return result;
    }

    private T? TryRead<T>(string path, Func<T> read)
        where T : class
    {
        try
        {
            return host.Interruptibly(read);
        }
        catch (InputException error)
        {
            Unreadable.Add((path, Flags.Reword(error.Message)));
            host.Report("error", error.Message);
            return null;
        }
    }

    private void Keep(BenchRun run)
    {
        if (!finished.Add(run.Key))
            return;
        Runs.Add(run);
        if (run.Conflict is not null)
            host.Report("CONFLICT", BenchReport.DescribeConflict(run));
    }

    private void ShowProgress(BenchRun run, long position)
    {
        if (quiet)
            return;
        host.Report(
            $"[{position}/{plan.Files.Length * plan.RunsPerFile}] {run.Instance} {run.Settings.Method} seed {run.Seed}",
            $"value {Display.Number(run.Value)}, bound {Display.Number(run.Bound)}, gap {Display.Gap(run.Gap)}, "
            + $"{run.StopReason}, {Display.Seconds(run.Seconds)}");
    }

    /// <summary>An instance is read once, and each of its runs is charged the time that took.</summary>
    private sealed record Loaded(Instance Instance, double Seconds);
}
