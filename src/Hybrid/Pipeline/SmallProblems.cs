using HybridGis.Core;
using HybridGis.Exact.Dense;
using HybridGis.Exact.Elimination;
using HybridGis.Reduce;

namespace HybridGis.Hybrid;

/// <summary>Solves small problems one after another on one thread, with no set-up for each.</summary>
internal sealed class SmallProblems(RuleSet rules)
{
    /// <summary>Beyond this, branch and bound seldom ends within the little work that it is given here.</summary>
    private const int MostVertices = 256;

    /// <summary>Below this, branch and bound ends before an order is found.</summary>
    private const int LeastForElimination = 40;

    private const long StepsPerPiece = Budget.StepsPerSecond / 100;

    /// <summary>The steps charged for setting up, reducing and lifting a problem, beside those that they count.</summary>
    private const long SetUpSteps = 20_000, SetUpStepsPerVertex = 300, SetUpStepsPerEdge = 20;

    private readonly DenseExplorer explorer = new();

    /// <summary>If given, it is tried on each piece before branch and bound. It does better on large pieces of a map.</summary>
    public Eliminator? Eliminator { get; init; }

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
        {
            Eliminate(part, budget);
            Branch(part, StepsPerPiece, budget);
        }

        problem.Combine(reduced.Lift());
        problem.Tighten(reduced.Totals.Bound, Prover.BranchAndBound);
    }

    private void Eliminate(Incumbent piece, Budget budget)
    {
        if (Eliminator is null || piece.Graph.VertexCount < LeastForElimination)
            return;
        var rng = new Rng(0);
        var orders = new OrderSearch(piece.Graph, StepsPerPiece, new MinimumDegree(rng), rng);
        orders.Try(budget);
        if (orders.Best is not { } plan)
            return;
        var best = new bool[piece.Graph.VertexCount];
        long optimum = Eliminator.Solve(piece.Graph, plan, budget);
        Eliminator.Trace(best);
        piece.Offer(best);
        piece.Tighten(optimum, Prover.Elimination);
    }
}
