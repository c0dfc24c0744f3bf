using System.Text;
using HybridGis.Exact.Elimination;
using HybridGis.Exact.Proofs;
using HybridGis.Exact.Sparse;
using HybridGis.Reduce;

namespace HybridGis.Tests.Checker;

/// <summary>The proofs of the sparse engine: eliminations, sums of clusters, and branchings.</summary>
public sealed class ClusterProofTests
{
    private static readonly SparseSettings Usual = new(RuleSet.None);

    /// <summary>With no room for a node's tables and no bitset search, even a small graph needs its clusters.</summary>
    private static readonly SparseSettings OnlyClusters = Usual with { EliminationBytes = 1, MostForBitsets = 0 };

    [Theory]
    [InlineData(long.MaxValue, 0, int.MaxValue, "eliminate 8")]
    [InlineData(1, 0, int.MaxValue, "sum 1024")]
    [InlineData(1, 0, 0, "branch")]
    [InlineData(1, 13, 0, "cliques")]
    [InlineData(600, 0, 1, "branch")]
    public void ItProvesTheExhaustiveOptimum(long tableBytes, int mostForBitsets, int levels, string expectedWord)
    {
        var settings = Usual with { EliminationBytes = tableBytes, MostForBitsets = mostForBitsets, MostLevels = levels };
        int uses = 0;

        RandomGraphs.Check(300, 13, graph =>
        {
            var proof = EngineProof.Of(new Problem(graph), Sparse(settings), turn: 1 + (graph.EdgeCount * 400));

            proof.AssertProves(Exhaustive.Optimum(graph));
            uses += proof.Text.Contains(expectedWord, StringComparison.Ordinal) ? 1 : 0;
        });

        Assert.InRange(uses, 3, 300);
    }

    [Fact]
    public void WheneverItIsStoppedItsProofBacksItsBound() => RandomGraphs.Check(300, 13, graph =>
    {
        List<Incumbent> parts = [];
        int turns = new Random((int)graph.EdgeCount + graph.VertexCount).Next(400);

        var proof = EngineProof.Of(new Problem(graph), Sparse(OnlyClusters with { MostLevels = 1 }, parts.Add), turn: 100, turns);

        proof.AssertHolds(Exhaustive.Optimum(graph));
        Assert.Equal(parts.Sum(part => part.Bound), proof.Bound);
    });

    [Theory]
    [InlineData(45)]
    [InlineData(53)]
    public void ItProvesTheOptimumOfHugeWeights(int bits) => RandomGraphs.Check(100, 12, small =>
    {
        long factor = (1L << bits) / (1 + (long)small.SumOfSizes());
        long[] penalties = [.. Enumerable.Range(0, small.RemovableStarts[^1]).Select(slot => factor * small.RemovablePenalties[slot])];
        var graph = small.WithWeights(small.Profits.ConvertAll(profit => (factor * profit) - (profit % 3)), penalties);

        EngineProof.Of(new Problem(graph), Sparse(OnlyClusters with { MostLevels = 4 })).AssertProves(Exhaustive.Optimum(graph));
    });

    [Theory]
    [InlineData(2, "eliminate 3")]
    [InlineData(6, "sum 1024")]
    public void ACertificateProvesAPlantedOptimumTooLargeForTheDenseEngines(int degree, string expectedWords)
    {
        var (graph, optimum) = KnownOptima.Bipartite(seed: 1, count: 4000, degree);
        var instance = new Instance(graph);
        var options = new CertifyOptions { Format = CertificateFormat.Hgcert, Search = new SolveOptions { Threads = 2, WorkLimit = 1_000_000 } };
        using var stream = new MemoryStream();

        using (var certificate = Certificate.Make(instance, options))
            certificate.Write("planted.hgcert", stream);

        var proof = new EngineProof(instance, Encoding.ASCII.GetString(stream.ToArray()), optimum, optimum);
        proof.AssertProves(optimum);
        Assert.Contains(expectedWords, proof.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void ItProvesWhatAVisitOfAllSetsFindsWhereClustersNeedCliqueSearches()
    {
        var graph = RandomGraphs.Benchmark(3, 60, 0.8, 0.6).ToGraph();

        var proof = EngineProof.Of(new Problem(graph), Sparse(OnlyClusters));

        proof.AssertProves(KnownOptima.OfFewSets(graph));
        Assert.Contains("cliques", proof.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void TablesThatOnlyPenaltiesOfZeroJoinAreCountedApart()
    {
        const int Links = 40, Hubs = 18;
        var chain = new SmallGraph(new long[Links + Hubs]);
        for (int link = 0; link < Links; link++)
        {
            for (int hub = Links; hub < Links + Hubs; hub++)
                chain.Permanent(link, hub);
            if (link > 0)
                chain.Removable(link - 1, link, 1);
        }

        var joined = chain.ToGraph();
        var apart = joined.WithWeights(joined.Profits, new long[joined.RemovableStarts[^1]]);
        var plan = EliminationPlan.Of(joined, Graph.Sequence(Links + Hubs), double.PositiveInfinity, new Budget())!;

        Assert.InRange(EliminationStep.Excess(joined, plan), 0, 1);
        Assert.InRange(EliminationStep.Excess(apart, plan), 2, 3);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(16)]
    public void ItProvesAPlantedCutOnATorus(int side)
    {
        var (graph, optimum) = RowOptima.FrustratedTorus(seed: 1, side, loops: side * side / 2);

        EngineProof.Of(new Problem(graph), Sparse(Usual)).AssertProves(optimum);
    }

    [Fact]
    public void ARunThatIsStoppedOnAMapHasWrittenANarrowGap()
    {
        var graph = KnownOptima.Map(seed: 1, side: 40);

        var proof = EngineProof.Of(new Problem(graph), Sparse(Usual), turns: 30);

        proof.AssertHolds(proof.Value);
        Assert.InRange(proof.Bound!.Value, proof.Value!.Value + 1, 1.1 * proof.Value.Value);
    }

    private static Func<Incumbent, ProofTree, IEngine> Sparse(SparseSettings settings, Action<Incumbent>? see = null) => (part, tree) =>
    {
        see?.Invoke(part);
        return new SparseEngine(part, settings, new Rng(1)) { Proof = tree };
    };
}
