using System.Runtime.CompilerServices;
using HybridGis.Core;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite;

/// <summary>The state in which a node left its relaxation. Its children begin from it, and need a few rounds only.</summary>
internal sealed class WarmStart : ISharedState
{
    private readonly int[] names;
    private readonly Scaling scaling;
    private readonly float[] primal;
    private readonly float[] dual;
    private readonly Cut[] cuts;
    private readonly float[] multipliers;

    public WarmStart(Subproblem problem, Relaxation relaxation)
    {
        names = problem.Names();
        scaling = relaxation.Scaling with { Scales = [.. relaxation.Scaling.Scales] };
        primal = LowerTriangle(relaxation.Primal);
        dual = LowerTriangle(relaxation.Dual);
        cuts = relaxation.Cuts.All.ToArray();
        multipliers = relaxation.Cuts.Multipliers.ToArray();
    }

    public long Bytes => (8L * primal.Length) + (cuts.Length * (4L + Unsafe.SizeOf<Cut>()));

    /// <summary>Sets up the relaxation of a descendant, in which more vertices are decided.</summary>
    public void Restore(Subproblem problem, Relaxation relaxation)
    {
        int size = problem.Equations.Size;
        int[] places = [.. Array.ConvertAll(names, problem.PlaceOf), size];
        var scales = new float[size + 1];
        for (int old = 0; old < places.Length; old++)
        {
            if (places[old] >= 0)
                scales[places[old]] = scaling.Scales[old];
        }

        relaxation.Reset(problem.Graph, problem.Equations, scaling with { Scales = scales });
        RestoreMatrices(places, relaxation);
        for (int index = 0; index < cuts.Length; index++)
        {
            if (multipliers[index] > 0 && cuts[index].Restricted(places) is { Count: > 1 } cut)
                relaxation.Cuts.Add(cut, multipliers[index]);
        }
    }

    private static float[] LowerTriangle(Matrix matrix)
    {
        var entries = new float[matrix.Rows * (matrix.Rows + 1) / 2];
        for (int row = 0; row < matrix.Rows; row++)
            matrix.Row(row)[..(row + 1)].CopyTo(entries.AsSpan(row * (row + 1) / 2));
        return entries;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void RestoreMatrices(int[] places, Relaxation relaxation)
    {
        int constant = relaxation.Size;
        for (int row = 0, entry = 0; row < places.Length; row++)
        {
            for (int column = 0; column <= row; column++, entry++)
            {
                int newRow = places[row], newColumn = places[column];
                if (newRow >= 0 && newColumn >= 0)
                {
                    relaxation.Primal[newRow][newColumn] = primal[entry];
                    relaxation.Dual[newRow][newColumn] += dual[entry];
                }
                else if (newRow != FixedPlace.Dropped && newColumn != FixedPlace.Dropped)
                {
                    // A chosen vertex has become the constant 1, so its row of the dual joins the constant's.
                    int other = Math.Min(newRow >= 0 ? newRow : constant, newColumn >= 0 ? newColumn : constant);
                    int copies = other == constant && row != column ? 2 : 1;
                    relaxation.Dual[constant][other] += copies * dual[entry] * ScaleChange(row) * ScaleChange(column);
                }
            }
        }

        float ScaleChange(int old) => places[old] == FixedPlace.Taken ? scaling.Scales[old] / Scaling.ConstantScale : 1;
    }
}
