using System.Runtime.CompilerServices;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// The face of the semidefinite cone on which some equations hold. An equation u'y = 0 means Yu = 0, which leaves the
/// cone no interior, so as a constraint it would hardly converge. Instead both sides of a matrix are multiplied by
/// I - qq', for each q of an orthonormal basis of the u (facial reduction). That implies the equation's product with every vertex.
/// </summary>
internal sealed unsafe class Face(Calculator calculator)
{
    /// <summary>An equation with less than this part of its length outside the earlier ones follows from them.</summary>
    private const double LeastNewPart = 1e-3;

    /// <summary>The dual's eigenvalue across the face, in root mean squares of the others. More would cost precision.</summary>
    private const float Stiffness = 8;

    private readonly Matrix basis = new();

    // For each q, the w with which the last projection took qw' + wq' from its matrix.
    private readonly Matrix removed = new();

    // Each q as a combination of the u.
    private readonly List<double[]> combinations = [];
    private float[] scales = [];
    private int equationCount;

    public bool IsWholeCone => equationCount == 0;

    /// <summary>After <see cref="SplitDual"/>, the diagonal of the scaled dual matrix on the face.</summary>
    public float[] DualDiagonal { get; private set; } = [];

    /// <summary>After <see cref="SplitDual"/>, the squared norm of the scaled dual matrix on the face.</summary>
    public double DualSquares { get; private set; }

    /// <summary>After <see cref="SplitDual"/>, a row t for each equation.</summary>
    public Matrix Multipliers { get; } = new();

    /// <summary>Finds the basis in the units of a <see cref="Scaling"/>, by the method of Gram and Schmidt.</summary>
    public void Rebuild(NodeEquations equations, float[] vertexScales)
    {
        (scales, equationCount) = (vertexScales, equations.Vectors.Length);
        combinations.Clear();
        if (IsWholeCone)
            return;
        int order = equations.Size + 1;
        basis.Reset(equationCount, order);
        removed.Reset(equationCount, order);
        for (int place = 0; place < equationCount; place++)
            AddToBasis(equations.Vectors[place], place);
        calculator.Budget.Spend(equationCount * (200L + order + (equationCount * (order + 100L) / 16)));
    }

    /// <summary>Projects a scaled symmetric matrix on the face, and gives it one eigenvalue across the face.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Project(Matrix matrix, float across)
    {
        int order = matrix.Columns;
        for (int index = 0; index < combinations.Count; index++)
        {
            float* q = basis[index], w = removed[index];
            for (int row = 0; row < order; row++)
                w[row] = Rows.Dot(matrix[row], q, order);
            Rows.AddScaled(w, (-Rows.Dot(q, w, order) - across) / 2, q, order);
            for (int row = 0; row < order; row++)
            {
                Rows.AddScaled(matrix[row], -q[row], w, order);
                Rows.AddScaled(matrix[row], -w[row], q, order);
            }
        }

        calculator.Budget.Spend(combinations.Count * (long)order * (order + 100) / 24);
    }

    /// <summary>
    /// A dual matrix Z is semidefinite only on the face. This replaces it by one that is so everywhere. What it takes
    /// away from y'Zy is the sum of (u'y)(t'y) over the equations, which is 0 for every set.
    /// </summary>
    public void SplitDual(Matrix dual)
    {
        int order = dual.Columns;
        Multipliers.Reset(equationCount, order);
        Scale(dual, isInverse: true);
        Project(dual, across: 0);
        CollectMultipliers();
        DualDiagonal = new float[order];
        DualSquares = 0;
        for (int row = 0; row < order; row++)
        {
            DualDiagonal[row] = dual[row][row];
            DualSquares += Rows.Dot(dual[row], dual[row], order);
        }

        Project(dual, across: Stiffness * MathF.Sqrt((float)DualSquares / order));
        CollectMultipliers();
        Scale(dual, isInverse: false);
    }

    private void AddToBasis(NodeEquations.Vector u, int place)
    {
        int order = basis.Columns, rank = combinations.Count;
        float* q = basis[rank];
        basis.Row(rank).Clear();
        for (int term = 0; term < u.Indices.Length; term++)
            q[u.Indices[term]] = u.Entries[term] / scales[u.Indices[term]];
        var combination = new double[equationCount];
        combination[place] = 1;
        float squares = Rows.Dot(q, q, order);

        // One pass leaves too much of the earlier vectors in single precision.
        for (int visit = 0; visit < 2 * rank; visit++)
        {
            int earlier = visit % rank;
            float overlap = Rows.Dot(q, basis[earlier], order);
            Rows.AddScaled(q, -overlap, basis[earlier], order);
            for (int other = 0; other < place; other++)
                combination[other] -= overlap * combinations[earlier][other];
        }

        float length = MathF.Sqrt(Rows.Dot(q, q, order));
        if (!(length > LeastNewPart * MathF.Sqrt(squares)))
            return;
        Rows.SetScaled(q, 1 / length, q, order);
        combinations.Add(Array.ConvertAll(combination, part => part / length));
    }

    private void CollectMultipliers()
    {
        int order = Multipliers.Columns;
        for (int index = 0; index < combinations.Count; index++)
        {
            float* w = removed[index];
            for (int column = 0; column < order; column++)
                w[column] *= 2 * scales[column];
            for (int place = 0; place < equationCount; place++)
                Rows.AddScaled(Multipliers[place], (float)combinations[index][place], w, order);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scale(Matrix matrix, bool isInverse)
    {
        float[] factors = isInverse ? Array.ConvertAll(scales, scale => 1 / scale) : scales;
        for (int row = 0; row < matrix.Rows; row++)
        {
            float* entries = matrix[row];
            for (int column = 0; column < matrix.Columns; column++)
                entries[column] *= factors[row] * factors[column];
        }

        calculator.Budget.Spend((long)matrix.Rows * matrix.Columns / 4);
    }
}
