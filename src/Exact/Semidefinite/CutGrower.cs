using System.Numerics;
using System.Runtime.CompilerServices;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// Finds violated cuts on four vertices and more, by local search from cuts that are tight. With e_v the relaxed
/// product of the cut's q and x_v, counting one more vertex v changes the slack by e_v, or by x_v - e_v if it counts
/// negatively. So one pass over a row finds the best vertex to add.
/// </summary>
internal sealed unsafe class CutGrower(BestCuts best, Calculator calculator)
{
    /// <summary>The local search adds this many vertices to a seed, and then swaps this many.</summary>
    private const int Additions = 2, Swaps = 1;

    /// <summary>A vertex whose x (1 - x) is below this is as good as decided, and would only pad a cut.</summary>
    private const float LeastVariance = 0.01f;

    /// <summary>Added to the change of a vertex that must not be picked.</summary>
    private const float Barred = 1000;

    private readonly Matrix vectors = new();
    private Matrix primal = new();
    private float* diagonal;
    private Cut cut;
    private float slack;

    /// <summary>The e_v of the current cut.</summary>
    private float* Products => vectors[0];

    /// <summary>A multiple of <see cref="Barred"/> for each vertex that is decided or in the cut, and 0 for the others.</summary>
    private float* Bars => vectors[1];

    /// <summary>What adding each vertex with its better sign would do to the slack.</summary>
    private float* Changes => vectors[2];

    /// <param name="matrix">The symmetric matrix X.</param>
    /// <param name="matrixDiagonal">Its diagonal x, padded like a row.</param>
    /// <param name="seeds">The cuts to start from.</param>
    public void Separate(Matrix matrix, float* matrixDiagonal, ReadOnlySpan<Cut> seeds)
    {
        primal = matrix;
        diagonal = matrixDiagonal;
        vectors.Reset(3, primal.Columns);
        for (int vertex = 0; vertex < Matrix.Padded(primal.Columns); vertex++)
            Bars[vertex] = diagonal[vertex] * (1 - diagonal[vertex]) > LeastVariance ? 0 : Barred;
        foreach (var seed in seeds)
        {
            if (seed.Count < 3)
                continue;
            Grow(seed);
            if (calculator.Budget.Spend(200 + (2 * primal.Columns / 3)))
                return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(in Cut seed)
    {
        cut = new Cut(seed.Offset);
        slack = cut.Constant;
        Rows.SetScaled(Products, -cut.Offset, diagonal, primal.Columns);
        for (int place = 0; place < seed.Count; place++)
            Add(seed.Vertex(place), seed.Sign(place));

        Cut winner = default;
        float winnerScore = best.Threshold;
        for (int move = 0; move < Additions + Swaps; move++)
        {
            if (move >= Additions || cut.Count == Cut.MostVertices)
                RemoveWeakest();
            if (!AddBest())
                break;

            // A larger cut has more terms to spread its violation over.
            float score = slack * MathF.Sqrt(3f / cut.Count);
            if (score < winnerScore)
            {
                winner = cut;
                winnerScore = score;
            }
        }

        for (int place = 0; place < cut.Count; place++)
            Bars[cut.Vertex(place)] -= Barred;
        if (winner.Count > 0)
            best.Offer(winner, winnerScore);
    }

    // What the slack gains when q gains sign times x_v.
    private float Change(int vertex, int sign) => sign > 0 ? Products[vertex] : diagonal[vertex] - Products[vertex];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int vertex, int sign)
    {
        AddToCount(vertex, sign);
        cut = cut.With(vertex, sign);
        Bars[vertex] += Barred;
    }

    private void AddToCount(int vertex, int sign)
    {
        slack += Change(vertex, sign);
        Rows.AddScaled(Products, sign, primal[vertex], primal.Columns);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveWeakest()
    {
        int weakest = 0;
        for (int place = 1; place < cut.Count; place++)
        {
            if (Change(cut.Vertex(place), -cut.Sign(place)) < Change(cut.Vertex(weakest), -cut.Sign(weakest)))
                weakest = place;
        }

        AddToCount(cut.Vertex(weakest), -cut.Sign(weakest));
        Bars[cut.Vertex(weakest)] -= Barred;
        cut = cut.Without(weakest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AddBest()
    {
        float* products = Products, bars = Bars, changes = Changes, x = diagonal;
        var lowest = Vector.Create(Barred);
        for (nint first = 0, size = primal.Columns; first < size; first += Vector<float>.Count)
        {
            var product = Vector.Load(products + first);
            var change = Vector.MinNative(product, Vector.Load(x + first) - product) + Vector.Load(bars + first);
            change.Store(changes + first);
            lowest = Vector.MinNative(lowest, change);
        }

        int vertex = vectors.Row(2).IndexOf(Rows.Least(lowest));
        if (vertex < 0 || bars[vertex] > 0)
            return false;
        Add(vertex, Change(vertex, 1) <= Change(vertex, -1) ? 1 : -1);
        return true;
    }
}
