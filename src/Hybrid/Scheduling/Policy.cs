using HybridGis.Core;
using HybridGis.Exact.Semidefinite;

namespace HybridGis.Hybrid.Scheduling;

/// <summary>
/// How the engines of a component share the threads. Proving engines are tried cheapest first, and then judged by
/// their progress: the threads go to the one that will finish soonest, or if none will, to the one that narrows the
/// gap most. Every engine keeps a small share, so a wrong forecast costs time and never a proof.
/// </summary>
internal static class Policy
{
    /// <summary>The share of an engine that is behind or has stalled.</summary>
    public const double LeastShare = 0.02;

    /// <summary>An engine that has yet to show any progress is expected to need this many times the work of its trial.</summary>
    public const double TrialsToFinish = 4;

    private const long Second = Budget.StepsPerSecond;

    /// <summary>The worth of a thread that an engine cannot keep busy, and that can only help its other threads.</summary>
    private const double HelperWorth = 0.1;

    /// <summary>
    /// Forecasts are good to about this factor, so an engine that would miss the limit by less may still finish.
    /// </summary>
    private const double ForecastError = 2;

    /// <summary>
    /// Whatever the limit, a proof that needs more than this many times the work so far counts as out of reach.
    /// </summary>
    private const double FarthestHorizon = 1000;

    /// <summary>Within so many units of the value, a bound falls in steps too coarse to show a trend.</summary>
    private const long LastUnits = 3;

    /// <summary>The part of its trial from which a bound that stands still counts as stalled.</summary>
    private const double StalledTrial = 0.25;

    /// <summary>Below this relative gap a back end's relaxation may be close enough to finish.</summary>
    private const double NarrowGap = 0.1;

    /// <summary>A back end cannot be interrupted for seconds, so it gets less than the others while it is behind.</summary>
    private const double LeastBackEndShare = 0.005;

    /// <summary>A trial that is this short is worth waiting for before a back end takes a thread.</summary>
    private const long QuickTrial = 5 * Second;

    /// <summary>The search's share while it finds gains, and the part of it that a small dense component keeps.</summary>
    private const double FullSearchShare = 1.25, SmallDenseSearchShare = 0.12;

    /// <summary>The part of a foreseen dense proof that the search may take without a gain.</summary>
    private const double SearchPerProof = 0.05;

    /// <summary>
    /// From this density on, the search soon finds a small component's optimum, and the bitset search suits it.
    /// </summary>
    private const double DenseGraph = 0.15;

    /// <summary>A first turn is the shortest plus some steps for each edge, enough to read a graph that is not large.</summary>
    private const long ShortestTurn = Second / 2000, FirstTurnPerEdge = 15, LongestFirstTurn = Second / 20;

    /// <summary>Turns grow up to this length, or on a large graph up to some steps for each vertex.</summary>
    private const long LongestTurn = Second / 10, LongestTurnPerVertex = 100;

    public static bool IsDense(Graph graph) => graph.Density >= DenseGraph;

    /// <summary>
    /// Short turns first, so that small components finish at once, and longer ones as switching starts to cost.
    /// </summary>
    public static long GrowingTurn(Contest contest, EngineTask task)
    {
        var graph = contest.Incumbent.Graph;
        long first = ShortestTurn + Math.Min(FirstTurnPerEdge * graph.EdgeCount, LongestFirstTurn);
        return Math.Clamp(task.Spent / 2, first, Math.Max(LongestTurn, LongestTurnPerVertex * graph.VertexCount));
    }

    public static Standings Judge(Contest contest)
    {
        double horizon = Math.Min(ForecastError * contest.CostLeft, FarthestHorizon * (contest.Cost + Second));
        var standings = Standings.None with { Horizon = horizon };
        EngineTask? narrowest = null;
        foreach (var task in contest.Tasks)
        {
            if (task.Engine is not IProvingEngine || task.IsRetired)
                continue;
            double cost = CostToFinish(contest, task);
            double gap = GapAtHorizon(contest, task, horizon);
            if (cost < standings.LeastCost)
                standings = standings with { LeastCost = cost, Leader = task };
            if (narrowest is null || gap < standings.LeastGap)
            {
                standings = standings with { LeastGap = gap };
                narrowest = task;
            }
        }

        return standings.HasFinisher ? standings : standings with { Leader = narrowest };
    }

    /// <summary>The leader gets 1. Another engine's share falls with the square of how far it is behind.</summary>
    public static double ProofShare(Contest contest, EngineTask task)
    {
        bool wouldOnlyHelp = task.Running > 0 && task.Running >= task.Progress.BusyThreads;
        return Merit(contest, task) * (wouldOnlyHelp ? HelperWorth : 1);
    }

    /// <summary>
    /// A tree with no forecast shows no progress while it closes the last units of a gap, since its bound is rounded.
    /// So it keeps a full share while its bound is the best, and only a few units above the value.
    /// </summary>
    /// <remarks>Under rows, its trial is cut short if its bound stands still above the best one.</remarks>
    public static double LastUnitShare(Contest contest, EngineTask task, long unit)
    {
        var incumbent = contest.Incumbent;
        bool hasStalled = IsOnTrial(task) && task.Spent > StalledTrial * task.Trial && task.Trend.Slope == 0;
        if (incumbent.Problem.HasRows && hasStalled && task.Progress.Bound > incumbent.Bound)
            return LeastShare;
        bool isNearlyDone = task.Progress.Bound <= Math.Min(incumbent.Bound, incumbent.ToBeat + (LastUnits * unit));
        return Math.Max(isNearlyDone ? 1 : 0, ProofShare(contest, task));
    }

    /// <summary>
    /// The search keeps about half of the work until it has had twice the steps of its last gain, plus a patience of half
    /// the cube of the vertices. Its patience is less when a dense proof is expected to finish, as that finds the rest.
    /// </summary>
    public static double SearchShare(Contest contest, EngineTask task)
    {
        var graph = contest.Incumbent.Graph;
        double patience = Math.Pow(graph.VertexCount, 3) / 2;
        double full = FullSearchShare;
        if (IsDense(graph))
        {
            full = Math.Clamp(patience / Second, SmallDenseSearchShare, FullSearchShare);
            if (contest.Standings is { HasFinisher: true, Leader.Progress.StepsLeft: not null } standings)
                patience = Math.Min(patience, SearchPerProof * (contest.Cost + standings.LeastCost) / (task.StepCost ?? 1));
        }

        return Math.Max(LeastShare, full * ShareBehind(patience + (2.0 * task.SpentAtLastGain), task.Spent));
    }

    /// <summary>
    /// A back end reports no progress, so the others stand in for it. Its relaxation is linear. That is worth its full
    /// share only where the gap is narrow, and the semidefinite engine is not ahead or about to show whether it is.
    /// </summary>
    public static double BackEndShare(Contest contest, double full)
    {
        var incumbent = contest.Incumbent;
        bool isNarrow = incumbent.Bound - incumbent.Value < NarrowGap * incumbent.Bound;
        return isNarrow && !Array.Exists(contest.Tasks, TakesPrecedence) ? full : LeastBackEndShare;

        bool TakesPrecedence(EngineTask task) => task.Engine is SemidefiniteEngine
            && (task.Progress.Bound <= incumbent.Bound || (IsOnTrial(task) && task.Trial < QuickTrial));
    }

    /// <summary>The expected cost of an engine's proof: its own estimate, or its bound's trend if that is less.</summary>
    private static double CostToFinish(Contest contest, EngineTask task)
    {
        double steps = IsOnTrial(task)
            ? Math.Max(task.FirstGuess, TrialsToFinish * task.Spent)
            : Math.Min(task.Progress.StepsLeft ?? double.PositiveInfinity, task.Trend.StepsToReach(contest.Incumbent.ToBeat));
        return steps * StepCost(contest, task) * (IsOnTrial(task) ? 1 : Distrust(contest, task));
    }

    /// <summary>
    /// Under rows, a weak relaxation falls steeply towards a limit that is far too high. So there a forecast counts for
    /// less, the wider the engine's gap is than the best.
    /// </summary>
    private static double Distrust(Contest contest, EngineTask task)
    {
        var incumbent = contest.Incumbent;
        if (incumbent.AllowsDominance || task.Progress.Bound is not long own)
            return 1;
        return Math.Pow(Math.Max(1, ((double)own - incumbent.ToBeat) / Math.Max(1, incumbent.Bound - incumbent.ToBeat)), 2);
    }

    /// <summary>
    /// The steps that the semidefinite engine expects to need, if its trial is over and it has the best bound or is
    /// expected to finish first. A split has no time limit, so no horizon applies.
    /// </summary>
    public static double? SemidefiniteForecast(Contest contest)
    {
        var judged = Array.FindAll(contest.Tasks, task => task.Engine is IProvingEngine && !task.IsRetired && !IsOnTrial(task));
        if (Array.Find(judged, task => task.Engine is SemidefiniteEngine) is not { } own)
            return null;
        bool isAhead = own.Progress.Bound <= contest.Incumbent.Bound
            || judged.MinBy(task => CostToFinish(contest, task)) == own;
        return isAhead ? CostToFinish(contest, own) / StepCost(contest, own) : null;
    }

    private static double Merit(Contest contest, EngineTask task)
    {
        var standings = contest.Standings;
        if (task == standings.Leader)
            return 1;
        if (standings.HasFinisher)
            return ShareBehind(standings.LeastCost, CostToFinish(contest, task));

        // When no engine is expected to finish, one that has time to end its trial may yet show a better bound.
        if (IsOnTrial(task))
            return (task.Trial - task.Spent) * StepCost(contest, task) < contest.CostLeft ? 1 : LeastShare;
        return ShareBehind(standings.LeastGap, GapAtHorizon(contest, task, standings.Horizon));
    }

    private static bool IsOnTrial(EngineTask task) =>
        task.Progress.StepsLeft is null && (task.Spent < task.Trial || task.Trend.Slope is null);

    private static double StepCost(Contest contest, EngineTask task) =>
        IsOnTrial(task) ? contest.StepCost : task.StepCost!.Value;

    private static double GapAtHorizon(Contest contest, EngineTask task, double horizon) =>
        task.Trend.GapAfter(
            horizon / ForecastError / StepCost(contest, task) / Distrust(contest, task), contest.Incumbent.ToBeat);

    /// <summary>1 up to the best figure, and then the square of their ratio, down to <see cref="LeastShare"/>.</summary>
    private static double ShareBehind(double best, double own) => own <= best ? 1 : Math.Max(LeastShare, Math.Pow(best / own, 2));
}
