namespace HybridGis.Report;

/// <summary>A map with too many shapes to draw, as square cells that are darker where more is chosen.</summary>
internal static class MapCells
{
    private static readonly string[] Shares = ["Under 25% chosen", "25% to 50%", "50% to 75%", "75% or more"];

    public static void Draw(Picture picture, MapShapes shapes, ReportSubject subject)
    {
        // Several vertices to a cell, so that an evenly filled map shows no empty cells.
        int side = (int)Math.Clamp(3 * Math.Sqrt((double)picture.Width * picture.Height / shapes.VertexCount), 12, 50);
        int columns = (picture.Width / side) + 1;
        var cells = new (long All, long Chosen)[columns * ((picture.Height / side) + 1)];
        for (int vertex = 0; vertex < shapes.VertexCount; vertex++)
        {
            if (shapes.Anchor(vertex) is not { } anchor)
                continue;
            int row = Math.Clamp(anchor.Y, 0, picture.Height) / side;
            int column = Math.Clamp(anchor.X, 0, picture.Width) / side;
            ref var cell = ref cells[(row * columns) + column];
            cell = (cell.All + 1, cell.Chosen + (subject.Chosen[vertex] ? 1 : 0));
        }

        foreach (var (share, meaning) in Shares.Index())
        {
            picture.Key.Add($"{Legend.Patch($"share{share}", meaning)}");
            picture.Body.Add($"<path class=\"share{share}\" shape-rendering=\"crispEdges\" d=\"");
            foreach (var (index, cell) in cells.Index())
            {
                if (cell.All > 0 && Math.Min(Shares.Length - 1, Shares.Length * cell.Chosen / cell.All) == share)
                    picture.Body.Add($"M{index % columns * side} {index / columns * side}h{side}v{side}h-{side}z");
            }

            picture.Body.Add($"\"/>");
        }

        picture.Notes.Add($" There are too many shapes to draw one by one, ");
        picture.Notes.Add($"so each square shows the share of its candidates that is chosen.");
        if (subject.Review is null)
        {
            var save = subject.Code("SolutionFile.Save", "\"choice.geojson\"");
            picture.Notes.Add($" For every shape, open the file from {save} in a GIS.");
        }
    }
}
