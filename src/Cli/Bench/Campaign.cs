namespace HybridGis.Cli;

/// <summary>
/// Makes the runs of a plan that its log does not hold yet, one at a time so that they do not disturb each other.
/// </summary>
internal sealed class Campaign(BenchPlan plan, RunLog? log, Host host, bool quiet)
{
    private readonly HashSet<(ProblemKey, RunSettings, long)> finished = [];

    /// <summary>The log's earlier runs, then the new ones.</summary>
    public List<BenchRun> Runs { get; } = [];

    public List<(string File, string Message)> Unreadable { get; } = [];

    /// <summary>One for each instance whose runs have all ended. Null if the plan has no solutions to judge.</summary>
    public List<Judgement>? Judgements { get; } = plan.Solutions is null ? null : [];

    /// <summary>The runs of the plan that the log held already.</summary>
    public int Skipped { get; private set; }

    public bool Interrupted { get; private set; }

    public void Run()
    {
        foreach (var run in log?.Runs ?? [])
            Keep(run with { Reference = CurrentReference(run) ?? run.Reference });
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

    /// <summary>The plan's reference for an earlier run, if that run solved the problem that the plan would.</summary>
    private Reference? CurrentReference(BenchRun run)
    {
        if (plan.References is null)
            return null;
        try
        {
            var problem = new BenchProblem(run.File, plan);
            return problem.Requirements.Text == run.Requirements ? problem.Reference : null;
        }
        catch (InputException)
        {
            // It is reported in its turn, if the plan has this file.
            return null;
        }
    }

    private void RunFile(string path, long position)
    {
        if (TryRead(path, () => Load(path)) is not { } loaded)
            return;
        var problem = loaded.Problem;
        if (problem.Warning is not null)
            host.Report("warning", $"{path}: {problem.Warning}");

        // A solution that cannot be judged should be known of before the runs take their time.
        var given = plan.Solutions is { } folder ? host.Interruptibly(() => folder.Read(path, loaded.Instance, loaded.Further)) : null;
        if (given?.Fault is { } fault && !quiet)
            host.Report("solution", $"{path}: {Judgement.NameOf(fault)}: {given.Cause}");

        // A printable path holds no line break, so a run is always one line of the log.
        var key = new ProblemKey(Display.Printable(path), loaded.Checksum, problem.Requirements.Text, loaded.Instance.Requirements.Count);
        MakeRuns(loaded, key, position);
        if (given is not null)
            Judge(given, loaded.Instance, key);
    }

    private void MakeRuns(Loaded loaded, ProblemKey key, long position)
    {
        bool isAnnounced = false;
        foreach (var options in Variants(loaded))
        {
            position++;
            var settings = RunSettings.Of(options, plan.TimeLimit);
            var run = new BenchRun(key.File, key.Checksum, settings, options.Seed)
            {
                Requirements = key.Requirements,
                OwnRequirements = key.OwnRequirements,
                Reference = loaded.Problem.Reference,
            };
            if (finished.Contains(run.Key))
            {
                Skipped++;
                continue;
            }

            if (!isAnnounced)
                Announce(loaded);
            isAnnounced = true;
            run = run.With(Solve(loaded, options), loaded.Seconds);
            log?.Append(run);
            ShowProgress(run, position);
            Keep(run);
        }
    }

    private void Judge(GivenSolution given, Instance instance, ProblemKey key)
    {
        var runs = new SummaryRow([.. Runs.Where(run => run.Problem == key)]);
        bool isMinimum = Solver.Verify(instance, []).Objective?.Sense == ObjectiveSense.Minimise;
        var judgement = new Judgement(given, runs, isMinimum);
        Judgements!.Add(judgement);
        if (judgement.Verdict == Verdict.Conflict)
            host.Report("CONFLICT", $"{given.File}: {judgement.Message}");
    }

    private IEnumerable<SolveOptions> Variants(Loaded loaded)
    {
        decimal? target = plan.StopAtReference ? loaded.Problem.Reference?.Best : null;
        return plan.Variants.SelectMany(
            _ => plan.Seeds, (variant, seed) => variant with { Seed = seed, Target = target, Requirements = loaded.Further });
    }

    // Even a file whose runs are all in the log is read: only then are its own requirements known.
    private Loaded Load(string path)
    {
        string checksum = BenchFiles.Checksum(path);
        var problem = new BenchProblem(path, plan);
        var clock = new RunClock(0);
        var reading = new ReadOptions { Threads = plan.Variants[0].Threads, MemoryLimit = plan.Variants[0].MemoryLimit };
        var loaded = new Loaded(InstanceFile.Read(path, reading, host.Cancellation), clock.Seconds, checksum, problem);
        try
        {
            // A field that one instance lacks must not end the campaign.
            if (problem.Requirements.Items is [_, ..] requirements)
                Solver.Verify(loaded.Instance, [], requirements);
            return loaded;
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }

    private void Announce(Loaded loaded)
    {
        host.Announce(loaded.Instance, quiet, loaded.Problem.Requirements.Items);
        if (!quiet && loaded.Problem.Origins(loaded.Instance) is [_, ..] origins)
            host.Report("requirements", origins);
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
        if (result.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible))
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
        string outcome = run switch
        {
            { Value: { } value, Bound: { } bound, Gap: { } gap } =>
                $"value {Display.Number(value)}, bound {Display.Number(bound)}, gap {Display.Gap(gap)}",
            { Bound: { } bound } => $"no set found, bound {Display.Number(bound)}",
            _ => run.Status,
        };
        host.Report(
            $"[{position}/{plan.Files.Length * plan.RunsPerFile}] {run.Instance} {run.Settings.Method} seed {run.Seed}",
            $"{outcome}, {run.StopReason}, {Display.Seconds(run.Seconds)}");
    }

    /// <summary>An instance is read once, and each of its runs is charged the time that took.</summary>
    private sealed record Loaded(Instance Instance, double Seconds, string Checksum, BenchProblem Problem)
    {
        /// <summary>The requirements that the instance does not carry itself.</summary>
        public Requirement[] Further { get; } = [.. Problem.Requirements.Items.Except(Instance.Requirements)];
    }
}
