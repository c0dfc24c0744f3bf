using HybridGis.Core;

namespace HybridGis.Heuristic.Exchange;

/// <summary>
/// The rows over much of the graph, such as a count or a budget, laid out for vectors. A row's fine rises while it is
/// broken and falls while it is met, so the walk keeps crossing the limit, and the fine stays near the row's price.
/// </summary>
internal sealed class LongRows
{
    private const int Lanes = RoundedSet.Lanes;

    private readonly long[] exactAmounts;
    private readonly long[] excesses;
    private readonly Fine[] fines;
    private readonly Term[] terms;

    public LongRows(Row[] rows, RoundedSet set)
    {
        excesses = Array.ConvertAll(rows, row => -row.Limit);
        fines = Array.ConvertAll(rows, row => Fine.For(row, set));
        terms = new Term[rows.Length];
        (exactAmounts, Amounts) = (new long[rows.Length * set.Width], new float[rows.Length * set.Width]);
        for (int row = 0; row < rows.Length; row++)
        {
            var (vertices, amounts, _) = rows[row];
            for (int term = 0; term < vertices.Length; term++)
                Amounts[Place(vertices[term], row)] = exactAmounts[Place(vertices[term], row)] = amounts[term];
        }
    }

    public int Count => excesses.Length;

    /// <summary>For each vector of vertices in turn, its amounts in each row in turn.</summary>
    public float[] Amounts { get; }

    public bool AreMet => AreMetAfter(0, sign: 0);

    public bool AreMetAfter(int vertex, int sign)
    {
        for (int row = 0; row < Count; row++)
        {
            if (excesses[row] + (sign * exactAmounts[Place(vertex, row)]) > 0)
                return false;
        }

        return true;
    }

    /// <summary>The rows as they stand, when a unit of slack is worth this part of the fine.</summary>
    public ReadOnlySpan<Term> Terms(float slackWorth)
    {
        for (int row = 0; row < Count; row++)
        {
            float fine = fines[row].Size, worth = slackWorth * fine;
            terms[row] = new Term(excesses[row], fine, worth, excesses[row] * (excesses[row] > 0 ? fine : worth));
        }

        return terms;
    }

    /// <summary>Follows a flip, and returns the steps that it took.</summary>
    public int Shift(int vertex, int sign)
    {
        for (int row = 0; row < Count; row++)
            excesses[row] += sign * exactAmounts[Place(vertex, row)];
        return Count;
    }

    /// <summary>Returns the steps that it took.</summary>
    public int Adapt()
    {
        // With more rows, each must be broken less often, or they would never all be met at once.
        float fall = 1 - ((1 - Fine.Fall) / Count);
        for (int row = 0; row < Count; row++)
            fines[row].Scale(excesses[row] > 0 ? Fine.Rise : fall);
        return 2 * Count;
    }

    /// <summary>Where a vertex's amount in a row is in <see cref="Amounts"/>.</summary>
    public int Place(int vertex, int row) => ((vertex & -Lanes) * Count) + (row * Lanes) + (vertex & (Lanes - 1));

    /// <summary>A row's excess, what a unit above and below the limit counts for, and what the excess counts for.</summary>
    internal readonly record struct Term(float Excess, float Above, float Below, float Paid);
}
