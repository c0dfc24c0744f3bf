using HybridGis.Core.Building;

namespace HybridGis.Formats;

/// <summary>
/// Finds the instance that a program is. Each column is a vertex x, which is 0 or 1, or a product y of two vertices.
/// A column is a product only if its rows hold it at x(u) x(v) on the side to which the objective pushes it. Then the
/// program and the instance give every set the same value.
/// </summary>
internal sealed class ProgramInterpreter(
    LinearProgram program, ObjectiveSense sense, InstanceAssembler assembler, CancellationToken cancellation)
{
    private readonly ProgramRows rows = new(program);
    private readonly Dictionary<int, Product> products = [];
    private readonly HashSet<int> packed = [];
    private readonly int[] vertices = new int[program.Columns.Count];
    private HashSet<(int, int)>? conflicts;

    /// <summary>Gives the assembler the instance, and returns the names of its vertices' columns.</summary>
    public string[] Assemble()
    {
        if (program.Constant.Mantissa != 0)
        {
            throw new InputException(
                $"the objective has the constant {program.Constant}, which an instance cannot hold; "
                + "remove it, and add it to the value");
        }

        packed.UnionWith(rows.Cliques.SelectMany(clique => clique.Members));
        FindProducts();
        string[] names = NumberVertices();
        AddCliques();

        var objective = new QuadraticObjective(assembler, sense);
        foreach (var (column, variable) in program.Columns.Index().Where(entry => vertices[entry.Index] >= 0))
            objective.Add(vertices[column], vertices[column], variable.Objective);
        foreach (var (column, product) in products)
            AddProduct(objective, program.Columns[column], product);
        var presentProducts = program.Products.Where(term => !rows.IsAbsent(term.First) && !rows.IsAbsent(term.Second));
        foreach (var (first, second, coefficient) in presentProducts)
            objective.Add(Vertex(first), Vertex(second), coefficient);
        objective.Assemble("the objective");
        string demand = program.Sense is null ? "a model that states no sense is minimised" : "the model asks for a minimum";
        if (!program.Comments.IsOwn)
            objective.WarnOfMinimum(demand, isAssumed: program.Sense is null);
        return names;
    }

    private string Quoted(int column) => Fields.Quote(program.Columns[column].Name);

    private int Vertex(int column) => vertices[column] >= 0
        ? vertices[column]
        : throw new InputException(
            $"the objective multiplies {Quoted(column)}, which is no 0/1 choice of a vertex, "
            + "so the model is not an instance of this problem");

    private void FindProducts()
    {
        var chosen = packed
            .Concat(rows.Penalties.SelectMany(penalty => penalty.Members))
            .Concat(rows.Limits.Select(limit => limit.Vertex))
            .ToHashSet();
        Product ProductOf(int column, ProgramRow row)
        {
            if (chosen.Contains(column))
            {
                throw new MisfitException(
                    row, $"it ties {Quoted(column)} to other columns, and other rows make that a vertex");
            }

            var product = products.GetValueOrDefault(column) ?? new Product(row);
            products[column] = product;
            return product;
        }

        foreach (var (row, members, column) in rows.Penalties)
        {
            var product = ProductOf(column, row);
            product.IsForcedUp = true;
            foreach (int end in FreePair(row, members))
                product.AddEnd(end, row);
        }

        foreach (var (row, column, vertex) in rows.Limits)
        {
            var product = ProductOf(column, row);
            product.AddEnd(vertex, row);
            product.LimitedBy.Add(vertex);
        }

        // Our own strong formulation has no row for an edge that costs nothing.
        foreach (var (column, variable) in program.Columns.Index().Where(entry => entry.Item.Objective.Mantissa == 0))
        {
            if (chosen.Contains(column) || products.ContainsKey(column))
                continue;
            if (program.Comments.EndsOf(variable.Name) is not var (first, second))
                continue;
            if (program.TryFindColumn(first, out int one) && program.TryFindColumn(second, out int other) && one != other)
                products[column] = new Product(new ProgramRow(variable.Name, 0)) { Ends = { one, other } };
        }
    }

    /// <summary>
    /// The only two members that can be chosen together. The others strengthen the row, and change no solution.
    /// </summary>
    private int[] FreePair(ProgramRow row, int[] members)
    {
        if (members.Length == 2)
            return members;
        conflicts ??= [.. rows.Cliques.SelectMany(clique => Pairs(clique.Members))];
        return Pairs(members).Where(pair => !conflicts.Contains(pair)).Take(2).ToArray() is [var (first, second)]
            ? [first, second]
            : throw new MisfitException(row, "it charges for something other than one pair of vertices");
    }

    private static long PairCount(int[] members) => (long)members.Length * (members.Length - 1) / 2;

    private IEnumerable<(int, int)> Pairs(int[] members)
    {
        Capacity.Check(members.Length, PairCount(members), 0);
        for (int first = 0; first < members.Length; first++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int second = 0; second < first; second++)
                yield return (Math.Min(members[first], members[second]), Math.Max(members[first], members[second]));
        }
    }

    private string[] NumberVertices()
    {
        var used = packed
            .Concat(products.Values.SelectMany(product => product.Ends))
            .Concat(rows.Penalties.SelectMany(penalty => penalty.Members))
            .Concat(program.Products.SelectMany(term => new[] { term.First, term.Second }))
            .ToHashSet();
        List<string> names = [];
        foreach (var (column, variable) in program.Columns.Index())
        {
            // A clique row keeps a whole number below 2.
            bool isBinary = variable is { IsInteger: true, Lower: 0, Upper: >= 1 }
                && (variable.Upper == 1 || packed.Contains(column));
            bool isIdle = !used.Contains(column) && variable.Objective.Mantissa == 0 && variable.Lower <= variable.Upper;
            vertices[column] = isBinary && !products.ContainsKey(column) ? names.Count : -1;
            if (vertices[column] >= 0)
                names.Add(variable.Name);
            else if (!products.ContainsKey(column) && !rows.IsAbsent(column) && !isIdle)
                throw NotAChoice(variable);
        }

        assembler.EnsureVertices(names.Count);
        return [.. names];
    }

    private static InputException NotAChoice(ProgramColumn column) => new(column.Lower > 0
        ? $"the column {Fields.Quote(column.Name)} is held above 0; "
            + "remove that bound, and use `SolveOptions.Include` for a vertex that must be chosen"
        : $"the column {Fields.Quote(column.Name)} is not declared binary, "
            + "so the model is not an instance of this problem; if the file is cut short, get all of it");

    private void AddCliques()
    {
        Capacity.Check(assembler.VertexCount, rows.Cliques.Sum(clique => PairCount(clique.Members)), 0);
        foreach (var (_, members) in rows.Cliques)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int first = 0; first < members.Length; first++)
            {
                for (int second = 0; second < first; second++)
                    assembler.AddPermanentEdge(vertices[members[first]], vertices[members[second]]);
            }
        }
    }

    private void AddProduct(QuadraticObjective objective, ProgramColumn column, Product product)
    {
        long gain = sense == ObjectiveSense.Maximise ? column.Objective.Mantissa : -column.Objective.Mantissa;
        string name = Fields.Quote(column.Name);
        string? fault = (gain, product) switch
        {
            (_, { Ends.Count: < 2 }) => $"it makes {name} depend on a single other column",
            _ when column.Upper < 1 || column.Lower > 0 || (gain < 0 && column.Lower < 0) =>
                $"the bounds of {name} are not 0 and 1 or more",
            ( < 0, { IsForcedUp: false }) => $"{name} has a cost, and no row makes it 1 when both its vertices are chosen",
            ( > 0, { LimitedBy.Count: < 2 }) => $"{name} brings a gain, and is not held below both of its vertices",
            _ => null,
        };
        if (fault is not null)
            throw new MisfitException(product.FirstRow, fault);
        objective.Add(Vertex(product.Ends[0]), Vertex(product.Ends[1]), column.Objective);
    }

    /// <summary>What the rows say about a column that is no vertex.</summary>
    private sealed class Product(ProgramRow firstRow)
    {
        public ProgramRow FirstRow => firstRow;

        public List<int> Ends { get; } = [];

        public HashSet<int> LimitedBy => field ??= [];

        public bool IsForcedUp { get; set; }

        public void AddEnd(int column, ProgramRow row)
        {
            if (Ends.Contains(column))
                return;
            if (Ends.Count >= 2)
                throw new MisfitException(row, "it shares a column with a row on another pair of vertices");
            Ends.Add(column);
        }
    }
}
