using System.Text;

namespace HybridGis.Formats;

/// <summary>
/// Text that names no encoding and is not UTF-8 was most likely saved on Windows in western Europe or America.
/// </summary>
internal static class LegacyText
{
    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
}
