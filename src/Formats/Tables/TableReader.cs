using HybridGis.Core.Building;
using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>Reads an instance from a vertex table and an edge table, or from an edge table alone. It serves once.</summary>
internal sealed class TableReader(ReadOptions options, CancellationToken cancellation)
{
    private const string VertexColumns = "id and profit", EdgeColumns = "source, target and penalty";
    private readonly InstanceAssembler assembler = new();
    private (Table Table, TableNumbers Profits)? vertices;
    private (int Index, long Line)? lastVertex;
    private long listed, selfLoops;

    public static bool IsTotalTitle(string cell) =>
        cell.TrimEnd(':').ToLowerInvariant() is "total" or "totals" or "grand total" or "sum";

    public static bool IsVertexHeader(string[] titles) => Column.Id.IsIn(titles) && Column.Profit.IsIn(titles);

    public static bool IsEdgeHeader(string[] titles) => Column.Source.IsIn(titles) && Column.Target.IsIn(titles);

    public void Warn(string warning) => assembler.Warn(warning);

    /// <summary>Reads a table that came without a second one. It must hold the edges.</summary>
    public Instance ReadAlone(Table table)
    {
        if (!table.FindHeader(titles => IsEdgeHeader(titles) || IsVertexHeader(titles)))
        {
            throw table.NoHeader(
                $"{VertexColumns}, or {EdgeColumns}; for a table of points, use `MapBuilder.Build`; "
                + $"if every line is an edge, use {FormatTable.Option(InstanceFormat.EdgeList)}");
        }

        if (!IsEdgeHeader(table.Header))
        {
            throw new InputException(
                $"{table.Name}: this is a table of vertices; "
                + $"add `ReadOptions.EdgesPath = FILE`, a table with the columns {EdgeColumns}");
        }

        if (options.ProfitField is not (null or ReadOptions.NoProfitField))
        {
            throw new InputException(
                $"{table.Name}: this table holds only edges, so `ReadOptions.ProfitField` names nothing; "
                + "give a vertex table, and this one as `ReadOptions.EdgesPath`");
        }

        if (options.ProfitField is null && Column.Id.IsIn(table.Header) && new Column(Column.Profit.Name).IsIn(table.Header))
        {
            throw new InputException(
                $"{table.Place}: vertices and edges stand side by side; "
                + "give each a table of its own, or use `ReadOptions.ProfitField = \"none\"`");
        }

        assembler.Warn(
            $"{table.Name} holds only edges, so every profit is 1; "
            + "for other profits give a vertex table, and this one as `ReadOptions.EdgesPath`");
        ReadEdgeRows(table, assembler.FindOrAddVertex).Settle(null, assembler.Warn);
        if (options.Format != InstanceFormat.Csv)
            RefuseDoubtfulLabels(table);
        return Build(table);
    }

    public void ReadVertices(Table table)
    {
        FindVertexHeader(table);
        int id = table.Find(Column.Id), profit = FindProfit(table);
        if (profit >= 0)
            assembler.ProfitSource = $"the column {Fields.Quote(table.Header[profit])}";
        if (options.ProfitField is null && Unused(table, id, profit) is { } title)
        {
            assembler.Warn(
                $"{table.Place}: ignored the column {Fields.Quote(title)}, which may be a weight; "
                + "if it is the profit, name it with `ReadOptions.ProfitField`");
        }

        var numbers = new TableNumbers(table.Style);
        List<VertexRow> rows = [];
        foreach (var (column, name) in table.Header.Index())
        {
            // The field "profit" is every instance's own.
            bool isKnown = column == id || (column == profit && name.Equals("profit", StringComparison.OrdinalIgnoreCase));
            if (name.Length > 0 && !isKnown)
                assembler.VertexFields.Add(new TableField(name, column, rows, table.Style, numbers));
        }

        table.ForEachRow(row =>
        {
            if (row[id].Length == 0 && (profit < 0 || row[profit].Length == 0))
                return;
            int vertex = assembler.FindOrAddVertex(Required(row[id], "id"));
            lastVertex = (vertex, table.Line);
            if (assembler.VertexFields.Count > 0)
                rows.Add(new VertexRow(vertex, table.Line, row));
            if (profit >= 0)
                numbers.Read(row[profit], table.Line, "profit", number => assembler.SetProfit(vertex, number));
        });
        vertices = (table, numbers);
    }

    /// <summary>Reads the edges of the vertices that have been read.</summary>
    public Instance ReadEdges(Table edges)
    {
        var (table, profits) = vertices!.Value;
        if (!edges.FindHeader(IsEdgeHeader))
            throw edges.NoHeader(EdgeColumns);
        var penalties = ReadEdgeRows(edges, vertex => FindListed(vertex, table.Name));
        profits.Settle(penalties, assembler.Warn);
        penalties.Settle(profits, assembler.Warn);
        var instance = Build(table, edges);
        RefuseTotalRow(instance, table);
        return instance;
    }

    private static string Required(string cell, string column) =>
        cell.Length > 0 ? cell : throw new InputException($"the {column} is empty; fill it in, or delete the row");

    /// <summary>The first title that looks like a weight and is none of the columns in use.</summary>
    private static string? Unused(Table table, params int[] used) =>
        table.Header.Where((title, column) => !used.Contains(column) && Column.LooksLikeWeight(title)).FirstOrDefault();

    private void FindVertexHeader(Table table)
    {
        string? given = options.ProfitField;
        bool HasGivenTitle(string[] titles) => titles.Contains(given, StringComparer.OrdinalIgnoreCase);
        if (given is not null && table.FindHeader(titles => Column.Id.IsIn(titles) && HasGivenTitle(titles)))
            return;
        if (table.FindHeader(IsVertexHeader))
            return;
        if (table.FindHeader(IsEdgeHeader))
        {
            throw new InputException(
                $"{table.Place}: this is a table of edges; "
                + "give the vertex table first, and this one as `ReadOptions.EdgesPath`");
        }

        // Beside other columns, the profit more likely has an unknown title than is 1 throughout.
        if (options.ProfitField is null && table.FindHeader(titles => titles.Length > 1 && Column.Id.IsIn(titles)))
        {
            throw new InputException(
                $"{table.Place}: no column holds the profit; "
                + "give one the title 'profit' or name it with `ReadOptions.ProfitField`, "
                + "or use `ReadOptions.ProfitField = \"none\"`");
        }

        if (!table.FindHeader(Column.Id.IsIn))
            throw table.NoHeader(VertexColumns);
    }

    private int FindProfit(Table table)
    {
        if (options.ProfitField is not { } given)
            return table.Find(Column.Profit);
        int place = Array.FindIndex(table.Header, title => title.Equals(given, StringComparison.OrdinalIgnoreCase));
        return place >= 0 || given == ReadOptions.NoProfitField
            ? place
            : throw new InputException(
                $"{table.Place}: `ReadOptions.ProfitField`: there is no column {Fields.Quote(given)}; "
                + "check its spelling");
    }

    private TableNumbers ReadEdgeRows(Table table, Func<string, int> vertexOf)
    {
        int source = table.Find(Column.Source), target = table.Find(Column.Target);
        int penalty = table.Find(options.EdgeValues == EdgeValues.Ignore ? new Column(Column.Penalty.Name) : Column.Penalty);
        string place = table.Place;
        long removable = 0;
        var numbers = new TableNumbers(table.Style);
        table.ForEachRow(row =>
        {
            string value = penalty < 0 ? "" : row[penalty];
            if (row[source].Length + row[target].Length + value.Length == 0)
                return;
            int first = vertexOf(Required(row[source], "source")), second = vertexOf(Required(row[target], "target"));
            listed++;
            selfLoops += first == second ? 1 : 0;
            bool isPermanent = value.Length == 0 || value.Equals("permanent", StringComparison.OrdinalIgnoreCase);
            removable += isPermanent ? 0 : 1;
            if (isPermanent)
                assembler.AddPermanentEdge(first, second);
            else
                numbers.Read(value, table.Line, "penalty", number => assembler.AddRemovableEdge(first, second, number));
        });
        if (options.Format != InstanceFormat.Csv)
            RefuseEdgeAsHeader(table, place, table.Header[source], table.Header[target]);
        if (options.EdgeValues != EdgeValues.Ignore)
            WarnOfColumns(table, place, [source, target, penalty], removable);
        return numbers;
    }

    private void WarnOfColumns(Table table, string place, int[] used, long removable)
    {
        int penalty = used[^1];
        string? unused = Unused(table, used);
        if (penalty < 0 && table.Header.Count(title => title.Length > 0) > 2)
        {
            string ignored = unused is null ? "" : $", and {Fields.Quote(unused)} was ignored";
            assembler.Warn($"{place}: no column has the title 'penalty', so every edge is permanent{ignored}");
        }
        else if (unused is not null)
        {
            assembler.Warn(
                $"{place}: ignored the column {Fields.Quote(unused)}, which may be a weight; "
                + "if it is the penalty, give that title to it alone");
        }

        // Gephi and others give every edge a weight, asked for or not.
        if (removable > 0 && options.EdgeValues is null && Column.Penalty.RankOf(table.Header[penalty]) > 1)
        {
            assembler.Warn(
                $"{place}: took the column {Fields.Quote(table.Header[penalty])} for penalties, "
                + Invariant($"which makes {removable} edges removable; ")
                + "to keep them permanent, add `ReadOptions.EdgeValues = EdgeValues.Ignore`");
        }
    }

    // "a,b" is a pair of titles, and also the first edge of many a small example.
    private void RefuseEdgeAsHeader(Table table, string place, string source, string target)
    {
        static bool IsWord(string title) => title is not ("" or "permanent") && !Fields.IsNumber(title);
        if (EdgeTitles.AreUsual(source, target) || table.Header.Except([source, target]).Any(IsWord))
            return;
        bool areLetters = source.Length == 1 && target.Length == 1;
        bool areVertices = assembler.TryFindVertex(source, out _) || assembler.TryFindVertex(target, out _);
        static bool IsLetter(string name) => name is [var letter] && char.IsLetter(letter);
        bool couldBeVertices = vertices is null && areLetters && (table.HasRowAboveHeader || assembler.Names.All(IsLetter));
        if (!areVertices && !couldBeVertices && !table.Header.Any(Fields.IsNumber))
            return;
        string asEdge = vertices is null && table.Separator != '|' && !table.HasDecimalPoint
            ? $"use {FormatTable.Option(InstanceFormat.EdgeList)}"
            : "add the row 'source,target,penalty' at the top";
        throw new InputException(
            $"{place}: {Fields.Quote(source)} and {Fields.Quote(target)} "
            + "could be the titles of the columns or the first edge; "
            + $"if they are an edge, {asEdge}. If they are titles, use {FormatTable.Option(InstanceFormat.Csv)}");
    }

    private void RefuseDoubtfulLabels(Table table)
    {
        string[] titles = Array.ConvertAll(table.Header, Column.Simplify);
        bool areLettered = titles.Contains("c") && (titles.Contains("d") || titles[0].Length == 0);
        string? doubt = !EdgeTitles.AreIn(titles) && (areLettered || LabelDoubts.AreBits(assembler.Names, listed, selfLoops))
            ? "the columns are as in a matrix, but that needs the same labels on its rows and columns, "
                + "and only numbers between them"
            : LabelDoubts.OfSpelling(assembler.Names);
        if (doubt is not null)
        {
            throw new InputException(
                $"{table.Name}: {doubt}. "
                + $"If it is a table of edges as it stands, use {FormatTable.Option(InstanceFormat.Csv)}");
        }
    }

    // A sheet's sum would be a vertex that is always chosen, and would add itself to the value.
    private void RefuseTotalRow(Instance instance, Table table)
    {
        if (lastVertex is ( > 0 and int vertex, long line) && instance.Graph.Degree(vertex) == 0
            && IsTotalTitle(instance.Label(vertex)))
        {
            throw new InputException(
                $"{table.PlaceOf(line)}: the last row, {Fields.Quote(instance.Label(vertex))}, looks like a sum; "
                + "delete it, or move it up if it is a vertex");
        }
    }

    private int FindListed(string name, string vertexTable) => assembler.TryFindVertex(name, out int vertex)
        ? vertex
        : throw new InputException(
            $"{vertexTable} has no vertex {Fields.Quote(name)}; add it there, or check its spelling and letter case");

    private Instance Build(params Table[] tables)
    {
        foreach (string warning in tables.SelectMany(table => table.Warnings))
            assembler.Warn(warning);
        try
        {
            return assembler.Build(keepEdges: false, cancellation);
        }
        catch (InputException error)
        {
            throw new InputException(
                $"{string.Join(" with ", tables.Select(table => table.Name))}: {error.Message}", error);
        }
    }
}
