using static System.FormattableString;
using static HybridGis.SplitFolder;

namespace HybridGis.Hybrid.Splitting;

/// <summary>What GNU parallel and Slurm run. The folder's own name appears nowhere, so it may be anything.</summary>
/// <param name="Program">The path of hgis.</param>
internal sealed record JobScripts(string Program)
{
    public const int DefaultMaxArraySize = 1001;

    /// <summary>Asks hgis to end by Ctrl-C's own signal once it has saved. Only then does bash stop a script.</summary>
    public const string PassOnInterrupt = "HGIS_PASS_ON_INTERRUPT";

    /// <summary>The least address space in which a small job was seen to run.</summary>
    private const int LeastAddressKilobytes = 500_000;

    public int Threads { get; init; } = 1;

    /// <summary>Slurm's limit, which is one above the highest array index. Beyond it, a task runs several jobs.</summary>
    public int MaxArraySize { get; init; } = DefaultMaxArraySize;

    private int MostTasks => MaxArraySize - 1;

    /// <summary>One line that means the same in every shell.</summary>
    public string Command(int number, long cutoff, bool hasStart, bool isJson = false)
    {
        string start = hasStart ? $" --start {StartName(number)}" : "";
        return Invariant($"sh {LauncherName} solve {JobName(number, isJson)} --cutoff {cutoff}{start} --threads {Threads}")
            + $" --time-limit none --resume --output {ResultName(number)} --quiet >/dev/null\n";
    }

    public string Launcher() => Lines(
        "#!/bin/sh",
        "# Runs $HGIS if that is set, else the program that made this folder, else the hgis on the PATH.",
        $"maker='{Program.Replace("'", "'\\''", StringComparison.Ordinal)}'",
        "if [ -z \"$HGIS\" ] && [ -x \"$maker\" ]; then HGIS=$maker; fi",
        "limit=$(ulimit -v 2>/dev/null)",
        "if [ \"${limit:-unlimited}\" != unlimited ]; then",
        Invariant($"  if [ \"$limit\" -lt {LeastAddressKilobytes} ]; then"),
        "    echo \"error: ulimit -v allows $limit KB of address space, "
            + Invariant($"and a job needs {LeastAddressKilobytes}.\" \\"),
        "      'Raise it, or submit with sbatch --propagate=NONE.' >&2",
        "    exit 3",
        "  fi",
        "  # Otherwise the C library reserves 64 MB of that space for each thread.",
        "  export MALLOC_ARENA_MAX=1",
        "fi",
        $"export {PassOnInterrupt}=1",
        $"mkdir -p {ResultsName}",
        "exec \"${HGIS:-hgis}\" \"$@\"");

    public string Batch(int jobs) => Lines(
        "#!/bin/sh",
        "#SBATCH --job-name=hgis",
        Invariant($"#SBATCH --array=1-{Math.Clamp(jobs, 1, MostTasks)}"),
        "#SBATCH --ntasks=1",
        Invariant($"#SBATCH --cpus-per-task={Threads}"),
        "#SBATCH --output=slurm.log",
        "#SBATCH --open-mode=append",
        $"# Submit from inside this folder, with your site's options: sbatch --time=12:00:00 {BatchName}",
        "",
        $"[ -f {CommandsName} ] || {{ echo 'Submit {BatchName} from inside its folder.' >&2; exit 2; }}",
        "# The trap makes the shell wait while a job that is told to stop saves its bound.",
        "trap 'exit 143' TERM",
        "status=0",
        "job=${SLURM_ARRAY_TASK_ID:?run this with sbatch}",
        Invariant($"while [ \"$job\" -le {jobs} ]; do"),
        $"  sh -c \"exec $(sed -n \"${{job}}p\" {CommandsName})\" || status=$?",
        Invariant($"  job=$((job + {MostTasks}))"),
        "done",
        "exit $status");

    private static string Lines(params string[] lines) => string.Join('\n', lines) + "\n";
}
