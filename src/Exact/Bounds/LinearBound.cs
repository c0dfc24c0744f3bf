using System.Runtime.InteropServices;
using HybridGis.Core;

namespace HybridGis.Exact.Bounds;

/// <summary>
/// The dual bound of the linear relaxation with clique rows, in flat arrays, for graphs too large to make clusters of
/// quickly. Each clique and each removable edge has a multiplier y of at least 0, and for an edge at most the size of its
/// penalty. With x(v) = 1 for the chosen vertices, every set obeys
/// <code>
/// clique C:             0            ≤ y (1 - sum of x over C)
/// penalty p on u, v:    -p x(u) x(v) ≤ y (1 - x(u) - x(v))
/// reward r on u, v:     r x(u) x(v)  ≤ (r - y) x(u) + y x(v)
/// </code>
/// Adding these to the profits leaves a constant and a reduced profit for each vertex, so
/// <code>bound = sum of y over cliques and positive penalties + sum over vertices of max(0, reduced profit)</code>
/// The method of multipliers improves one y at a time, in floats. Any y are valid, so they are rounded and the bound is
/// summed in whole numbers.
/// </summary>
internal sealed class LinearBound(Incumbent incumbent) : PiecewiseEngine(incumbent)
{
    /// <summary>It takes about 20 bytes for each edge.</summary>
    public const int MaxEdges = 100_000_000;

    private const int SweepsBetweenBounds = 10;
    private const int RowsInAPiece = 4096;

    /// <summary>It has stalled when the sweeps between two bounds close less than this part of the gap.</summary>
    private const double LeastProgress = 0.002;

    /// <summary>The bound does not fall steadily, so it retires only after this many stalls in a row.</summary>
    private const int MostStalls = 3;

    /// <summary>A vertex's step size is this over the size of its weights, so that their unit does not matter.</summary>
    private const float RelativeStepSize = 3;

    /// <summary>The clique multipliers are capped to sum to at most this, so that no reduced profit overflows.</summary>
    private const long MostSumOfMultipliers = 1L << 61;

    // Each clique is its size, then its members.
    private readonly List<int> cliques = [];
    private float[] cliqueMultipliers = [];
    private float[] edgeMultipliers = [];
    private Primal[] primals = [];

    protected override IEnumerable<Pause> Work()
    {
        long scale = FineScale();
        if (scale == 0)
            yield break;
        var cover = new EdgeCliques(Graph);
        int count = 0;
        for (; AddClique(cover.Next(Budget)); count++)
            yield return Pause.Midway;
        cliqueMultipliers = new float[count];
        edgeMultipliers = new float[Graph.RemovableEdgeCount];
        SetUpPrimals();

        long lowest = long.MaxValue;
        int stalls = 0;
        while (stalls < MostStalls)
        {
            for (int sweep = 0; sweep < SweepsBetweenBounds; sweep++)
            {
                for (int row = 0, place = 0; row < count; row += RowsInAPiece)
                {
                    SweepCliques(row, ref place);
                    yield return Pause.Midway;
                }

                for (int vertex = 0, edge = 0; vertex < primals.Length;)
                {
                    SweepEdges(ref vertex, ref edge);
                    yield return Pause.Midway;
                }

                Recentre();
            }

            long bound = Evaluate(scale);
            Incumbent.Tighten(bound, Prover.LinearBound);
            bool hasStalled = (double)lowest - bound <= LeastProgress * (bound - Incumbent.Value);
            stalls = hasStalled ? stalls + 1 : 0;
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

    // A reward starts wholly with the lower end, and its multiplier is the part moved to the higher one.
    private long ProfitWithRewards(int vertex)
    {
        long profit = Graph.Profits[vertex];
        var others = Graph.Removable(vertex);
        var penalties = Graph.Penalties(vertex);
        for (int edge = others.Length - 1; edge >= 0 && others[edge] > vertex; edge--)
            profit -= Math.Min(0, penalties[edge]);
        return profit;
    }

    private void SetUpPrimals()
    {
        primals = new Primal[Graph.VertexCount];
        for (int vertex = 0; vertex < primals.Length; vertex++)
        {
            long weight = Math.Max(1, Math.Abs(Graph.Profits[vertex]) + Math.Abs(Graph.Potential(vertex)));
            float stepSize = RelativeStepSize / weight;
            primals[vertex] = new Primal { StepSize = stepSize, Unclamped = stepSize * ProfitWithRewards(vertex) };
        }

        Budget.Spend(4 * Graph.RemovableEdgeCount);
    }

    private void SweepCliques(int firstRow, ref int place)
    {
        var words = CollectionsMarshal.AsSpan(cliques);
        for (int row = firstRow; row < Math.Min(cliqueMultipliers.Length, firstRow + RowsInAPiece); row++)
        {
            var members = words.Slice(place + 1, words[place]);
            place += 1 + members.Length;
            float violation = -1, stepSizes = 0;
            foreach (int member in members)
            {
                violation += primals[member].Usage;
                stepSizes += primals[member].StepSize;
            }

            float change = float.MaxNative(violation / stepSizes, -cliqueMultipliers[row]);
            cliqueMultipliers[row] += change;
            foreach (int member in members)
                primals[member].Deduct(change);
        }

        Budget.Spend(10L * Math.Min(RowsInAPiece, cliqueMultipliers.Length));
    }

    private void SweepEdges(ref int vertex, ref int number)
    {
        int first = number;
        for (; vertex < primals.Length && number - first < RowsInAPiece; vertex++)
        {
            var others = Graph.Removable(vertex);
            var penalties = Graph.Penalties(vertex);
            for (int edge = others.Length - 1; edge >= 0 && others[edge] > vertex; edge--, number++)
            {
                ref Primal low = ref primals[vertex], high = ref primals[others[edge]];
                bool isReward = penalties[edge] < 0;
                float violation = low.Usage + (isReward ? -high.Usage : high.Usage - 1);
                float target = edgeMultipliers[number] + (violation / (low.StepSize + high.StepSize));
                float change = float.ClampNative(target, 0, Math.Abs(penalties[edge])) - edgeMultipliers[number];
                edgeMultipliers[number] += change;
                low.Deduct(change);
                high.Deduct(isReward ? -change : change);
            }
        }

        Budget.Spend(10L * (1 + number - first));
    }

    private void Recentre()
    {
        foreach (ref var primal in primals.AsSpan())
        {
            float usage = primal.Usage;
            primal.Unclamped = primal.Unclamped + usage - primal.Centre;
            primal.Centre = usage;
        }

        Budget.Spend(2L * primals.Length);
    }

    private long Evaluate(long scale)
    {
        var reducedProfits = new long[primals.Length];
        var words = CollectionsMarshal.AsSpan(cliques);
        Int128 total = 0;
        long largest = MostSumOfMultipliers / (1 + cliqueMultipliers.Length);
        for (int row = 0, place = 0; row < cliqueMultipliers.Length; row++, place += 1 + words[place])
        {
            long multiplier = Math.Clamp((long)((double)cliqueMultipliers[row] * scale), 0, largest);
            total += multiplier;
            foreach (int member in words.Slice(place + 1, words[place]))
                reducedProfits[member] -= multiplier;
        }

        for (int vertex = 0, number = 0; vertex < primals.Length; vertex++)
        {
            var others = Graph.Removable(vertex);
            var penalties = Graph.Penalties(vertex);
            for (int edge = others.Length - 1; edge >= 0 && others[edge] > vertex; edge--)
            {
                bool isReward = penalties[edge] < 0;
                long scaled = (long)((double)edgeMultipliers[number++] * scale);
                long multiplier = Math.Clamp(scaled, 0, scale * Math.Abs(penalties[edge]));
                total += isReward ? 0 : multiplier;
                reducedProfits[vertex] -= multiplier;
                reducedProfits[others[edge]] -= isReward ? -multiplier : multiplier;
            }

            total += Math.Max(0, reducedProfits[vertex] + (scale * ProfitWithRewards(vertex)));
        }

        Budget.Spend(8 * Graph.EdgeCount);
        return (long)(total / scale);
    }

    /// <summary>A vertex's variable in the relaxation.</summary>
    private struct Primal
    {
        /// <summary>The centre, plus the step size times the reduced profit.</summary>
        public float Unclamped;

        /// <summary>The inverse of the proximal weight.</summary>
        public float StepSize;

        /// <summary>The proximal centre: the usage at the end of the last sweep.</summary>
        public float Centre;

        /// <summary>How much of the vertex is chosen, from 0 to 1.</summary>
        public readonly float Usage => float.ClampNative(Unclamped, 0, 1);

        /// <summary>Lowers the reduced profit.</summary>
        public void Deduct(float amount) => Unclamped -= amount * StepSize;
    }
}
