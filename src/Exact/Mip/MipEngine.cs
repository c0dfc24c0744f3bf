using HybridGis.Core;

namespace HybridGis.Exact.Mip;

/// <summary>
/// Solves the integer program with CP-SAT or SCIP. A back end cannot resume, so each turn is a fresh solve and only
/// the model is kept: few long turns serve it better than many short ones.
/// </summary>
internal sealed class MipEngine(Incumbent incumbent, MipSettings settings) : IEngine
{
    /// <summary>How long a back end has to hand over its bound, once it is asked to stop.</summary>
    private const double GraceSeconds = 0.3;

    /// <summary>On a model of more terms it seldom answers that soon, and the run needs the time to save its set.</summary>
    private const long MostTermsForGrace = 500_000;

    // Loading and presolving, which the back ends' own counts of work mostly leave out.
    private const long StepsToStart = 100_000;
    private const long StepsToLoadTerm = 200;

    /// <summary>The cost of one <see cref="BackgroundSolve.WaitBriefly"/>.</summary>
    private const long StepsPerWait = Budget.StepsPerSecond / 100;

    private MipModel? model;
    private ReducedObjective? objective;
    private BackgroundSolve? previous;

    public bool TakesRows => true;

    public bool Run(Budget budget)
    {
        if (incumbent.IsClosed)
            return false;
        if (budget.IsExhausted || !AwaitPrevious(budget))
            return true;
        model ??= MipFormulator.Build(incumbent.Graph, settings.Formulation ?? Formulation.Strong, budget);
        if (model is null || budget.IsExhausted)
            return true;

        model.SideRows = Array.FindAll(incumbent.Problem.Rows, row => !ReferenceEquals(row, Row.None));
        objective ??= new ReducedObjective(model.Objective) { AllowsEmptySet = model.SideRows.All(row => row.Limit >= 0) };

        // Other threads may have used up the work limit since this one last looked.
        var job = new MipJob(model, objective, settings, Hint(model), budget.Limits, Math.Max(1, budget.Remaining));
        var solve = new BackgroundSolve(incumbent, job);
        previous = solve;
        Supervise(solve, job, budget);
        var outcome = solve.Leave();
        budget.Spend(StepsUsed(job, outcome, solve.StopRequested));
        return !outcome.IsFinal && !incumbent.IsClosed;
    }

    private static long StepsUsed(MipJob job, MipOutcome outcome, bool wasStopped)
    {
        if (!job.IsRepeatable)
            return (long)Math.Min(job.Steps, job.ElapsedSeconds * Budget.StepsPerSecond);
        if (!outcome.IsFinal && !wasStopped)
            return job.Steps;
        return (long)Math.Min(job.Steps, StepsToStart + (StepsToLoadTerm * job.Model.TermCount) + outcome.Steps);
    }

    /// <summary>Waits for an abandoned solve, so that they cannot pile up. False when the turn ends first.</summary>
    private bool AwaitPrevious(Budget budget)
    {
        while (previous?.WaitBriefly() == false)
        {
            if (budget.Spend(StepsPerWait) || incumbent.IsClosed)
                return false;
        }

        return true;
    }

    private bool[]? Hint(MipModel built) =>
        settings.WarmStart && incumbent.HasSet ? built.Complete(incumbent.BestSet()) : null;

    private void Supervise(BackgroundSolve solve, MipJob job, Budget budget)
    {
        double leaveAt = double.PositiveInfinity;
        double grace = job.Model.TermCount <= MostTermsForGrace ? GraceSeconds : GraceSeconds / 4;
        while (!solve.WaitBriefly() && job.ElapsedSeconds < leaveAt)
        {
            budget.PassOn?.Invoke();
            bool mustEnd = job.Limits.ShouldStop() || (!job.IsRepeatable && job.ElapsedSeconds >= job.AllowedSeconds);
            if (!mustEnd && !incumbent.IsClosed && !solve.StopRequested)
                continue;
            leaveAt = Math.Min(leaveAt, job.ElapsedSeconds + grace);
            solve.RequestStop();
        }
    }
}
