using System.Text.Json;
using HybridGis.Core;

namespace HybridGis.Formats;

/// <summary>
/// Finds an instance's fields by name, and reads them as numbers or as groups. Every vertex must have a value.
/// </summary>
internal sealed class InstanceFields(Instance instance, Action<string> warn)
{
    private const string Count = "count", Profit = "profit";
    private const int MostListed = 20;

    private IReadOnlyList<VertexField> All => field ??=
    [
        .. instance.Fields,
        .. PropertiesOf(instance.Map).ExceptBy(instance.Fields.Select(own => own.Name), property => property.Name),
    ];

    public decimal[] Numbers(string name)
    {
        if (IsSame(name, Count))
        {
            if (All.Any(other => IsSame(other.Name, Count)))
            {
                warn($"in a requirement, '{Count}' is 1 for each vertex; "
                    + "to sum the input's own field of that name, rename it");
            }

            return [.. Enumerable.Repeat(1m, instance.VertexCount)];
        }

        if (IsSame(name, Profit))
        {
            var own = All.Where(other => IsSame(other.Name, Profit)).SelectMany(other => other.Cells);
            if (own.Any(cell => RequirementText.AsDecimal(cell.Text) != instance.Profit(cell.Vertex)))
                warn($"in a requirement, '{Profit}' is the vertex's profit; to sum the input's own field of that name, rename it");
            return [.. Enumerable.Range(0, instance.VertexCount).Select(instance.Profit)];
        }

        var source = Find(name);
        decimal AsNumber(FieldCell cell) => RequirementText.AsDecimal(cell.Text) ?? throw Fault(
            source,
            cell.Vertex,
            $"is {Fields.Quote(cell.Text)}, which is no number of up to 28 digits; write it like 7, -2.5 or 1e-3");
        return OnePerVertex(source, source.NumberCells, AsNumber);
    }

    public string[] Groups(string name)
    {
        if ((IsSame(name, Count) || IsSame(name, Profit)) && !All.Any(other => IsSame(other.Name, name)))
        {
            throw new InputException(
                $"{Fields.Quote(name)} can be summed, but forms no groups. Name another field after 'per'.");
        }

        var source = Find(name);
        return OnePerVertex(source, source.Cells, cell => WithoutZeroFraction(cell.Text));
    }

    private static bool IsSame(string first, string second) => first.Equals(second, StringComparison.OrdinalIgnoreCase);

    // Many programs store every number as a float, and so write the district 7 as 7.0.
    private static string WithoutZeroFraction(string text) =>
        text.Split('.') is [var whole, var fraction] && Fields.IsCount(whole) && fraction == "0" ? whole : text;

    private static VertexField[] PropertiesOf(MapLayer? map)
    {
        OrderedDictionary<string, VertexField> fields = [];
        foreach (var (vertex, feature) in (map?.Features ?? []).Index())
        {
            using var properties = JsonDocument.Parse(feature.Properties ?? "{}");
            foreach (var property in properties.RootElement.EnumerateObject())
            {
                if (!fields.ContainsKey(property.Name))
                    fields.Add(property.Name, new VertexField(property.Name));
                fields[property.Name].Add(vertex, property.Value.ToString());
            }
        }

        return [.. fields.Values];
    }

    private VertexField Find(string name)
    {
        VertexField[] exact = [.. All.Where(candidate => candidate.Name == name)];
        return (exact.Length > 0 ? exact : [.. All.Where(candidate => IsSame(candidate.Name, name))]) switch
        {
            [var only] => only,
            [] => throw new InputException($"The vertices have no field {Fields.Quote(name)}. {Listing()}"),
            _ => throw new InputException(
                $"The vertices have several fields called {Fields.Quote(name)}. Give each its own name."),
        };
    }

    private string Listing()
    {
        string[] names = [.. All.Select(known => known.Name).Prepend(Profit).Prepend(Count).Distinct().Select(Fields.Quote)];
        string listed = string.Join(", ", names.Take(MostListed)) + (names.Length > MostListed ? " and more" : "");
        string advice = All.Count == 0
            ? " Others come from the columns of a vertex table, the keys of JSON nodes, or a map."
            : "";
        return $"The fields are {listed}.{advice}";
    }

    private T[] OnePerVertex<T>(VertexField source, IEnumerable<FieldCell> cells, Func<FieldCell, T> read)
        where T : IEquatable<T>
    {
        var values = new T[instance.VertexCount];
        var isFilled = new bool[instance.VertexCount];
        foreach (var cell in cells)
        {
            var value = read(cell);
            if (isFilled[cell.Vertex] && !value.Equals(values[cell.Vertex]))
                throw Fault(source, cell.Vertex, "has two different values; keep one");
            (values[cell.Vertex], isFilled[cell.Vertex]) = (value, true);
        }

        int empty = Array.IndexOf(isFilled, false);
        return empty < 0 ? values : throw Fault(source, empty, "is empty; fill it in");
    }

    private InputException Fault(VertexField source, int vertex, string fault) =>
        new($"The {Fields.Quote(source.Name)} of vertex {Fields.Quote(instance.Label(vertex))} {fault}.");
}
