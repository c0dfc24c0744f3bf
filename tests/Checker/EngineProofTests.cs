using HybridGis.Exact.Dense;
using HybridGis.Exact.Proofs;
using HybridGis.Exact.Semidefinite;

namespace HybridGis.Tests.Checker;

/// <summary>The proofs of the bitset search and of the semidefinite engine.</summary>
public sealed class EngineProofTests
{
    [Fact]
    public void TheBitsetSearchProvesTheExhaustiveOptimum() => RandomGraphs.Check(1000, 16, graph =>
        EngineProof.Of(new Problem(graph), Bitsets, turn: 1 + (graph.EdgeCount * 40)).AssertProves(Exhaustive.Optimum(graph)));

    [Theory]
    [InlineData(140, 0.9, 0.55, 0)]
    [InlineData(130, 0.9, 0.7, 12)]
    [InlineData(130, 0.9, 0.7, -1)]
    public void ItsProofsOfLargerGraphsHaveNewOrdersDiscountsAndNestedNodes(int vertices, double density, double permanentShare, int everyOtherPenalty)
    {
        var graph = Reweighted(RandomGraphs.Benchmark(3, vertices, density, permanentShare).ToGraph(), everyOtherPenalty);

        var proof = EngineProof.Of(new Problem(graph), Bitsets, turn: 20_000);

        proof.AssertProves(KnownOptima.OfFewSets(graph));
        Assert.All(["order ", " d ", "node "], word => Assert.Contains(word, proof.Text, StringComparison.Ordinal));
    }

    [Fact]
    public void ABitsetSearchThatIsStoppedProvesABound()
    {
        var problem = new Problem(HardForSemidefinite.Draw(1));
        long optimum = HardForSemidefinite.Optimum(problem.Graph);

        var proof = EngineProof.Of(problem, Bitsets, turn: 100_000, turns: 1);

        proof.AssertHolds(optimum);
        Assert.InRange(proof.Bound!.Value, optimum + 1, Incumbent.TrivialBound(problem.Graph) / 2);
        Assert.Contains(" t ", proof.Text, StringComparison.Ordinal);
    }

    // Each vertex is a branch, since the set that is known lacks one of them.
    [Fact]
    public void ASearchTooDeepForTheFormatLeavesItsPartToOtherEngines()
    {
        var chain = new SmallGraph([.. Enumerable.Repeat(4L, 600)]);
        for (int vertex = 1; vertex < chain.Count; vertex++)
            chain.Removable(vertex - 1, vertex, 0);
        var problem = new Problem(chain.Removable(0, 1, 1).ToGraph());
        Incumbent? searched = null;

        var proof = EngineProof.Of(problem, (part, tree) =>
        {
            (searched = part).Offer([false, .. Enumerable.Repeat(true, 599)]);
            return Bitsets(part, tree);
        }, turn: 1_000_000_000);

        proof.AssertHolds(2399);
        Assert.Equal((2400, 2400), (proof.Bound, searched!.Bound));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void TheSemidefiniteEngineProvesTheExhaustiveOptimum(int mostForBitsets) => RandomGraphs.Check(200, 12, graph =>
        EngineProof.Of(new Problem(graph), Semidefinite(mostForBitsets)).AssertProves(Exhaustive.Optimum(graph)));

    [Theory]
    [InlineData(1)]
    [InlineData(1L << 30)]
    [InlineData(1L << 54)]
    public void ItProvesTheOptimumUnderRowsOrThatThereIsNoSet(long unit) => RandomGraphs.Check(120, 9, graph =>
    {
        var rows = new RandomRows(graph, unit);

        EngineProof.Of(rows.Problem, Semidefinite(30)).AssertProves(rows.Optimum);
    });

    [Fact]
    public void WheneverItIsStoppedItsProofHolds() => RandomGraphs.Check(200, 12, graph =>
    {
        var rows = new RandomRows(graph);

        EngineProof.Of(rows.Problem, Semidefinite(0), turn: 1, turns: rows.Random.Next(150)).AssertHolds(rows.Optimum);
    });

    [Fact]
    public void ItProvesACutOnATorusFromOneSide()
    {
        var (graph, optimum) = RowOptima.FrustratedTorus(seed: 1, side: 8, loops: 30);

        var proof = EngineProof.Of(new Problem(graph), Semidefinite(30));

        proof.AssertProves(optimum);
        Assert.Contains("mirror", proof.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ItProvesABandUnderARow(bool isEquation)
    {
        var (problem, optimum) = RowOptima.Band(seed: 2, count: 50, permanentShare: 0.2, mostAmount: 9, isEquation);

        EngineProof.Of(problem, Semidefinite(30)).AssertProves(optimum);
    }

    [Fact]
    public void AProofThatReachesTheSizeLimitKeepsToItAndHolds() => RandomGraphs.Check(150, 14, graph =>
    {
        var problem = new Problem(graph);
        long limit = EngineProof.Of(problem, Bitsets, turns: 0).Text.Length + 600 + (37 * graph.EdgeCount);

        var proof = EngineProof.Of(problem, Semidefinite(0), sizeLimit: limit);

        proof.AssertHolds(Exhaustive.Optimum(graph));
        Assert.InRange(proof.Text.Length, 0, limit);
    });

    private static BranchAndBound Bitsets(Incumbent part, ProofTree tree) => new(part) { Proof = tree };

    private static Func<Incumbent, ProofTree, IEngine> Semidefinite(int mostForBitsets) =>
        (part, tree) => new SemidefiniteEngine(part, new Rng(1), new SemidefiniteSettings { MostForBitsets = mostForBitsets }) { Proof = tree };

    // Gives one in eight edges a penalty of another size or sign. With 0, nothing changes.
    private static Graph Reweighted(Graph graph, int factor)
    {
        long[] penalties = [.. Enumerable.Range(0, graph.VertexCount).SelectMany(vertex => graph.Removable(vertex).ToArray().Select(other =>
            graph.Penalty(vertex, other) * (factor != 0 && (vertex + other) % 8 == 0 ? factor : 1)))];
        return graph.WithWeights(graph.Profits, penalties);
    }
}
