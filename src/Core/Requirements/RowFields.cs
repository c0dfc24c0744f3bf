using static System.FormattableString;

namespace HybridGis.Core;

/// <summary>
/// Turns rows into fields and requirements. A field has its row's name, unless a requirement would then mean another
/// field by that name: a row "profit" becomes "profit_2". The two sides of a range share one field.
/// </summary>
internal sealed class RowFields
{
    private readonly int vertexCount;
    private readonly HashSet<string> takenKeys, rowKeys;
    private readonly Dictionary<string, (SparseField Field, int Number)> latest = [];

    public RowFields(Instance instance, LinearRow[] rows)
    {
        vertexCount = instance.VertexCount;

        // The requirements name the properties of a map that are in use.
        var taken = instance.Fields.Select(field => field.Name)
            .Concat(instance.Requirements.SelectMany(known => new[] { known.Field, known.Per ?? known.Field }))
            .Concat([FieldNames.Count, FieldNames.Profit]);
        takenKeys = [.. taken.Select(FieldNames.Key)];
        rowKeys = [.. rows.Select(row => FieldNames.Key(row.Name))];
        foreach (var row in rows)
            Requirements.Add(new Requirement(IsPlainCount(row) ? row.Name : FieldOf(row).Name, row.Comparison, row.Limit));
    }

    public List<VertexField> Fields { get; } = [];

    /// <summary>One for each row, in their order.</summary>
    public List<Requirement> Requirements { get; } = [];

    private bool IsPlainCount(LinearRow row) =>
        row.Vertices.Length == vertexCount
        && FieldNames.AreAlike(row.Name, FieldNames.Count)
        && Array.TrueForAll(row.Amounts, amount => amount == 1);

    private SparseField FieldOf(LinearRow row)
    {
        bool isRepeated = latest.TryGetValue(row.Name, out var before);
        if (isRepeated && before.Field.Holds(row))
            return before.Field;
        var (name, number) = (row.Name, Math.Max(1, before.Number));
        if (isRepeated || takenKeys.Contains(FieldNames.Key(name)))
        {
            do
                name = Invariant($"{row.Name}_{++number}");
            while (takenKeys.Contains(FieldNames.Key(name)) || !rowKeys.Add(FieldNames.Key(name)));
        }

        var field = new SparseField(name, row.Vertices, row.Amounts);
        latest[row.Name] = (field, number);
        Fields.Add(field);
        return field;
    }
}
