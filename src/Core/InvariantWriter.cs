using System.Globalization;
using System.Text;

namespace HybridGis.Core;

/// <summary>
/// Text for other programs to read: the same bytes in every culture and on every system. The stream stays open.
/// </summary>
internal sealed class InvariantWriter : StreamWriter
{
    public InvariantWriter(Stream stream)
        : base(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) => NewLine = "\n";

    public override IFormatProvider FormatProvider => CultureInfo.InvariantCulture;

    /// <summary>Writes a number without allocating.</summary>
    public void Number<T>(T number)
        where T : ISpanFormattable
    {
        Span<char> digits = stackalloc char[40];
        number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        Write(digits[..length]);
    }
}
