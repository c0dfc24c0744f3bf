using System.Text;
using HybridGis.Tests.Core;
using static System.FormattableString;
using static HybridGis.Tests.Formats.Reading;

namespace HybridGis.Tests.Formats;

public sealed class ProgramTests
{
    [Theory]
    [InlineData("a.lp", Formulation.Strong)]
    [InlineData("a.lp", Formulation.Textbook)]
    [InlineData("a.mps", Formulation.Strong)]
    [InlineData("a.mps", Formulation.Textbook)]
    public void OurOwnModelsReadBackWhole(string name, Formulation formulation) => RandomGraphs.Check(150, 12, graph =>
    {
        string[]? names = graph.VertexCount % 2 == 0 ? null : [.. Graph.Sequence(graph.VertexCount).Select(vertex => $"End \"{vertex}\"\né" + new string(' ', 40 * vertex))];
        var written = new Instance(graph, 0, names);
        var file = new MemoryStream();
        new InstanceExport(name).Prepare(written, formulation, default)(file);

        var read = Read(file.ToArray(), "in", new());

        GraphAssert.Equal(graph, read.Graph);
        Assert.Equal((Describe(written), written.HasNames, 0), (Describe(read), read.HasNames, read.Warnings.Count));
    });

    [Theory]
    [InlineData("", "odd: a + b >= 1", "none of the forms")]
    [InlineData("", "odd: a + b + c <= 2", "none of the forms")]
    [InlineData("", "odd: 2 a + 3 b <= 4", "coefficients differ")]
    [InlineData("", "odd: a + b = 1", "an equation")]
    [InlineData("", "odd: a >= 1", "--include")]
    [InlineData("", "r: a + c <= 1\n odd: a - b <= 0", "other rows make that a vertex")]
    [InlineData("- y", "r: a + b - y <= 1\n odd: a + c - y <= 1", "another pair")]
    [InlineData("- y", "odd: a + b + c - y <= 1", "other than one pair")]
    [InlineData("+ y", "odd: a + b - y <= 1", "is not held below")]
    [InlineData("- y", "odd: a + b - y <= 1\nbounds\n y free", "the bounds of 'y'")]
    public void AnotherModelIsRefusedWithItsRow(string objective, string rows, string cause)
    {
        string message = Refusal(Encoding.UTF8.GetBytes($"Maximize\n a + b + c {objective}\nSubject To\n {rows}\nBinary\n a b c\nEnd\n"), "in");

        Assert.Contains("the row 'odd'", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("max\n a + b\nst\n a + b <= 1\nbin\n a", "'b' is not declared binary")]
    [InlineData("max\n a + 5\nbin\n a", "the constant 5")]
    [InlineData("max\n a + b\nst\n a + b <= 1 + c\nbin\n a b", "goes on after its limit")]
    [InlineData("max\n a + b\nst\n q: [ a * b ] <= 0", "'q' is quadratic")]
    [InlineData("max\n a + b\nbin\n a b\nsos\n s: S1:: a:1 b:2", "'sos' is not empty")]
    [InlineData("NAME\nROWS\n N o\nCOLUMNS\n a o -1\n", "no 'ENDATA'")]
    public void WhatNoInstanceCanHoldIsNamed(string text, string cause) => Assert.Contains(cause, Refusal(Encoding.UTF8.GetBytes(text), "in"));

    // The oracle tries every value of every column, and knows nothing of vertices or products.
    [Fact]
    public void AnyAcceptedProgramHasTheOptimumOfItsInstance()
    {
        const int Columns = 5;
        int withPenalties = 0;
        for (int seed = 0; seed < 6000; seed++)
        {
            var random = new Random(seed);
            int[] Draw(params int[] choices) => [.. Enumerable.Range(0, Columns).Select(_ => choices[random.Next(choices.Length)])];
            int[] objective = Draw(-3, -1, 0, 1, 2, 5);
            (int[] Factors, int Limit)[] rows = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => (Draw(0, 0, 0, 1, 1, -1), random.Next(3) > 0 ? 1 : 0))];
            static string Sum(int[] factors) => string.Concat(factors.Select((factor, column) => Invariant($" + {factor} v{column}")));
            string text = $"max\n{Sum(objective)}\nst\n{string.Concat(rows.Select(row => Invariant($"{Sum(row.Factors)} <= {row.Limit}\n")))}bin\nv0 v1 v2 v3 v4\nend";
            Instance? instance = null;
            if (Record.Exception(() => instance = Read(text, "in", new())) is InputException)
                continue;

            static int Value(int[] factors, int set) => factors.Where((_, column) => ((set >> column) & 1) != 0).Sum();
            int optimum = Enumerable.Range(0, 1 << Columns).Where(set => rows.All(row => Value(row.Factors, set) <= row.Limit)).Max(set => Value(objective, set));
            Assert.True(optimum == Exhaustive.Optimum(instance!.Graph), text);
            withPenalties += instance.RemovableEdgeCount > 0 ? 1 : 0;
        }

        Assert.InRange(withPenalties, 50, 6000);
    }
}
