using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>
/// Refuses a small file that unpacks to a huge one. Real data shrinks by a factor of 3 to 50, and a file that is made
/// to exhaust a machine by several hundred or more.
/// </summary>
/// <param name="packedBytes">How much of the outermost file has been read.</param>
internal sealed class UnpackLimit(Func<long> packedBytes)
{
    public const long FreeBytes = 16 << 20;
    public const int Ratio = 100;

    /// <exception cref="InvalidDataException">The size is beyond the limit.</exception>
    public void Check(double unpackedBytes, long freeBytes = FreeBytes)
    {
        if (unpackedBytes > freeBytes + (Ratio * packedBytes()))
        {
            throw new InvalidDataException(
                Invariant($"it unpacks to more than the limit, which is {freeBytes >> 20} MiB ")
                + Invariant($"and {Ratio} times its own size; ")
                + "if you trust the file, unpack it yourself, or save its sheets as CSV");
        }
    }
}
