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
    private const int Additions = 2;
    private const int Swaps = 1;

    /// <summary>A vertex whose x (1 - x) is below this is as good as decided, and would only pad a cut.</summary>
    private const float LeastVariance = 0.01f;

    /// <summary>Added to the change of a vertex that must not be picked.</summary>
    private const float Barred = 1000;

    private readonly Matrix vectors = new();
    private Matrix primal = new();
    private float* usage;
    private Cut cut;
    private float slack;

    private float* Products => vectors[0];

    private float* Bars => vectors[1];

    private float* Changes => vectors[2];

    /// <param name="matrix">The symmetric matrix X.</param>
    /// <param name="diagonal">Its diagonal x, padded like a row.</param>
    /// <param name="seeds">The cuts to start from.</param>
    public void Separate(Matrix matrix, float* diagonal, ReadOnlySpan<Cut> seeds)
    {
        primal = matrix;
        usage = diagonal;
        vectors.Reset(3, primal.Columns);
        for (int vertex = 0; vertex < Matrix.Padded(primal.Columns); vertex++)
            Bars[vertex] = usage[vertex] * (1 - usage[vertex]) > LeastVariance ? 0 : Barred;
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
        Rows.SetScaled(Products, -cut.Offset, usage, primal.Columns);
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
                (winner, winnerScore) = (cut, score);
        }

        for (int place = 0; place < cut.Count; place++)
            Bars[cut.Vertex(place)] -= Barred;
        if (winner.Count > 0)
            best.Offer(winner, winnerScore);
    }

    // What the slack gains when q gains sign times x_v.
    private float Change(int vertex, int sign) => sign > 0 ? Products[vertex] : usage[vertex] - Products[vertex];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int vertex, int sign)
    {
        Count(vertex, sign);
        cut = cut.With(vertex, sign);
        Bars[vertex] += Barred;
    }

    private void Count(int vertex, int sign)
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

        Count(cut.Vertex(weakest), -cut.Sign(weakest));
        Bars[cut.Vertex(weakest)] -= Barred;
        cut = cut.Without(weakest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AddBest()
    {
        float* products = Products, bars = Bars, changes = Changes, used = usage;
        var lowest = Vector.Create(Barred);
        for (nint first = 0, size = primal.Columns; first < size; first += Vector<float>.Count)
        {
            var product = Vector.Load(products + first);
            var change = Vector.MinNative(product, Vector.Load(used + first) - product) + Vector.Load(bars + first);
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
