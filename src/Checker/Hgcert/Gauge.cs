namespace HybridGis.Checker.Hgcert;

/// <summary>A limit on how much may be held at once.</summary>
internal sealed class Gauge(long most, string fault)
{
    private long held;

    /// <summary>Holds an amount until the result is disposed.</summary>
    public Held Hold(long amount)
    {
        held += amount;
        Flaw.Unless(held <= most, fault);
        return new Held(this, amount);
    }

    internal readonly struct Held(Gauge gauge, long amount) : IDisposable
    {
        public void Dispose() => gauge.held -= amount;
    }
}
