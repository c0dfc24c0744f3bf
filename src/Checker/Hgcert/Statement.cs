using System.Numerics;
using static System.FormattableString;

namespace HybridGis.Checker.Hgcert;

/// <summary>The part of a certificate that states the instance. It is compared with the instance as it is read.</summary>
internal sealed class Statement
{
    private const int MostDecimals = 28;

    private readonly Words words;
    private readonly Instance instance;

    public Statement(Words words, Instance instance)
    {
        (this.words, this.instance) = (words, instance);
        Expect(words.After("vertices"u8).Whole() == instance.VertexCount, "the instance has another number of vertices");
        Unit = new Rational(1, ReadPower(words.After("decimals"u8)));
        var constant = new Rational(words.After("constant"u8).Whole(), ReadPower(words));
        Expect(constant == Rational.Of(instance.Constant), Invariant($"the instance has the constant {instance.Constant}"));
        Graph = new Graph(ReadProfits());
        ReadPermanentEdges();
        ReadRemovableEdges();
        Rows = ReadRows();
    }

    /// <summary>What a weight of 1 is in the user's units.</summary>
    public Rational Unit { get; }

    public Graph Graph { get; }

    public Row[] Rows { get; }

    /// <summary>The vertices, the edges and the terms of the rows.</summary>
    public long Size =>
        Graph.Count + instance.PermanentEdgeCount + (Graph.Removable.Sum(edges => (long)edges.Count) / 2) + Rows.Sum(row => (long)row.Terms.Length);

    private static BigInteger ReadPower(Words words) => BigInteger.Pow(10, words.Count(MostDecimals, "a number of decimals"));

    private static void Expect(bool holds, string otherwise)
    {
        if (!holds)
            throw Differs(otherwise);
    }

    private static Flaw Differs(string how) => new($"it is not about this instance: {how}");

    private long[] ReadProfits()
    {
        words.After("profits"u8);
        long[] profits = Words.Many(instance.VertexCount, () => words.OfSize(Graph.MostWeight, "a profit"));
        for (int vertex = 0; vertex < profits.Length; vertex++)
        {
            if (!IsSame(profits[vertex], instance.Profit(vertex)))
                throw Differs(Invariant($"vertex {instance.Label(vertex)} has the profit {instance.Profit(vertex)}"));
        }

        return profits;
    }

    private void ReadPermanentEdges()
    {
        Expect(words.After("permanent"u8).Whole() == instance.PermanentEdgeCount, "the instance has another number of permanent edges");
        foreach (var (first, second) in instance.PermanentEdges)
        {
            if (words.Whole() != first + 1 || words.Whole() != second + 1)
                throw Differs($"the permanent edge {Between(first, second)} is not in its place");
            Graph.AddPermanent(first, second);
        }
    }

    private void ReadRemovableEdges()
    {
        Graph.ReadRemovable(words.After("removable"u8), instance.RemovableEdgeCount);
        using var stated = Graph.Removable
            .SelectMany((edges, first) => edges.Where(edge => edge.Other > first).Select(edge => (Ends: (first, edge.Other), edge.Penalty)))
            .GetEnumerator();
        foreach (var (first, second, penalty) in instance.RemovableEdges.Where(edge => edge.Penalty != 0))
        {
            if (!stated.MoveNext() || stated.Current.Ends != (first, second) || !IsSame(stated.Current.Penalty, penalty))
                throw Differs(Invariant($"the edge {Between(first, second)} with the penalty {penalty} is not in its place"));
        }

        Expect(!stated.MoveNext(), "the instance has fewer removable edges");
    }

    private Row[] ReadRows()
    {
        var unstated = Row.Of(instance);
        Expect(words.After("rows"u8).Whole() == unstated.Count, "the requirements give another number of rows");
        return Words.Many(unstated.Count, () =>
        {
            var row = words.Row(Graph.Count);
            Expect(unstated.Remove(row), "a row is none of the requirements");
            return row;
        });
    }

    private bool IsSame(long weight, decimal number) => new Rational(weight) * Unit == Rational.Of(number);

    private string Between(int first, int second) => $"between {instance.Label(first)} and {instance.Label(second)}";
}
