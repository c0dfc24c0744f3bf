using HybridGis.Core;
using HybridGis.Exact.Bounds;

namespace HybridGis.Exact.Knapsack;

/// <summary>
/// A problem laid out for the <see cref="KnapsackExplorer"/>. It never changes, so threads share it.
/// Vertices go by their rank: the most promising at the first prices is 0. So the few that matter share few words of a bitset.
/// </summary>
internal sealed class KnapsackModel
{
    /// <summary>The scaled weights sum to at most 2 to this power, and the charges to twice as much.</summary>
    private const int WeightBits = 59;

    /// <summary>A finer scale would not make the price any better.</summary>
    private const int MostScaleBits = 30;

    /// <summary>In a proof every digit takes space, so the scale gives the first price only about so many bits.</summary>
    private const int StatedPriceBits = 11;

    private readonly ulong[] conflicts;

    public KnapsackModel(Incumbent incumbent, bool isForProof = false)
    {
        var problem = incumbent.Problem;
        var graph = problem.Graph;
        double[] prices = incumbent.Hints.Prices ?? KnapsackBound.Of(problem).Prices;
        (Surrogate, IsForProof) = (Surrogate.Of(problem, prices), isForProof);
        var surrogate = Surrogate.Row;
        long[] halves = Array.ConvertAll(Graph.Sequence(graph.VertexCount), vertex => (graph.Profits[vertex] + graph.Potential(vertex)) / 2);
        double price = CriticalPrice(halves, surrogate);
        Vertices = [.. Graph.Sequence(halves.Length).OrderByDescending(vertex => halves[vertex] - (price * surrogate.Amounts[vertex]))];
        Ranks = Row.Places(Vertices, Vertices.Length);
        Words = (Vertices.Length + 63) / 64;
        Amounts = Array.ConvertAll(Vertices, vertex => surrogate.Amounts[vertex]);
        Limit = surrogate.Limit;
        ScaleBits = Math.Clamp(WeightBits - 1 - Math.ILogB(1 + graph.Magnitude()), 1, MostScaleBits);
        if (isForProof && price > 0)
            ScaleBits = Math.Clamp(StatedPriceBits - Math.ILogB(price), 1, ScaleBits);
        HighestPrice = (2L << WeightBits) / (1 + Math.Abs(Limit) + (2 * Amounts.Sum(Math.Abs)));
        FirstPrice = (long)Math.Min(HighestPrice, Math.ScaleB(price, ScaleBits));
        conflicts = new ulong[Vertices.Length * Words];
        foreach (int vertex in Vertices)
        {
            foreach (int other in graph.Permanent(vertex))
                conflicts[(Ranks[vertex] * Words) + (Ranks[other] >> 6)] |= 1UL << Ranks[other];
        }

        Partners = Array.ConvertAll(Vertices, vertex => PartnersOf(vertex, graph));
        Terms = Array.ConvertAll(Vertices, vertex => problem.Index[vertex].ToArray());
        HasRewards = Array.Exists(Partners, partners => partners is [{ Penalty: < 0 }, ..]);
        HasNegativeAmounts = Array.Exists(problem.Rows, row => Array.Exists(row.Amounts, amount => amount < 0));

        // A sum has no term for a limit on a vertex's partners.
        CountingRows = isForProof
            ? []
            : [.. problem.Rows.Index().Where(entry => Counts(entry.Item)).Select(entry => (entry.Index, Lightest(entry.Item)))];
    }

    /// <summary>Whether the bounds must keep to what a proof can state.</summary>
    public bool IsForProof { get; }

    public Surrogate Surrogate { get; }

    /// <summary>The vertex of each rank.</summary>
    public int[] Vertices { get; }

    public int[] Ranks { get; }

    /// <summary>The length of a bitset.</summary>
    public int Words { get; }

    /// <summary>The <see cref="Surrogate"/> row, by rank.</summary>
    public long[] Amounts { get; }

    public long Limit { get; }

    /// <summary>Weights are multiplied by 2 to this power, so that half a reward and a price are whole.</summary>
    public int ScaleBits { get; }

    /// <summary>A scaled price for a unit of the surrogate row, to begin with.</summary>
    public long FirstPrice { get; }

    /// <summary>No sum overflows up to this price.</summary>
    public long HighestPrice { get; }

    /// <summary>The removable edges of each rank, from the largest reward to the largest penalty.</summary>
    public (int Rank, long Penalty)[][] Partners { get; }

    /// <summary>The rows that each rank stands in.</summary>
    public (int Row, long Amount)[][] Terms { get; }

    public bool HasRewards { get; }

    public bool HasNegativeAmounts { get; }

    /// <summary>The rows that every vertex fills, and so that limit the size of a set. Their terms ascend by amount.</summary>
    public (int Row, (int Rank, long Amount)[] Terms)[] CountingRows { get; }

    /// <summary>The permanent neighbours of a rank.</summary>
    public ReadOnlySpan<ulong> Conflicts(int rank) => conflicts.AsSpan(rank * Words, Words);

    /// <summary>A value in scaled units. One beyond every bound is brought nearer, and stays beyond.</summary>
    public long Scaled(long value) => Math.Clamp(value, -(4L << WeightBits) >> ScaleBits, (4L << WeightBits) >> ScaleBits) << ScaleBits;

    // The ratio of weight to amount at which the fractional knapsack is full.
    private static double CriticalPrice(long[] weights, Row row)
    {
        long excess = Graph.Sequence(weights.Length).Sum(vertex => weights[vertex] > 0 ? row.Amounts[vertex] : 0) - row.Limit;
        double price = 0;
        var movable = Graph.Sequence(weights.Length).Where(vertex => weights[vertex] > 0 ? row.Amounts[vertex] > 0 : row.Amounts[vertex] < 0);
        foreach (int vertex in movable.OrderBy(Ratio).TakeWhile(_ => excess > 0))
        {
            excess -= Math.Abs(row.Amounts[vertex]);
            price = Ratio(vertex);
        }

        return price;

        double Ratio(int vertex) => (double)weights[vertex] / row.Amounts[vertex];
    }

    private bool Counts(Row row) => row.Vertices.Length == Vertices.Length && Array.TrueForAll(row.Amounts, amount => amount >= 0);

    private (int Rank, long Amount)[] Lightest(Row row) =>
        [.. row.Vertices.Select(vertex => Ranks[vertex]).Zip(row.Amounts).OrderBy(term => term.Second)];

    private (int Rank, long Penalty)[] PartnersOf(int vertex, Graph graph) =>
        [.. graph.Removable(vertex).ToArray().Select(other => Ranks[other]).Zip(graph.Penalties(vertex).ToArray()).OrderBy(edge => edge.Second)];
}
