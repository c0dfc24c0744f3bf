using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>Solves small problems one after another on one thread, with no set-up for each.</summary>
internal sealed class SmallProblems(RuleSet rules)
{
    /// <summary>Beyond this, branch and bound seldom ends within the little work that it is given here.</summary>
    private const int MostVertices = 256;

    private const long StepsPerPiece = Budget.StepsPerSecond / 100;
    private readonly DenseExplorer explorer = new();

    /// <summary>Branch and bound alone, for at most some steps.</summary>
    public void Branch(Incumbent problem, long steps, Budget budget)
    {
        if (problem.Graph.VertexCount > MostVertices || problem.IsProved || budget.IsExhausted)
            return;
        using var allowance = budget.Allow(steps);
        var root = OpenNode.Root(problem.Graph.VertexCount, problem.Bound);
        var unfinished = explorer.Load(problem.Graph, budget).Explore(new Exploration(problem, root, budget));
        problem.Tighten(Math.Max(problem.Value, OpenNodes.Highest(unfinished)), Prover.BranchAndBound);
    }

    /// <summary>The search's exact step: the whole pipeline in small. It reduces, splits, branches and lifts.</summary>
    public void Solve(Incumbent problem, Budget budget)
    {
        budget.Spend(20_000 + (300L * problem.Graph.VertexCount) + (20 * problem.Graph.EdgeCount));
        var reduced = new Decomposition(Reducer.Reduce(problem.Graph, rules, budget));
        reduced.Offer(problem.BestSet());
        foreach (var part in reduced.Parts.Incumbents)
            Branch(part, StepsPerPiece, budget);
        problem.Combine(reduced.Lift());
        problem.Tighten(reduced.Bound, Prover.BranchAndBound);
    }
}
