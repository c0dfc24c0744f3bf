using System.Globalization;
using System.Text;
using HybridGis.Core.Building;

namespace HybridGis.Core;

/// <summary>Reads FIELD OP NUMBER [per GROUP]. A field's name may hold blanks, and may stand in quotes.</summary>
internal static class RequirementText
{
    private const int MostDecimals = 28;
    private static readonly char[] OperatorMarks = ['<', '>', '=', '!', '\u2264', '\u2265'];

    public static Requirement Parse(string text)
    {
        InputException Malformed(string fault) => new(
            $"The requirement '{text}' {fault}. "
            + "Write it as FIELD OP NUMBER, such as \"area <= 120\" or \"count <= 2 per district\".");

        int start = text.IndexOfAny(OperatorMarks, EndOfQuotedName(text));
        if (start < 0)
            throw Malformed("has no <=, >= or =");
        string rest = text[start..].TrimStart(OperatorMarks);
        var comparison = text[start..^rest.Length] switch
        {
            "<=" or "\u2264" => Comparison.AtMost,
            ">=" or "\u2265" => Comparison.AtLeast,
            "=" or "==" => Comparison.Exactly,
            var other => throw Malformed($"has the operator '{other}', where <=, >= or = must stand"),
        };

        string field = Unquoted(text[..start]);
        if (field.Length == 0)
            throw Malformed("names no field");
        string[] words = rest.Split((char[]?)null, 3, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0)
            throw Malformed("has no limit");
        decimal limit = AsDecimal(words[0])
            ?? throw Malformed($"has the limit '{words[0]}', which is no number like 8 or 2.5, of up to 28 digits");
        if (words.Length == 1)
            return new Requirement(field, comparison, limit);
        if (!words[1].Equals("per", StringComparison.OrdinalIgnoreCase))
            throw Malformed($"has '{words[1]}' after its limit, where only 'per GROUP' may stand");
        if (words is not [_, _, var group] || Unquoted(group).Length == 0)
            throw Malformed("names no field after 'per'");
        return new Requirement(field, comparison, limit, Unquoted(group));
    }

    /// <summary>A plain number as a decimal. Null if it is none, or a decimal would not hold it.</summary>
    public static decimal? AsDecimal(string text)
    {
        bool fits = Number.Parse(Encoding.UTF8.GetBytes(text)) is { Exponent: >= -MostDecimals };
        return fits && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : null;
    }

    // A name in quotes may hold an operator's marks. Without one, this is 0.
    private static int EndOfQuotedName(string text) =>
        text.TrimStart() is [('"' or '\'') and var quote, ..] ? text.IndexOf(quote, text.IndexOf(quote) + 1) + 1 : 0;

    private static string Unquoted(string name) =>
        name.Trim() is ['"', .., '"'] or ['\'', .., '\''] ? name.Trim()[1..^1].Trim() : name.Trim();
}
