using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// How far the bound falls when one vertex is decided. With the dual's factor U = [R c], the bound gives away
/// |R x + c|^2, which is 0 at the centre m = -R^-1 c. Among the x with x_i = t it is at least
/// (t - m_i)^2 / |row i of R^-1|^2. This is found in floating point, and <see cref="ExactBound"/> confirms it.
/// </summary>
internal sealed unsafe class Fixing(Calculator calculator)
{
    private readonly Matrix inverse = new();
    private readonly Matrix vectors = new();
    private double unit;

    private float* Centre => vectors[0];

    /// <summary>The squared length of each row of R^-1.</summary>
    private float* SquaredLengths => vectors[1];

    /// <summary>Inverts R, a strip of rows at a time from the last. Returns false if the budget ran out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Load(Matrix upper, double rho)
    {
        unit = rho;
        int size = upper.Columns - 1;
        inverse.Reset(size, size);
        vectors.Reset(3, size);
        float* lastColumn = vectors[2];
        for (int row = 0; row < size; row++)
            lastColumn[row] = upper[row][size];
        for (int end = size, first; end > 0; end = first)
        {
            first = (end - 1) / Matrix.Strip * Matrix.Strip;
            calculator.Multiply(Product.Of(upper, inverse, inverse) with
            {
                Left = upper[first] + end,
                Right = inverse[end] + end,
                Target = inverse[first] + end,
                Rows = end - first,
                Columns = size - end,
                Depth = size - end,
                Subtracts = true,
            });
            int width = size - first;
            for (int row = end - 1; row >= first; row--)
            {
                float* entries = inverse[row] + first;
                inverse[row][row] = 1;
                for (int below = row + 1; below < end; below++)
                    Rows.AddScaled(entries, -upper[row][below], inverse[below] + first, width);
                Rows.SetScaled(entries, 1 / upper[row][row], entries, width);
                Centre[row] = -Rows.Dot(entries, lastColumn + first, width);
                SquaredLengths[row] = Rows.Dot(entries, entries, width);
            }

            if (calculator.Budget.Spend(60L * (width + 50)))
                return false;
        }

        return true;
    }

    /// <summary>The fixings that every set worth more than some value agrees with.</summary>
    /// <param name="bound">The exact bound that was made of the loaded factor.</param>
    /// <param name="vertexCount">The vertices, which come before any slacks.</param>
    /// <param name="toBeat">The value.</param>
    /// <param name="worthwhile">If no more than this many fixings are found, none is confirmed or returned.</param>
    /// <param name="confirmed">Told of each vertex, and whether it is taken, right after the exact bound has confirmed that.</param>
    public Fixings Decide(ExactBound bound, int vertexCount, long toBeat, int worthwhile, Action<int, bool>? confirmed = null)
    {
        double gap = bound.Unrounded - toBeat - 1;
        List<int> taken = [], dropped = [];
        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            if (Fall(vertex, isChosen: true) > gap)
                dropped.Add(vertex);
            else if (Fall(vertex, isChosen: false) > gap)
                taken.Add(vertex);
        }

        if (taken.Count + dropped.Count <= worthwhile)
            return new Fixings();
        return new Fixings(
            taken.FindAll(vertex => RulesOut(vertex, isChosen: false)),
            dropped.FindAll(vertex => RulesOut(vertex, isChosen: true)));

        bool RulesOut(int vertex, bool isChosen)
        {
            if (calculator.Budget.IsExhausted)
                return false;
            double length = Distance(vertex, isChosen) / SquaredLengths[vertex];
            bool rulesOut = bound.BoundGiven(vertex, isChosen, inverse.Row(vertex), length) <= toBeat;
            if (rulesOut)
                confirmed?.Invoke(vertex, !isChosen);
            return rulesOut;
        }
    }

    private double Fall(int vertex, bool isChosen) => unit * Math.Pow(Distance(vertex, isChosen), 2) / SquaredLengths[vertex];

    private double Distance(int vertex, bool isChosen) => (isChosen ? 1 : 0) - Centre[vertex];
}
