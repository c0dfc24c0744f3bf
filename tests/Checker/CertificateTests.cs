using System.Globalization;
using HybridGis.Exact.Certificates;
using HybridGis.Tests.Formats;

namespace HybridGis.Tests.Checker;

public sealed class CertificateTests
{
    [Fact]
    public void TheCertifiedBoundIsTheExhaustiveOptimum() => RandomGraphs.Check(1200, 16, graph =>
    {
        var instance = new Instance(graph, decimals: (int)(graph.EdgeCount % 4));

        AssertCertifies(instance, instance.Scale.ToUser(Exhaustive.Optimum(graph)));
    });

    [Fact]
    public void TheEmptyInstanceHasACertificate() => AssertCertifies(new InstanceBuilder().Build(), 0);

    [Fact]
    public void ClustersCertifyAGraphOfManyParts()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var parts = Enumerable.Range(0, 14).Select(part => RandomGraphs.Draw((100 * seed) + part, 12).ToGraph());
            Graph[] modest = [.. parts.Where(part => part.SumOfSizes() < 1_000_000_000_000)];

            AssertCertifies(new Instance(RandomGraphs.Union(modest), decimals: 2), modest.Sum(Exhaustive.Optimum) / 100m);
        }
    }

    [TheoryNeeding(Need.Cbc)]
    [InlineData(400, 0.008, 0.4)]
    [InlineData(150, 0.03, 0.0)]
    [InlineData(45, 0.5, 0.6)]
    public void CbcAgreesOnLargerGraphs(int vertices, double density, double permanentShare)
    {
        var instance = new Instance(RandomGraphs.Benchmark(1, vertices, density, permanentShare).ToGraph());
        using var folder = new Cli.ScratchFolder();
        new InstanceExport(folder["model.lp"]).Save(instance);

        AssertCertifies(instance, (decimal)Math.Round(OutsideSolver.Solve("cbc", folder["model.lp"], vertices).Objective));
    }

    [Fact]
    public void AFalseLemmaIsAbandoned() => RandomGraphs.Check(400, 12, graph =>
    {
        using var proof = new Derivation(new TextbookProgram(graph, new Scale(0)), long.MaxValue, new Budget(), _ => { });
        var prover = new LemmaProver(proof, Exhaustive.Optimum);

        Assert.Throws<ProofAbandonedException>(() => prover.Prove(new Part(graph, Graph.Sequence(graph.VertexCount)), Exhaustive.Optimum(graph) - 1));
    });

    [Theory]
    [InlineData(70, 0.3)]
    [InlineData(300, 0.025)]
    public void ALimitLeavesAValidCertificateWithAGap(int vertices, double density)
    {
        var instance = new Instance(RandomGraphs.Benchmark(2, vertices, density, 0.5).ToGraph());
        var limited = Certified.Unhurried with { WorkLimit = 300_000 };
        var first = Certified.Make(instance, new CertifyOptions { Search = limited with { WorkLimit = 0 } });
        long size = 3L * first.Text.Length;

        var second = Certified.Make(instance, new CertifyOptions { Search = limited, SizeLimit = size });

        Assert.Equal(first.Bound, Certified.Check(instance, first.Text).Bound);
        Assert.Equal(second.Bound, Certified.Check(instance, second.Text).Bound);
        Assert.InRange(second.Bound, second.Value + 1, first.Bound - 1);
        Assert.InRange(second.Text.Length, 1, size);
        Assert.Throws<InputException>(() => Certified.Make(instance, new CertifyOptions { Search = limited, SizeLimit = first.Text.Length - 1 }));
    }

    [Fact]
    public void ADenseGraphWhosePenaltiesBindGetsTheBoundOfItsClusters()
    {
        // No tree of this size gets even the cut of a random graph below its number of edges.
        var random = new Random(3);
        var pairs = from first in Enumerable.Range(1, 50) from second in Enumerable.Range(1, first - 1) select $"{first} {second} 1";
        string[] edges = [.. pairs.Where(_ => random.Next(2) == 0)];
        string file = $"50 {edges.Length}\n{string.Join('\n', edges)}\n";
        var instance = Reading.Read(file, "cut", new ReadOptions { Format = InstanceFormat.MaxCut });
        var limits = new CertifyOptions { Search = Certified.Unhurried with { WorkLimit = 2_000_000 }, SizeLimit = 2_000_000 };

        var (text, value, bound) = Certified.Make(instance, limits);

        Assert.Equal(bound, Certified.Check(instance, text).Bound);
        Assert.InRange(bound, value, 0.75m * edges.Length);
    }

    [Fact]
    public void NoChangedCertificateIsAcceptedForAFalseClaim()
    {
        int refused = 0;
        RandomGraphs.Check(250, 11, graph =>
        {
            var (instance, optimum) = (new Instance(graph), Exhaustive.Optimum(graph));
            string honest = Certified.Make(instance).Text;
            var random = new Random(honest.Length);

            // Each lowered bound starts as a lie that is right in all but one step. A further change might hide that.
            string lowered = honest.Replace($"range {optimum} {optimum}", $"range {optimum - 1} {optimum - 1}")
                .Replace($"L {optimum} ", $"L {optimum - 1} ").Replace($"G {optimum + 1} ", $"G {optimum} ");
            string raised = honest.Replace($"range {optimum} {optimum}", $"range {optimum + 1} {optimum + 1}");
            foreach (string start in new[] { honest, lowered, raised })
            {
                for (int change = 0; change < 25; change++)
                {
                    var check = Certified.Check(instance, change == 0 ? start : Changed(start, random));
                    Assert.True(!check.IsValid || (check.Value <= optimum && optimum <= check.Bound), check.Fault);
                    refused += check.IsValid ? 0 : 1;
                }
            }

            Assert.False(Certified.Check(instance, lowered).IsValid || Certified.Check(instance, raised).IsValid);
            Assert.False(Certified.Check(instance, honest[..random.Next(honest.Length - 2)]).IsValid);
        });
        Assert.InRange(refused, 15_000, 250 * 75);
    }

    [Fact]
    public void AnInstanceWithOneOtherWeightOrEdgeIsNotTheSame() => RandomGraphs.Check(300, 9, graph =>
    {
        var instance = new Instance(graph);
        string text = Certified.Make(instance).Text;
        var random = new Random(text.Length);
        int edited = random.Next(instance.VertexCount + (int)graph.EdgeCount), item = 0;
        var builder = new InstanceBuilder();
        decimal Edit(decimal weight) => item++ == edited ? weight - Math.Sign(weight) + (weight == 0 ? 1 : 0) : weight;
        for (int vertex = 0; vertex < instance.VertexCount; vertex++)
            builder.AddVertex(Edit(instance.Profit(vertex)));
        foreach (var (first, second) in instance.PermanentEdges.Where(_ => item++ != edited))
            builder.AddPermanentEdge(first, second);
        foreach (var (first, second, penalty) in instance.RemovableEdges)
            builder.AddRemovableEdge(first, second, Edit(penalty));

        Assert.False(Certified.Check(builder.Build(), text).IsValid);
    });

    private static void AssertCertifies(Instance instance, decimal optimum)
    {
        var (text, value, bound) = Certified.Make(instance);
        var check = Certified.Check(instance, text);

        Assert.Equal((optimum, optimum), (value, bound));
        Assert.Equal((null, optimum, optimum), (check.Fault, check.Value, check.Bound));
    }

    // Changes one word, mostly among the steps: a bound, a coefficient, a multiplier, an index, a sense or a reason.
    internal static string Changed(string text, Random random)
    {
        string[] words = text.Replace("\n", " \n ").Split(' ');
        int place = random.Next(random.Next(4) == 0 ? 0 : Array.IndexOf(words, "RTP"), words.Length);
        words[place] = words[place] switch
        {
            var word when long.TryParse(word, CultureInfo.InvariantCulture, out long number) =>
                $"{random.GetItems([number + 1, number - 1, -number, 0, 2 * number], 1)[0]}",
            "L" or "G" => random.GetItems(["L", "G", "E"], 1)[0],
            "lin" or "rnd" or "asm" => random.GetItems(["lin", "rnd", "lin 0", "sol"], 1)[0],
            var word => word.Contains('/') ? "1/3" : "",
        };
        return string.Join(' ', words);
    }
}
