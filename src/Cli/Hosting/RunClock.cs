using System.Diagnostics;

namespace HybridGis.Cli;

/// <summary>The wall time of the whole run, which the time limit and every printed time refer to.</summary>
/// <param name="headStart">The seconds that have passed already.</param>
internal sealed class RunClock(double headStart)
{
    // Thirty years. A longer limit is as good as none, and may not fit a TimeSpan.
    private const double EndlessSeconds = 1e9;

    // A process older than this began as something else, such as a script that ended in exec.
    private const double LongestStartUp = 1;
    private readonly long created = Stopwatch.GetTimestamp();

    public double Seconds => headStart + Stopwatch.GetElapsedTime(created).TotalSeconds;

    public TimeSpan Elapsed => TimeSpan.FromSeconds(Seconds);

    public static RunClock SinceProcessStart()
    {
        try
        {
            using var process = Process.GetCurrentProcess();
            var started = process.StartTime;
            double age = (DateTime.Now - started).TotalSeconds;
            return new RunClock(age is > 0 and < LongestStartUp ? age : 0);
        }
        catch (SystemException)
        {
            // Some sandboxes hide the process table.
            return new RunClock(0);
        }
    }

    /// <summary>The seconds until a limit, and 0 once it has passed.</summary>
    private double Until(double limit) => Math.Max(0, limit - Seconds);

    /// <summary>What is left of a limit for the solver, or null when it is endless.</summary>
    public TimeSpan? Remaining(double limit) => limit < EndlessSeconds ? TimeSpan.FromSeconds(Until(limit)) : null;
}
