using HybridGis.Formats;
using static System.FormattableString;

namespace HybridGis.Tests.Support;

/// <summary>Compares instances as problems, whatever their requirements are called.</summary>
internal static class SameProblem
{
    /// <summary>Each row with its terms, in order.</summary>
    public static string[] Rows(Instance instance) => Array.ConvertAll(RequirementRows.Of(instance, [], _ => { }), row =>
        string.Concat(row.Vertices.Zip(row.Amounts, (vertex, amount) => Invariant($"{amount:G29} {instance.Label(vertex)} ")))
        + Invariant($"{row.Requirement.Operator} {row.Requirement.Limit:G29}"));

    public static void Check(Instance expected, Instance actual)
    {
        int[] all = Graph.Sequence(expected.VertexCount);
        Assert.Equal((expected.VertexCount, expected.Constant), (actual.VertexCount, actual.Constant));
        Assert.Equal(all.Select(expected.Label), all.Select(actual.Label));
        Assert.Equal(all.Select(expected.Profit), all.Select(actual.Profit));
        Assert.Equal(expected.PermanentEdges, actual.PermanentEdges);
        Assert.Equal(expected.RemovableEdges, actual.RemovableEdges);
        Assert.Equal(Rows(expected), Rows(actual));
    }

    /// <summary>The best value of a set that meets the instance's requirements, by trying all. Null if there is none.</summary>
    public static decimal? Optimum(Instance instance)
    {
        var rows = RequirementRows.Of(instance, [], _ => { });
        int[] all = Graph.Sequence(instance.VertexCount);
        return Enumerable.Range(0, 1 << all.Length)
            .Select(bits => Array.FindAll(all, vertex => ((bits >> vertex) & 1) != 0))
            .Where(set => Array.TrueForAll(rows, row => row.IsMet(instance.Mark(set))))
            .Max(instance.Evaluate);
    }
}
