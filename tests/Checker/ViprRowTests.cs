using System.Text;
using HybridGis.Exact.Certificates;
using HybridGis.Exact.Proofs;
using HybridGis.Hybrid.Certifying;
using HybridGis.Hybrid.Questions;
using HybridGis.Tests.Formats;

namespace HybridGis.Tests.Checker;

/// <summary>VIPR certificates under requirements.</summary>
public sealed class ViprRowTests
{
    [Theory]
    [InlineData(1, 400)]
    [InlineData(100_000_000_000_000_000 / 16, 150)]
    public void TheCertifiedAnswerIsThatOfExhaustiveSearch(long unit, int count)
    {
        HashSet<bool> answers = [];
        RandomGraphs.Check(count, 11, graph =>
        {
            var rows = new RandomRows(graph, unit);
            var instance = WrittenRows.On(new Instance(graph), rows.Problem.Rows);

            var check = Certified.Check(instance, Prove(instance, rows.Optimum, rows.Sets.Find(entry => entry.Value == rows.Optimum).Set));

            Assert.Equal((null, rows.Optimum, rows.Optimum), (check.Fault, (long?)check.Value, (long?)check.Bound));
            answers.Add(check.ProvesInfeasible);
        });
        Assert.Equal(2, answers.Count);
    }

    [Fact]
    public void AFalseClaimIsAbandoned() => RandomGraphs.Check(150, 10, graph =>
    {
        var rows = new RandomRows(graph);
        var instance = WrittenRows.On(new Instance(graph), rows.Problem.Rows);
        if (rows.Optimum is not long optimum)
            return;

        Assert.Throws<ProofAbandonedException>(() => Prove(instance, optimum - 1));
        Assert.Throws<ProofAbandonedException>(() => Prove(instance, bound: null));
    });

    [Fact]
    public void NoChangedCertificateIsAcceptedForAFalseClaim()
    {
        int refused = 0;
        RandomGraphs.Check(100, 9, graph =>
        {
            var rows = new RandomRows(graph);
            var instance = WrittenRows.On(new Instance(graph), rows.Problem.Rows);
            string honest = Make(instance).Text;
            Assert.Equal(rows.Optimum, Certified.Check(instance, honest).Bound);

            // The lie is right in all but one step. A further change might hide that.
            long? optimum = rows.Optimum;
            string lie = honest.Replace($"range {optimum} {optimum}", $"range -inf {optimum - 1}").Replace($"L {optimum} OBJ", $"L {optimum - 1} OBJ");
            for (int change = 0; change < 40; change++)
            {
                var check = Certified.Check(instance, CertificateTests.Changed(change % 2 == 0 ? honest : lie, rows.Random));
                Assert.True(!check.IsValid || ((check.Value is null || check.Value <= optimum) && (optimum is null || optimum <= check.Bound)));
                refused += check.IsValid ? 0 : 1;
            }
        });
        Assert.InRange(refused, 3000, 4000);
    }

    [Theory]
    [InlineData("count <= 3;cost <= 20", "cost <= 20.5;count <= 3;count <= 3", true)]
    [InlineData("count <= 3;cost <= 20", "cost <= 21;count <= 3", false)]
    [InlineData("count <= 3;cost <= 20", "cost <= 19;count <= 3", false)]
    [InlineData("count <= 3;cost <= 20", "count <= 3", false)]
    [InlineData("count <= 3", "count = 3", false)]
    [InlineData("count <= 3", "count <= 3 per group", false)]
    [InlineData("count <= 3", "", false)]
    [InlineData("count <= 99", "", false)]
    [InlineData("", "count <= 99", false)]
    [InlineData("count = 20", "count = 3", false)]
    public void ACertificateIsAboutJustItsOwnRows(string made, string given, bool isValid) =>
        Assert.Equal(isValid, Certified.Check(Planned(12, given), Make(Planned(12, made)).Text).IsValid);

    [Fact]
    public void ARowIsNoEdgeAsWell()
    {
        Instance Pair(bool hasEdge, string requirement) => Reading.Read(hasEdge ? "p edge 2 1\ne 1 2\n" : "p edge 2 0\n", "pair", new())
            .WithRequirements([Requirement.Parse(requirement)]);
        var both = Pair(hasEdge: true, "count <= 1");

        Assert.Equal(1, Certified.Check(both, Make(both).Text).Bound);
        Assert.Contains("lacks the permanent edge", Certified.Check(both, Make(Pair(hasEdge: false, "count <= 1")).Text).Fault);
    }

    [TheoryNeeding(Need.Cbc)]
    [InlineData(80, "cost <= 120")]
    [InlineData(60, "count = 12")]
    [InlineData(60, "count <= 3 per group;cost <= 100")]
    [InlineData(30, "cost within 10% per group")]
    public void CbcAgreesOnLargerPlans(int vertices, string requirements)
    {
        var instance = Planned(vertices, requirements);
        using var folder = new Cli.ScratchFolder();
        new InstanceExport(folder["model.lp"]).Save(instance);
        decimal optimum = (decimal)Math.Round(OutsideSolver.Solve("cbc", folder["model.lp"], vertices).Objective);

        var check = Certified.Check(instance, Make(instance).Text);

        Assert.Equal((null, optimum, optimum), (check.Fault, check.Value, check.Bound));
    }

    [Fact]
    public void InfeasibilityThatNeedsBranchingIsProved()
    {
        // Each of the five-cycles holds two vertices, and its relaxation two and a half.
        var edges = Enumerable.Range(0, 20).Select(vertex => $"e {vertex + 1} {(vertex / 5 * 5) + ((vertex + 1) % 5) + 1}\n");
        var instance = Reading.Read($"p edge 20 20\n{string.Concat(edges)}", "cycles", new()).WithRequirements([Requirement.Parse("count >= 9")]);

        var (text, status) = Make(instance);

        Assert.Equal(SolveStatus.Infeasible, status);
        Assert.True(Certified.Check(instance, text).ProvesInfeasible);
        Assert.Contains("{ uns", text);
    }

    [Fact]
    public void TheTreeSettlesWhatTheSearchLeftOpen()
    {
        // Whole costs cannot sum to this.
        var instance = Planned(100, "cost >= 100.2;cost <= 100.8");
        var open = Solver.Solve(instance, Certified.Unhurried with { WorkLimit = 0 });
        var rows = StatedRow.Of(new Question(instance, [], _ => { }).Requirements);

        using var proof = ViprProof.Find(new ProofJob(open, rows, new CertifyOptions(), new RunLimits(), (_, _) => { }));

        Assert.Equal((SolveStatus.Unknown, null), (open.Status, proof.Bound));
    }

    [Fact]
    public void WithoutASetThereIsStillABound()
    {
        var instance = Planned(200, "cost = 333;count = 7 per group");

        var (text, status) = Make(instance, new CertifyOptions { Search = Certified.Unhurried with { WorkLimit = 0 } });

        var check = Certified.Check(instance, text);
        Assert.Equal((SolveStatus.Unknown, true, null, false), (status, check.IsValid, check.Value, check.ProvesInfeasible));
        Assert.Contains("RTP range -inf ", text);
    }

    [Fact]
    public void AProofThatIgnoresTheRowsServesWhereTheTreeDoesNotFit()
    {
        // A tree multiplies the cases of the parts, where lemmas add them.
        var edges = Enumerable.Range(0, 150).Select(vertex => $"e {vertex + 1} {(vertex / 5 * 5) + ((vertex + 1) % 5) + 1}\n");
        var instance = Reading.Read($"p edge 150 150\n{string.Concat(edges)}", "cycles", new()).WithRequirements([Requirement.Parse("count >= 3")]);

        var (text, status) = Make(instance, new CertifyOptions { Search = Certified.Unhurried, SizeLimit = 200_000 });

        Assert.Equal((SolveStatus.Optimal, 60), (status, Certified.Check(instance, text).Bound));
    }

    private static (string Text, SolveStatus Status) Make(Instance instance, CertifyOptions? options = null)
    {
        using var certificate = Certificate.Make(instance, options ?? new CertifyOptions { Search = Certified.Unhurried });
        using var stream = new MemoryStream();
        certificate.Write("proof.vipr", stream);
        return (Encoding.ASCII.GetString(stream.ToArray()), certificate.Status);
    }

    // By the tree alone, with no other proof to fall back on.
    private static string Prove(Instance instance, long? bound, bool[]? chosen = null)
    {
        var rows = StatedRow.Of(new Question(instance, [], _ => { }).Requirements);
        using var proof = new Derivation(new TextbookProgram(instance.Graph, instance.Scale, rows), long.MaxValue, new Budget(), _ => { });
        if (bound is null)
            RowProver.ProveInfeasible(proof, instance.Graph, new Rng(1));
        else
            RowProver.ProveBound(proof, instance.Graph, bound.Value, new Rng(1));
        var text = new ProofText();
        proof.Program.Write(text, chosen, bound);
        proof.CopyTo(text);
        return Encoding.ASCII.GetString(text.Held);
    }

    // A sparse graph whose vertices have a cost and one of four groups.
    private static Instance Planned(int vertices, string requirements)
    {
        var random = new Random(vertices);
        var nodes = Enumerable.Range(0, vertices).Select(vertex =>
            $$"""{"id":{{vertex}},"profit":{{random.Next(20, 100)}},"cost":{{random.Next(1, 20)}},"group":{{vertex % 4}}}""");
        var links =
            from first in Enumerable.Range(0, vertices)
            from second in Enumerable.Range(0, first)
            where random.Next(vertices) < 5
            let weight = random.Next(2) == 0 ? "\"permanent\":true" : $"\"penalty\":{random.Next(-10, 40)}"
            select $$"""{"source":{{first}},"target":{{second}},{{weight}}}""";
        string json = $$"""{"nodes":[{{string.Join(',', nodes)}}],"links":[{{string.Join(',', links)}}]}""";
        return Reading.Read(json, "plan.json", new())
            .WithRequirements([.. requirements.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(Requirement.Parse)]);
    }
}
