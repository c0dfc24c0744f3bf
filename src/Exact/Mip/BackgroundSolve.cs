using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using HybridGis.Core;

namespace HybridGis.Exact.Mip;

/// <summary>
/// One solve on a thread of its own, because a back end may ignore a stop request for many seconds. That thread
/// creates and frees every native object, so the caller can walk away from it at any moment.
/// </summary>
internal sealed class BackgroundSolve
{
    private const int PollMilliseconds = 10;

    // Native code expects a main thread's stack, and some systems give other threads far less.
    private const int StackBytes = 16 << 20;

    private readonly Lock gate = new();
    private readonly Incumbent incumbent;
    private readonly MipJob job;
    private readonly Thread thread;
    private IMipSolver? solver;
    private MipOutcome outcome;
    private Exception? failure;
    private bool abandoned;
    private volatile bool stopRequested;

    public BackgroundSolve(Incumbent incumbent, MipJob job)
    {
        this.incumbent = incumbent;
        this.job = job;
        thread = new Thread(Work, StackBytes) { IsBackground = true, Name = "HybridGis back end" };
        thread.Start();
    }

    public bool StopRequested => stopRequested;

    private Prover Prover => job.Settings.BackEnd == BackEnd.CpSat ? Prover.CpSat : Prover.Scip;

    /// <summary>Waits a moment, and returns true as soon as the thread has ended.</summary>
    public bool WaitBriefly() => thread.Join(PollMilliseconds);

    /// <summary>Asks the back end to stop. It must be repeated until the thread ends.</summary>
    public void RequestStop()
    {
        lock (gate)
        {
            stopRequested = true;
            solver?.Interrupt();
        }
    }

    /// <summary>Returns the outcome so far, or throws what went wrong. Nothing is published after this call.</summary>
    public MipOutcome Leave()
    {
        lock (gate)
            abandoned = true;
        if (thread.IsAlive)
            new Thread(InsistOnStop) { IsBackground = true }.Start();

        lock (gate)
        {
            if (failure is not null && IsLoadFailure(failure))
                throw new BackEndException(DescribeLoadFailure(failure), failure);
            if (failure is not null)
                ExceptionDispatchInfo.Throw(failure);
            return outcome;
        }
    }

    public void PublishSet(bool[] chosen) => Publish(() => incumbent.Offer(chosen));

    /// <summary>Publishes a bound on the reduced objective, which may be too low by as much as the error.</summary>
    public void PublishBound(double bound, double error)
    {
        if (job.Objective.ToGraphBound(bound, error) is long safe)
            Publish(() => incumbent.TightenFromBackEnd(safe, Prover));
    }

    /// <summary>Publishes a set that the back end proved best in exact arithmetic.</summary>
    public void PublishOptimum(bool[] chosen) => Publish(() =>
    {
        if (incumbent.Graph.Evaluate(chosen) is not long value)
            return;
        incumbent.Offer(chosen);
        incumbent.TightenFromBackEnd(value, Prover);
    });

    /// <summary>Publishes that the back end proved, in exact arithmetic, that no set meets the rows.</summary>
    public void PublishInfeasible()
    {
        if (!job.Objective.AllowsEmptySet)
            Publish(() => incumbent.TightenFromBackEnd(Incumbent.NoSetExists, Prover));
    }

    private static bool IsLoadFailure(Exception error) =>
        error is TypeLoadException or TypeInitializationException or FileNotFoundException or FileLoadException
            or BadImageFormatException;

    // Kept out of line, so that a missing assembly fails inside the caller's try block.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IMipSolver Create(BackEnd backEnd) => backEnd == BackEnd.CpSat ? new CpSatSolver() : new ScipSolver();

    private string DescribeLoadFailure(Exception error)
    {
        string name = job.Settings.BackEnd == BackEnd.CpSat ? "CP-SAT" : "SCIP";
        string cause = error.GetBaseException().Message.Split('\n')[0].Split(". ")[0].TrimEnd('.', '\r');
        return $"{name} is unavailable, because OR-Tools did not load: {cause}. Branch and bound does not need it.";
    }

    private void Publish(Action change)
    {
        lock (gate)
        {
            if (abandoned)
                return;
            try
            {
                change();
            }
            catch (Exception error)
            {
                // Our caller may be native code, through which an exception would end the process.
                failure ??= error;
            }

            // Stopping from here, and not at the next poll, makes the point of stopping repeatable.
            if (failure is not null || incumbent.IsClosed || job.Limits.Reason is not null)
                RequestStop();
        }
    }

    private void Work()
    {
        try
        {
            using var created = Create(job.Settings.BackEnd);
            MipOutcome result = default;
            lock (gate)
                solver = created;
            try
            {
                result = created.Solve(job, this);
            }
            finally
            {
                lock (gate)
                {
                    solver = null;
                    outcome = result;
                }
            }
        }
        catch (Exception error)
        {
            lock (gate)
                failure ??= error;
        }
    }

    private void InsistOnStop()
    {
        while (!WaitBriefly())
            RequestStop();
    }
}
