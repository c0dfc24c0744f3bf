using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.BranchAndCut.Simplex;

namespace HybridGis.Exact.BranchAndCut;

/// <summary>
/// Turns any prices p into a bound, in exact arithmetic. Every set has Ax + s = b, with each slack s between 0 and its range r. So
/// <code>
/// benefit(x) = p'b - p's + (c - A'p)'x
/// bound      = p'b + sum of max(0, -p) r + sum over the columns of the most that (c - A'p) x can be within their bounds
/// </code>
/// The prices are rounded to a fixed point first. Good ones give the relaxation's optimum, and wrong ones only a weaker bound.
/// </summary>
internal sealed class DualBound(Linearisation model)
{
    /// <summary>The scaled profits sum to less than 2 to this power.</summary>
    private const int ProfitBits = 84;

    /// <summary>A price that would charge more than this over its row counts as 0. Then 2^20 rows cannot overflow.</summary>
    private static readonly double LargestCharge = Math.ScaleB(1, 104);

    private readonly int scaleBits = ProfitBits - 1 - Math.ILogB(1 + model.Graph.Magnitude());
    private readonly Int128[] reducedProfits = new Int128[model.Profits.Length];

    // The bound, scaled.
    private Int128 ceiling;

    /// <summary>The binary places that a price keeps.</summary>
    public int ScaleBits => scaleBits;

    /// <summary>Bounds are rounded down to a multiple of this, which must divide every value.</summary>
    public long Unit { get; set; } = model.Unit;

    /// <summary>Whether a price counts. One that could overflow does not.</summary>
    public bool Accepts(Constraint constraint, double price) => Fits(constraint, Math.ScaleB(price, scaleBits));

    /// <summary>No set within the columns' bounds is worth more.</summary>
    /// <param name="constraints">Rows that every set meets.</param>
    /// <param name="priceOf">The price of the constraint at a place, for one unit of its amounts.</param>
    /// <param name="box">The bounds of the columns.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Evaluate(List<Constraint> constraints, Func<int, double> priceOf, Box box)
    {
        for (int column = 0; column < reducedProfits.Length; column++)
            reducedProfits[column] = (Int128)model.Profits[column] << scaleBits;
        ceiling = 0;
        for (int place = 0; place < constraints.Count; place++)
        {
            if (priceOf(place) is not 0 and double price)
                Charge(constraints[place], Math.ScaleB(price, scaleBits));
        }

        for (int column = 0; column < reducedProfits.Length; column++)
        {
            int best = reducedProfits[column] > 0 ? box.Upper[column] : box.Lower[column];
            if (best != 0)
                ceiling += best == 1 ? reducedProfits[column] : best * reducedProfits[column];
        }

        return RoundDown(ceiling);
    }

    /// <summary>After <see cref="Evaluate"/>, the bound on those of its sets that decide a vertex so.</summary>
    public long With(Box box, int vertex, bool isTaken)
    {
        if (!box.IsFree(vertex))
            return (box.Lower[vertex] == 1) == isTaken ? RoundDown(ceiling) : Incumbent.NoSetExists;
        return RoundDown(ceiling + Int128.Min(0, isTaken ? reducedProfits[vertex] : -reducedProfits[vertex]));
    }

    /// <summary>After <see cref="Evaluate"/>, the free vertices that every set worth more than some value decides alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fixings Decide(Box box, long toBeat)
    {
        var decided = new Fixings();

        // Values lie within the weights' total size, and one beyond it would overflow when it is scaled.
        long most = 1L << (ProfitBits - scaleBits);
        long leastBetter = Math.Clamp(toBeat, -most, most).RoundedDownTo(Unit) + Unit;
        var room = ceiling - ((Int128)leastBetter << scaleBits);
        for (int vertex = 0; vertex < model.Graph.VertexCount; vertex++)
        {
            if (box.IsFree(vertex) && Int128.Abs(reducedProfits[vertex]) > room)
                decided.Add(vertex, reducedProfits[vertex] > 0);
        }

        return decided;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fits(Constraint constraint, double scaledPrice)
    {
        // The count's column is at most the number of vertices, which its row's length covers.
        double size = (2.0 * constraint.Row.Amounts.Length / constraint.Scale) + Math.Abs((double)constraint.Row.Limit) + constraint.Range;
        return Math.Abs(scaledPrice) * size < LargestCharge;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Charge(Constraint constraint, double scaledPrice)
    {
        if (!Fits(constraint, scaledPrice))
            return;
        var (columns, amounts, limit) = constraint.Row;
        var price = (Int128)scaledPrice;
        ceiling += price * (price < 0 ? limit - constraint.Range : limit);
        for (int term = 0; term < columns.Length; term++)
            reducedProfits[columns[term]] -= price * amounts[term];
    }

    private long RoundDown(Int128 scaled) =>
        ((long)Int128.Clamp(scaled >> scaleBits, Incumbent.NoSetExists, long.MaxValue / 2)).RoundedDownTo(Unit);
}
