using HybridGis.Exact.Dense;
using HybridGis.Exact.Semidefinite;
using HybridGis.Hybrid;
using HybridGis.Hybrid.Questions;
using HybridGis.Hybrid.Splitting;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Hybrid;

/// <summary>What a split does when it is asked for too much, or told to stop.</summary>
public sealed class SplitLimitTests
{
    private static readonly CancellationToken Cancelled = new(canceled: true);
    private readonly Graph graph = RandomGraphs.Benchmark(4, 50, 0.7, 0.5).ToGraph();

    [Fact]
    public void ADivisionWithoutRoomStillHoldsTheOptimum()
    {
        var component = new Incumbent(graph);
        var divider = new DenseDivider(component, new DenseExplorer(), new Rng(0), new Budget(new RunLimits(steps: 0))) { MostCandidates = 2000 };

        var pieces = divider.Divide(1e9, 100_000);

        Assert.True(divider.RanOutOfRoom);
        Assert.InRange(pieces.Sum(piece => piece.Nodes.Sum(node => node.Candidates.Length)), 1000, 2000 + (50 * 50));
        var jobs = pieces.Select(piece => new JobInstance(component, piece));
        Assert.Equal(Exhaustive.Optimum(graph) - component.Value, jobs.Max(job => Exhaustive.Optimum(job.Build().Graph) - job.Cutoff));
    }

    [Fact]
    public void CopiesOfALargeGraphAreLimited() =>
        Assert.Equal(5, new BinaryDivider(new Incumbent(graph)) { MostSize = 5 * (graph.VertexCount + graph.EdgeCount) }.Divide(1e9, 100_000).Count);

    [Fact]
    public void DividingCanBeCancelled()
    {
        var component = new Incumbent(graph);
        Assert.Throws<OperationCanceledException>(() => new BinaryDivider(component).Divide(1e9, 8, Cancelled));
        Assert.Throws<OperationCanceledException>(() => new DenseDivider(component, new DenseExplorer(), new Rng(0), new Budget()).Divide(1e9, 8, Cancelled));
        var stopped = new Budget(new RunLimits(cancellation: Cancelled));
        Assert.Throws<OperationCanceledException>(() => new SemidefiniteDivider(component, new Rng(0), stopped).Divide(1e9, 8, new BinaryDivider(component), Cancelled));
    }

    [Fact]
    public void ACutoffIsRefused() =>
        Assert.Throws<InputException>(() => new Splitter(new Question(new Instance(graph)), new SolveOptions { Cutoff = 1 }, null, CancellationToken.None).Split(4));

    [Fact]
    public void WritingCanBeCancelled()
    {
        using var scratch = new ScratchFolder();
        using (var writer = new SplitWriter(new SplitFolder(scratch["split"])))
        {
            var instance = writer.Adopt(new Instance(graph), CancellationToken.None);
            var division = new Splitter(new Question(instance), new SolveOptions { Threads = 1, WorkLimit = 0 }, null, CancellationToken.None).Split(4);
            Assert.Throws<OperationCanceledException>(() => writer.Finish(new Question(instance), division, new JobScripts("hgis"), Cancelled));
        }

        Assert.Empty(scratch.Names);
    }

    [Fact]
    public void AJobThatNoEngineMustFinishIsAnnounced()
    {
        var large = RandomGraphs.Benchmark(1, SemidefiniteEngine.MaxVertices + 1, 0.05, 1).ToGraph();
        List<string> warnings = [];
        foreach (var problem in new[] { graph, large })
            new JobPlanner(new Problem(problem), new KernelParts(new Problem(problem)), new Rng(0), new Budget(new RunLimits(steps: 0)), warnings.Add).Plan(1);
        Assert.Contains("may never end", Assert.Single(warnings));
    }
}
