namespace HybridGis.Hybrid;

/// <summary>
/// The standings of a run in little memory. Changes that follow each other closely, for the time that has passed,
/// share one entry, which holds the last of them. So every entry was true at its moment.
/// </summary>
internal sealed class History
{
    private const double ShortestSlot = 0.001;
    private const double SlotGrowth = 1.02;
    private readonly List<Standing> standings = [];
    private double slotEnd = double.NegativeInfinity;

    public IReadOnlyList<Standing> Standings => standings;

    public void Add(Standing standing)
    {
        if (standing.Seconds < slotEnd)
        {
            standings[^1] = standing;
            return;
        }

        // The first entry stays as it is: it shows where the search began.
        if (standings.Count > 0)
            slotEnd = Math.Max(standing.Seconds + ShortestSlot, standing.Seconds * SlotGrowth);
        standings.Add(standing);
    }

    public void End(Standing standing) => standings.Add(standing);
}
