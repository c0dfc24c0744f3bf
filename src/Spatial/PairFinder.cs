using System.Collections.Concurrent;
using HybridGis.Core.Building;
using NetTopologySuite.Index.HPRtree;

namespace HybridGis.Spatial;

/// <summary>
/// Two features in conflict. The penalty is multiplied by <paramref name="Factor"/>, and a permanent pair has none.
/// </summary>
internal readonly record struct Pair(int First, int Second, double? Factor);

/// <summary>Applies the pair rules to the sites that a spatial index finds near each other.</summary>
internal sealed class PairFinder
{
    private readonly Site[] sites;
    private readonly MapOptions options;
    private readonly Ruler ruler;
    private readonly double? forbid, penalize;
    private readonly double reach, boundaryUnit;
    private readonly HPRtree<int> index = new();

    public PairFinder(Site[] sites, MapOptions options, MapFrame frame)
    {
        (this.sites, this.options) = (sites, options);
        (forbid, penalize) = (frame.Convert(options.ForbidWithin), frame.Convert(options.PenalizeWithin));
        if (penalize <= forbid)
        {
            throw new InputException(
                "No pair would pay `MapOptions.Penalty`, "
                + $"because `MapOptions.ForbidWithin = {options.ForbidWithin}` "
                + $"covers `MapOptions.PenalizeWithin = {options.PenalizeWithin}`. Make the second the larger.");
        }

        reach = penalize ?? forbid ?? 0;
        boundaryUnit = frame.IsLonLat ? frame.MetresPerUnit ?? 1 : 1;

        // The median, so that one stray feature cannot coarsen the whole map.
        var sizes = sites.Select(site =>
            Math.Max(Math.Max(-site.Box.MinX, site.Box.MaxX), Math.Max(-site.Box.MinY, site.Box.MaxY)));
        ruler = new Ruler(frame.IsLonLat, sizes.Order().ElementAt(sites.Length / 2));
        foreach (var (number, site) in sites.Index())
            Array.ForEach(site.PartBoxes, box => index.Insert(box, number));
        index.Build();
    }

    /// <summary>
    /// The sites that look like neighbours and are no pair, in any order. <see cref="Find"/> collects them.
    /// </summary>
    public ConcurrentQueue<(int First, int Second)> NearMisses { get; } = new();

    /// <summary>For each site, its pairs with the later ones, in order.</summary>
    public Pair[][] Find(CancellationToken cancellation)
    {
        var pairs = new Pair[sites.Length][];
        long count = 0;
        Parallel.For(0, sites.Length, new ParallelOptions { CancellationToken = cancellation }, first =>
        {
            pairs[first] = [.. PairsOf(first)];
            Capacity.Check(sites.Length, 0, Interlocked.Add(ref count, pairs[first].Length));
        });
        return pairs;
    }

    /// <summary>Whether a pair of neighbours owes that to the date line or a pole.</summary>
    public bool MeetsRoundTheBack(Pair pair)
    {
        var box = sites[pair.First].Box;
        bool reachesDateLine = box.MinX <= -DateLine.HalfTurn || box.MaxX >= DateLine.HalfTurn;
        bool reachesPole = box.MinY <= -DateLine.Pole || box.MaxY >= DateLine.Pole;
        return (reachesDateLine || reachesPole) && !ruler.TouchOnSheet(sites[pair.First], sites[pair.Second]);
    }

    private IEnumerable<Pair> PairsOf(int first)
    {
        var boxes = sites[first].PartBoxes.SelectMany(part => ruler.SearchBoxes(part, reach));
        foreach (int second in boxes.SelectMany(index.Query).Where(other => other > first).Distinct().Order())
        {
            var found = forbid is null && penalize is null ? ByAdjacency(first, second) : ByDistance(first, second);
            if (found is { } pair)
                yield return pair;
            if (reach == 0 && found is null or { Factor: 0 } && Ruler.RunAlongside(sites[first], sites[second]))
                NearMisses.Enqueue((first, second));
        }
    }

    private Pair? ByAdjacency(int first, int second)
    {
        var (one, other) = (sites[first], sites[second]);
        if (!ruler.Touch(one, other))
            return null;
        if (options.Scale == PenaltyScale.Boundary)
            return new Pair(first, second, boundaryUnit * ruler.SharedBoundary(one, other));
        if (options.Adjacent != Adjacency.Queen && !ruler.ShareBoundaryOrArea(one, other))
            return null;
        return new Pair(first, second, options.Penalty is null ? null : 1);
    }

    // Neighbours are at distance 0, so every distance rule covers them.
    private Pair? ByDistance(int first, int second)
    {
        var (one, other) = (sites[first], sites[second]);
        bool byCloseness = options.Scale == PenaltyScale.Closeness;
        double enough = forbid ?? (byCloseness ? 0 : reach);
        double distance = ruler.Touch(one, other) ? 0 : ruler.Gap(one, other, reach, enough);
        if (double.IsInfinity(distance))
            return null;
        if (penalize is null || distance <= forbid + ruler.Slack)
            return new Pair(first, second, null);
        if (!byCloseness)
            return new Pair(first, second, 1);
        return new Pair(first, second, distance >= reach - ruler.Slack ? 0 : 1 - (distance / reach));
    }
}
