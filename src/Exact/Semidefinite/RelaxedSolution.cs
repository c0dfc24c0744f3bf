using System.Runtime.CompilerServices;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>Reads a relaxation's primal matrix for the cuts that it violates, and for a vertex to branch on.</summary>
internal sealed unsafe class RelaxedSolution
{
    private const int TrianglesPerVertex = 6;
    private const int LargerCutsPerVertex = 3;

    private readonly Relaxation relaxation;
    private readonly BestCuts best;
    private readonly TriangleSeparator triangles;
    private readonly CutGrower grower;
    private readonly Matrix primal = new();
    private readonly Matrix diagonal = new();

    public RelaxedSolution(Relaxation relaxation, Calculator calculator)
    {
        this.relaxation = relaxation;
        best = new BestCuts(relaxation.Cuts, calculator);
        triangles = new TriangleSeparator(best, calculator);
        grower = new CutGrower(best, calculator);
    }

    /// <summary>Drops the relaxation's idle cuts, and adds violated ones.</summary>
    public void RenewCuts()
    {
        Read();
        relaxation.Cuts.DropIdle();
        int tight = relaxation.Cuts.All.Length;
        best.Begin(TrianglesPerVertex * relaxation.Size);
        triangles.Separate(primal, diagonal.Start);
        best.AddToPool();
        best.Begin(LargerCutsPerVertex * relaxation.Size);
        grower.Separate(primal, diagonal.Start, relaxation.Cuts.All[..tight]);
        best.AddToPool();
        AddRowProducts();
    }

    /// <summary>
    /// The vertices, best to branch on first. Deciding a vertex moves the others by its covariances with them. That
    /// counts for more if its dual diagonal entry is large, and if its x is, since dropping it is the side that gains less.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] RankForBranching()
    {
        Read();
        int size = relaxation.VertexCount;
        float* x = diagonal.Start;
        var keys = new float[size];
        for (int vertex = 0; vertex < size; vertex++)
        {
            float* row = primal[vertex];
            float covariances = 0;
            for (int other = 0; other < size; other++)
                covariances += Math.Abs(row[other] - (x[vertex] * x[other]));
            keys[vertex] = -covariances * MathF.Sqrt(x[vertex] * relaxation.DualDiagonal(vertex));
        }

        int[] ranking = Core.Graph.Sequence(size);
        Array.Sort(keys, ranking);
        return ranking;
    }

    // A row times 1 - x_i. Slacks can be tiny, so any violation counts. The product with x_i is an entry, and never negative.
    private void AddRowProducts()
    {
        for (int slack = relaxation.VertexCount; slack < relaxation.Size; slack++)
        {
            for (int vertex = 0; vertex < relaxation.VertexCount; vertex++)
            {
                if (primal[slack][vertex] > primal[slack][slack])
                    relaxation.Cuts.Add(new Cut(0).With(vertex, 1).With(slack, -1), 0);
            }
        }
    }

    private void Read()
    {
        relaxation.CopyPrimal(primal);
        diagonal.Reset(1, relaxation.Size);
        for (int vertex = 0; vertex < relaxation.Size; vertex++)
            diagonal[0][vertex] = primal[vertex][vertex];
    }
}
