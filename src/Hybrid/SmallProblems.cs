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

    /// <summary>The steps charged for setting up, reducing and lifting a problem, beside those that they count.</summary>
    private const long SetUpSteps = 20_000, SetUpStepsPerVertex = 300, SetUpStepsPerEdge = 20;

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
        var graph = problem.Graph;
        budget.Spend(SetUpSteps + (SetUpStepsPerVertex * graph.VertexCount) + (SetUpStepsPerEdge * graph.EdgeCount));
        var reduced = new Decomposition(Reducer.Reduce(graph, rules, budget));
        reduced.Offer(problem.BestSet());
        foreach (var part in reduced.Parts.Incumbents)
            Branch(part, StepsPerPiece, budget);
        problem.Combine(reduced.Lift());
        problem.Tighten(reduced.Bound, Prover.BranchAndBound);
    }
}
