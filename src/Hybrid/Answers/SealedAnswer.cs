using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using HybridGis.Formats;
using HybridGis.Reduce;

namespace HybridGis.Hybrid.Answers;

/// <summary>Why a saved answer cannot be used.</summary>
internal enum AnswerFault
{
    None,
    Missing,
    Damaged,

    /// <summary>It is for another problem, or its figures were changed.</summary>
    Foreign,
}

/// <summary>
/// A saved answer whose bound can be trusted. A set can be evaluated again, but a bound cannot, so a seal ties it to
/// the exact problem that it was proved for. That guards against mix-ups and damage, not against forgery.
/// </summary>
internal sealed record SealedAnswer(decimal Value, decimal Bound, string[] Labels, double SearchSeconds)
{
    public const string SealField = "seal";

    /// <summary>Identifies an instance together with the vertices that were forced in and out.</summary>
    public static string Fingerprint(Instance instance, SolveOptions? options = null)
    {
        using var writer = new HashingWriter(Stream.Null);
        writer.WriteNumber(instance.Scale.Decimals);
        writer.WriteGraph(instance.Graph);
        writer.WriteArray<int>([.. (options?.Include ?? []).Distinct().Order()]);
        writer.WriteArray<int>([.. (options?.Exclude ?? []).Distinct().Order()]);
        return Convert.ToHexStringLower(writer.Hash);
    }

    public static string Seal(string fingerprint, decimal bound)
    {
        // Without trailing zeros, so that 1.50 and 1.5 get the same seal.
        string digits = bound.ToString("0.############################", CultureInfo.InvariantCulture);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes($"{fingerprint} {digits}")));
    }

    /// <summary>The answer in a file, or null and the reason. The caller still has to evaluate its set.</summary>
    public static SealedAnswer? Read(string path, string fingerprint, out AnswerFault fault)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var document = JsonDocument.Parse(file);
            var root = document.RootElement;
            var answer = new SealedAnswer(
                root.GetProperty("value").GetDecimal(),
                root.GetProperty("bound").GetDecimal(),
                [.. root.GetProperty("vertices").EnumerateArray().Select(label => label.ToString())],
                root.GetProperty("phases").GetProperty("search").GetDouble());
            bool fits = root.GetProperty("schema").GetInt32() == SolutionReader.Schema
                && answer.Value <= answer.Bound
                && double.IsFinite(answer.SearchSeconds)
                && root.TryGetProperty(SealField, out var seal)
                && seal.ValueEquals(Seal(fingerprint, answer.Bound));
            fault = fits ? AnswerFault.None : AnswerFault.Foreign;
            return fits ? answer : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException
            or JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            fault = error is FileNotFoundException or DirectoryNotFoundException ? AnswerFault.Missing : AnswerFault.Damaged;
            return null;
        }
    }

    /// <summary>The answer's set, or null unless it is a feasible set of the instance with the stated value.</summary>
    public int[]? VerticesIn(Instance instance)
    {
        int[] vertices = Array.ConvertAll(Labels, label => instance.TryFindVertex(label, out int vertex) ? vertex : -1);
        return !vertices.Contains(-1) && instance.Evaluate(vertices) == Value ? vertices : null;
    }
}
