using System.Text;
using HybridGis.Tests.Cli;
using static HybridGis.Tests.Formats.Reading;

namespace HybridGis.Tests.Formats;

public sealed class ProgramRequirementTests
{
    // The files with requirements and a constant, which must stay readable.
    private const string StoredLp = """
        \ A Generalized Independent Set instance. The objective is the net benefit.
        \ xV is 1 when vertex V is chosen, and yU_V stands for the removable edge between U and V.
        \ Row q1 is the requirement cost >= 2.5
        \ Row q2 is the requirement count <= 1
        Maximize
         obj:
         + 5 x1
         + 4 x2
         - 1 y1_2
         - 0.5 constant
        Subject To
         r1: + x1 + x2 - y1_2 <= 1
         q1:
         - 1 x1
         + 3 x2
         >= 2.5
         q2:
         + 1 x1
         + 1 x2
         <= 1
        Bounds
         constant = 1
        Binary
         x1
         x2
         y1_2
        End

        """;

    private const string StoredMps = """
        * A Generalized Independent Set instance. The objective, to be minimised, is MINUS the net benefit.
        * xV is 1 when vertex V is chosen, and yU_V stands for the removable edge between U and V.
        * Row q1 is the requirement cost >= 2.5
        * Row q2 is the requirement count <= 1
        NAME hgis FREE
        ROWS
         N obj
         L r1
         G q1
         L q2
        COLUMNS
         MARKER 'MARKER' 'INTORG'
         x1 obj -5
         x1 r1 1
         x1 q1 -1
         x1 q2 1
         x2 obj -4
         x2 r1 1
         x2 q1 3
         x2 q2 1
         y1_2 obj 1
         y1_2 r1 -1
         MARKER 'MARKER' 'INTEND'
         constant obj 0.5
        RHS
         rhs r1 1
         rhs q1 2.5
         rhs q2 1
        BOUNDS
         UP bound x1 1
         UP bound x2 1
         UP bound y1_2 1
         FX bound constant 1
        ENDATA

        """;

    private static readonly Instance Two = new Instance(new SmallGraph(5, 4).Removable(0, 1, 1).ToGraph())
        .WithField("cost", [-1m, 3])
        .WithRequirements([Requirement.Parse("cost >= 2.5"), Requirement.Parse("count <= 1")])
        .WithConstant(-0.5m);

    [Theory]
    [InlineData("a.lp", StoredLp)]
    [InlineData("a.mps", StoredMps)]
    public void TheStoredSamplesReadAndAreWhatIsWritten(string name, string sample)
    {
        SameProblem.Check(Two, Read(sample, name, new()));
        Assert.Equal(sample, Write(Two, name));
        Assert.InRange(CountAcceptedMutants(Encoding.UTF8.GetBytes(sample), 1500, bytes => Read(bytes, name, new()), name), 1, 1499);
    }

    [Fact]
    public void EveryBinaryProgramIsReadWithItsOptimum()
    {
        List<Instance> read = [];
        for (int seed = 0; seed < 4000; seed++)
        {
            var program = new RandomProgram(seed, isBinary: true);
            decimal? optimum = program.Optimum();
            foreach (string text in new[] { program.Lp(), program.Mps() })
            {
                read.Add(Read(text, "in", new()));
                Assert.True(optimum == SameProblem.Optimum(read[^1]), text);
            }
        }

        Assert.InRange(read.Count(instance => instance is { RemovableEdgeCount: > 0, Requirements.Count: > 0 }), 500, 8000);
    }

    [Fact]
    public void AMixedProgramIsReadWithItsOptimumOrRefusedByItsColumn()
    {
        int refused = 0;
        for (int seed = 0; seed < 8000; seed++)
        {
            var program = new RandomProgram(seed, isBinary: false);
            string text = seed % 2 == 0 ? program.Lp() : program.Mps();
            try
            {
                Assert.True(SameProblem.Optimum(Read(text, "in", new())) == program.Optimum(), text);
            }
            catch (InputException error)
            {
                Assert.Contains("the column 'v", error.Message);
                refused++;
            }
        }

        Assert.InRange(refused, 1000, 6000);
    }

    [Theory]
    [InlineData("a.lp", Formulation.Strong)]
    [InlineData("a.lp", Formulation.Textbook)]
    [InlineData("a.mps", Formulation.Strong)]
    [InlineData("a.mps", Formulation.Textbook)]
    [InlineData("a.json", Formulation.Strong)]
    public void RequirementsAndTheConstantComeBack(string name, Formulation formulation) => RandomGraphs.Check(200, 10, graph =>
    {
        var instance = WithRandomRequirements(graph);

        var read = Read(Write(instance, name, formulation), name, new());

        SameProblem.Check(instance, read);
        Assert.Empty(read.Warnings);
    });

    [Theory]
    [InlineData("a.lp")]
    [InlineData("a.mps")]
    [InlineData("a.json")]
    public void EveryDigitComesBack(string name)
    {
        var instance = Two.WithField("cost", [1234567890.123456789012345678m, -1e-28m]).WithConstant(-123456.78901234567890123456m);

        SameProblem.Check(instance, Read(Write(instance, name), name, new()));
    }

    [TheoryNeeding(Need.Cbc | Need.Glpk)]
    [MemberData(nameof(ModelExportTests.Readers), MemberType = typeof(ModelExportTests))]
    public void OutsideSolversAgreeOnWhatWasRead(string solver, string format)
    {
        using var folder = new ScratchFolder();
        var programs = Enumerable.Range(0, 25).Select(seed => new RandomProgram(seed, isBinary: true));
        foreach (var program in programs.Where(program => program.Optimum() is not null))
        {
            var instance = Read(program.Lp(), "in", new());
            new InstanceExport(folder[$"model.{format}"]).Save(instance);

            double objective = OutsideSolver.Solve(solver, folder[$"model.{format}"], instance.VertexCount).Objective;

            Assert.Equal((double)program.Optimum()!, format == "mps" ? -objective : objective, 1e-6);
        }
    }

    private static Instance WithRandomRequirements(Graph graph)
    {
        var random = new Random(graph.VertexCount + (int)graph.EdgeCount);
        T[] Draw<T>(params T[] choices) => random.GetItems(choices, graph.VertexCount);
        string[] texts = ["count <= 1", "count <= 1 per zone", "count >= 0", "cost = 1", "cost <= 0 per zone", "cost >= -1.5", "profit <= 9"];
        return new Instance(graph)
            .WithField("cost", Draw(0, 0, 1, -1, 2.75m))
            .WithField("zone", Draw("north", "south", "east"))
            .WithRequirements(texts.Where(_ => graph.VertexCount > 0 && random.Next(3) == 0).Select(Requirement.Parse))
            .WithConstant(random.Next(-2, 3) * 1.125m);
    }

    private static string Write(Instance instance, string name, Formulation formulation = Formulation.Strong)
    {
        using var file = new MemoryStream();
        new InstanceExport(name) { Formulation = formulation }.Write(instance, file);
        return Encoding.UTF8.GetString(file.ToArray());
    }
}
