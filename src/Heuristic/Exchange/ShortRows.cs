using HybridGis.Core;
using HybridGis.Heuristic.Rls;

namespace HybridGis.Heuristic.Exchange;

/// <summary>
/// The rows over few vertices, such as groups, with the fines that each flip would add. A row's fine rises while it is
/// broken. All fall together while none is, through one factor, so that a move costs only the rows that it touches.
/// </summary>
internal sealed class ShortRows
{
    /// <summary>Once the common factor is this low, it is moved into the fines, which keeps them in their range.</summary>
    private const float LeastFactor = 0.5f;

    /// <summary>More than the rounding error of a cost, as a part of the weights at a vertex.</summary>
    private const float CostError = 1e-5f;

    private readonly Row[] rows;
    private readonly RoundedSet set;
    private readonly RowIndex index;
    private readonly long[] excesses;
    private readonly Fine[] fines;
    private readonly IndexedSet broken;

    public ShortRows(Row[] rows, RoundedSet set)
    {
        (this.rows, this.set) = (rows, set);
        index = new RowIndex(set.Chosen.Length, rows);
        excesses = Array.ConvertAll(rows, row => -row.Limit);
        fines = Array.ConvertAll(rows, row => Fine.For(row, set));
        broken = new IndexedSet(rows.Length);
        Costs = new float[set.Width];
        for (int row = 0; row < rows.Length; row++)
            broken.Set(row, excesses[row] > 0);
        Renew();
    }

    /// <summary>By how much each flip would raise the fines, before the <see cref="Factor"/>.</summary>
    public float[] Costs { get; }

    public float Factor { get; private set; } = 1;

    public int Count => rows.Length;

    /// <summary>A flip can leave all rows met only if its cost and this sum to at most 0.</summary>
    public float Margin => (AreMet ? -CostError : CostError) * set.MeanSize;

    public bool AreMet => broken.Count == 0;

    public bool AreMetAfter(int vertex, int sign)
    {
        int mended = 0;
        foreach (var (row, amount) in index[vertex])
        {
            if (excesses[row] + (sign * amount) > 0)
                return false;
            mended += excesses[row] > 0 ? 1 : 0;
        }

        return mended == broken.Count;
    }

    /// <summary>Follows a flip that the set has made, and returns the steps that it took.</summary>
    public int Shift(int vertex, int sign)
    {
        int steps = 0;
        foreach (var (row, amount) in index[vertex])
        {
            // The flipped vertex is among those that are charged with the wrong sign here, and it is put right below.
            Charge(row, -fines[row].Size);
            excesses[row] += sign * amount;
            steps += 2 * Charge(row, fines[row].Size);
            broken.Set(row, excesses[row] > 0);
        }

        Costs[vertex] = 0;
        foreach (var (row, amount) in index[vertex])
            Costs[vertex] += fines[row].Size * Rise(excesses[row], -sign * amount);
        return steps;
    }

    /// <summary>Returns the steps that it took.</summary>
    public int Adapt()
    {
        int steps = 0;
        foreach (int row in broken.Items)
        {
            float before = fines[row].Size;
            fines[row].Scale(Fine.Rise);
            steps += Charge(row, fines[row].Size - before);
        }

        Factor *= AreMet ? Fine.Fall : 1;
        return Factor < LeastFactor ? Renew() : steps;
    }

    private static long Rise(long excess, long change) => Math.Max(0, excess + change) - Math.Max(0, excess);

    // This also clears the rounding errors that the costs have gathered.
    private int Renew()
    {
        Array.Clear(Costs);
        for (int row = 0; row < rows.Length; row++)
        {
            fines[row].Scale(Factor);
            Charge(row, fines[row].Size);
        }

        Factor = 1;
        return index.TermCount;
    }

    private int Charge(int row, float fine)
    {
        var (vertices, amounts, _) = rows[row];
        var (costs, signs) = (Costs, set.Signs);
        float excess = excesses[row];
        float above = Math.Max(0, excesses[row]);
        for (int term = 0; term < vertices.Length; term++)
            costs[vertices[term]] += fine * (float.MaxNative(0, excess + (signs[vertices[term]] * amounts[term])) - above);
        return 1 + (vertices.Length / 2);
    }
}
