using System.Numerics;
using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// The semidefinite relaxation of a graph, solved in single precision:
/// <code>
/// maximise    sum of profit_i x_i - sum of penalty_ij X_ij
/// subject to  [X x; x' 1] is positive semidefinite                                    (the cone)
///             X_ii = x_i,  X >= 0,  X_ij = 0 on permanent edges,  the cuts hold       (the polyhedron)
/// </code>
/// Every feasible set x meets these with X = x x', at its net benefit, so the maximum is a bound. Rows are
/// <see cref="Equation"/>s, which narrow the cone to a <see cref="Semidefinite.Face"/>. A slack is like a vertex whose X_ii is free.
/// Peaceman-Rachford splitting, a form of ADMM, keeps one copy of the matrix in the cone and one in the polyhedron:
/// <code>
/// Y = the semidefinite matrix nearest to X - W             W += 0.9 (Y - X)
/// X = the point of the polyhedron nearest to Y + W + C     W += 0.9 (Y - X)
/// </code>
/// Here C is the objective, and W tends to the dual matrix. Only lower triangles are kept, in the units of a
/// <see cref="Semidefinite.Scaling"/>. Nothing here is trusted: <see cref="ExactBound"/> makes a bound of it.
/// </summary>
internal sealed unsafe class Relaxation
{
    /// <summary>The objective on a permanent edge. Clipping at 0 then enforces the edge with no test.</summary>
    public const float Forbidden = -1e30f;

    /// <summary>The length of the dual's steps. The splitting needs it below 1 to converge.</summary>
    private const float Damping = 0.9f;

    private readonly Calculator calculator;
    private readonly SymmetricEigen eigen;
    private readonly Matrix objective = new();
    private readonly Matrix semidefinite = new();
    private readonly Matrix scratch = new();
    private readonly Matrix vectors = new();
    private readonly Action<int> aimStrip;
    private readonly Action<int> clipStrip;
    private Graph? graph;
    private NodeEquations equations = NodeEquations.None(0);

    public Relaxation(Calculator calculator)
    {
        this.calculator = calculator;
        eigen = new SymmetricEigen(calculator);
        Face = new Face(calculator);
        aimStrip = AimStrip;
        clipStrip = ClipStrip;
    }

    /// <summary>The number of vertices and slacks, and so the index of the constant.</summary>
    public int Size { get; private set; }

    /// <summary>The vertices come first.</summary>
    public int VertexCount => equations.VertexCount;

    public Face Face { get; }

    public Scaling Scaling { get; private set; } = new([], 1);

    public Matrix Primal { get; } = new();

    public Matrix Dual { get; } = new();

    /// <summary>F, with Y = F'F. It has as many rows as Y has rank.</summary>
    public Matrix Factor => eigen.Vectors;

    public CutPool Cuts { get; } = new();

    /// <summary>The multipliers of x >= 0.</summary>
    private float* SignMultipliers => vectors[0];

    private float* MergedScales => vectors[1];

    /// <summary>Where the slacks' diagonal entries wait while the cuts are enforced.</summary>
    private float* SlackSquares => vectors[4];

    /// <summary>About the steps of one iteration.</summary>
    public static long IterationSteps(int size) => 20_000 + ((long)size * size * (size + 300) / 85);

    /// <summary>Takes up a graph with no cuts, at the empty set. <see cref="Rebuild"/> must follow.</summary>
    public void Reset(Graph problem, NodeEquations rows, Scaling scaling)
    {
        (graph, equations) = (problem, rows);
        Size = rows.Size;
        Scaling = scaling;
        foreach (var matrix in (ReadOnlySpan<Matrix>)[objective, semidefinite, scratch, Primal, Dual])
            matrix.Reset(Size + 1, Size + 1);
        vectors.Reset(5, Size + 1);
        Primal[Size][Size] = Scaling.ConstantScale * Scaling.ConstantScale;
        Cuts.Clear();
    }

    /// <summary>Writes the objective and the cuts in the current units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rebuild()
    {
        float[] scales = Scaling.Scales;
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            float* row = objective[vertex];
            float unit = (float)(1 / Scaling.Rho / scales[vertex]);
            MergedScales[vertex] = Scaling.MergedScale(vertex);
            row[vertex] = graph!.Profits[vertex] * unit / scales[vertex];
            var others = graph.Removable(vertex);
            var penalties = graph.Penalties(vertex);
            for (int edge = 0; edge < others.Length && others[edge] < vertex; edge++)
                row[others[edge]] = -0.5f * penalties[edge] * unit / scales[others[edge]];
            others = graph.Permanent(vertex);
            for (int edge = 0; edge < others.Length && others[edge] < vertex; edge++)
                row[others[edge]] = Forbidden;
        }

        for (int slack = VertexCount; slack < Size; slack++)
            MergedScales[slack] = scales[slack] * Scaling.ConstantScale;
        Face.Rebuild(equations, scales);
        Cuts.Compile(objective, scales, vectors.Row(1));
        calculator.Budget.Spend(graph!.EdgeCount + (6L * Cuts.TermCount));
    }

    /// <summary>Returns false, with the iterate as it was, if the budget ran out.</summary>
    public bool Iterate()
    {
        if (!ProjectOnCone())
            return false;
        int strips = Calculator.Strips(Size + 1);
        calculator.HelperPool.Share(strips, aimStrip);
        MergeVertexEntries();
        Cuts.Enforce(Primal.Start);
        SplitVertexEntries();
        calculator.HelperPool.Share(strips, clipStrip);
        calculator.Budget.Spend(500 + (Size * Size / 8) + (3L * Cuts.TermCount / 2));
        return true;
    }

    /// <summary>The size of a vertex's diagonal entry in the dual, over rho: how sharply the bound curves in its x.</summary>
    public float DualDiagonal(int vertex)
    {
        float scaled = Face.IsWholeCone ? Dual[vertex][vertex] : Face.DualDiagonal[vertex];
        return Math.Abs(scaled) * Scaling.Scales[vertex] * Scaling.Scales[vertex];
    }

    /// <summary>Changes the units to suit the iterate. <see cref="Rebuild"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rescale()
    {
        float* changes = vectors[2];
        var dualDiagonal = vectors.Row(3)[..VertexCount];
        for (int vertex = 0; vertex < VertexCount; vertex++)
            dualDiagonal[vertex] = DualDiagonal(vertex);
        Scaling.Adapt(dualDiagonal, vectors.Row(2));
        Scaling.FitSlacks(equations, vectors.Row(2));
        double primalSquares = 0, dualSquares = 0;
        for (int row = 0; row <= Size; row++)
        {
            float* x = Primal[row], w = Dual[row];
            for (int column = 0; column <= row; column++)
            {
                float change = changes[row] * changes[column];
                x[column] *= change;
                w[column] /= change;
            }

            primalSquares += (2 * Rows.Dot(x, x, row + 1)) - (x[row] * x[row]);
            dualSquares += (2 * Rows.Dot(w, w, row + 1)) - (w[row] * w[row]);
        }

        // What the dual holds across the face takes no part in the iteration.
        float rhoChange = Scaling.RhoChange(primalSquares, Face.IsWholeCone ? dualSquares : Face.DualSquares);
        Scaling = Scaling with { Rho = Scaling.Rho * rhoChange };
        Rows.SetScaled(Dual.Start, 1 / rhoChange, Dual.Start, Dual.Entries.Length);
        foreach (ref float multiplier in Cuts.Multipliers)
            multiplier /= rhoChange;
        calculator.Budget.Spend(Size * Size / 2);
    }

    /// <summary>Writes Z over rho: the dual matrix that fits the polyhedron's multipliers, and is nearly semidefinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyDual(Matrix target)
    {
        float[] scales = Scaling.Scales;
        target.Reset(Size + 1, Size + 1);
        for (int row = 0; row <= Size; row++)
        {
            float* y = semidefinite[row], x = Primal[row], w = Dual[row], z = target[row];
            for (int column = 0; column <= row; column++)
                z[column] = (w[column] + ((1 - Damping) * (y[column] - x[column]))) * scales[row] * scales[column];

            // As x_i = x_i^2, the multiplier of x_i >= 0 can go on the diagonal, where it helps to fix the vertex.
            z[row] += SignMultipliers[row];
        }

        calculator.Mirror(target);
        if (!Face.IsWholeCone)
            Face.SplitDual(target);
    }

    /// <summary>Writes the symmetric matrix X, which has x on its diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyPrimal(Matrix target)
    {
        float[] scales = Scaling.Scales;
        target.Reset(Size, Size);
        for (int row = 0; row < Size; row++)
        {
            float* scaled = Primal[row], x = target[row];
            for (int column = 0; column <= row; column++)
                x[column] = scaled[column] / (scales[row] * scales[column]);
            if (row >= VertexCount)
                x[row] = Primal[Size][row] / MergedScales[row];
        }

        calculator.Mirror(target);
    }

    // The nearest semidefinite matrix keeps the positive eigenvalues, so only their vectors are computed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ProjectOnCone()
    {
        for (int row = 0; row <= Size; row++)
        {
            Rows.SetScaled(scratch[row], 1, Primal[row], row + 1);
            Rows.AddScaled(scratch[row], -1, Dual[row], row + 1);
        }

        calculator.Mirror(scratch);
        Face.Project(scratch, across: -1);
        if (!eigen.Reduce(scratch) || !eigen.FindHighest(eigen.PositiveCount))
            return false;
        for (int row = 0; row < Factor.Rows; row++)
            Rows.SetScaled(Factor[row], MathF.Sqrt(Math.Max(0, eigen.Values[row])), Factor[row], Size + 1);
        calculator.Multiply(Product.Gram(Factor, semidefinite));
        return true;
    }

    // Moves the dual, and replaces the primal by the point that is to be projected on the polyhedron.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AimStrip(int strip)
    {
        for (int row = strip * Matrix.Strip, end = Math.Min(Size + 1, row + Matrix.Strip); row < end; row++)
        {
            float* y = semidefinite[row], x = Primal[row], w = Dual[row], c = objective[row];
            for (nint column = 0; column <= row; column += Vector<float>.Count)
            {
                var projected = Vector.Load(y + column);
                var dual = Vector.Load(w + column) + (Damping * (projected - Vector.Load(x + column)));
                dual.Store(w + column);
                (projected + dual + Vector.Load(c + column)).Store(x + column);
            }
        }
    }

    // An x_i stands on the diagonal and in the constant's row. For the cuts, their weighted mean goes on the diagonal.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeVertexEntries()
    {
        for (int slack = VertexCount; slack < Size; slack++)
            (SlackSquares[slack], Primal[slack][slack]) = (Primal[slack][slack], Primal[Size][slack]);
        for (int vertex = 0; vertex < VertexCount; vertex++)
        {
            float scale = Scaling.Scales[vertex];
            float weighted = (Primal[vertex][vertex] * scale / 2) + (Primal[Size][vertex] * Scaling.ConstantScale);
            Primal[vertex][vertex] = scale * weighted / MergedScales[vertex];
        }
    }

    // Writes each merged x_i back to both of its places.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitVertexEntries()
    {
        for (int vertex = 0; vertex < Size; vertex++)
        {
            float scale = Scaling.Scales[vertex];
            float merged = Primal[vertex][vertex];
            float x = merged / MergedScales[vertex];
            SignMultipliers[vertex] = 2 * Math.Max(0, -merged) * MergedScales[vertex];
            Primal[vertex][vertex] = vertex < VertexCount ? x * scale * scale : SlackSquares[vertex];
            Primal[Size][vertex] = x * scale * Scaling.ConstantScale;
        }

        Primal[Size][Size] = Scaling.ConstantScale * Scaling.ConstantScale;
    }

    // Ends the projection on the polyhedron, and moves the dual again.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClipStrip(int strip)
    {
        for (int row = strip * Matrix.Strip, end = Math.Min(Size + 1, row + Matrix.Strip); row < end; row++)
        {
            float* y = semidefinite[row], x = Primal[row], w = Dual[row];
            for (nint column = 0; column <= row; column += Vector<float>.Count)
            {
                var clipped = Vector.MaxNative(Vector.Load(x + column), Vector<float>.Zero);
                clipped.Store(x + column);
                (Vector.Load(w + column) + (Damping * (Vector.Load(y + column) - clipped))).Store(w + column);
            }

            // The last register ran past the diagonal.
            Vector<float>.Zero.Store(x + row + 1);
            Vector<float>.Zero.Store(w + row + 1);
        }
    }
}
