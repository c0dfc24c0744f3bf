using System.Runtime.CompilerServices;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// The sum of (u'y)(t'y) over a node's equations, in whole numbers. It is 0 for every set, whatever the t,
/// so <see cref="ExactBound"/> may add it to the net benefit.
/// </summary>
internal sealed class EquationTerms
{
    /// <summary>With the entries of a u below 2^26, no sum over a matrix of such products nears 128 bits.</summary>
    private const long LargestMultiplier = 1L << 61;

    private readonly NodeEquations.Vector[] vectors;
    private readonly long[][] multipliers;

    /// <param name="equations">The u.</param>
    /// <param name="unrounded">A row t for each of them.</param>
    /// <param name="scale">The factor on each t before it is rounded.</param>
    public EquationTerms(NodeEquations equations, Matrix unrounded, double scale)
    {
        vectors = equations.Vectors;
        multipliers = new long[vectors.Length][];
        for (int place = 0; place < vectors.Length; place++)
            multipliers[place] = Array.ConvertAll(unrounded.Row(place).ToArray(), entry => Whole(entry * scale));
    }

    /// <summary>The t of each equation.</summary>
    public long[][] Multipliers => multipliers;

    /// <summary>The term without a vertex or a slack.</summary>
    public Int128 Constant
    {
        get
        {
            Int128 sum = 0;
            for (int place = 0; place < vectors.Length; place++)
                sum += Math.BigMul(vectors[place].Entries[^1], multipliers[place][^1]);
            return sum;
        }
    }

    /// <summary>Adds the coefficients of y_i y_j for all j below i, of y_i, and of y_i squared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRow(int index, Span<Int128> pairs, ref Int128 linear, ref Int128 square)
    {
        for (int place = 0; place < vectors.Length; place++)
        {
            var (indices, entries) = vectors[place];
            long[] t = multipliers[place];
            linear += Math.BigMul(entries[^1], t[index]);
            int term = 0;
            for (; indices[term] < index; term++)
                pairs[indices[term]] += Math.BigMul(entries[term], t[index]);
            if (indices[term] != index)
                continue;
            long own = entries[term];
            linear += Math.BigMul(own, t[^1]);
            square += Math.BigMul(own, t[index]);
            for (int other = 0; other < index; other++)
                pairs[other] += Math.BigMul(own, t[other]);
        }
    }

    // A multiplier that is no number or absurd counts as 0.
    private static long Whole(double entry) => Math.Abs(entry) < LargestMultiplier ? (long)Math.Round(entry) : 0;
}
