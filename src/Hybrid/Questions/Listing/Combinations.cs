using HybridGis.Core;

namespace HybridGis.Hybrid.Questions.Listing;

/// <summary>Merges the shortlists of independent parts into that of the whole, one part at a time.</summary>
internal static class Combinations
{
    /// <summary>The best combinations, best first, with each part's members. And the most that any other set is worth.</summary>
    public static (List<(int[][] Members, long Value)> Sets, long MostUnlisted) Best(Incumbent[] parts, int count)
    {
        var shortlists = Array.ConvertAll(parts, part => part.Shortlist!.Sets);
        List<Choice> best = [new Choice(null, Part: -1, Place: 0, Loss: 0)];
        bool isCutShort = false;
        for (int part = 0; part < parts.Length; part++)
        {
            isCutShort |= (long)best.Count * shortlists[part].Count > count;
            if (shortlists[part] is [var first, var second, ..] && (best.Count < count || first.Value - second.Value < best[^1].Loss))
                best = Merge(best, part, shortlists[part], count);
        }

        long total = shortlists.Sum(sets => sets[0].Value);
        long mostUnlisted = Math.Max(isCutShort ? total - best[^1].Loss : Incumbent.NoSetExists, WithUnlistedPart(parts, shortlists));
        return (best.ConvertAll(choice => (Members(choice, shortlists), total - choice.Loss)), mostUnlisted);
    }

    // The most that a set is worth if some part of it is on no shortlist.
    private static long WithUnlistedPart(Incumbent[] parts, List<(int[] Members, long Value)>[] shortlists)
    {
        long[] bounds = [.. parts.Select((part, place) => Math.Max(part.Bound, shortlists[place][0].Value))];
        long sum = bounds.Sum();
        return parts
            .Select((part, place) => part.RulesOutEverySet(part.Bound) ? Incumbent.NoSetExists : sum - bounds[place] + part.Bound)
            .DefaultIfEmpty(Incumbent.NoSetExists)
            .Max();
    }

    // Each choice so far waits in a queue with the next set of this part that it has not had yet.
    private static List<Choice> Merge(List<Choice> choices, int part, List<(int[] Members, long Value)> sets, int count)
    {
        PriorityQueue<(Choice Earlier, int Place), long> next = new(choices.Select(choice => ((choice, 0), choice.Loss)));
        List<Choice> merged = [];
        while (merged.Count < count && next.TryDequeue(out var entry, out long loss))
        {
            merged.Add(entry.Place == 0 ? entry.Earlier : new Choice(entry.Earlier, part, entry.Place, loss));
            if (entry.Place + 1 < sets.Count)
                next.Enqueue((entry.Earlier, entry.Place + 1), entry.Earlier.Loss + sets[0].Value - sets[entry.Place + 1].Value);
        }

        return merged;
    }

    private static int[][] Members(Choice choice, List<(int[] Members, long Value)>[] shortlists)
    {
        int[][] members = Array.ConvertAll(shortlists, sets => sets[0].Members);
        for (var step = choice; step.Earlier is not null; step = step.Earlier)
            members[step.Part] = shortlists[step.Part][step.Place].Members;
        return members;
    }

    /// <summary>An earlier choice in which one more part takes another set than its best. The loss is against all the best.</summary>
    private sealed record Choice(Choice? Earlier, int Part, int Place, long Loss);
}
