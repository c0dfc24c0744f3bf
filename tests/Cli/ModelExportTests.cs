using System.Globalization;
using HybridGis.Reduce;

namespace HybridGis.Tests.Cli;

public sealed class ModelExportTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string, string> Readers => new() { { "glpsol", "lp" }, { "glpsol", "mps" }, { "cbc", "lp" }, { "cbc", "mps" } };

    public void Dispose() => folder.Dispose();

    [TheoryNeeding(Need.Cbc | Need.Glpk)]
    [MemberData(nameof(Readers))]
    public void OutsideSolversReachTheOptimumOfBothFormulations(string solver, string format)
    {
        // Without the huge weights, whose last digits lie within the tolerances of these solvers.
        var graphs = Enumerable.Range(0, 8).Select(seed => RandomGraphs.Draw(seed, 12).ToGraph()).Where(graph => graph.Magnitude() < 1e7)
            .Append(RandomGraphs.Benchmark(1, 20, 1, 1).ToGraph()).Append(new SmallGraph(5, 0, -2).ToGraph()).Append(new SmallGraph().ToGraph());
        foreach (var graph in graphs)
        {
            AssertSolved(solver, format, new Instance(graph, decimals: 2), Formulation.Textbook);
            AssertSolved(solver, format, new Instance(graph), Formulation.Strong);
        }
    }

    [TheoryNeeding(Need.Cbc | Need.Glpk)]
    [MemberData(nameof(Readers))]
    public void NamesStayComments(string solver, string format)
    {
        var graph = new SmallGraph(5, 3, 4, 1).Permanent(0, 1).Removable(0, 2, 1).ToGraph();
        string[] names = ["a\nEnd\nENDATA", "Zürich\t\u0001", new string('n', 5000), "Subject To"];

        AssertSolved(solver, format, new Instance(graph, names: names), Formulation.Strong);

        Assert.Contains(" x4 \"Subject To\"\n", File.ReadAllText(folder[$"model.{format}"]));
    }

    [TheoryNeeding(Need.Cbc | Need.Glpk)]
    [MemberData(nameof(Readers))]
    public void TheSmallestWeightsAreReadable(string solver, string format)
    {
        string model = Export(new Instance(new SmallGraph(123, 7).Permanent(0, 1).ToGraph(), decimals: 28), format, Formulation.Strong);

        Assert.Contains("123e-28", File.ReadAllText(model));
        Assert.Equal(0, OutsideSolver.Solve(solver, model, 2).Objective, 1e-9);
    }

    [TheoryNeeding(Need.Cbc | Need.Glpk)]
    [MemberData(nameof(Readers))]
    public void AnOutsideSolutionOfTheKernelLiftsToTheOptimum(string solver, string format)
    {
        var (graph, kernel) = Enumerable.Range(0, 200).Select(seed => RandomGraphs.Benchmark(seed, 26, 0.3, 0.7).ToGraph())
            .Select(graph => (Graph: graph, Kernel: Reducer.Reduce(graph, RuleSet.All, new Budget())))
            .First(pair => pair.Kernel.Graph.VertexCount > 0 && pair.Kernel.Offset > 0);

        string model = Export(new Instance(kernel.Graph), format, Formulation.Strong);

        Assert.Equal(Exhaustive.Optimum(graph), graph.Evaluate(kernel.Lift(OutsideSolver.Solve(solver, model, kernel.Graph.VertexCount).Chosen)));
    }

    [Theory]
    [InlineData("model.lp", " + 1234567.123456789 x1\n", " - 0.000000001 y1_2\n")]
    [InlineData("model.mps", " x1 obj -1234567.123456789\n", " y1_2 obj 0.000000001\n")]
    public void EveryDigitIsKeptInAnyCulture(string name, string profit, string penalty)
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "~");
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        var run = CommandRun.Of("p edge 2 0 1\nn 1 1234567.123456789\nnot_e 1 2 0.000000001\n", "convert", "-", "--output", folder[name], "--quiet");
        CultureInfo.CurrentCulture = before;

        Assert.Equal(new CommandRun(0, "", ""), run);
        Assert.Contains(profit, File.ReadAllText(folder[name]));
        Assert.Contains(penalty, File.ReadAllText(folder[name]));
    }

    [Theory]
    [InlineData("facilities")]
    [InlineData("harvest")]
    [InlineData("projects")]
    public void TheExportedExamplesAreCurrent(string example)
    {
        string models = ExampleTests.FindModels();
        void Check(string name, params string[] options)
        {
            CommandRun.Of("", ["convert", Path.Join(models, example + ".txt"), "--output", folder[name], .. options]);
            Assert.Equal(File.ReadAllText(folder[name]), File.ReadAllText(Path.Join(models, name)));
        }

        Check($"{example}.lp");
        Check($"{example}.mps");
        Check($"{example}-textbook.lp", "--formulation", "textbook");
    }

    private void AssertSolved(string solver, string format, Instance instance, Formulation formulation)
    {
        long optimum = Exhaustive.Optimum(instance.Graph);

        var (objective, chosen) = OutsideSolver.Solve(solver, Export(instance, format, formulation), instance.VertexCount);

        Assert.Equal(optimum, instance.Graph.Evaluate(chosen));
        Assert.Equal((double)instance.Scale.ToUser(optimum), format == "mps" ? -objective : objective, 1e-6);
    }

    private string Export(Instance instance, string format, Formulation formulation)
    {
        string path = folder[$"model.{format}"];
        using var stream = File.Create(path);
        new InstanceExport(path).Prepare(instance, formulation, CancellationToken.None)(stream);
        return path;
    }
}
