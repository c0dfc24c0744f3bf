using static System.FormattableString;

namespace HybridGis.Spatial;

/// <summary>Tells equal labels apart: the first stays, and the others become "name (2)", "name (3)" and so on.</summary>
internal static class DistinctLabels
{
    public static string[] Of(string[] labels)
    {
        HashSet<string> taken = [.. labels];
        Dictionary<string, int> lastNumber = [];
        string[] distinct = [.. labels];
        foreach (var (place, label) in labels.Index())
        {
            if (lastNumber.TryAdd(label, 1))
                continue;
            do
                distinct[place] = Invariant($"{label} ({++lastNumber[label]})");
            while (!taken.Add(distinct[place]));
        }

        return distinct;
    }
}
