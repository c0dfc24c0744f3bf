using HybridGis.Core;
using HybridGis.Exact.Knapsack;
using HybridGis.Exact.Proofs;
using HybridGis.Exact.Semidefinite;
using HybridGis.Hybrid.Scheduling;

namespace HybridGis.Hybrid.Certifying;

/// <summary>The engines whose proofs are sums of rows and cuts, and the search of the graph alone, where a solve would use them.</summary>
internal static class LinearProvers
{
    public static List<EngineTask> Of(Portfolio portfolio, Incumbent part, Func<ProofTree> newTree) =>
        [.. part.Problem.HasRows ? UnderRows(portfolio, part, newTree) : Plain(portfolio, part, newTree)];

    private static IEnumerable<EngineTask> Plain(Portfolio portfolio, Incumbent part, Func<ProofTree> newTree)
    {
        if (portfolio.SuitsCycles(part.Problem))
            yield return portfolio.BranchAndCut(part, Portfolio.CyclesDelay, newTree());
        if (!Portfolio.FitsBitsets(part.Graph))
            yield return portfolio.Linear(part, newTree());
    }

    private static IEnumerable<EngineTask> UnderRows(Portfolio portfolio, Incumbent part, Func<ProofTree> newTree)
    {
        var rows = new RowPortfolio(portfolio, part);
        if (Portfolio.FitsBitsets(part.Graph) && Portfolio.SuitsBranching(part.Graph))
        {
            var engine = new RowFreeProver(part, newTree());
            yield return rows.RowFree(engine, () => (engine.Value, engine.Bound));
        }

        if (part.Graph.VertexCount <= KnapsackEngine.MaxVertices)
            yield return rows.Knapsack(newTree());
        if (rows.SuitsCuts(hasSemidefinite: SemidefiniteEngine.Fits(part.Problem)))
            yield return portfolio.BranchAndCut(part, proof: newTree());
    }
}
