using static System.FormattableString;

namespace HybridGis.Formats;

/// <summary>What reading a table's numbers depends on.</summary>
/// <param name="Name">The table's name in messages.</param>
/// <param name="Separator">What stands between its cells.</param>
/// <param name="HasDecimalPoint">Whether a point in a number is known to be a decimal point.</param>
internal sealed record TableStyle(string Name, char Separator, bool HasDecimalPoint)
{
    public string PlaceOf(long line) => Invariant($"{Name}:{line}");
}
