using System.Runtime.InteropServices;
using HybridGis.Core;

namespace HybridGis.Exact.Bounds;

/// <summary>
/// The bound of the linear relaxation with clique rows, in flat arrays, for graphs too large to make clusters of
/// quickly. As in <see cref="CliqueCover"/>, each clique and each positive penalty takes an amount off its vertices
/// and counts it once, and each reward is split between its ends. Here the amounts are improved, one at a time, by
/// the method of multipliers. Any amounts give a valid bound, and it is summed in whole numbers.
/// </summary>
internal sealed class LinearBound(Incumbent incumbent) : PiecewiseEngine(incumbent)
{
    /// <summary>It takes about 20 bytes for each edge.</summary>
    public const int MaxEdges = 100_000_000;

    private const int SweepsBetweenBounds = 10;
    private const int RowsInAPiece = 4096;

    /// <summary>It retires when the sweeps between two bounds close less than this part of the gap.</summary>
    private const double LeastProgress = 0.002;

    // Each clique is its size, then its members.
    private readonly List<int> cliques = [];
    private float[] cliqueAmounts = [];
    private float[] edgeAmounts = [];
    private Level[] levels = [];

    protected override IEnumerable<bool> Work()
    {
        long scale = FineScale();
        if (scale == 0)
            yield break;
        var cover = new EdgeCliques(Graph);
        int count = 0;
        for (; AddClique(cover.Next(Budget)); count++)
            yield return true;
        (cliqueAmounts, edgeAmounts) = (new float[count], new float[Graph.RemovableEdgeCount]);
        SetUpLevels();

        for (long lowest = long.MaxValue, stalls = 0; stalls < 3;)
        {
            for (int sweep = 0; sweep < SweepsBetweenBounds; sweep++)
            {
                for (int row = 0, place = 0; row < count; row += RowsInAPiece)
                    yield return SweepCliques(row, ref place);
                for (int vertex = 0, edge = 0; vertex < levels.Length;)
                    yield return SweepEdges(ref vertex, ref edge);
                Recentre();
            }

            long bound = Evaluate(scale);
            Incumbent.Tighten(bound, Prover.LinearBound);
            stalls = (double)lowest - bound <= LeastProgress * (bound - Incumbent.Value) ? stalls + 1 : 0;
            lowest = Math.Min(lowest, bound);
        }
    }

    private bool AddClique(ReadOnlySpan<int> clique)
    {
        if (clique.IsEmpty)
            return false;
        cliques.Add(clique.Length);
        cliques.AddRange(clique);
        return true;
    }

    // A reward starts wholly with the lower end, and its amount is the part moved to the higher one.
    private long FirstProfit(int vertex)
    {
        long profit = Graph.Profits[vertex];
        var others = Graph.Removable(vertex);
        var penalties = Graph.Penalties(vertex);
        for (int edge = others.Length - 1; edge >= 0 && others[edge] > vertex; edge--)
            profit -= Math.Min(0, penalties[edge]);
        return profit;
    }

    private void SetUpLevels()
    {
        levels = new Level[Graph.VertexCount];
        for (int vertex = 0; vertex < levels.Length; vertex++)
        {
            float give = 3f / Math.Max(1, Math.Abs(Graph.Profits[vertex]) + Math.Abs(Graph.Potential(vertex)));
            levels[vertex] = new Level { Give = give, Height = give * FirstProfit(vertex) };
        }

        Budget.Spend(4 * Graph.RemovableEdgeCount);
    }

    private bool SweepCliques(int firstRow, ref int place)
    {
        var words = CollectionsMarshal.AsSpan(cliques);
        for (int row = firstRow; row < Math.Min(cliqueAmounts.Length, firstRow + RowsInAPiece); row++)
        {
            var members = words.Slice(place + 1, words[place]);
            place += 1 + members.Length;
            float excess = -1, give = 0;
            foreach (int member in members)
                (excess, give) = (excess + levels[member].Usage, give + levels[member].Give);
            float change = float.MaxNative(excess / give, -cliqueAmounts[row]);
            cliqueAmounts[row] += change;
            foreach (int member in members)
                levels[member].Pay(change);
        }

        return Budget.Spend(10L * Math.Min(RowsInAPiece, cliqueAmounts.Length));
    }

    private bool SweepEdges(ref int vertex, ref int number)
    {
        int first = number;
        for (; vertex < levels.Length && number - first < RowsInAPiece; vertex++)
        {
            var others = Graph.Removable(vertex);
            var penalties = Graph.Penalties(vertex);
            for (int edge = others.Length - 1; edge >= 0 && others[edge] > vertex; edge--, number++)
            {
                ref Level low = ref levels[vertex], high = ref levels[others[edge]];
                bool isReward = penalties[edge] < 0;
                float excess = low.Usage + (isReward ? -high.Usage : high.Usage - 1);
                float change = float.ClampNative(edgeAmounts[number] + (excess / (low.Give + high.Give)), 0, Math.Abs(penalties[edge])) - edgeAmounts[number];
                edgeAmounts[number] += change;
                low.Pay(change);
                high.Pay(isReward ? -change : change);
            }
        }

        return Budget.Spend(10L * (1 + number - first));
    }

    private void Recentre()
    {
        foreach (ref var level in levels.AsSpan())
            (level.Height, level.Centre) = (level.Height + level.Usage - level.Centre, level.Usage);
        Budget.Spend(2L * levels.Length);
    }

    private long Evaluate(long scale)
    {
        var residuals = new long[levels.Length];
        var words = CollectionsMarshal.AsSpan(cliques);
        // An amount beyond all the weights is of no use, and must not overflow.
        Int128 total = 0;
        long largest = (1L << 61) / (1 + cliqueAmounts.Length);
        for (int row = 0, place = 0; row < cliqueAmounts.Length; row++, place += 1 + words[place])
        {
            long amount = Math.Clamp((long)((double)cliqueAmounts[row] * scale), 0, largest);
            total += amount;
            foreach (int member in words.Slice(place + 1, words[place]))
                residuals[member] -= amount;
        }

        for (int vertex = 0, number = 0; vertex < levels.Length; vertex++)
        {
            var others = Graph.Removable(vertex);
            var penalties = Graph.Penalties(vertex);
            for (int edge = others.Length - 1; edge >= 0 && others[edge] > vertex; edge--)
            {
                long amount = Math.Clamp((long)((double)edgeAmounts[number++] * scale), 0, scale * Math.Abs(penalties[edge]));
                total += penalties[edge] < 0 ? 0 : amount;
                residuals[vertex] -= amount;
                residuals[others[edge]] -= penalties[edge] < 0 ? -amount : amount;
            }

            total += Math.Max(0, residuals[vertex] + (scale * FirstProfit(vertex)));
        }

        Budget.Spend(8 * Graph.EdgeCount);
        return (long)(total / scale);
    }

    /// <summary>A vertex in the relaxation: its last usage, moved by what is left of its profit.</summary>
    private struct Level
    {
        public float Height;
        public float Give;
        public float Centre;

        public readonly float Usage => float.ClampNative(Height, 0, 1);

        public void Pay(float amount) => Height -= amount * Give;
    }
}
