using static System.FormattableString;
using static HybridGis.Hybrid.Splitting.SplitFolder;

namespace HybridGis.Hybrid.Splitting;

/// <summary>What GNU parallel and Slurm run. The folder's own name appears nowhere, so it may be anything.</summary>
internal static class JobScripts
{
    /// <summary>The highest array index that Slurm accepts by default. Beyond it, a task runs several jobs.</summary>
    public const int MostTasks = 1000;

    /// <summary>One line that means the same in every shell.</summary>
    public static string Command(int number, long cutoff, bool hasStart) =>
        Invariant($"sh {LauncherName} solve {JobName(number)} --cutoff {cutoff}{(hasStart ? $" --start {StartName(number)}" : "")}")
        + $" --threads 1 --time-limit none --resume --output {ResultName(number)} --quiet >/dev/null\n";

    public static string Launcher(string program) => Lines(
        "#!/bin/sh",
        "# Runs $HGIS if that is set, else the program that made this folder, else the hgis on the PATH.",
        $"maker='{program.Replace("'", "'\\''", StringComparison.Ordinal)}'",
        "if [ -z \"$HGIS\" ] && [ -x \"$maker\" ]; then HGIS=$maker; fi",
        $"mkdir -p {ResultsName}",
        "exec \"${HGIS:-hgis}\" \"$@\"");

    public static string Batch(int jobs) => Lines(
        "#!/bin/sh",
        "#SBATCH --job-name=hgis",
        Invariant($"#SBATCH --array=1-{Math.Clamp(jobs, 1, MostTasks)}"),
        "#SBATCH --ntasks=1",
        "#SBATCH --cpus-per-task=1",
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
