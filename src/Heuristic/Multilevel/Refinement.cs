using HybridGis.Core;
using HybridGis.Heuristic.Constrained;
using HybridGis.Heuristic.Exchange;

namespace HybridGis.Heuristic.Multilevel;

/// <summary>
/// A short search of one level, from the set that the coarser one left. It is a tabu walk, which like a pass of Fiduccia
/// and Mattheyses goes through losses and keeps its best set. On a large level the walk keeps to the set's border.
/// If even that is too large, the annealer takes the level.
/// </summary>
internal sealed class Refinement
{
    /// <summary>The annealing is cool and short, so that it keeps the regions. The temperature is in typical weights.</summary>
    private const double Temperature = 0.05;

    private const int Sweeps = 8, SetUpStepsPerSize = 8;

    /// <summary>A walk over a whole level is short, since only the borders of its regions need to move.</summary>
    private const int LeastMoves = 100, VerticesPerMove = 10;

    private readonly bool[] start;
    private readonly RestrictedProblem? border;
    private readonly ExchangeWalk? walk;
    private readonly ConstrainedAnnealer? annealer;
    private readonly Incumbent? annealed;

    public Refinement(Problem problem, bool[] start, Hints hints, Rng rng, Budget budget)
    {
        this.start = start;
        if (start.Length <= ExchangeWalk.MostVertices)
        {
            walk = new ExchangeWalk(problem, rng);
            walk.Begin(start, LeastMoves + (start.Length / VerticesPerMove));
            return;
        }

        budget.Spend(SetUpStepsPerSize * problem.Size);
        border = Border.Of(problem, start);
        if (border is not null)
        {
            walk = new ExchangeWalk(border.Problem, rng);
            walk.Begin(border.Project(start), border.Free.Length);
            return;
        }

        annealed = new Incumbent(problem);
        annealer = new ConstrainedAnnealer(annealed, rng);
        annealer.Begin(start, hints.Prices ?? new double[problem.Rows.Length], Temperature * annealer.TypicalWeight, Sweeps);
    }

    /// <summary>Returns the set that it ends on, which need not be feasible, or null if the budget ends first.</summary>
    public bool[]? Run(Budget budget)
    {
        if (walk is not null)
        {
            walk.Run(budget);
            return walk.IsOver ? border?.Lift(walk.Result) ?? walk.Result : null;
        }

        annealer!.Run(budget);
        if (annealer.IsCooling)
            return null;
        return annealed!.HasSet ? annealed.BestSet() : start;
    }
}
