using HybridGis.Core;
using HybridGis.Reduce;

namespace HybridGis.Heuristic.Rls;

/// <summary>The paper's reduction-driven local search: random peeling, then tabu search, restarted for ever.</summary>
/// <param name="incumbent">Where the best set goes.</param>
/// <param name="rules">The rules that peeling uses.</param>
/// <param name="perturbation">The share of the set that a perturbation drops.</param>
/// <param name="tolerance">Moves per vertex without improvement before a restart.</param>
/// <param name="rng">The source of every random choice.</param>
internal sealed class RlsEngine(Incumbent incumbent, RuleSet rules, double perturbation, double tolerance, Rng rng) : IEngine
{
    private RandomPeeling? peeling;
    private NeighbourhoodSearch? search;

    public bool Run(Budget budget)
    {
        var graph = incumbent.Graph;
        while (!incumbent.IsProved && !budget.IsExhausted)
        {
            if (search is null)
            {
                peeling ??= new RandomPeeling(graph, rules, rng);
                if (!peeling.Run(budget))
                    break;
                var state = new SearchState(graph);
                peeling.WriteTo(state);
                peeling = null;
                search = new NeighbourhoodSearch(incumbent, state, perturbation, tolerance * graph.VertexCount, rng);
                budget.Spend(1000 + (4 * graph.EdgeCount));
            }

            if (search.Run(budget))
                search = null;
        }

        return true;
    }
}
