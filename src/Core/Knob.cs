namespace HybridGis.Core;

// TRACE: never committed.
internal static class Knob
{
    public static readonly bool Trace = Get("TRACE", 0) > 0;

    public static double Get(string name, double fallback) =>
        Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : fallback;
}
