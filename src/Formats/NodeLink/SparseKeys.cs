using HybridGis.Core;

namespace HybridGis.Formats;

/// <summary>Collects the keys of nodes that the graph declares to be 0 where a node does not give them.</summary>
internal sealed class SparseKeys(string[] names)
{
    private readonly Dictionary<string, List<(int Vertex, decimal Amount)>> terms =
        names.Distinct().ToDictionary(name => name, _ => new List<(int, decimal)>());

    /// <summary>Takes an attribute of a vertex if it is of such a field.</summary>
    public bool TryAdd(int vertex, NamedValue attribute)
    {
        if (!terms.TryGetValue(attribute.Key, out var known))
            return false;
        if (attribute.Value is { } text)
            known.Add((vertex, RequirementText.ToDecimal(text, $"the field {Fields.Quote(attribute.Key)}")));
        return true;
    }

    public IEnumerable<SparseField> Build(Func<int, string> describe)
    {
        foreach (var (name, listed) in terms)
        {
            // A node may be listed twice.
            listed.Sort();
            for (int term = 1; term < listed.Count; term++)
            {
                if (listed[term].Vertex == listed[term - 1].Vertex && listed[term].Amount != listed[term - 1].Amount)
                {
                    throw new InputException(
                        $"the {Fields.Quote(name)} of vertex {describe(listed[term].Vertex)} has two different values; keep one");
                }
            }

            var kept = listed.Where((term, place) => term.Amount != 0 && (place == 0 || term != listed[place - 1])).ToArray();
            yield return new SparseField(name, [.. kept.Select(term => term.Vertex)], [.. kept.Select(term => term.Amount)]);
        }
    }
}
