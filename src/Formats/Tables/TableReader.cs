using HybridGis.Core.Building;

namespace HybridGis.Formats;

/// <summary>Reads an instance from a vertex table and an edge table, or from an edge table alone.</summary>
internal sealed class TableReader
{
    private const string VertexColumns = "id and profit", EdgeColumns = "source, target and penalty";
    private readonly InstanceAssembler assembler = new();
    private (int Index, long Line)? lastVertex;

    private TableReader()
    {
    }

    public static Instance Read(Stream content, string name, ReadOptions options, CancellationToken cancellation)
    {
        bool ignoreValues = options.EdgeValues == EdgeValues.Ignore;
        using var table = new Table(content, name, cancellation);
        if (options.EdgesPath is not { } path)
            return ReadAlone(table, ignoreValues, cancellation);
        using var file = InstanceFile.Open(path);
        var reader = new TableReader();
        var profits = reader.ReadVertices(table);
        try
        {
            using var edgeContent = GzipInput.Open(file, FormatDetector.HeadBytes, cancellation);

            // This names a binary file or a failed download for what it is.
            FormatDetector.Detect(edgeContent.Head, path, options);
            using var edges = new Table(edgeContent, path, cancellation);
            if (!edges.FindHeader(IsEdgeHeader))
                throw edges.NoHeader(EdgeColumns);
            var penalties = reader.ReadEdges(edges, ignoreValues, vertex => reader.FindListed(vertex, name));
            profits.Settle(penalties, reader.assembler.Warn);
            penalties.Settle(profits, reader.assembler.Warn);
            var instance = reader.Build(cancellation, table, edges);
            reader.RefuseTotalRow(instance, table);
            return instance;
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new InputException($"{path}: reading failed: {error.Message}", error);
        }
    }

    public static bool IsTotalTitle(string cell) => cell.TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "grand total" or "sum";

    /// <summary>Reads a table that came without a second one. It must hold the edges.</summary>
    private static Instance ReadAlone(Table table, bool ignoreValues, CancellationToken cancellation)
    {
        if (!table.FindHeader(titles => IsEdgeHeader(titles) || IsVertexHeader(titles)))
            throw table.NoHeader($"{VertexColumns}, or {EdgeColumns}; for a table of points, use 'hgis build'");
        if (!IsEdgeHeader(table.Header))
            throw new InputException($"{table.Name}: this is a table of vertices; add --edges FILE, a table with the columns {EdgeColumns}");
        var reader = new TableReader();
        reader.assembler.Warn($"{table.Name} holds only edges, so every profit is 1; for other profits give a vertex table, and this one as --edges");
        reader.ReadEdges(table, ignoreValues, reader.assembler.FindOrAddVertex).Settle(null, reader.assembler.Warn);
        return reader.Build(cancellation, table);
    }

    private static bool IsVertexHeader(string[] titles) => Column.Id.IsIn(titles) && Column.Profit.IsIn(titles);

    private static bool IsEdgeHeader(string[] titles) => Column.Source.IsIn(titles) && Column.Target.IsIn(titles);

    private static string Required(string cell, Column column) =>
        cell.Length > 0 ? cell : throw new InputException($"the {column.Name} is empty; fill it in, or delete the row");

    private static void FindVertexHeader(Table table)
    {
        if (table.FindHeader(IsVertexHeader))
            return;
        if (table.FindHeader(IsEdgeHeader))
            throw new InputException($"{table.Place}: this is a table of edges; give the vertex table first, and this one as --edges");

        // Beside other columns, the profit more likely has an unknown title than is 1 throughout.
        if (table.FindHeader(titles => titles.Length > 1 && Column.Id.IsIn(titles)))
            throw new InputException($"{table.Place}: no column holds the profit; give one the title 'profit'");
        if (!table.FindHeader(Column.Id.IsIn))
            throw table.NoHeader(VertexColumns);
    }

    private TableNumbers ReadVertices(Table table)
    {
        FindVertexHeader(table);
        Column idColumn = Column.Id, profitColumn = Column.Profit;
        int id = table.Find(idColumn), profit = table.Find(profitColumn);
        var numbers = new TableNumbers(table);
        table.ForEachRow(row =>
        {
            if (row[id].Length == 0 && (profit < 0 || row[profit].Length == 0))
                return;
            int vertex = assembler.FindOrAddVertex(Required(row[id], idColumn));
            lastVertex = (vertex, table.Line);
            if (profit >= 0)
                numbers.Read(row[profit], profitColumn.Name, number => assembler.SetProfit(vertex, number));
        });
        return numbers;
    }

    private TableNumbers ReadEdges(Table table, bool ignoreValues, Func<string, int> vertexOf)
    {
        Column sourceColumn = Column.Source, targetColumn = Column.Target, penaltyColumn = Column.Penalty;
        int source = table.Find(sourceColumn), target = table.Find(targetColumn);
        int penalty = table.Find(ignoreValues ? new Column(penaltyColumn.Name) : penaltyColumn);
        if (penalty < 0 && !ignoreValues && table.Header.Count(title => title.Length > 0) > 2)
            assembler.Warn($"{table.Place}: no column has the title 'penalty', so every edge is permanent");
        var numbers = new TableNumbers(table);
        table.ForEachRow(row =>
        {
            string value = penalty < 0 ? "" : row[penalty];
            if (row[source].Length + row[target].Length + value.Length == 0)
                return;
            int first = vertexOf(Required(row[source], sourceColumn)), second = vertexOf(Required(row[target], targetColumn));
            if (value.Length == 0 || value.Equals("permanent", StringComparison.OrdinalIgnoreCase))
                assembler.AddPermanentEdge(first, second);
            else
                numbers.Read(value, penaltyColumn.Name, number => assembler.AddRemovableEdge(first, second, number));
        });
        return numbers;
    }

    // A sheet's sum would be a vertex that is always chosen, and would add itself to the value.
    private void RefuseTotalRow(Instance instance, Table table)
    {
        if (lastVertex is ( > 0 and int vertex, long line) && instance.Graph.Degree(vertex) == 0
            && IsTotalTitle(instance.Label(vertex)))
        {
            throw new InputException(
                $"{table.PlaceOf(line)}: the last row, {Fields.Quote(instance.Label(vertex))}, looks like a sum; delete it, or move it up if it is a vertex");
        }
    }

    private int FindListed(string name, string vertexTable) => assembler.TryFindVertex(name, out int vertex)
        ? vertex
        : throw new InputException($"{vertexTable} has no vertex {Fields.Quote(name)}; add it there, or check its spelling and letter case");

    private Instance Build(CancellationToken cancellation, params Table[] tables)
    {
        foreach (string warning in tables.Select(table => table.EncodingWarning).OfType<string>())
            assembler.Warn(warning);
        try
        {
            return assembler.Build(keepEdges: false, cancellation);
        }
        catch (InputException error)
        {
            throw new InputException($"{string.Join(" with ", tables.Select(table => table.Name))}: {error.Message}", error);
        }
    }
}
