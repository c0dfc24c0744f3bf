using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using HybridGis.Formats;
using static System.FormattableString;

namespace HybridGis.Hybrid.Splitting;

/// <summary>
/// A split's record of itself. One lost job or changed bound in it could fake a proof, so it carries a checksum.
/// </summary>
/// <param name="Instance">The name of the copy of the instance.</param>
/// <param name="StackHash">The SHA-256 of the stack that the plan belongs to.</param>
/// <param name="Plan">The jobs.</param>
internal sealed record Manifest(string Instance, string StackHash, SplitPlan Plan)
{
    private const int Version = 1;
    private const string VersionField = "hgisSplit", ChecksumField = "checksum", ContentField = "content";

    public static Manifest Read(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var document = JsonDocument.Parse(file);
            var root = document.RootElement;
            int version = root.GetProperty(VersionField).GetInt32();
            if (version > Version)
            {
                throw new InputException(
                    Invariant($"{path}: this split has format version {version}, and this program reads version {Version}. ")
                    + "Use a newer HybridGis.");
            }

            var content = root.GetProperty(ContentField);
            return root.GetProperty(ChecksumField).ValueEquals(Checksum(content))
                ? content.Deserialize<Manifest>(JsonSerializerOptions.Web)!
                : throw new JsonException("The checksum differs.");
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path}: the manifest is cut short, damaged or edited. {SplitFolder.CopyAgain}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputException.Unreadable("manifest", path, error);
        }
    }

    public void Write(Stream stream)
    {
        var content = JsonSerializer.SerializeToElement(this, JsonSerializerOptions.Web);
        string header = Invariant($"\"{VersionField}\": {Version}, \"{ChecksumField}\": \"{Checksum(content)}\"");
        stream.Write(Encoding.UTF8.GetBytes($"{{{header}, \"{ContentField}\":\n{content.GetRawText()}}}\n"));
    }

    // Of the compact form, so that other line ends or indentation do no harm.
    private static string Checksum(JsonElement content) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(CompactJson.Of(content))));
}
