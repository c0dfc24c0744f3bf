using HybridGis.Core;
using HybridGis.Exact.Knapsack;
using HybridGis.Exact.Proofs;
using HybridGis.Exact.Semidefinite;
using HybridGis.Heuristic;
using HybridGis.Hybrid.Scheduling;

namespace HybridGis.Hybrid.Certifying;

/// <summary>
/// The engines that write their own proofs, where a solve would use them. Each gets a tree of its own. No other engine may
/// bound the part, or the work would end before a tree is closed.
/// </summary>
/// <param name="portfolio">Makes the tasks.</param>
/// <param name="part">What is to be proved.</param>
/// <param name="store">Takes the text of the trees.</param>
internal sealed class ProofPortfolio(Portfolio portfolio, Incumbent part, ProofStore store)
{
    public List<ProofTree> Trees { get; } = [];

    public ProofTree NewTree()
    {
        Trees.Add(new ProofTree(store, part.Problem));
        return Trees[^1];
    }

    /// <summary>A large part gets it in any case, since the reductions that it states may leave little.</summary>
    public EngineTask? Sparse() => part.Problem.HasRows || (Portfolio.FitsBitsets(part.Graph) && !portfolio.Admits.Clusters(part.Graph))
        ? null
        : portfolio.Sparse(part, componentCount: 1, linear: null, NewTree());

    /// <summary>All but the sparse engine.</summary>
    public IEnumerable<EngineTask> OtherProvers() => part.Problem.HasRows ? UnderRows() : Plain();

    /// <summary>It takes no exact steps, since those may bound the part.</summary>
    public EngineTask Searcher() => part.Problem.HasRows
        ? new RowPortfolio(portfolio, part).Search(isSpare: false)
        : new EngineTask(new DefaultSearch(part, null, portfolio.Fork())) { Share = Policy.SearchShare };

    private IEnumerable<EngineTask> Plain()
    {
        yield return Portfolio.FitsBitsets(part.Graph) ? portfolio.Bitsets(part, NewTree()) : portfolio.Linear(part, NewTree());
        if (portfolio.Admits.Semidefinite(part.Problem))
            yield return portfolio.Semidefinite(part, NewTree());
        if (portfolio.SuitsCycles(part.Problem))
            yield return portfolio.BranchAndCut(part, Portfolio.CyclesDelay, NewTree());
    }

    private IEnumerable<EngineTask> UnderRows()
    {
        var rows = new RowPortfolio(portfolio, part);
        bool hasSemidefinite = portfolio.Admits.Semidefinite(part.Problem) && SemidefiniteProof.Fits(part.Problem);
        if (hasSemidefinite)
            yield return portfolio.Semidefinite(part, NewTree());
        if (Portfolio.FitsBitsets(part.Graph) && Portfolio.SuitsBranching(part.Graph))
        {
            var engine = new RowFreeProver(part, NewTree());
            yield return rows.RowFree(engine, () => (engine.Value, engine.Bound));
        }

        if (part.Graph.VertexCount <= KnapsackEngine.MaxVertices)
            yield return rows.Knapsack(NewTree());
        if (rows.SuitsCuts(hasSemidefinite))
            yield return portfolio.BranchAndCut(part, proof: NewTree());
    }
}
