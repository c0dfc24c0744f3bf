using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Turns an approximate dual solution into a bound, in exact arithmetic. For a matrix V, cut multipliers u >= 0 and a
/// scale S > 0, all whole numbers, and with y = (x, 1), define
/// <code>
/// residual(x) = S benefit(x) + |V'y|^2 + u' slacks(x) = c + sum of a_i x_i + sum of b_ij x_i x_j
/// bound       = (c + sum over i of max(0, a_i + sum over j of max(0, b_ij) / 2)) / S
/// </code>
/// A square and a cut's slack are never negative, so S benefit(x) &lt;= residual(x) for every feasible set. The residual
/// is at most S bound, since x_i x_j &lt;= (x_i + x_j) / 2. Pairs on permanent edges are never chosen, and are left out.
/// This holds for any V and u. Good ones make every a and b nearly 0 or negative, and wrong ones only weaken the bound.
/// Rows add their <see cref="EquationTerms"/>, which are 0. The slack s of a row is like a vertex that lies anywhere from
/// 0 to 1. All of the above still holds, as a cut is linear in each variable, except that s^2 is only at most s.
/// </summary>
internal sealed class ExactBound(Calculator calculator)
{
    /// <summary>With weights below 2^63, it keeps every sum far within 128 bits.</summary>
    private const int MostScaleBits = 40;

    /// <summary>Rounding lengthens the rows of V a little, so the scale stays this far below what they allow.</summary>
    private const double SpareBits = 0.1;

    private const int RowsAtOnce = 16;

    private readonly WholeFactor factor = new();
    private readonly List<CutTerm> cutTerms = [];
    private readonly List<(Cut, long)> usedCuts = [];
    private int[] lastCutTerms = [];
    private long[] direction = [];
    private long[] products = [];
    private Int128[] pairs = [];

    // The most that each vertex adds to the residual, doubled so that halves are whole.
    private Int128[] gains = [];

    // The bound times S.
    private Int128 ceiling;
    private double factorScale;
    private int scaleBits;
    private int size;
    private EquationTerms? equationTerms;

    // The greatest common divisor of the weights.
    private long divisor;

    /// <summary>Cuts are left out once they have this many pairs.</summary>
    public long MostCutPairs { get; init; } = long.MaxValue;

    /// <summary>The last bound before it was rounded down, for steering.</summary>
    public double Unrounded => Math.ScaleB((double)ceiling, -scaleBits);

    /// <summary>The S of the last bound. It and the next four are what a certificate states.</summary>
    public long Scale => 1L << scaleBits;

    public WholeFactor Factor => factor;

    public IReadOnlyList<(Cut Cut, long Multiplier)> Cuts => usedCuts;

    public long[][] EquationMultipliers => equationTerms?.Multipliers ?? [];

    /// <summary>The w of the last <see cref="BoundGiven"/>.</summary>
    public ReadOnlySpan<long> Direction => direction.AsSpan(0, size);

    /// <summary>No set of the graph is worth more than this. Null if the budget ran out.</summary>
    /// <param name="graph">The problem.</param>
    /// <param name="upper">V transposed, with a column for each vertex, each slack and the constant. Its last row is not read.</param>
    /// <param name="cuts">Cuts on the graph's vertices.</param>
    /// <param name="multipliers">The u of each cut.</param>
    /// <param name="unit">The weight that 1 stands for in VV' and in u.</param>
    /// <param name="rows">The equations, with a row t for each, if the problem has any.</param>
    public long? Evaluate(
        Graph graph,
        Matrix upper,
        ReadOnlySpan<Cut> cuts,
        ReadOnlySpan<float> multipliers,
        double unit,
        (NodeEquations Equations, Matrix Multipliers)? rows = null)
    {
        size = rows?.Equations.Size ?? graph.VertexCount;
        scaleBits = ChooseScaleBits(upper, unit);
        double scale = Math.ScaleB(unit, scaleBits);
        factorScale = Math.Sqrt(scale);
        factor.Round(upper, factorScale);
        Reserve();
        var last = factor.Row(size);
        equationTerms = rows is var (equations, unrounded) ? new EquationTerms(equations, unrounded, scale) : null;
        ceiling = WholeFactor.Dot(last, last) + (equationTerms?.Constant ?? 0);
        divisor = graph.CommonFactor();
        for (int index = 0; index < cuts.Length; index++)
            AddCut(cuts[index], multipliers[index] * scale);
        for (int first = 0; first < size; first += RowsAtOnce)
        {
            int end = Math.Min(size, first + RowsAtOnce);
            MultiplyRows(first, end);
            for (int vertex = first; vertex < end; vertex++)
                AddRow(graph, vertex, products.AsSpan((vertex - first) * size, vertex));
            if (calculator.Budget.Spend(RowsAtOnce * (long)end * (end + 100) / 24))
                return null;
        }

        Int128 doubled = 0;
        foreach (var gain in gains.AsSpan(0, size))
            doubled += Int128.Max(0, gain);

        // S benefit(x) is a whole number, so its bound may be rounded down.
        ceiling += doubled / 2;
        calculator.Budget.Spend((size * (long)size * (1 + ((rows?.Equations.Vectors.Length ?? 0) / 4))) + (30L * cuts.Length));
        return RoundDown(ceiling);
    }

    /// <summary>
    /// After <see cref="Evaluate"/>, a bound on the sets that hold a vertex, or that do not. For any vector w,
    /// |V'y|^2 >= 2 (Vw)'y - |w|^2. That is linear in x, so its least value under the condition is plain to see.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long BoundGiven(int vertex, bool isChosen, ReadOnlySpan<float> w, double length)
    {
        var whole = direction.AsSpan(0, WholeFactor.PaddedLength(size + 1));
        whole.Clear();
        for (int index = 0; index < size; index++)
            whole[index] = WholeFactor.RoundEntry(w[index] * length * factorScale);
        WholeFactor.ClearIfTooLong(whole);

        Int128 linear = WholeFactor.Dot(factor.Row(size), whole);
        for (int other = 0; other < size; other++)
        {
            long coefficient = WholeFactor.Dot(factor.Row(other), whole);
            if (other != vertex)
                linear += Math.Min(0, coefficient);
            else if (isChosen)
                linear += coefficient;
        }

        calculator.Budget.Spend(size * (size + 200L) / 20);
        Int128 leastSquare = (2 * linear) - WholeFactor.Dot(whole, whole);
        return RoundDown(ceiling - Int128.Max(0, leastSquare));
    }

    // As fine as the longest row of V allows.
    private unsafe int ChooseScaleBits(Matrix upper, double unit)
    {
        Span<float> squares = stackalloc float[size + 1];
        for (int row = 0; row < size; row++)
        {
            float* entries = upper[row];
            for (int column = row; column <= size; column++)
                squares[column] += entries[column] * entries[column];
        }

        float longest = 0;
        foreach (float square in squares)
            longest = Math.Max(longest, square);
        double bits = Math.Log2(WholeFactor.LongestSquared / (longest * unit)) - SpareBits;
        return bits > 0 ? (int)Math.Min(bits, MostScaleBits) : 0;
    }

    private void Reserve()
    {
        if (gains.Length < size)
        {
            products = new long[RowsAtOnce * size];
            pairs = new Int128[size];
            gains = new Int128[size];
            lastCutTerms = new int[size];
            direction = new long[WholeFactor.PaddedLength(size + 1)];
        }

        Array.Clear(gains);
        Array.Fill(lastCutTerms, -1);
        cutTerms.Clear();
        usedCuts.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCut(in Cut cut, double multiplier)
    {
        // A multiplier that is negative, no number or absurd counts as 0.
        if (!(multiplier >= 1 && multiplier <= WholeFactor.LongestSquared) || cutTerms.Count + (cut.Count * (cut.Count - 1) / 2) > MostCutPairs)
            return;
        long amount = (long)multiplier;
        usedCuts.Add((cut, amount));
        ceiling += Math.BigMul(amount, cut.Constant);
        for (int place = 0; place < cut.Count; place++)
        {
            int vertex = cut.Vertex(place);
            gains[vertex] += Math.BigMul(amount, 2 * cut.Linear(place));
            for (int earlier = 0; earlier < place; earlier++)
            {
                long term = amount * cut.Sign(place) * cut.Sign(earlier);
                cutTerms.Add(new CutTerm(term, cut.Vertex(earlier), lastCutTerms[vertex]));
                lastCutTerms[vertex] = cutTerms.Count - 1;
            }
        }
    }

    // Several rows of V share each pass over the earlier ones, which may not fit the cache.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyRows(int first, int end)
    {
        for (int column = 0; column < end; column++)
        {
            var earlier = factor.Row(column);
            for (int row = Math.Max(first, column + 1); row < end; row++)
                products[((row - first) * size) + column] = WholeFactor.Dot(earlier, factor.Row(row));
        }
    }

    // Sums the residual's coefficients of a vertex and of its pairs with earlier vertices, and adds them to the gains.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(Graph graph, int vertex, ReadOnlySpan<long> rowProducts)
    {
        var own = factor.Row(vertex);
        Int128 square = WholeFactor.Dot(own, own);
        Int128 linear = 2 * WholeFactor.Dot(own, factor.Row(size));
        for (int other = 0; other < vertex; other++)
            pairs[other] = 2 * rowProducts[other];
        equationTerms?.AddRow(vertex, pairs, ref linear, ref square);
        for (int term = lastCutTerms[vertex]; term >= 0; term = cutTerms[term].Previous)
            pairs[cutTerms[term].Other] += cutTerms[term].Amount;

        // A vertex has x_i^2 = x_i. A slack's square lies between 0 and itself.
        linear += vertex < graph.VertexCount ? square + AddWeights(graph, vertex) : Int128.Max(0, square);

        // As x_i x_j <= (x_i + x_j) / 2, each end of a positive pair takes half of it.
        Int128 gain = 2 * linear;
        for (int other = 0; other < vertex; other++)
        {
            // The shift gives all ones for a negative number. A branch would be mispredicted half of the time.
            Int128 positivePart = pairs[other] & ~(pairs[other] >> 127);
            gain += positivePart;
            gains[other] += positivePart;
        }

        gains[vertex] += gain;
    }

    // Adds a vertex's edges to its pairs, and returns its profit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int128 AddWeights(Graph graph, int vertex)
    {
        var others = graph.Removable(vertex);
        for (int edge = 0; edge < others.Length && others[edge] < vertex; edge++)
            pairs[others[edge]] -= Scaled(graph.Penalties(vertex)[edge]);
        foreach (int other in graph.Permanent(vertex))
            pairs[other] = 0;
        return Scaled(graph.Profits[vertex]);
    }

    private Int128 Scaled(long weight) => (Int128)weight << scaleBits;

    // Every set's value is a multiple of the weights' greatest common divisor.
    private long RoundDown(Int128 scaled) =>
        ((long)Int128.Clamp(scaled >> scaleBits, Incumbent.NoSetExists, long.MaxValue / 2)).RoundedDownTo(divisor);

    /// <summary>What a cut adds to the pair of a vertex and an earlier one, in a list of that vertex's terms.</summary>
    private readonly record struct CutTerm(long Amount, int Other, int Previous);
}
