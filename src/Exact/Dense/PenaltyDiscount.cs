using System.Runtime.Intrinsics;

namespace HybridGis.Exact.Dense;

/// <summary>
/// Lowers the weights of <see cref="NodeBound{T, TBits}"/> by the penalties between candidates. Of a positive penalty p
/// between u and v, v is charged p - toll(u), kept between 0 and toll(v), so the two ends never pay more than p together.
/// The candidates are split into k cliques, and to beat the incumbent a set needs vertices from at least t of them.
/// <code>
/// paid(v)     = sum over the k cliques of the least that v is charged for a member
/// discount(v) = max(0, paid(v) - (k - t + 1) toll(v))
/// </code>
/// Such a set has another vertex than v in all but at most k - t + 1 cliques, and each of those put at most toll(v) into
/// paid(v). So v pays at least its discount. Lower weights raise t in turn, and a child needs at least t - 1.
/// </summary>
internal sealed unsafe class PenaltyDiscount<T, TBits>(Frame<T> frame, CliquePartition<T, TBits> partition)
    where TBits : unmanaged, IBits<TBits>
{
    // The discount nearly doubles the cost of a node. It runs while it saves this share of one vertex's weight on
    // average, and is otherwise tried now and then.
    private const float WorthwhileSaving = 0.7f;
    private const int NodesBetweenTrials = 64;
    private const int NodesBetweenSamples = 8;

    /// <summary>The saving is a running mean over about this many samples.</summary>
    private const int SamplesInMean = 16;

    private readonly PinnedBuffer<T> numbers = new();
    private readonly PinnedBuffer<long> cliqueWeights = new();
    private float saving = WorthwhileSaving;
    private uint skipped;
    private uint applied;

    public bool IsDue => frame.LargestToll > 0 && (saving >= WorthwhileSaving || ++skipped % NodesBetweenTrials == 0);

    /// <summary>Whether the sums of tolls over the partition cannot overflow, as <see cref="Apply"/> needs.</summary>
    public bool Fits => frame.LargestToll <= Scalar.Largest<T>() / (2 * (partition.Count + 1));

    /// <summary>
    /// Lowers the weights of the partition's vertices, and raises <paramref name="needed"/>, which is t.
    /// Returns false if no set can add more than the room.
    /// </summary>
    public bool Apply(T* weights, long room, ref int needed)
    {
        int cliques = partition.Count;
        T* paid = numbers.Reserve(2 * TBits.Width);
        T* undiscounted = paid + TBits.Width;
        long* heaviest = cliqueWeights.Reserve(TBits.Width);
        // Between samples, the t that the parent handed down is the better start.
        bool isSample = saving < WorthwhileSaving || ++applied % NodesBetweenSamples == 0 || needed <= 1;
        long before = isSample ? partition.Heaviest(weights, heaviest) : long.MaxValue;
        long after = before;
        if (before <= room || needed > cliques)
            return false;
        if (isSample)
            needed = Math.Max(needed, Needed(heaviest, cliques, before - room));

        partition.SumTolls(paid);
        Lanes.Copy(undiscounted, weights, TBits.Width);
        for (int used = 0; used < needed && after > room;)
        {
            used = needed;
            var unmet = Vector256.Create(Scalar.Narrow<T>(cliques - needed + 1));
            for (int lane = 0; lane < frame.Count; lane += Vector256<T>.Count)
            {
                var discount = Lanes.Load(paid + lane) - (unmet * Lanes.Load(frame.Tolls + lane));
                (Lanes.Load(undiscounted + lane) - Vector256.Max(discount, default)).StoreTo(weights + lane);
            }

            after = partition.Heaviest(weights, heaviest);
            if (after > room)
                needed = Math.Max(needed, Needed(heaviest, cliques, after - room));
        }

        if (isSample)
        {
            float savedWeights = (float)(before - after) * cliques / before;
            saving += (savedWeights - saving) / SamplesInMean;
        }

        return after > room;
    }

    // The fewest cliques that weigh more than the room: drop the lightest while the surplus lasts.
    private static int Needed(long* heaviest, int count, long surplus)
    {
        for (; count > 0; count--)
        {
            // Bubbling the lightest to the end needs no branch that depends on the weights.
            long lightest = heaviest[0];
            for (int index = 1; index < count; index++)
            {
                long larger = Lanes.Max(lightest, heaviest[index]);
                lightest += heaviest[index] - larger;
                heaviest[index - 1] = larger;
            }

            surplus -= lightest;
            if (surplus <= 0)
                break;
        }

        return count;
    }
}
