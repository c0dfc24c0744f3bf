namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// The units of a <see cref="Relaxation"/>, on which the speed of its iteration depends. The primal matrix holds
/// d_i d_j X_ij, and the dual matrix Z_ij / (d_i d_j rho).
/// </summary>
/// <param name="Scales">The d of each vertex, and last that of the constant 1.</param>
/// <param name="Rho">The penalty parameter of the splitting, in the units of the weights.</param>
internal sealed record Scaling(float[] Scales, double Rho)
{
    /// <summary>Weighting the constant above the vertices lets the x_i settle several times sooner.</summary>
    public const float ConstantScale = 3.5f;

    private const double FirstRhoPerWeight = 0.05;

    /// <summary>Rho follows this multiple of the ratio of the dual's norm to the primal's.</summary>
    private const double RhoPerNormRatio = 0.55;

    private const double LargestRhoChange = 4;

    /// <summary>A dual diagonal entry counts as at least this part of the mean, which keeps the scales within a range.</summary>
    private const double LeastDiagonalShare = 0.01;

    /// <summary>The vertices of a row together weigh this many times as much in its equation as its slack does.</summary>
    private const double RowPerSlack = 2;

    public static Scaling First(Core.Graph graph, NodeEquations equations)
    {
        var scales = new float[equations.Size + 1];
        Array.Fill(scales, 1);
        scales[^1] = ConstantScale;
        var scaling = new Scaling(scales, FirstRhoPerWeight * Math.Max(1, graph.Magnitude() / graph.VertexCount));
        scaling.FitSlacks(equations, new float[scales.Length]);
        return scaling;
    }

    /// <summary>The factor by which rho should change, for matrices of some squared norms.</summary>
    public static float RhoChange(double primalSquares, double dualSquares)
    {
        double change = RhoPerNormRatio * Math.Sqrt(dualSquares / primalSquares);
        return change > 0 ? (float)Math.Clamp(change, 1 / LargestRhoChange, LargestRhoChange) : 1;
    }

    /// <summary>
    /// Moves each scale halfway to the fourth root of its vertex's dual diagonal entry, and writes the factors by which
    /// they changed. That evens out vertices whose weights differ by orders of magnitude.
    /// </summary>
    public void Adapt(ReadOnlySpan<float> dualDiagonal, Span<float> changes)
    {
        double least = double.Epsilon;
        foreach (float entry in dualDiagonal)
            least += LeastDiagonalShare * entry / dualDiagonal.Length;
        double meanLog = 0;
        foreach (float entry in dualDiagonal)
            meanLog += Math.Log(entry + least) / dualDiagonal.Length;
        for (int vertex = 0; vertex < dualDiagonal.Length; vertex++)
        {
            double wanted = Math.Exp((Math.Log(dualDiagonal[vertex] + least) - meanLog) / 4);
            changes[vertex] = (float)Math.Sqrt(wanted / Scales[vertex]);
            Scales[vertex] *= changes[vertex];
        }

        changes[^1] = 1;
    }

    /// <summary>Scales each slack to its row, and writes the factors by which they changed.</summary>
    public void FitSlacks(NodeEquations equations, Span<float> changes)
    {
        foreach (var (indices, entries) in equations.Vectors)
        {
            int slack = indices[^2];
            if (slack < equations.VertexCount)
                continue;
            double squares = 1e-3;
            for (int term = 0; term < indices.Length - 2; term++)
                squares += Math.Pow(entries[term] / Scales[indices[term]], 2);
            changes[slack] = (float)(RowPerSlack * entries[^2] / Math.Sqrt(squares) / Scales[slack]);
            Scales[slack] *= changes[slack];
        }
    }

    /// <summary>
    /// An x_i stands in the primal matrix three times, and an X_ij twice. While the cuts are enforced, the diagonal
    /// holds x_i times this, so that distance counts alike for both.
    /// </summary>
    public float MergedScale(int vertex) =>
        Scales[vertex] * MathF.Sqrt((Scales[vertex] * Scales[vertex] / 2) + (ConstantScale * ConstantScale));
}
