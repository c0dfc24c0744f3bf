using System.Text.RegularExpressions;
using HybridGis.Cli;
using HybridGis.Hybrid;
using HybridGis.Tests.Cli;
using HybridGis.Tests.Core;

namespace HybridGis.Tests.Hybrid;

/// <summary>What a program can do through the public types, and the command has no use for.</summary>
public sealed class LibraryTests
{
    [Fact]
    public void AnInstanceReadsBackIntoAnEqualOne() => RandomGraphs.Check(200, 10, graph =>
    {
        var instance = new Instance(graph);

        GraphAssert.Equal(graph, Rebuilt(instance, instance.Profit).Graph);
    });

    [Theory]
    [InlineData("7")]
    [InlineData("-0.125")]
    [InlineData("0.1234567890123456789")]
    public void ChangedProfitsGiveTheInstanceThatBuildingWould(string text) => RandomGraphs.Check(100, 10, graph =>
    {
        decimal profit = decimal.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
        var instance = new Instance(graph);
        long[] before = graph.Profits.ToArray();

        var changed = instance.WithProfits(new Dictionary<int, decimal> { [0] = profit });

        var expected = Rebuilt(instance, vertex => vertex == 0 ? profit : instance.Profit(vertex));
        GraphAssert.Equal(expected.Graph, changed.Graph);
        Assert.Equal((expected.Scale, expected.Warnings.Count), (changed.Scale, changed.Warnings.Count));
        Assert.Equal(before, graph.Profits.ToArray());
    });

    [Fact]
    public void ProfitsThatAreTooLargeTogetherAreRefused()
    {
        var instance = new Instance(new SmallGraph(1, 1).ToGraph());

        Assert.Throws<InputException>(() => instance.WithProfits(new Dictionary<int, decimal> { [0] = 5e15m, [1] = 5e15m }));
        Assert.Throws<ArgumentOutOfRangeException>(() => instance.WithProfits(new Dictionary<int, decimal> { [2] = 1 }));
    }

    [Fact]
    public void AnErrorGivesItsRemediesAsDataAndNamesNoFlag()
    {
        var error = Assert.Throws<InputException>(() => InstanceFile.Read(new MemoryStream("1 2 3\n"u8.ToArray()), "a`b"));

        Assert.Equal(["ReadOptions.EdgeValues = EdgeValues.Penalty", "ReadOptions.EdgeValues = EdgeValues.Ignore"], error.Remedies.Select(remedy => $"{remedy}"));
        Assert.DoesNotContain("--", error.Message);
        Assert.Matches("^a`b:1: .* use --edge-values penalty to", error.WithFlags());
    }

    [Fact]
    public void EveryRemedyIsAPublicMemberAndHasAFlag()
    {
        Type[] types = [.. new[] { typeof(Instance), typeof(ReadOptions), typeof(Solver), typeof(MapOptions) }.SelectMany(type => type.Assembly.ExportedTypes)];
        string[] members = [.. LibraryLines().SelectMany(line => Regex.Matches(line, @"`(\w+\.\w+)[ `]")).Select(found => found.Groups[1].Value).Distinct()];

        Assert.InRange(members.Length, 30, 1000);
        Assert.All(members, member =>
        {
            Assert.Contains(types, type => type.GetMembers().Any(own => $"{type.Name}.{own.Name}" == member));
            Assert.Matches("^(--|hgis )", Flags.Word(new Remedy(member, member == "MapOptions.HasStraightEdges" ? "true" : null)));
        });
        Assert.DoesNotContain(LibraryLines(), line => Regex.IsMatch(line, "\"([^\"]*[ (])?(--[a-z]+[-a-z]*[ ,.;\"]|'hgis )"));
    }

    [Fact]
    public void TheCommandSeesNoInternals() => Assert.All(
        new[] { typeof(Instance), typeof(ReadOptions), typeof(Solver), typeof(MapOptions), typeof(HtmlReport), typeof(RuleStatistics) },
        type => Assert.DoesNotContain(
            type.Assembly.GetCustomAttributes(typeof(System.Runtime.CompilerServices.InternalsVisibleToAttribute), false),
            friend => friend is System.Runtime.CompilerServices.InternalsVisibleToAttribute { AssemblyName: "hgis" }));

    [Fact]
    public void ARunWhoseProofWasDiscardedSaysSo()
    {
        // The scoreboard stops a run at a proof. This is such a stop, with no proof left behind it.
        var instance = InstanceFile.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Samples.Hard)), "hard");
        var pipeline = new Pipeline(instance, new Problem(instance.Graph), new SolveOptions { Threads = 1 }, new RunLimits());
        pipeline.Limits.Stop(StopReason.Proved);

        var result = pipeline.Solve();

        Assert.Equal((false, StopReason.ProofDiscarded), (result.Answer!.IsOptimal, result.StopReason));
    }

    [Fact]
    public void ABoundOfARestrictedProblemJudgesNoSetAndNoSplit()
    {
        var instance = new Instance(new SmallGraph(1, 2).ToGraph());
        var restricted = new SolveOptions { Exclude = [1] };
        using var folder = new ScratchFolder();

        Assert.Throws<InputException>(() => Solver.Verify(instance, [0]).WithSearch(restricted));
        Assert.Throws<InputException>(() => new SplitFolder(folder["split"]).Split(instance, new SplitOptions { Search = restricted }));
        Assert.Empty(folder.Names);
    }

    private static IEnumerable<string> LibraryLines()
    {
        string source = Path.Join(ExampleTests.FindModels(), "..", "src");
        return Directory.EnumerateFiles(source, "*.cs", SearchOption.AllDirectories)
            .Where(path => Path.GetRelativePath(source, path).Split(Path.DirectorySeparatorChar) is [not "Cli", not ("obj" or "bin"), ..])
            .Where(path => Path.GetFileName(path) is not ("JobScripts.cs" or "ReportStyle.cs"))
            .SelectMany(File.ReadLines);
    }

    private static Instance Rebuilt(Instance instance, Func<int, decimal> profit)
    {
        var builder = new InstanceBuilder();
        for (int vertex = 0; vertex < instance.VertexCount; vertex++)
            builder.AddVertex(profit(vertex));
        foreach (var (first, second) in instance.PermanentEdges)
            builder.AddPermanentEdge(first, second);
        foreach (var (first, second, penalty) in instance.RemovableEdges)
            builder.AddRemovableEdge(first, second, penalty);
        return builder.Build();
    }
}
