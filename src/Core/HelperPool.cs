namespace HybridGis.Core;

/// <summary>
/// Lets threads that have nothing to do help one thread with the parts of its loops. The owner never waits for a
/// helper to arrive, only for a part that a helper has begun. Parts are independent, so help changes no result.
/// </summary>
internal sealed class HelperPool
{
    private Action<int>? work;
    private int partCount;
    private int helpers;

    // Parts are handed out by counting down. While one is unfinished, the owner cannot change the fields above.
    private int unclaimed;
    private int unfinished;

    public int Helpers => Volatile.Read(ref helpers);

    /// <summary>Runs <paramref name="part"/> for each number below <paramref name="count"/>, which must not throw.</summary>
    public void Share(int count, Action<int> part)
    {
        if (Helpers == 0)
        {
            for (int index = 0; index < count; index++)
                part(index);
            return;
        }

        work = part;
        partCount = count;
        unfinished = count;
        Volatile.Write(ref unclaimed, count);
        while (TryPart())
            continue;
        var spinner = default(SpinWait);
        while (Volatile.Read(ref unfinished) > 0)
            spinner.SpinOnce(sleep1Threshold: -1);
    }

    /// <summary>Takes parts for as long as a condition holds.</summary>
    public void Help(Func<bool> stays)
    {
        Interlocked.Increment(ref helpers);
        var spinner = default(SpinWait);
        while (stays())
        {
            if (TryPart())
                spinner.Reset();
            else
                spinner.SpinOnce(sleep1Threshold: -1);
        }

        Interlocked.Decrement(ref helpers);
    }

    private bool TryPart()
    {
        while (true)
        {
            int left = Volatile.Read(ref unclaimed);
            if (left <= 0)
                return false;
            if (Interlocked.CompareExchange(ref unclaimed, left - 1, left) != left)
                continue;
            work!(partCount - left);
            Interlocked.Decrement(ref unfinished);
            return true;
        }
    }
}
