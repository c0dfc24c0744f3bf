using System.Text;
using HybridGis.Hybrid.Answers;
using HybridGis.Hybrid.Questions;
using HybridGis.Reduce;
using HybridGis.Tests.Cli;

namespace HybridGis.Tests.Reduce;

public sealed class StackFileTests
{
    // A version 1 file for Samples.Small, with vertex 3 folded into vertex 1. It must stay readable.
    private static readonly byte[] Version1 = Convert.FromBase64String("""
        aGdpcy1zdGFjayAxCuKvZ+BCOjQ6iml3s/WP1yjPywKmBpAaBCiDOkCMZlKKKAAAAAAAAAACAAAAAAAAACMAAAAAAAAAHgAAAAAAAAADAAAAAAAAAAAAAAAB
        AAAAAgAAAAIAAAAAAAAAAQAAAAAAAAADAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAACAAAAAAAAAAAAAAABAAAABgAAAAAAAAAAAAAAAAAA
        AA8AAAAAAAAAAAAAAAAAAAABAAAAAAAAACgAAAAAAAAAAgAAAAAAAACkm2LwjwXpL5JUhxz1jpPq2xXR0Ck1baONncu2JgB2zw==
        """);

    private static readonly Instance Small = Parse(Samples.Small);

    [Fact]
    public void EveryFeasibleSetOfASavedKernelLifts() => RandomGraphs.Check(600, 9, graph =>
    {
        var rng = new Rng((ulong)(graph.Profits.Sum() + graph.EdgeCount));
        var instance = new Instance(graph, decimals: rng.Next(4));
        var kernel = Reducer.Reduce(graph, RuleSet.All.Where(_ => rng.Next(4) == 0), new Budget());
        using MemoryStream kernelFile = new(), stackFile = new();
        new Reduction(new Question(instance), kernel).WriteKernel(kernelFile);
        StackFile.Write(new Question(instance), kernel, stackFile);

        var saved = Parse(Encoding.UTF8.GetString(kernelFile.ToArray()));
        var loaded = Load(stackFile.ToArray(), instance);
        decimal optimum = instance.Scale.ToUser(Exhaustive.Optimum(graph)), best = decimal.MinValue;
        Exhaustive.ForEachSet(saved.Graph, (chosen, value) =>
        {
            var result = loaded.Lift(Graph.Members(chosen));
            decimal promised = saved.Scale.ToUser(value) + instance.Scale.ToUser(kernel.Offset);
            Assert.Equal(loaded.Kernel.Evaluate(Graph.Members(chosen)), saved.Scale.ToUser(value));
            Assert.Equal(instance.Evaluate(result.Vertices), result.Value);
            Assert.True(promised <= result.Value && optimum <= result.Bound);
            best = Math.Max(best, promised);
        });
        Assert.Equal(optimum, best);
    });

    [Fact]
    public void Version1StaysReadable()
    {
        var result = Load(Version1, Small).Lift([0]);

        Assert.Equal((7.5m, 10.5m), (result.Value, result.Bound));
        Assert.Equal([0, 2], result.Vertices);
    }

    [Fact]
    public void EveryCutAndEveryChangedByteIsRefused()
    {
        for (int place = 0; place < Version1.Length; place++)
        {
            byte[] changed = [.. Version1];
            changed[place] ^= 1;
            Assert.Contains("cut short", Refusal(Version1[..place], Small));
            Assert.StartsWith("stack: ", Refusal(changed, Small));
        }
    }

    [Fact]
    public void ANewerVersionIsRefused() => Assert.Contains("version 3", Refusal([.. "hgis-stack 3"u8, .. Version1[12..]], Small));

    [Theory]
    [InlineData("1.5", "1.6")]
    [InlineData("e 1 2", "e 3 2")]
    [InlineData("n 2 3", "n 2 4")]
    public void ADifferentInstanceIsRefused(string before, string after) =>
        Assert.Contains("different instance", Refusal(Version1, Parse(Samples.Small.Replace(before, after))));

    [Fact]
    public void AKernelIsWrittenOnlyIfItsWeightsReadBack()
    {
        static Instance RoundTrip(long penalty)
        {
            var graph = new SmallGraph(1L << 52, 0);
            graph.Removable(0, 1, penalty);
            using var file = new MemoryStream();
            new Reduction(new Question(new Instance(graph.ToGraph(), decimals: 2)), new Kernel(graph.ToGraph())).WriteKernel(file);
            return Parse(Encoding.UTF8.GetString(file.ToArray()));
        }

        Assert.Equal(-(1L << 52), RoundTrip(-(1L << 52)).Graph.Penalty(0, 1));
        Assert.Contains("2^53", Assert.Throws<InputException>(() => RoundTrip(-(1L << 52) - 1)).Message);
    }

    private static Instance Parse(string text) => InstanceFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "instance");

    private static Reduction Load(byte[] stack, Instance instance)
    {
        var (question, kernel) = StackFile.Read(new MemoryStream(stack), "stack", instance);
        return new Reduction(question, kernel);
    }

    private static string Refusal(byte[] stack, Instance instance) => Assert.Throws<InputException>(() => Load(stack, instance)).Message;
}
