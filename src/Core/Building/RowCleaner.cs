using System.Runtime.CompilerServices;

namespace HybridGis.Core.Building;

/// <summary>Sorts rows and drops repeated entries, in place.</summary>
internal sealed class RowCleaner(NumberCodes codes, VertexNames names, CancellationToken cancellation)
{
    /// <summary>Leaves each row strictly increasing. Repeats of a pair must agree on its penalty.</summary>
    public void SortAndMerge(Rows rows)
    {
        var (starts, targets, values) = rows;
        bool hasValues = values.Length > 0;
        int kept = 0;
        for (int vertex = 0; vertex < rows.VertexCount; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            int start = starts[vertex], end = starts[vertex + 1];
            starts[vertex] = kept;
            var row = targets.AsSpan(start..end);
            if (!IsIncreasing(row))
            {
                if (hasValues)
                    row.Sort(values.AsSpan(start..end));
                else
                    row.Sort();
            }
            else if (kept == start)
            {
                kept = end;
                continue;
            }

            for (int entry = start, previous = -1; entry < end; entry++)
            {
                if (targets[entry] != previous)
                {
                    if (hasValues)
                        values[kept] = values[entry];
                    previous = targets[entry];
                    targets[kept++] = previous;
                }
                else if (hasValues && !codes.AreEqual(values[kept - 1], values[entry]))
                {
                    throw Conflict(vertex, previous, values[kept - 1], values[entry]);
                }
            }
        }

        starts[^1] = kept;
    }

    /// <summary>Drops the removable edges that are also permanent. Returns how many, and the first.</summary>
    public (int Count, int First, int Second) DropPermanent(Rows removable, Rows permanent)
    {
        var (starts, targets, values) = removable;
        (int Count, int First, int Second) dropped = default;
        int kept = 0;
        for (int vertex = 0; vertex < removable.VertexCount; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            int start = starts[vertex], end = starts[vertex + 1];
            int rival = permanent.Starts[vertex], rivalEnd = permanent.Starts[vertex + 1];
            starts[vertex] = kept;
            for (int entry = start; entry < end; entry++)
            {
                int target = targets[entry];
                while (rival < rivalEnd && permanent.Targets[rival] < target)
                    rival++;
                if (rival == rivalEnd || permanent.Targets[rival] != target)
                {
                    values[kept] = values[entry];
                    targets[kept++] = target;
                }
                else if (vertex < target)
                {
                    if (dropped.Count == 0)
                        (dropped.First, dropped.Second) = (vertex, target);
                    dropped.Count++;
                }
            }
        }

        starts[^1] = kept;
        return dropped;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsIncreasing(ReadOnlySpan<int> row)
    {
        for (int entry = 1; entry < row.Length; entry++)
        {
            if (row[entry - 1] >= row[entry])
                return false;
        }

        return true;
    }

    private InputException Conflict(int first, int second, long one, long other) => new(
        $"{names.Describe(first, second)} has two different penalties, "
        + $"{codes.Decode(one)} and {codes.Decode(other)}; keep one of them");
}
