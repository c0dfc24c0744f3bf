namespace HybridGis.Formats.Generation;

/// <summary>A square of cells, numbered row by row. Cells that share a side or a corner are neighbours.</summary>
internal sealed class GridTopology(int width) : Topology(width * width)
{
    public override void AddEdgesTo(EdgeSieve sieve)
    {
        for (int cell = 0; cell < VertexCount; cell++)
        {
            int column = cell % width;
            if (column > 0)
                sieve.Add(cell - 1, cell);
            if (cell < width)
                continue;
            for (int shift = column > 0 ? -1 : 0; shift <= 1 && column + shift < width; shift++)
                sieve.Add(cell - width + shift, cell);
        }
    }
}
