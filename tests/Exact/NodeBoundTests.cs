using System.Diagnostics;
using HybridGis.Exact.Dense;

namespace HybridGis.Tests.Exact;

public class NodeBoundTests
{
    // With the floor just below the optimum, any bound that is too low by one unit loses the optimum.
    [Fact]
    public void NoBoundCutsOffTheOptimumWhenPenaltiesDecide()
    {
        for (int seed = 0; seed < 400; seed++)
        {
            var graph = PenaltyHeavy(seed);
            long optimum = Exhaustive.Optimum(graph);
            var incumbent = new Incumbent(graph);
            var exploration = new Exploration(incumbent, OpenNode.Root(graph.VertexCount, long.MaxValue), new Budget()) { Floor = optimum - 1 };
            Assert.Empty(new DenseExplorer().Load(graph, new Budget()).Explore(exploration));
            Assert.True(optimum == incumbent.Value, $"seed {seed} gives {incumbent.Value}, not {optimum}");
        }
    }

    [Fact]
    public void TheSearchIsRightWithoutHardwareVectors()
    {
        var graph = RandomGraphs.Benchmark(3, 140, 0.95, 0.65);
        string[] arguments = [OutsideProgram.Hgis, "solve", "-", "--json", "--method", "branch-and-bound", "--no-warm-start"];
        var start = new ProcessStartInfo(OutsideProgram.Dotnet, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_EnableHWIntrinsic"] = "0" },
        };
        using var process = OutsideProgram.Start(start);
        process.StandardInput.Write(graph.ToString());
        process.StandardInput.Close();
        long optimum = Exhaustive.Optimum(graph.ToGraph());
        Assert.Contains($"\"value\":{optimum},\"bound\":{optimum},", process.StandardOutput.ReadToEnd(), StringComparison.Ordinal);
    }

    private static Graph PenaltyHeavy(int seed)
    {
        var rng = new Rng((ulong)seed);
        int count = 14 + rng.Next(14), spread = 1 + rng.Next(60), noise = 1 + rng.Next(4), divisor = 6 + rng.Next(30), rewards = rng.Next(3) * 4;
        long[] profits = [.. Enumerable.Range(0, count).Select(_ => 25L + rng.Next(spread))];
        var graph = new SmallGraph(profits);
        for (int vertex = 0; vertex < count; vertex++)
        {
            for (int other = 0; other < vertex; other++)
            {
                int kind = rng.Next(100);
                if (kind < count + 5)
                    graph.Permanent(vertex, other);
                else if (kind < 94)
                    graph.Removable(vertex, other, kind >= 94 - rewards ? -rng.Next(9) : ((profits[vertex] + profits[other]) / divisor) + rng.Next(noise));
            }
        }

        return graph.ToGraph();
    }
}
