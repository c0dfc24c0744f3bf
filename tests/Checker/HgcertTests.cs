using System.Text;
using HybridGis.Exact.Proofs;

namespace HybridGis.Tests.Checker;

/// <summary>Whole hgcert certificates, as the library makes them with all engines.</summary>
public sealed class HgcertTests
{
    private static readonly CertifyOptions Options = new() { Format = CertificateFormat.Hgcert, Search = Certified.Unhurried };

    [Fact]
    public void TheCertifiedBoundIsTheExhaustiveOptimum() => RandomGraphs.Check(300, 16, graph =>
    {
        var instance = new Instance(graph, decimals: (int)(graph.EdgeCount % 4)).WithConstant(graph.VertexCount % 3);

        AssertCertifies(instance, instance.Values.ToUser(Exhaustive.Optimum(graph)), Options);
    });

    // A heuristic search leaves it to the proof's own engines to show that there is no set.
    [Theory]
    [InlineData(null)]
    [InlineData(100_000L)]
    public void PartsWithRowsAreCertifiedApart(long? workLimit)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            RandomRows[] parts = [.. Enumerable.Range(0, 3).Select(part => new RandomRows(RandomGraphs.Benchmark((3 * seed) + part, 8, 0.5, 0.3).ToGraph()))];
            Row[] rows = [.. parts.SelectMany((part, place) => part.Problem.Rows.Select(row => row with { Vertices = [.. row.Vertices.Select(vertex => vertex + (8 * place))] }))];
            var instance = WrittenRows.On(new Instance(RandomGraphs.Union([.. parts.Select(part => part.Problem.Graph)])), rows);
            var search = Certified.Unhurried with { WorkLimit = workLimit, Method = workLimit is null ? SolveMethod.Auto : SolveMethod.Heuristic };

            AssertCertifies(instance, parts.Any(part => part.Optimum is null) ? null : parts.Sum(part => part.Optimum), Options with { Search = search });
        }
    }

    [Fact]
    public void ARequirementThatNoSetBreaksIsStatedAndLeftAside()
    {
        var graph = RandomGraphs.Benchmark(1, 30, 0.6, 0.5).ToGraph();

        AssertCertifies(new Instance(graph).WithRequirements([Requirement.Parse("count <= 30")]), KnownOptima.OfFewSets(graph), Options);
    }

    [Fact]
    public void TwoThreadsShareADenseProof()
    {
        var graph = RandomGraphs.Benchmark(3, 140, 0.9, 0.55).ToGraph();

        AssertCertifies(new Instance(graph), KnownOptima.OfFewSets(graph), Options with { Search = Certified.Unhurried with { Threads = 2 } });
    }

    [Fact]
    public void ACancelledRunStillWritesAValidCertificate()
    {
        var instance = new Instance(HardForSemidefinite.Draw(1));
        using var certificate = Certificate.Make(instance, Options, cancellationToken: new CancellationToken(canceled: true));

        var check = Check(instance, certificate);

        Assert.Equal((SolveStatus.Feasible, certificate.Value, certificate.Bound), (certificate.Status, check.Value!.Value, check.Bound!.Value));
    }

    [Theory]
    [InlineData(CertificateFormat.Hgcert, "proof.vipr.gz")]
    [InlineData(CertificateFormat.Vipr, "proof.HGCERT")]
    public void TheOtherFormatsNameIsRefused(CertificateFormat format, string name)
    {
        using var certificate = Certificate.Make(new InstanceBuilder().Build(), Options with { Format = format });

        Assert.Contains("names the other", Assert.Throws<InputException>(() => certificate.Write(name, Stream.Null)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TheWritersAndTheCheckerAllowASumTheSamePairsBesidePenaltiesOfZero()
    {
        const int Count = 750;
        var builder = new InstanceBuilder();
        for (int vertex = 0; vertex < Count; vertex++)
            builder.AddVertex(0);
        for (int vertex = 1; vertex < Count; vertex++)
            builder.AddRemovableEdge(0, vertex, 0);
        var instance = builder.Build();
        int allowed = (int)(Steps.MostChords(instance.Graph) + instance.Graph.RemovableEdgeCount);
        var cuts = Enumerable.Range(1, Count).SelectMany(second => Enumerable.Range(1, second - 1).Select(first => $"cut 0 0 2 {first} {second}"));
        string statement = $"hgcert 1 vertices {Count} decimals 0 constant 0 0 profits {string.Join(' ', new int[Count])} permanent 0 removable 0 rows 0";
        string? Fault(int pairs) => Certified.Check(instance, $"{statement} set 0 bound 0 sum 1 {string.Join(' ', cuts.Take(pairs))} end done").Fault;

        Assert.Null(Fault(allowed));
        Assert.Contains("too many pairs", Fault(allowed + 1), StringComparison.Ordinal);
    }

    [Fact]
    public void ARowWithTooManyDigitsIsRefusedWithWordsThatFitACertificate()
    {
        const string Json = """
            {"edges": [], "nodes": [
                {"id": 1, "profit": 1, "yield": 0.1234567890123456789012345671, "period": 1},
                {"id": 2, "profit": 1, "yield": 1, "period": 2}]}
            """;
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(Json));
        var instance = InstanceFile.Read(file, "yields.json").WithRequirements([Requirement.Parse("yield within 5% per period")]);

        Assert.Contains("or a certificate", Assert.Throws<InputException>(() => Certificate.Make(instance, Options)).Message, StringComparison.Ordinal);
    }

    private static void AssertCertifies(Instance instance, decimal? optimum, CertifyOptions options)
    {
        using var certificate = Certificate.Make(instance, options);

        var check = Check(instance, certificate);

        Assert.Equal((optimum, optimum, optimum is null), (check.Value, check.Bound, check.ProvesInfeasible));
        Assert.Equal(optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, certificate.Status);
        Assert.Equal(certificate.Status, certificate.Search.Status);
    }

    private static CertificateCheck Check(Instance instance, Certificate certificate)
    {
        using var stream = new MemoryStream();
        certificate.Write("proof.hgcert", stream);
        stream.Position = 0;
        var check = CertificateCheck.Of(instance, stream);
        Assert.True(check.IsValid, check.Fault);
        return check;
    }
}
