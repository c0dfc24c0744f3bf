using System.Text;
using static System.FormattableString;

namespace HybridGis.Tests.Formats;

/// <summary>A small seeded program, its text as LP and MPS, and an optimum that knows nothing of vertices or edges.</summary>
internal sealed class RandomProgram
{
    private const int Size = 5;
    private readonly Random random;
    private readonly bool isMaximum;
    private readonly decimal constant;
    private readonly Column[] columns;
    private readonly List<Constraint> rows = [];
    private readonly (int First, int Second, decimal Factor)[] products;

    /// <param name="seed">The same seed gives the same program.</param>
    /// <param name="isBinary">Otherwise some columns are continuous, or whole numbers up to 2.</param>
    public RandomProgram(int seed, bool isBinary)
    {
        random = new Random(seed);
        (isMaximum, constant) = (Any(true, false), Any(0, 0, 7, -2.25m));
        columns = [.. Enumerable.Range(0, Size).Select(place => DrawColumn(isBinary || place < 3 || Any(true, false, false)))];
        products = [.. Enumerable.Range(0, Any(0, 0, 1, 3)).Select(_ => (random.Next(Size), random.Next(Size), Any(-4, -1.5m, 3)))];
        for (int count = random.Next(1, 5); count > 0; count--)
            DrawRows();
    }

    /// <summary>Null if nothing is feasible. A continuous column moves in quarters, the finest step that a row can ask of it.</summary>
    public decimal? Optimum()
    {
        IEnumerable<decimal[]> points = [[]];
        foreach (var column in columns)
        {
            decimal[] values = [.. Enumerable.Range(0, 9).Select(quarters => quarters / 4m)
                .Where(value => value >= column.Lower && value <= column.Upper && (!column.IsWhole || value % 1 == 0))];
            points = points.SelectMany(_ => values, (point, value) => (decimal[])[.. point, value]);
        }

        decimal Value(decimal[] point) => constant
            + columns.Zip(point, (column, value) => column.Cost * value).Sum()
            + products.Sum(product => product.Factor * point[product.First] * point[product.Second]);
        return points.Where(point => rows.TrueForAll(row => row.Allows(point))).Max(point => (decimal?)(isMaximum ? Value(point) : -Value(point)));
    }

    public string Lp()
    {
        static string Sum(IEnumerable<decimal> factors) => string.Concat(factors.Select((factor, place) => Invariant($" + {factor} v{place}")));
        var text = new StringBuilder(Invariant($"{(isMaximum ? "Maximize" : "Minimize")}\n{Sum(columns.Select(column => column.Cost))} + {constant}"));
        if (products.Length > 0)
            text.Append(" + [").AppendJoin("", products.Select(term => Invariant($" + {2 * term.Factor} v{term.First} * v{term.Second}"))).Append(" ] / 2");
        text.Append("\nSubject To\n");
        foreach (var (place, (factors, least, most)) in rows.Index())
        {
            text.Append(Invariant($" c{place}: ")).AppendLine((least, most) switch
            {
                (null, _) => Invariant($"{Sum(factors)} <= {most}"),
                (_, null) => Invariant($"{Sum(factors)} >= {least}"),
                _ when least == most => Invariant($"{Sum(factors)} = {most}"),
                _ => Invariant($"{least} <= {Sum(factors)} <= {most}"),
            });
        }

        text.Append("Bounds\n").AppendJoin("", columns.Select((column, place) => Invariant($" {column.Lower} <= v{place} <= {column.Upper}\n")));
        text.Append("General\n").AppendJoin("", columns.Select((column, place) => column.IsWhole ? Invariant($" v{place}\n") : ""));
        return text.Append("End\n").ToString();
    }

    public string Mps()
    {
        List<FormattableString> lines = [$"NAME\nOBJSENSE\n {(isMaximum ? "MAX" : "MIN")}\nROWS\n N obj"];
        foreach (var (place, row) in rows.Index())
            lines.Add($" {(row.Least == row.Most ? 'E' : row.Most is null ? 'G' : 'L')} c{place}");
        lines.Add($"COLUMNS");
        foreach (var (place, column) in columns.Index())
        {
            lines.Add($" m 'MARKER' '{(column.IsWhole ? "INTORG" : "INTEND")}'\n v{place} obj {column.Cost}");
            lines.AddRange(rows.Select((row, number) => (FormattableString)$" v{place} c{number} {row.Factors[place]}"));
        }

        lines.Add($"RHS\n rhs obj {-constant}");
        lines.AddRange(rows.Select((row, number) => (FormattableString)$" rhs c{number} {row.Most ?? row.Least}"));
        lines.Add($"RANGES");
        foreach (var (place, row) in rows.Index().Where(entry => entry.Item.Most > entry.Item.Least))
            lines.Add($" range c{place} {row.Most - row.Least}");
        lines.Add($"BOUNDS");
        foreach (var (place, column) in columns.Index())
            lines.Add($" LO bound v{place} {column.Lower}\n UP bound v{place} {column.Upper}");
        lines.Add($"QMATRIX");
        foreach (var (first, second, factor) in products)
            lines.Add($" v{first} v{second} {factor}\n v{second} v{first} {factor}");
        return string.Join('\n', lines.Select(Invariant)) + "\nENDATA\n";
    }

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private Column DrawColumn(bool isBinary)
    {
        decimal cost = Any(-3, -1, 0, 0, 1, 2.5m, 5);
        if (!isBinary)
            return Any(new Column(cost, 0, 1, false), new(cost, 0, 2, false), new(cost, 0, 2, true), new(cost, 1, 1, false), new(cost, 0.5m, 1, false));
        return random.Next(12) switch { 0 => new(cost, 0, 0, true), 1 => new(cost, 1, 1, true), _ => new(cost, 0, 1, true) };
    }

    // Most rows have the forms of edges, since those are the ones that the reader takes apart.
    private void DrawRows()
    {
        int[] order = Graph.Sequence(Size);
        random.Shuffle(order.AsSpan(0, Any(3, 3, Size)));
        int one = order[0], other = order[1], product = order[Any(3, 4)];
        int shape = random.Next(9);
        if (shape == 0)
            AddUpToAFactor(1, (one, 1), (other, 1), (order[2], Any(0, 1)));
        if (shape is 1 or 2 or 3)
            AddUpToAFactor(1, (one, 1), (other, 1), (order[2], Any(0, 0, 0, 1)), (product, -1));
        if (shape is 3 or 4 or 5)
            AddUpToAFactor(0, (product, 1), (one, -1));
        if (shape is 3 or 4)
            AddUpToAFactor(0, (product, 1), (other, -1));
        if (shape < 6)
            return;
        decimal[] factors = Array.ConvertAll(columns, _ => Any(0, 0, 0, 0, 1, 1, -1, 2, 0.5m));
        decimal limit = Any(0, 1, 1, 2, 1.5m);
        rows.Add(Any(new Constraint(factors, null, limit), new(factors, limit - 1, null), new(factors, limit, limit), new(factors, limit - 1, limit)));
    }

    private void AddUpToAFactor(decimal limit, params (int Column, int Factor)[] terms)
    {
        decimal scale = Any(1, 1, -1, 2.5m);
        var factors = new decimal[Size];
        foreach (var (column, factor) in terms)
            factors[column] = scale * factor;
        rows.Add(scale > 0 ? new(factors, null, scale * limit) : new(factors, scale * limit, null));
    }

    private sealed record Column(decimal Cost, decimal Lower, decimal Upper, bool IsWhole);

    private sealed record Constraint(decimal[] Factors, decimal? Least, decimal? Most)
    {
        public bool Allows(decimal[] point)
        {
            decimal sum = Factors.Zip(point, decimal.Multiply).Sum();
            return sum >= (Least ?? sum) && sum <= (Most ?? sum);
        }
    }
}
