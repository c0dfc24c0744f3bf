using System.Diagnostics;
using System.Runtime.ExceptionServices;
using HybridGis.Core;
using HybridGis.Hybrid.Questions;

namespace HybridGis.Hybrid;

/// <summary>Hands the new best sets of one call of the solver to <see cref="SolveOptions.OnNewSet"/>, one at a time.</summary>
internal sealed class NewSets(Question question, Action<FoundSet> handler, RunLimits limits)
{
    /// <summary>Lifting and the handler may take this part of a search, beyond the steps that a small run never reaches.</summary>
    private const double Share = 0.1, FreeSteps = Budget.StepsPerSecond / 20;

    /// <summary>Under a work limit the clock must not decide which sets are seen, so each counts as this much.</summary>
    private const long StepsPerSet = 10_000, StepsPerSize = 4;

    private long liftedAt = long.MinValue;
    private double spentSteps;
    private bool isBusy;
    private ExceptionDispatchInfo? failure;

    /// <summary>The last set that the handler got.</summary>
    public LiftedSet? Best { get; private set; }

    /// <summary>
    /// Hands over a set if it is the best so far, and returns the best under this set's bound. Of equals that is the
    /// earlier one, so that a run ends with the last set that the handler got. No search may be running.
    /// </summary>
    public LiftedSet Offer(LiftedSet set)
    {
        ThrowIfFailed();
        Tell(set);
        ThrowIfFailed();
        return Best == set ? set : new LiftedSet(question.Instance, Best!.Chosen, Best.Value, set.Bound);
    }

    /// <summary>
    /// Lifts a search's set if it has improved, unless another thread is doing so or the share is used up. A later call
    /// then makes up for it. The caller must hold no lock.
    /// </summary>
    /// <param name="reduced">The parts under search.</param>
    /// <param name="search">Its limits, which are stopped if the handler throws.</param>
    /// <param name="lift">Gives the parts' set, which is worth at least the value passed.</param>
    public void Follow(Decomposition reduced, RunLimits search, Func<long, LiftedSet> lift)
    {
        if (search.Reason is not null || Interlocked.Exchange(ref isBusy, true))
            return;
        try
        {
            double before = search.StepsUsed;
            if (reduced.Totals.Value is not long value || value <= liftedAt || spentSteps > FreeSteps + (Share * before))
                return;
            liftedAt = value;
            Tell(lift(value));
            spentSteps += search.HasWorkLimit ? StepsPerSet + (StepsPerSize * question.Problem.Size) : search.StepsUsed - before;
            if (failure is not null)
                search.Stop(StopReason.Interrupted);
        }
        finally
        {
            Volatile.Write(ref isBusy, false);
        }
    }

    /// <summary>Throws what the handler threw.</summary>
    public void ThrowIfFailed() => failure?.Throw();

    private void Tell(LiftedSet set)
    {
        if (failure is not null || set.Value <= Best?.Value)
            return;
        if (!question.IsMetBy(set.Chosen))
            throw new UnreachableException("The lifted set breaks a requirement.");
        var values = question.Instance.Values;
        var found = new FoundSet(Graph.Members(set.Chosen), values.ToUser(set.Value), values.ToUser(set.Bound), limits.ElapsedSeconds);
        Best = set;
        try
        {
            handler(found);
        }
        catch (Exception error)
        {
            // Thrown from within a turn, it could pass for an engine's own failure, which a run survives.
            failure = ExceptionDispatchInfo.Capture(error);
        }
    }
}
